//! A vehicle's first page: its figures and warnings, three drawings, and the legend.

use super::lists;
use super::page::{BOTTOM, MARGIN, PAGE, TOP, page};
use super::vehicle::Vehicle;
use crate::export::drawing::load::{self, Area, Aspect};
use crate::export::drawing::svg::{FAINT, Font, INK, PAPER, Svg};
use crate::model::{Colour, Weight, X, Y, counted, rounded, sentence};

const COLUMN: f64 = 236.0;
const LINE: f64 = 14.0;
const MAX_FINDINGS: usize = 4;

/// Also says whether the whole legend had room.
pub(super) fn draw(vehicle: &Vehicle) -> (Svg, bool) {
    let mut page = page(
        vehicle.plan,
        &format!("{}: {}", vehicle.title, vehicle.space.name),
    );
    let (left, subject) = (MARGIN + COLUMN + 24.0, vehicle.subject(&vehicle.solids, 0));
    let width = PAGE[0] - MARGIN - left;
    // A long load has its two flat views one over the other, and a short one side by side.
    let is_long = vehicle.figures.size[X] > vehicle.figures.size[Y] * 3;
    let [top, side] = match is_long {
        true => [BOTTOM - 232.0, BOTTOM - 112.0].map(|y| Area {
            corner: [left, y],
            size: [width, 102.0],
        }),
        false => [left, left + width / 2.0 + 8.0].map(|x| Area {
            corner: [x, BOTTOM - 190.0],
            size: [width / 2.0 - 8.0, 178.0],
        }),
    };
    load::draw(
        &mut page,
        &subject,
        Aspect::Isometric,
        Area {
            corner: [left, TOP],
            size: [width, top.corner[1] - TOP - 12.0],
        },
    );
    load::draw(&mut page, &subject, Aspect::Top, top);
    load::draw(&mut page, &subject, Aspect::Side, side);

    let mut y = figures(&mut page, vehicle) + 12.0;
    let alert = Font::bold(8.5).coloured(Colour::hex(0xa84a00));
    if let left @ 1.. = vehicle.plan.pieces_left() {
        let text = format!(
            "Left over from the order: {}, listed at the end",
            counted(left, "piece")
        );
        y = page.paragraph([MARGIN, y], alert, COLUMN, &text) + 3.0;
    }
    for finding in vehicle.findings.iter().take(MAX_FINDINGS) {
        let text = format!(
            "{}: {}",
            if finding.rule.is_warning() {
                "Warning"
            } else {
                "Broken rule"
            },
            finding.message
        );
        y = page.paragraph([MARGIN, y], alert, COLUMN, &text) + 3.0;
    }
    if vehicle.findings.len() > MAX_FINDINGS {
        y = page.paragraph(
            [MARGIN, y],
            Font::bold(8.5),
            COLUMN,
            &format!("and {} more", vehicle.findings.len() - MAX_FINDINGS),
        );
    }
    let rows = lists::legend_rows(vehicle);
    let room = ((BOTTOM - y) / lists::ROW).max(0.0) as usize;
    for (index, row) in rows.iter().take(room).enumerate() {
        row.draw(&mut page, [MARGIN, y + index as f64 * lists::ROW], COLUMN);
    }
    (page, rows.len() <= room)
}

/// Gives the y under the last line.
fn figures(
    page: &mut Svg,
    Vehicle {
        plan,
        space,
        figures,
        solids,
        loaded,
        ..
    }: &Vehicle,
) -> f64 {
    let units = plan.scene.units;
    let weighed = |name: &str, weight: Weight, limit: Option<Weight>| {
        (
            sentence(name),
            units.show_share(weight, limit),
            limit.map(|limit| weight.as_f64() / limit.as_f64().max(1.0)),
        )
    };
    let plain = |name: &str, value: String| (name.to_owned(), value, None);
    let mut lines = vec![
        plain("Inside", units.show_sides(&figures.size)),
        plain(
            "Cargo",
            counted(
                solids.iter().filter(|solid| !solid.is_deck).count(),
                "piece",
            ),
        ),
        (
            "Volume".into(),
            format!("{:.1}%", figures.fill * 100.0),
            Some(figures.fill),
        ),
        weighed("weight", figures.weight, space.payload),
    ];
    lines.extend(
        figures
            .axles
            .iter()
            .map(|axle| weighed(&format!("{} axle", axle.name), axle.load, axle.limit)),
    );
    match &space.hall {
        Some(hall) => lines.extend(
            hall.usage(&loaded.placements)
                .into_iter()
                .take(12)
                .map(|area| (area.name.clone(), area.describe(), None)),
        ),
        None => {
            let [along, across] = [X, Y].map(|axis| 100.0 * (0.5 + figures.off_centre(axis)));
            lines.push(plain("Length used", units.show_length(figures.used_length)));
            lines.push(plain(
                "Loading metres",
                rounded(figures.loading_metres, 1).to_string(),
            ));
            lines.push(plain(
                "Centre of gravity",
                format!("{along:.0}% along, {across:.0}% across"),
            ));
        }
    }
    lines
        .into_iter()
        .fold(TOP + 6.0, |y, (name, value, share)| {
            page.text(
                [MARGIN, y],
                Font::plain(9.0).coloured(FAINT),
                COLUMN * 0.36,
                &name,
            );
            let size = (COLUMN * 0.77 / crate::export::fonts::width(&value)).clamp(6.0, 9.0);
            page.text(
                [MARGIN + COLUMN, y],
                Font::bold(size).right(),
                COLUMN * 0.78,
                &value,
            );
            let Some(share) = share else { return y + LINE };
            page.rect(
                [MARGIN, y + 3.5],
                [COLUMN, 3.0],
                Some(PAPER),
                Some((FAINT, 0.3)),
            );
            page.rect(
                [MARGIN, y + 3.5],
                [COLUMN * share.clamp(0.001, 1.0), 3.0],
                Some(INK),
                None,
            );
            y + LINE + 5.0
        })
}
