//! The cargo as it is shared out among the spaces: whole orders, and rows that may be split.

use std::collections::BTreeMap;

use crate::model::{ItemId, LoadedSpace, Placement, SpaceId, Weight};
use crate::rules::apart::{Conflicts, Groups};
use crate::solver::load::derive::Offer;
use crate::solver::load::job::Job;
use crate::solver::load::stock::Stock;

/// Cargo that is dealt out in like copies. An order has one, and any other row one for each piece.
pub struct Lot<'a> {
    /// The rows in one copy, with their counts. Pinned pieces are not among them.
    pub rows: Vec<(ItemId, u32)>,
    pub is_order: bool,
    /// The volume and the weight are those of one copy.
    pub volume: f64,
    pub weight: Weight,
    /// The highest priority among its rows.
    pub priority: i32,
    pub groups: Groups<'a>,
    /// The vehicle in which a part of this order is pinned.
    pub pinned_in: Option<SpaceId>,
    /// False for an order that has a piece which no space takes.
    is_loadable: bool,
}

impl Lot<'_> {
    /// How many of its copies a stock has.
    pub fn copies_in(&self, stock: &Stock) -> u32 {
        if !self.is_loadable {
            return 0;
        }
        let copies = self.rows.iter().map(|&(item, count)| stock[item] / count);
        copies.min().unwrap_or(0)
    }

    /// The pieces of some of its copies. Cargo that is hard to place elsewhere goes first.
    pub fn offers(&self, copies: u32) -> impl Iterator<Item = Offer> {
        self.rows.iter().map(move |&(item, count)| Offer {
            item,
            count: count * copies,
            priority: self.priority,
            goes_first: self.is_order || !self.groups.is_empty(),
        })
    }
}

pub struct Lots<'a> {
    job: &'a Job<'a>,
    pub all: Vec<Lot<'a>>,
    /// For each row that has unpinned pieces, its index in `all`.
    lot_of_row: Vec<Option<usize>>,
    pub conflicts: Conflicts<'a>,
}

impl<'a> Lots<'a> {
    pub fn of(job: &'a Job<'a>) -> Self {
        let load = job.load;
        let unpinned = load.unpinned_quantities();
        let mut vehicle_of_order = BTreeMap::new();
        for vehicle in job.pinned_vehicles() {
            for pin in &vehicle.pins {
                vehicle_of_order.extend(
                    load.cargo(pin.item)
                        .orders()
                        .map(|order| (order, vehicle.id)),
                );
            }
        }
        let mut lots = Self {
            job,
            all: Vec::new(),
            lot_of_row: vec![None; load.cargo.len()],
            conflicts: Conflicts::of(load),
        };
        let mut orders: BTreeMap<&str, Vec<(ItemId, u32)>> = BTreeMap::new();
        for (row, &count) in unpinned.iter().enumerate().filter(|&(_, &count)| count > 0) {
            // Only a pinned pallet can hold several orders.
            match load.cargo[row].orders().next() {
                Some(order) => orders.entry(order).or_default().push((ItemId(row), count)),
                None => lots.add(vec![(ItemId(row), 1)], false, None),
            }
        }
        for (order, rows) in orders {
            let pinned_in = vehicle_of_order.get(order).copied();
            // An order of one piece cannot be split anyway.
            let is_order = pinned_in.is_some() || !matches!(rows[..], [(_, 1)]);
            lots.add(rows, is_order, pinned_in);
        }
        lots
    }

    fn add(&mut self, rows: Vec<(ItemId, u32)>, is_order: bool, pinned_in: Option<SpaceId>) {
        let job = self.job;
        let cargo = || {
            rows.iter()
                .map(|&(item, count)| (job.load.cargo(item), count))
        };
        for &(item, _) in &rows {
            self.lot_of_row[item.0] = Some(self.all.len());
        }
        self.all.push(Lot {
            is_order,
            volume: cargo()
                .map(|(cargo, count)| cargo.room_taken() as f64 * f64::from(count))
                .sum(),
            weight: cargo()
                .map(|(cargo, count)| cargo.weight * count.into())
                .sum(),
            priority: cargo()
                .map(|(cargo, _)| cargo.handling.priority)
                .max()
                .unwrap_or(0),
            groups: self.conflicts.groups_of(cargo().map(|(cargo, _)| cargo)),
            pinned_in,
            is_loadable: rows.iter().all(|&(item, count)| job.stock[item] >= count),
            rows,
        });
    }

    /// Whether a loading could break `together` or `apart` at all.
    pub fn have_sharing_rules(&self) -> bool {
        let groups = self.conflicts.groups_of(&self.job.load.cargo);
        self.all.iter().any(|lot| lot.is_order) || !self.conflicts.may_meet(&groups, &groups)
    }

    pub fn groups_in(&self, placements: &[Placement]) -> Groups<'a> {
        let load = self.job.load;
        self.conflicts
            .groups_of(placements.iter().map(|piece| load.cargo(piece.item)))
    }

    /// How many pieces of each lot are among these, by the lot's index.
    fn pieces_by_lot(&self, placements: &[Placement]) -> BTreeMap<usize, u32> {
        let mut counts = BTreeMap::new();
        for lot in placements
            .iter()
            .filter_map(|piece| self.lot_of_row[piece.item.0])
        {
            *counts.entry(lot).or_default() += 1;
        }
        counts
    }

    /// How many copies of each lot a load has. `None` if it has part of an order.
    pub fn copies_in(&self, placements: &[Placement]) -> Option<BTreeMap<usize, u32>> {
        let whole_copies = |(index, pieces): (usize, u32)| {
            let per_copy: u32 = self.all[index].rows.iter().map(|&(_, count)| count).sum();
            pieces
                .is_multiple_of(per_copy)
                .then_some((index, pieces / per_copy))
        };
        self.pieces_by_lot(placements)
            .into_iter()
            .map(whole_copies)
            .collect()
    }

    /// The pieces of so many copies of each lot, with none going ahead of another.
    pub fn plain_offers(&self, copies: &BTreeMap<usize, u32>) -> Vec<Offer> {
        let offers = copies
            .iter()
            .flat_map(|(&lot, &copies)| self.all[lot].offers(copies));
        offers
            .map(|offer| Offer {
                goes_first: false,
                ..offer
            })
            .collect()
    }

    /// Whether a loading keeps `together` and `apart`.
    pub fn allow(&self, spaces: &[LoadedSpace]) -> bool {
        let mut pinned_orders_missing = self
            .all
            .iter()
            .filter(|lot| lot.pinned_in.is_some())
            .count();
        for space in spaces {
            let Some(copies) = self.copies_in(&space.placements) else {
                return false;
            };
            for vehicle in copies.keys().filter_map(|&lot| self.all[lot].pinned_in) {
                if vehicle != space.space {
                    return false;
                }
                pinned_orders_missing -= 1;
            }
            let groups = self.groups_in(&self.job.prepared(space).whole_load(&space.placements));
            if !self.conflicts.may_meet(&groups, &groups) {
                return false;
            }
        }
        pinned_orders_missing == 0
    }
}
