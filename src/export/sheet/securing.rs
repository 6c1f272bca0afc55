//! The securing of a vehicle: what to take along and what was assumed, and for each leg where each
//! item goes and why.

use super::page::{self, BOTTOM, CONTENT_WIDTH, LEFT, RIGHT, TOP};
use super::vehicle::Vehicle;
use crate::export::drawing::load::{self, Subject};
use crate::export::drawing::svg::{FAINT, Font, INK, Svg};
use crate::export::drawing::{View, Viewport, securing};
use crate::model::{Direction, Length, Solid, Stop, capitalised};
use crate::securing::{Item, Leg, words};
use crate::stage::theme::securing_colour;

// All measures are in points.
const COLUMN_WIDTH: f64 = 215.0;
const LIST_LEFT: f64 = LEFT + COLUMN_WIDTH + 22.0;
const LIST_WIDTH: f64 = RIGHT - LIST_LEFT;
const VIEW_HEIGHT: f64 = 104.0;
const VIEW_PITCH: f64 = VIEW_HEIGHT + 20.0;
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
    let topic = format!(
        "securing {}",
        words::leg_name(leg.after_stop).to_lowercase()
    );
    let new_page = || {
        let mut page = page::blank(vehicle.plan, &vehicle.heading(&topic));
        page::add_footnote(&mut page, words::NO_CERTIFICATE);
        page
    };
    let mut page = new_page();
    draw_views(&mut page, vehicle, leg);
    draw_column(&mut page, vehicle, leg);

    let mut pages = Vec::new();
    let mut corner = [LIST_LEFT, FIRST_BASELINE + 2.0 * VIEW_PITCH];
    let mut width = LIST_WIDTH;
    for (index, item) in leg.items.iter().enumerate() {
        if corner[1] + REASON_DROP > BOTTOM {
            pages.push(std::mem::replace(&mut page, new_page()));
            (corner, width) = ([LEFT, FIRST_BASELINE], CONTENT_WIDTH);
        }
        draw_item(&mut page, vehicle, item, index + 1, corner, width);
        corner[1] += ITEM_HEIGHT;
    }
    pages.push(page);
    pages
}

/// The cargo is pale, so that the securing stands out.
fn draw_views(page: &mut Svg, vehicle: &Vehicle, leg: &Leg) {
    let is_aboard = |solid: &&Solid| {
        let cargo = vehicle.load.cargo(vehicle.placements[solid.step].item);
        cargo.handling.stop > Stop(leg.after_stop)
    };
    let solids: Vec<_> = vehicle.solids.iter().filter(is_aboard).copied().collect();
    let subject = Subject {
        solids: &solids,
        first_new_step: usize::MAX,
        ..vehicle.subject()
    };
    // Both views have one scale, so that an item is at the same place along each.
    let [length, across, up] = vehicle.figures.size.map(Length::as_f64);
    let width = LIST_WIDTH.min(VIEW_HEIGHT * length / across.max(up));
    for (view, top) in [(View::Top, TOP), (View::Side, TOP + VIEW_PITCH)] {
        let viewport = Viewport {
            corner: [LIST_LEFT, top],
            size: [width, VIEW_HEIGHT],
        };
        let projection = load::draw(page, &subject, view, viewport);
        securing::draw(page, &leg.items, &projection);
    }
}

fn draw_column(page: &mut Svg, vehicle: &Vehicle, leg: &Leg) {
    let mut y = FIRST_BASELINE;
    let mut section = |title: &str, font: Font, lines: Vec<String>| {
        if lines.is_empty() {
            return;
        }
        y = page.paragraph([LEFT, y], SECTION_FONT, COLUMN_WIDTH, title) + PARAGRAPH_GAP;
        for line in lines {
            y = page.paragraph([LEFT, y], font, COLUMN_WIDTH, &line) + PARAGRAPH_GAP;
        }
        y += SECTION_GAP;
    };
    let legs = &vehicle.securing.legs;
    let list = |counts: &[_]| vec![capitalised(&words::shopping_list(counts))];
    if leg.after_stop == 0 && legs.len() > 1 {
        section(
            "Take along for the whole round",
            TEXT_FONT,
            list(&words::counts_for_round(legs)),
        );
    }
    section("Fit", TEXT_FONT, list(&leg.counts()));
    let unsecured = leg.shortfalls.first().map(|shortfall| {
        format!(
            "{}; step {} {}",
            crate::model::counted(leg.shortfalls.len(), "piece"),
            shortfall.piece() + 1,
            shortfall.predicate()
        )
    });
    section("Not secured", ITEM_FONT, Vec::from_iter(unsecured));
    let wall = |direction: &Direction| {
        format!(
            "{}: {}",
            capitalised(direction.label()),
            words::wall_load(leg.walls[direction.index()])
        )
    };
    section(
        "What then leans on the walls",
        TEXT_FONT,
        Direction::ALL.iter().map(wall).collect(),
    );
    section(
        "Assumed",
        FINE_FONT,
        words::assumptions(vehicle.load, vehicle.space, vehicle.placements),
    );
}

fn draw_item(
    page: &mut Svg,
    vehicle: &Vehicle,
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
        words::name(item),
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
