//! Pages of plain paragraphs, for what an overview has no room for.

use super::page::{self, BOTTOM, CONTENT_WIDTH, LEFT, TOP};
use crate::export::drawing::svg::{Font, LINE_HEIGHT, Svg, wrap};
use crate::model::Plan;

const FIRST_BASELINE: f64 = TOP + 8.0;
const FONT: Font = Font::plain(9.5);
const PARAGRAPH_GAP: f64 = 4.0;

/// As many pages as the paragraphs fill.
pub fn pages(plan: &Plan, heading: &str, paragraphs: &[String]) -> Vec<Svg> {
    let mut pages = Vec::new();
    let mut y = f64::INFINITY;
    for paragraph in paragraphs {
        for line in wrap(paragraph, FONT, CONTENT_WIDTH) {
            if y > BOTTOM {
                pages.push(page::blank(plan, heading));
                y = FIRST_BASELINE;
            }
            if let Some(page) = pages.last_mut() {
                page.text([LEFT, y], FONT, CONTENT_WIDTH, &line);
            }
            y += LINE_HEIGHT * FONT.size;
        }
        y += PARAGRAPH_GAP;
    }
    pages
}
