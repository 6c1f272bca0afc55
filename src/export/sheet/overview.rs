//! A vehicle's first page: its figures, warnings and legend in a column, and three views beside it.

use super::figures;
use super::lists::{self, ENTRY_HEIGHT};
use super::page::{self, BOTTOM, LEFT, RIGHT, TOP};
use super::vehicle::Vehicle;
use crate::check::Finding;
use crate::export::drawing::svg::{Font, Svg};
use crate::export::drawing::{View, Viewport, load};
use crate::model::{Colour, X, Y, counted};

const COLUMN_WIDTH: f64 = 236.0;
const COLUMN_GAP: f64 = 24.0;
const FIRST_BASELINE: f64 = TOP + 6.0;
const GAP_UNDER_FIGURES: f64 = 12.0;

const ALERT_FONT: Font = Font::bold(8.5).coloured(Colour::hex(0xa84a00));
const GAP_UNDER_ALERT: f64 = 3.0;
/// Further findings are only counted, to leave room for the legend.
const MAX_FINDINGS: usize = 4;
const MORE_FINDINGS_FONT: Font = Font::bold(8.5);

const VIEWS_LEFT: f64 = LEFT + COLUMN_WIDTH + COLUMN_GAP;
const VIEWS_WIDTH: f64 = RIGHT - VIEWS_LEFT;
const GAP_UNDER_ISOMETRIC: f64 = 12.0;
/// A space is long if its length is more than this many times its width.
const LONG_RATIO: i64 = 3;

/// The views from above and from the side of a long space, one over the other.
const STACKED_VIEWS: [Viewport; 2] = {
    let size = [VIEWS_WIDTH, 102.0];
    [
        Viewport {
            corner: [VIEWS_LEFT, BOTTOM - 232.0],
            size,
        },
        Viewport {
            corner: [VIEWS_LEFT, BOTTOM - 112.0],
            size,
        },
    ]
};

/// The same views of a short space, side by side.
const SIDE_BY_SIDE_VIEWS: [Viewport; 2] = {
    let gap = 16.0;
    let top = BOTTOM - 190.0;
    let size = [(VIEWS_WIDTH - gap) / 2.0, 178.0];
    [
        Viewport {
            corner: [VIEWS_LEFT, top],
            size,
        },
        Viewport {
            corner: [VIEWS_LEFT + size[X] + gap, top],
            size,
        },
    ]
};

/// A vehicle's first page, as drawn.
pub struct Overview {
    pub page: Svg,
    /// If not, the legend needs pages of its own.
    pub has_whole_legend: bool,
}

pub fn draw(vehicle: &Vehicle) -> Overview {
    let mut page = page::blank(vehicle.plan, &vehicle.heading(&vehicle.space.name));
    draw_views(&mut page, vehicle);
    let figures_end = figures::draw(&mut page, vehicle, [LEFT, FIRST_BASELINE], COLUMN_WIDTH);
    let legend_top = draw_alerts(&mut page, vehicle, figures_end + GAP_UNDER_FIGURES);

    let legend = lists::legend(vehicle);
    let entries_that_fit = ((BOTTOM - legend_top) / ENTRY_HEIGHT).max(0.0) as usize;
    for (index, entry) in legend.iter().take(entries_that_fit).enumerate() {
        let y = legend_top + index as f64 * ENTRY_HEIGHT;
        entry.draw(&mut page, vehicle.plan, [LEFT, y], COLUMN_WIDTH);
    }
    Overview {
        page,
        has_whole_legend: legend.len() <= entries_that_fit,
    }
}

/// The isometric view takes the height that the other two leave.
fn draw_views(page: &mut Svg, vehicle: &Vehicle) {
    let [length, width, _] = vehicle.figures.size;
    let [top, side] = if length > width * LONG_RATIO {
        STACKED_VIEWS
    } else {
        SIDE_BY_SIDE_VIEWS
    };
    let isometric = Viewport {
        corner: [VIEWS_LEFT, TOP],
        size: [VIEWS_WIDTH, top.corner[Y] - TOP - GAP_UNDER_ISOMETRIC],
    };
    let subject = vehicle.subject();
    load::draw(page, &subject, View::Isometric, isometric);
    load::draw(page, &subject, View::Top, top);
    load::draw(page, &subject, View::Side, side);
}

/// Tells of leftovers and findings from the baseline `y` down. Gives the y at which to go on.
fn draw_alerts(page: &mut Svg, vehicle: &Vehicle, mut y: f64) -> f64 {
    let mut alerts = Vec::new();
    let pieces_left = vehicle.plan.pieces_left();
    if pieces_left > 0 {
        let pieces = counted(pieces_left, "piece");
        alerts.push(format!(
            "Left over from the order: {pieces}, listed at the end"
        ));
    }
    alerts.extend(vehicle.plan.scene.describe_skipped_rows());
    alerts.extend(vehicle.findings.iter().take(MAX_FINDINGS).map(describe));
    for alert in &alerts {
        y = page.paragraph([LEFT, y], ALERT_FONT, COLUMN_WIDTH, alert) + GAP_UNDER_ALERT;
    }
    if vehicle.findings.len() > MAX_FINDINGS {
        let more = format!("and {} more", vehicle.findings.len() - MAX_FINDINGS);
        y = page.paragraph([LEFT, y], MORE_FINDINGS_FONT, COLUMN_WIDTH, &more);
    }
    y
}

fn describe(finding: &Finding) -> String {
    if finding.rule.is_warning() {
        format!("Warning: {}", finding.message)
    } else {
        format!("Broken rule: {}", finding.message)
    }
}
