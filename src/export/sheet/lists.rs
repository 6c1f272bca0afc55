//! The legend and the leftovers. Each row has the number that stands on its boxes, so no colour is needed.

use std::collections::BTreeMap;

use super::page::{BOTTOM, MARGIN, PAGE, TOP, page};
use super::vehicle::Vehicle;
use crate::export::drawing::svg::{FAINT, Font, INK, Spot, Svg};
use crate::model::{ItemId, Plan, Solid, grouped};

pub const ROW: f64 = 23.0;
const COLUMNS: usize = 3;

pub struct Row<'a> {
    pub plan: &'a Plan,
    pub item: ItemId,
    pub count: usize,
    pub detail: String,
}

impl Row<'_> {
    pub fn draw(&self, page: &mut Svg, [x, y]: Spot, width: f64) {
        let item = self.plan.item(self.item);
        page.rect([x, y], [20.0, 17.0], Some(item.colour), Some((INK, 0.5)));
        page.label(
            [x + 10.0, y + 8.5],
            [20.0, 17.0],
            [1.0, 9.0],
            item.colour,
            &(self.item.0 + 1).to_string(),
        );
        page.text(
            [x + 26.0, y + 7.5],
            Font::bold(9.0),
            width - 26.0,
            &format!("{} × {}", grouped(self.count as f64), item.name),
        );
        page.text(
            [x + 26.0, y + 17.0],
            Font::plain(7.5).coloured(FAINT),
            width - 10.0,
            &self.detail,
        );
    }
}

/// How many of each row there are among some solids.
pub fn tally(solids: &[Solid]) -> BTreeMap<ItemId, usize> {
    let mut counts = BTreeMap::new();
    solids
        .iter()
        .filter(|solid| !solid.is_deck)
        .for_each(|solid| *counts.entry(solid.item).or_default() += 1);
    counts
}

pub(super) fn legend_rows<'a>(vehicle: &Vehicle<'a>) -> Vec<Row<'a>> {
    let (plan, scene) = (vehicle.plan, &vehicle.plan.scene);
    let row = |(item, count)| {
        let rules = vehicle.load.cargo(item).handling.describe(scene.units);
        Row {
            plan,
            item,
            count,
            detail: scene.describe(item) + if rules.is_empty() { "" } else { " · " } + &rules,
        }
    };
    tally(&vehicle.solids).into_iter().map(row).collect()
}

pub(super) fn legend(vehicle: &Vehicle) -> Vec<Svg> {
    pages(
        vehicle.plan,
        &format!("{}: cargo", vehicle.title),
        &legend_rows(vehicle),
    )
}

/// A plan that places nothing still gets this page.
pub fn leftovers(plan: &Plan) -> Vec<Svg> {
    let row = |left: &crate::model::Leftover| Row {
        plan,
        item: left.item,
        count: left.quantity as usize,
        detail: format!(
            "{} · {}",
            left.reason.label(),
            plan.scene.describe(left.item)
        ),
    };
    let pages = pages(
        plan,
        "Left over",
        &plan.unplaced.iter().map(row).collect::<Vec<_>>(),
    );
    if pages.is_empty() && plan.placed_items().is_empty() {
        vec![page(plan, "There is no cargo")]
    } else {
        pages
    }
}

pub fn pages(plan: &Plan, heading: &str, rows: &[Row]) -> Vec<Svg> {
    let (a_column, pitch) = (
        ((BOTTOM - TOP) / ROW) as usize,
        (PAGE[0] - 2.0 * MARGIN) / COLUMNS as f64,
    );
    let draw = |rows: &[Row]| {
        let mut page = page(plan, heading);
        for (index, row) in rows.iter().enumerate() {
            row.draw(
                &mut page,
                [
                    MARGIN + (index / a_column) as f64 * pitch,
                    TOP + (index % a_column) as f64 * ROW,
                ],
                pitch - 10.0,
            );
        }
        page
    };
    rows.chunks(a_column * COLUMNS).map(draw).collect()
}
