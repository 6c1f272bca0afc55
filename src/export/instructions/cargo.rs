//! Lists of cargo: the legend and the leftovers.

use std::collections::BTreeMap;

use super::Vehicle;
use crate::model::{ItemId, Plan, Solid};

/// Some pieces of one item, with a line of detail.
pub struct Entry {
    pub item: ItemId,
    pub count: usize,
    pub detail: String,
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

/// What is left over, and why.
pub fn leftovers(plan: &Plan) -> Vec<Entry> {
    let mut entries = Vec::new();
    for leftover in &plan.unplaced {
        let description = plan.scene.describe(leftover.item);
        entries.push(Entry {
            item: leftover.item,
            count: leftover.quantity as usize,
            detail: format!("{} · {description}", leftover.reason.label()),
        });
    }
    entries
}
