//! The table of a vehicle's figures: its size, cargo, weights and balance.

use super::vehicle::Vehicle;
use crate::export::drawing::svg::{BACKDROP, FAINT, Font, INK, Stroke, Svg, SvgPoint};
use crate::export::fonts;
use crate::model::{Access, Units, Weight, X, Y, capitalised, counted, rounded};

const LINE_HEIGHT: f64 = 14.0;
/// More of a hall's racks and zones would push the legend off the page.
const MAX_HALL_LINES: usize = 12;

const NAME_FONT: Font = Font::plain(9.0).coloured(FAINT);
/// The shares of the table's width at which a name and a value are cut. They add up to more than 1,
/// since a long name seldom has a long value.
const NAME_SHARE: f64 = 0.36;
const VALUE_SHARE: f64 = 0.78;
/// A long value is first set smaller, to fill this share. It is less than [`VALUE_SHARE`], so that
/// rounding does not cut a value which has been made to fit.
const SHRUNK_VALUE_SHARE: f64 = 0.77;
const MIN_VALUE_FONT_SIZE: f64 = 6.0;
const MAX_VALUE_FONT_SIZE: f64 = 9.0;

/// From a line's baseline down to its gauge.
const GAUGE_DROP: f64 = 3.5;
const GAUGE_HEIGHT: f64 = 3.0;
const GAUGE_STROKE: Stroke = (FAINT, 0.3);
/// How much taller a gauge makes its line.
const GAUGE_SPACING: f64 = 5.0;
/// An empty gauge still has a sliver, since SVG renderers drop a rectangle of no width.
const MIN_GAUGE_SHARE: f64 = 0.001;

/// Draws the table from the left end of its first baseline. Gives the baseline after its last line.
pub fn draw(page: &mut Svg, vehicle: &Vehicle, [x, y]: SvgPoint, width: f64) -> f64 {
    let mut baseline = y;
    for line in lines(vehicle) {
        line.draw(page, [x, baseline], width);
        baseline += LINE_HEIGHT;
        if line.gauge.is_some() {
            baseline += GAUGE_SPACING;
        }
    }
    baseline
}

/// One figure of the table.
struct Line {
    name: String,
    value: String,
    /// The share of a limit that is used, which is shown as a bar.
    gauge: Option<f64>,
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

    fn draw(&self, page: &mut Svg, [x, y]: SvgPoint, width: f64) {
        page.text([x, y], NAME_FONT, width * NAME_SHARE, &self.name);
        let fitting_size = width * SHRUNK_VALUE_SHARE / fonts::width(&self.value);
        let font = Font::bold(fitting_size.clamp(MIN_VALUE_FONT_SIZE, MAX_VALUE_FONT_SIZE));
        page.text(
            [x + width, y],
            font.right(),
            width * VALUE_SHARE,
            &self.value,
        );
        if let Some(share) = self.gauge {
            let corner = [x, y + GAUGE_DROP];
            let filled = width * share.clamp(MIN_GAUGE_SHARE, 1.0);
            page.rect(
                corner,
                [width, GAUGE_HEIGHT],
                Some(BACKDROP),
                Some(GAUGE_STROKE),
            );
            page.rect(corner, [filled, GAUGE_HEIGHT], Some(INK), None);
        }
    }
}

fn lines(vehicle: &Vehicle) -> Vec<Line> {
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
        for usage in hall.usage(vehicle.placements).iter().take(MAX_HALL_LINES) {
            lines.push(Line::plain(&usage.name, usage.describe()));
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
