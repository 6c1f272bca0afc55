//! The frame that all pages share.

use crate::export::drawing::svg::{FAINT, Font, Svg};
use crate::model::Plan;

/// A4 landscape, in points.
pub const PAGE: [f64; 2] = [842.0, 595.0];
pub const MARGIN: f64 = 32.0;
/// Where a page's contents begin and end.
pub const TOP: f64 = 78.0;
pub const BOTTOM: f64 = PAGE[1] - 38.0;

pub fn page(plan: &Plan, heading: &str) -> Svg {
    let (mut page, room) = (Svg::white(PAGE), PAGE[0] - 2.0 * MARGIN);
    page.text([MARGIN, 40.0], Font::bold(17.0), room, heading);
    page.text(
        [MARGIN, 56.0],
        Font::plain(10.0).coloured(FAINT),
        room,
        &plan.scene.title,
    );
    page.line([MARGIN, 64.0], [PAGE[0] - MARGIN, 64.0], FAINT, 0.5);
    page
}
