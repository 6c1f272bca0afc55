//! Why each leftover stays behind.

use std::collections::HashMap;

use super::dbl::Loader;
use super::job::Job;
use super::prepared_space::PreparedSpace;
use crate::model::{
    Cargo, Hall, ItemId, Leftover, Load, LoadedSpace, Placement, Reason, Space, Weight, fits_in,
    weight_and_centre,
};
use crate::rules;
use crate::rules::apart::{Conflicts, Groups};

/// Whether there is time to look for room that only a rule keeps empty.
#[derive(Clone, Copy, PartialEq)]
pub enum Haste {
    Thorough,
    /// Such a leftover is then said to have no room.
    Hurried,
}

/// `spaces` are those of a plan: they refer to the kinds of space, and include the pins.
pub fn leftovers(job: &Job, spaces: &[LoadedSpace], haste: &dyn Fn() -> Haste) -> Vec<Leftover> {
    let mut left: Vec<_> = job.load.cargo.iter().map(|row| row.item.quantity).collect();
    for placement in spaces.iter().flat_map(|space| &space.placements) {
        left[placement.item.0] -= 1;
    }
    if left.iter().all(|&quantity| quantity == 0) {
        return Vec::new();
    }
    let mut explainer = Explainer::new(job, spaces);
    let mut leftovers = Vec::new();
    for (row, quantity) in left.into_iter().enumerate() {
        if quantity > 0 {
            let item = ItemId(row);
            leftovers.push(Leftover {
                item,
                quantity,
                reason: explainer.reason(item, haste),
            });
        }
    }
    leftovers
}

struct Explainer<'a> {
    job: &'a Job<'a>,
    conflicts: Conflicts<'a>,
    /// For each row, whether other pieces must travel with each of its own.
    is_in_an_order: Vec<bool>,
    /// One empty space of each kind.
    empty: Vec<Room<'a>>,
    /// The plan's spaces, the last and so the emptiest first.
    loaded: Vec<Room<'a>>,
}

/// A space in which to look for a place.
struct Room<'a> {
    prepared: &'a PreparedSpace<'a>,
    placements: &'a [Placement],
    payload_left: Weight,
    groups: Groups<'a>,
    /// Made when it is first needed.
    loader: Option<Loader<'a>>,
}

impl<'a> Room<'a> {
    fn new(
        prepared: &'a PreparedSpace<'a>,
        placements: &'a [Placement],
        conflicts: &Conflicts<'a>,
    ) -> Self {
        let cargo = placements
            .iter()
            .map(|piece| prepared.load.cargo(piece.item));
        let (weight, _) = weight_and_centre(prepared.load, placements);
        Self {
            prepared,
            placements,
            payload_left: prepared.payload - weight,
            groups: conflicts.groups_of(cargo),
            loader: None,
        }
    }

    /// Whether a piece would fit and be supported, with no other rule counted.
    fn has_place_for(&mut self, item: ItemId) -> bool {
        self.loader
            .get_or_insert_with(|| Loader::without_rules(self.prepared, self.placements))
            .has_place_for(item)
    }
}

impl<'a> Explainer<'a> {
    fn new(job: &'a Job<'a>, spaces: &'a [LoadedSpace]) -> Self {
        let conflicts = Conflicts::of(job.load);
        let loaded =
            |space: &'a LoadedSpace| Room::new(job.prepared(space), &space.placements, &conflicts);
        Self {
            job,
            empty: job
                .kinds()
                .iter()
                .map(|kind| Room::new(kind, &[], &conflicts))
                .collect(),
            loaded: spaces.iter().rev().map(loaded).collect(),
            is_in_an_order: rows_in_orders(job.load),
            conflicts,
        }
    }

    /// The plainest reason that is true.
    fn reason(&mut self, item: ItemId, haste: &dyn Fn() -> Haste) -> Reason {
        let load = self.job.load;
        let cargo = load.cargo(item);
        if !self.job.kinds().iter().any(|kind| kind.admits(item)) {
            // The space that comes nearest to taking it says most.
            let refusals = load
                .spaces
                .iter()
                .filter_map(|space| refusal(load, space, cargo));
            return refusals.max().unwrap_or(Reason::TooLarge);
        }
        if !self.fits_an_empty_space(item) {
            Reason::TooLarge
        } else if self.is_in_an_order[item.0] {
            Reason::Together
        } else if self.is_kept_apart(item, haste) {
            Reason::Apart
        } else if self.is_refused_by_spare_axles(item) {
            Reason::Rules
        } else if self.exceeds_every_payload(item) {
            Reason::TooHeavy
        } else if !load.has_halls()
            && self.has_place(item, haste, |room| room.prepared.has_rules_beyond_support())
        {
            Reason::Rules
        } else if !load.clearance.is_none()
            && !load.has_halls()
            && self.has_place(item, haste, |_| true)
        {
            Reason::Clearance
        } else {
            Reason::NoRoom
        }
    }

    fn fits_an_empty_space(&mut self, item: ItemId) -> bool {
        self.empty.iter_mut().any(|room| {
            let prepared = room.prepared;
            match &prepared.space.hall {
                _ if !prepared.takes(item) => prepared.admits(item),
                Some(hall) => fits_a_location(hall, prepared, item),
                None => prepared.obstacles.is_empty() || room.has_place_for(item),
            }
        })
    }

    fn is_kept_apart(&mut self, item: ItemId, haste: &dyn Fn() -> Haste) -> bool {
        let load = self.job.load;
        let groups = self.conflicts.groups_of([load.cargo(item)]);
        self.loaded.iter_mut().any(|room| {
            // Looking for a place is slow, and means nothing in a hall.
            let is_assumed = || load.has_halls() || haste() == Haste::Hurried;
            !self.conflicts.may_meet(&groups, &room.groups)
                && (is_assumed() || room.has_place_for(item))
        })
    }

    /// If a vehicle that could hold the piece stays unused, its axles must be the cause.
    fn is_refused_by_spare_axles(&self, item: ItemId) -> bool {
        self.job.kinds().iter().any(|kind| {
            let used = self
                .loaded
                .iter()
                .filter(|room| room.prepared.id == kind.id);
            kind.takes(item)
                && kind.space.axles.is_some()
                && kind
                    .space
                    .count
                    .is_none_or(|count| used.count() < count as usize)
        })
    }

    fn exceeds_every_payload(&self, item: ItemId) -> bool {
        let takers = self.loaded.iter().filter(|room| room.prepared.admits(item));
        let most_left = takers.map(|room| room.payload_left).max();
        most_left.is_some_and(|left| self.job.load.cargo(item).weight > left)
    }

    /// Whether one of the loaded spaces that `is_suspect` has room which a rule keeps the piece from.
    fn has_place(
        &mut self,
        item: ItemId,
        haste: &dyn Fn() -> Haste,
        is_suspect: impl Fn(&Room) -> bool,
    ) -> bool {
        let weight = self.job.load.cargo(item).weight;
        self.loaded.iter_mut().any(|room| {
            room.prepared.takes(item)
                && weight <= room.payload_left
                && is_suspect(room)
                && haste() == Haste::Thorough
                && room.has_place_for(item)
        })
    }
}

fn rows_in_orders(load: &Load) -> Vec<bool> {
    let mut pieces: HashMap<&str, u32> = HashMap::new();
    for cargo in &load.cargo {
        for order in cargo.orders() {
            *pieces.entry(order).or_default() += cargo.item.quantity;
        }
    }
    let has_company = |cargo: &Cargo| cargo.orders().any(|order| pieces[order] > 1);
    load.cargo.iter().map(has_company).collect()
}

/// Why an empty space refuses a piece, in the pose that gets furthest.
fn refusal(load: &Load, space: &Space, cargo: &Cargo) -> Option<Reason> {
    let poses = cargo.poses().into_iter();
    poses
        .filter_map(|pose| rules::refusal(load, space, cargo, pose))
        .max()
}

fn fits_a_location(hall: &Hall, prepared: &PreparedSpace, item: ItemId) -> bool {
    let cells = hall.cells().map(|cell| cell.room);
    let zones = hall.zones.iter().map(|zone| zone.room());
    cells.chain(zones).any(|room| {
        let mut poses = prepared.poses(item).iter();
        poses.any(|&pose| fits_in(pose, room.size()))
    })
}
