//! Lists of cargo: the legend and the leftovers. Each entry has the number that stands on its boxes,
//! so the sheet can be printed without colour.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::page::{self, CONTENT_HEIGHT, CONTENT_WIDTH, LEFT, TOP};
use super::vehicle::Vehicle;
use crate::export::drawing::svg::{FAINT, Font, INK, Stroke, Svg, SvgPoint};
use crate::model::{ItemId, Plan, Solid, grouped};

pub const ENTRY_HEIGHT: f64 = 23.0;
const ENTRIES_A_COLUMN: usize = (CONTENT_HEIGHT / ENTRY_HEIGHT) as usize;
const COLUMNS: usize = 3;
const COLUMN_PITCH: f64 = CONTENT_WIDTH / COLUMNS as f64;
const COLUMN_GAP: f64 = 10.0;

/// The patch of an item's colour, with its number.
const SWATCH_SIZE: [f64; 2] = [20.0, 17.0];
const SWATCH_STROKE: Stroke = (INK, 0.5);
const SWATCH_FONT_SIZES: RangeInclusive<f64> = 1.0..=9.0;

/// The two lines of text, measured from an entry's top left corner.
const TEXT_INDENT: f64 = 26.0;
const NAME_BASELINE: f64 = 7.5;
const NAME_FONT: Font = Font::bold(9.0);
const DETAIL_BASELINE: f64 = 17.0;
const DETAIL_FONT: Font = Font::plain(7.5).coloured(FAINT);
/// The detail's room is this much less than the entry's width. That is less than its indent, so a
/// long detail may run on into the gap beside the entry.
const DETAIL_INSET: f64 = 10.0;

/// Some pieces of one item, with a line of detail.
pub struct Entry {
    pub item: ItemId,
    pub count: usize,
    pub detail: String,
}

impl Entry {
    /// Draws the entry from its top left corner.
    pub fn draw(&self, page: &mut Svg, plan: &Plan, [x, y]: SvgPoint, width: f64) {
        let item = plan.item(self.item);
        let number = (self.item.0 + 1).to_string();
        let centre = [x + SWATCH_SIZE[0] / 2.0, y + SWATCH_SIZE[1] / 2.0];
        page.rect([x, y], SWATCH_SIZE, Some(item.colour), Some(SWATCH_STROKE));
        page.label(centre, SWATCH_SIZE, SWATCH_FONT_SIZES, item.colour, &number);

        let name = format!(
            "{} × {}",
            grouped(self.count as f64),
            plan.name_with_id(self.item)
        );
        let name_start = [x + TEXT_INDENT, y + NAME_BASELINE];
        page.text(name_start, NAME_FONT, width - TEXT_INDENT, &name);
        let detail_start = [x + TEXT_INDENT, y + DETAIL_BASELINE];
        page.text(
            detail_start,
            DETAIL_FONT,
            width - DETAIL_INSET,
            &self.detail,
        );
    }
}

/// As many pages as the entries fill, column by column.
pub fn pages(plan: &Plan, heading: &str, entries: &[Entry]) -> Vec<Svg> {
    let mut pages = Vec::new();
    for on_page in entries.chunks(ENTRIES_A_COLUMN * COLUMNS) {
        let mut page = page::blank(plan, heading);
        for (index, entry) in on_page.iter().enumerate() {
            let x = LEFT + (index / ENTRIES_A_COLUMN) as f64 * COLUMN_PITCH;
            let y = TOP + (index % ENTRIES_A_COLUMN) as f64 * ENTRY_HEIGHT;
            entry.draw(&mut page, plan, [x, y], COLUMN_PITCH - COLUMN_GAP);
        }
        pages.push(page);
    }
    pages
}

/// How many pieces of each item there are among some solids. A pallet's deck is no piece.
pub fn count_by_item(solids: &[Solid]) -> BTreeMap<ItemId, usize> {
    let mut counts = BTreeMap::new();
    for solid in solids.iter().filter(|solid| !solid.is_deck) {
        *counts.entry(solid.item).or_default() += 1;
    }
    counts
}

/// An entry for each item in a vehicle, with its size, weight and handling rules.
pub fn legend(vehicle: &Vehicle) -> Vec<Entry> {
    let scene = &vehicle.plan.scene;
    let mut entries = Vec::new();
    for (item, count) in count_by_item(&vehicle.solids) {
        let mut detail = scene.describe(item);
        let rules = vehicle.load.cargo(item).describe_rules(scene.units);
        if !rules.is_empty() {
            detail += &format!(" · {rules}");
        }
        entries.push(Entry {
            item,
            count,
            detail,
        });
    }
    entries
}

/// The legend on pages of its own.
pub fn legend_pages(vehicle: &Vehicle) -> Vec<Svg> {
    pages(vehicle.plan, &vehicle.heading("cargo"), &legend(vehicle))
}

/// The list of what is left over and why. A plan with no cargo at all gets a page that says so,
/// since its sheet would have no other.
pub fn leftover_pages(plan: &Plan) -> Vec<Svg> {
    if plan.unplaced.is_empty() && plan.placed_items().is_empty() {
        return vec![page::blank(plan, "There is no cargo")];
    }
    let mut entries = Vec::new();
    for leftover in &plan.unplaced {
        let description = plan.scene.describe(leftover.item);
        entries.push(Entry {
            item: leftover.item,
            count: leftover.quantity as usize,
            detail: format!("{} · {description}", leftover.reason.label()),
        });
    }
    pages(plan, "Left over", &entries)
}
