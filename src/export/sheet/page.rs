//! The frame that all pages share: their size, heading and footer. All measures are in points.

use crate::export::drawing::svg::{FAINT, Font, Svg, SvgPoint};
use crate::model::{Colour, Plan};

/// A4 landscape.
const WIDTH: f64 = 842.0;
const HEIGHT: f64 = 595.0;
const SIDE_MARGIN: f64 = 32.0;
const FOOTER_HEIGHT: f64 = 38.0;

/// The edges of the area for a page's contents.
pub const LEFT: f64 = SIDE_MARGIN;
pub const RIGHT: f64 = WIDTH - SIDE_MARGIN;
pub const TOP: f64 = 78.0;
pub const BOTTOM: f64 = HEIGHT - FOOTER_HEIGHT;
pub const CONTENT_WIDTH: f64 = RIGHT - LEFT;
pub const CONTENT_HEIGHT: f64 = BOTTOM - TOP;

const HEADING_BASELINE: f64 = 40.0;
const HEADING_FONT: Font = Font::bold(17.0);
const TITLE_BASELINE: f64 = 56.0;
const TITLE_FONT: Font = Font::plain(10.0).coloured(FAINT);
/// The line under the heading.
const DIVIDER_Y: f64 = 64.0;
const DIVIDER_WIDTH: f64 = 0.5;

const ALERT_FONT: Font = Font::bold(8.5).coloured(Colour::hex(0xa84a00));
const GAP_UNDER_ALERT: f64 = 3.0;

/// From the bottom of the page up to the footer's baseline.
const FOOTER_RISE: f64 = 16.0;
const FOOTER_FONT: Font = Font::plain(8.0).coloured(FAINT);
const PAGE_NUMBER_ROOM: f64 = 200.0;

/// A page with only its heading and the scene's title.
pub fn blank(plan: &Plan, heading: &str) -> Svg {
    let title = &plan.scene.title;
    let mut page = Svg::white([WIDTH, HEIGHT]);
    page.text(
        [LEFT, HEADING_BASELINE],
        HEADING_FONT,
        CONTENT_WIDTH,
        heading,
    );
    page.text([LEFT, TITLE_BASELINE], TITLE_FONT, CONTENT_WIDTH, title);
    page.line([LEFT, DIVIDER_Y], [RIGHT, DIVIDER_Y], FAINT, DIVIDER_WIDTH);
    page
}

/// Writes a note on the left of a page's footer.
pub fn add_footnote(page: &mut Svg, note: &str) {
    page.text(
        [LEFT, HEIGHT - FOOTER_RISE],
        FOOTER_FONT,
        CONTENT_WIDTH,
        note,
    );
}

/// Writes alerts from the left end of their first baseline. Gives the y at which to go on.
pub fn draw_alerts(page: &mut Svg, [x, mut y]: SvgPoint, width: f64, alerts: &[String]) -> f64 {
    for alert in alerts {
        y = page.paragraph([x, y], ALERT_FONT, width, alert) + GAP_UNDER_ALERT;
    }
    y
}

/// Writes a page's number on the right of its footer.
pub fn add_number(page: &mut Svg, number: usize, count: usize) {
    // The page of a 2D plan has a size of its own.
    let [width, height] = page.size;
    let end = [width - SIDE_MARGIN, height - FOOTER_RISE];
    let text = format!("Page {number} of {count}");
    page.text(end, FOOTER_FONT.right(), PAGE_NUMBER_ROOM, &text);
}
