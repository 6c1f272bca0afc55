//! A vehicle's figures: its size, cargo, weights and balance.

use super::Vehicle;
use crate::model::{Access, Units, Weight, X, Y, capitalised, counted, rounded};

/// One figure of the table.
pub struct Line {
    pub name: String,
    pub value: String,
    /// The share of a limit that is used, which is shown as a bar.
    pub gauge: Option<f64>,
}

impl Line {
    fn plain(name: &str, value: String) -> Self {
        Self {
            name: name.into(),
            value,
            gauge: None,
        }
    }

    fn weight(name: &str, weight: Weight, limit: Option<Weight>, units: Units) -> Self {
        Self {
            name: capitalised(name),
            value: units.show_weight_of_limit(weight, limit),
            gauge: limit.map(|limit| weight.as_f64() / limit.as_f64().max(1.0)),
        }
    }
}

/// Of a hall's racks and zones, any past `max_hall_lines` are only counted.
pub fn lines(vehicle: &Vehicle, max_hall_lines: usize) -> Vec<Line> {
    let units = vehicle.plan.scene.units;
    let figures = &vehicle.figures;
    let pieces = vehicle.solids.iter().filter(|solid| !solid.is_deck);
    let mut lines = vec![
        Line::plain("Inside", units.show_sides(&figures.size)),
        Line::plain("Cargo", counted(pieces.count(), "piece")),
        Line {
            name: "Volume".into(),
            value: format!("{:.1}%", figures.fill * 100.0),
            gauge: Some(figures.fill),
        },
        Line::weight("weight", figures.weight, vehicle.space.payload, units),
    ];
    lines.extend(
        figures
            .describe_outsize(units)
            .map(|by| Line::plain("Stands out", by)),
    );
    let clearance = vehicle.load.clearance;
    if !clearance.is_none() {
        let [walls, roof] = [clearance.walls, clearance.roof].map(|gap| units.number(gap));
        let between = units.show_length(clearance.between);
        lines.push(Line::plain(
            "Clearance",
            format!("walls {walls}, roof {roof}, between {between}"),
        ));
    }
    if vehicle.space.access != Access::REAR {
        lines.push(Line::plain("Loaded from", vehicle.space.access.describe()));
    }
    for axle in &figures.axles {
        let name = format!("{} axle", axle.name);
        lines.push(Line::weight(&name, axle.load, axle.limit, units));
    }
    lines.extend(
        figures
            .describe_tandem(units)
            .map(|place| Line::plain("Set tandem", place)),
    );
    if let Some(hall) = &vehicle.space.hall {
        let usages = hall.usage(vehicle.placements);
        for usage in usages.iter().take(max_hall_lines) {
            lines.push(Line::plain(&usage.name, usage.describe()));
        }
        if usages.len() > max_hall_lines {
            let more = format!("and {} more", usages.len() - max_hall_lines);
            lines.push(Line::plain(&more, String::new()));
        }
    } else {
        let loading_metres = rounded(figures.loading_metres, 1).to_string();
        let [along, across] = [X, Y].map(|axis| 100.0 * (0.5 + figures.off_centre(axis)));
        let centre = format!("{along:.0}% along, {across:.0}% across");
        lines.extend([
            Line::plain("Length used", units.show_length(figures.used_length)),
            Line::plain("Loading metres", loading_metres),
            Line::plain("Centre of gravity", centre),
        ]);
    }
    lines
}
