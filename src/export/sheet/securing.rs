//! The pages on a vehicle's securing, leg by leg.

use super::page::{self, BOTTOM, CONTENT_WIDTH, LEFT, RIGHT, TOP};
use crate::export::drawing::Viewport;
use crate::export::drawing::svg::{FAINT, Font, INK, Svg};
use crate::export::instructions::Vehicle;
use crate::export::instructions::securing::{self, Tone, VIEW_GAP};
use crate::model::capitalised;
use crate::securing::{Item, Leg, words};
use crate::stage::theme::securing_colour;

// All measures are in points.
const COLUMN_WIDTH: f64 = 215.0;
const LIST_LEFT: f64 = LEFT + COLUMN_WIDTH + 22.0;
const LIST_WIDTH: f64 = RIGHT - LIST_LEFT;
const VIEW_HEIGHT: f64 = 104.0;
const VIEW_PITCH: f64 = VIEW_HEIGHT + VIEW_GAP;
const FIRST_BASELINE: f64 = TOP + 8.0;

const SECTION_FONT: Font = Font::bold(9.5);
const TEXT_FONT: Font = Font::plain(8.5);
const FINE_FONT: Font = Font::plain(7.5).coloured(FAINT);
const ITEM_FONT: Font = Font::bold(8.5);
const PARAGRAPH_GAP: f64 = 2.0;
const SECTION_GAP: f64 = 9.0;
const ITEM_HEIGHT: f64 = 22.0;
const REASON_DROP: f64 = 9.5;
const SWATCH_SIDE: f64 = 7.0;
const ITEM_INDENT: f64 = 13.0;

/// None if the scene plans no securing.
pub fn pages(vehicle: &Vehicle) -> Vec<Svg> {
    let legs = &vehicle.securing.legs;
    legs.iter()
        .flat_map(|leg| leg_pages(vehicle, leg))
        .collect()
}

fn leg_pages(vehicle: &Vehicle, leg: &Leg) -> Vec<Svg> {
    let topic = securing::title(leg).to_lowercase();
    let new_page = || {
        let mut page = page::blank(vehicle.plan, &vehicle.heading(&topic));
        page::add_footnote(&mut page, words::NO_CERTIFICATE);
        page
    };
    let mut page = new_page();
    let first_view = Viewport {
        corner: [LIST_LEFT, TOP],
        size: [LIST_WIDTH, VIEW_HEIGHT],
    };
    securing::draw_views(&mut page, vehicle, leg, first_view);
    draw_column(&mut page, vehicle, leg);

    let mut pages = Vec::new();
    let mut corner = [LIST_LEFT, FIRST_BASELINE + 2.0 * VIEW_PITCH];
    let mut width = LIST_WIDTH;
    for (index, item) in leg.items.iter().enumerate() {
        if corner[1] + REASON_DROP > BOTTOM {
            pages.push(std::mem::replace(&mut page, new_page()));
            (corner, width) = ([LEFT, FIRST_BASELINE], CONTENT_WIDTH);
        }
        draw_item(&mut page, vehicle, leg, item, index + 1, corner, width);
        corner[1] += ITEM_HEIGHT;
    }
    pages.push(page);
    pages
}

fn draw_column(page: &mut Svg, vehicle: &Vehicle, leg: &Leg) {
    let mut y = FIRST_BASELINE;
    for section in securing::sections(vehicle, leg) {
        let font = match section.tone {
            Tone::Order | Tone::Detail => TEXT_FONT,
            Tone::Alert => ITEM_FONT,
            Tone::SmallPrint => FINE_FONT,
        };
        y = page.paragraph([LEFT, y], SECTION_FONT, COLUMN_WIDTH, section.title) + PARAGRAPH_GAP;
        for line in section.lines {
            y = page.paragraph([LEFT, y], font, COLUMN_WIDTH, &line) + PARAGRAPH_GAP;
        }
        y += SECTION_GAP;
    }
}

fn draw_item(
    page: &mut Svg,
    vehicle: &Vehicle,
    leg: &Leg,
    item: &Item,
    number: usize,
    [x, y]: [f64; 2],
    width: f64,
) {
    let units = vehicle.plan.scene.units;
    let colour = securing_colour(item.kind);
    page.rect(
        [x, y - SWATCH_SIDE],
        [SWATCH_SIDE; 2],
        Some(colour),
        Some((INK, 0.5)),
    );
    let heading = format!(
        "{number}. {}: {}",
        securing::name_in_leg(vehicle, leg, item),
        words::place(item, units)
    );
    let [left, room] = [x + ITEM_INDENT, width - ITEM_INDENT];
    page.text([left, y], ITEM_FONT, room, &heading);
    page.text(
        [left, y + REASON_DROP],
        FINE_FONT,
        room,
        &capitalised(&words::reason(item, units)),
    );
}
