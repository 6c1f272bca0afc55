//! A loading with nested drums.
//!
//! In a vehicle with pins the drums are nested round them and fixed there. Every other nest is
//! packed as one block among the rest of the cargo, and then taken apart.

use std::cmp::Reverse;

use super::nests;
use super::plain::unless_beaten;
use crate::model::{
    Cargo, CargoShape, Handling, Item, ItemId, Length, Load, LoadedSpace, Orientation, Placement,
    X, Y, Z, extent,
};
use crate::solver::budget::Budget;
use crate::solver::load::derive::{Derived, Origin, open_doors, rest_after};
use crate::solver::load::job::Job;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stage::Run;
use crate::solver::load::stock::Stock;

/// The share of the budget after which no further row is nested.
const NESTING_UNTIL: f64 = 0.2;
/// The share of the time left that packing with the nests gets. The plain method gets the rest.
const PACKING_SHARE: f64 = 0.5;

pub fn try_nested_drums(job: &Job, run: Run) -> Vec<LoadedSpace> {
    if !run.searches()
        || !job
            .load
            .cargo
            .iter()
            .any(|cargo| cargo.shape == CargoShape::Drum)
    {
        return run.next(job);
    }
    let nested = run.spend(1.0, |run| nested(job, run.observed_by(None)));
    unless_beaten(job, run, nested)
}

/// `None` when nesting has nothing to offer, or its loading would break a rule.
fn nested(job: &Job, run: Run) -> Option<Vec<LoadedSpace>> {
    let _span = tracing::info_span!("nesting drums").entered();
    let round_pins = nested_round_pins(job, run.budget);
    let mut problem = rest_after(job, &round_pins);
    let widest = job.kinds().iter().max_by_key(|kind| kind.space.width)?;
    for (item, count) in drum_rows(job.load, &job.left_by(&round_pins)) {
        if widest.takes(item) && !run.budget.is_interrupted_at(NESTING_UNTIL) {
            nest_row(&mut problem, widest, item, count);
        }
    }
    if problem.load.cargo.len() == job.load.cargo.len() && round_pins.is_empty() {
        return None;
    }
    open_doors(&mut problem.load, job);
    let nested_job = Job::padded(&problem.load, job.units);
    let spaces = run.spend(PACKING_SHARE, |run| problem.pack(&nested_job, run));
    let spaces = job.joined(round_pins, spaces);
    let is_sound = |space: &LoadedSpace| job.prepared(space).is_sound(&space.placements);
    spaces.iter().all(is_sound).then_some(spaces)
}

fn drum_rows(load: &Load, stock: &Stock) -> impl Iterator<Item = (ItemId, u32)> {
    stock
        .rows()
        .filter(|&(item, _)| load.cargo(item).shape == CargoShape::Drum)
}

/// The drums that go into the pinned vehicles, late stops and high priorities first.
fn nested_round_pins(job: &Job, budget: &Budget) -> Vec<LoadedSpace> {
    let mut rows: Vec<_> = drum_rows(job.load, &job.stock).collect();
    rows.sort_by_key(|&(item, _)| {
        let handling = job.load.cargo(item).handling;
        Reverse((handling.stop, handling.priority))
    });
    let mut spaces = Vec::new();
    for vehicle in job.pinned_vehicles() {
        let mut placements = Vec::new();
        for (item, count) in &mut rows {
            if *count == 0 || !vehicle.takes(*item) || budget.is_interrupted_at(NESTING_UNTIL) {
                continue;
            }
            // The rows before this one are in its way just as the pins are.
            let begun = vehicle.with_more_pins(&placements);
            let drums = nests::round_pins(&begun, *item, *count);
            *count -= drums.len() as u32;
            placements.extend(drums);
        }
        if !placements.is_empty() {
            spaces.push(LoadedSpace {
                space: vehicle.id,
                placements,
            });
        }
    }
    spaces
}

/// Makes as many full nests as there are drums for, and one of the remainder.
fn nest_row(problem: &mut Derived, prepared: &PreparedSpace, item: ItemId, count: u32) {
    let full = nests::from_headboard(prepared, item, count);
    let drums_per_nest = full.len().max(1) as u32;
    let remainder = nests::from_headboard(prepared, item, count % drums_per_nest);
    for (drums, quantity) in [(remainder, 1), (full, count / drums_per_nest)] {
        if is_shorter_than_rows(&drums, prepared.space.width) {
            add_nest(problem, prepared, drums, quantity);
        }
    }
}

fn add_nest(problem: &mut Derived, prepared: &PreparedSpace, drums: Vec<Placement>, quantity: u32) {
    let drum = &mut problem.load.cargo[drums[0].item.0];
    drum.item.quantity -= drums.len() as u32 * quantity;
    let item = Item {
        quantity,
        ..drum.item.clone()
    };
    let outline = [X, Y, Z].map(|axis| extent(&drums, axis).1);
    let nest = Cargo {
        weight: drum.weight * drums.len() as i64,
        orientation: Orientation::Fixed,
        handling: Handling {
            stackable: false,
            floor_only: true,
            ..drum.handling
        },
        ..Cargo::plain(item, prepared.padding.real_size(outline))
    };
    problem.add_row(nest, Origin::Group(drums));
}

/// Whether a nest takes less length than the same stacks would in straight rows.
fn is_shorter_than_rows(drums: &[Placement], width: Length) -> bool {
    let Some(first) = drums.first() else {
        return false;
    };
    let diameter = first.body.size()[X];
    let on_floor = drums.iter().filter(|drum| drum.body.min[Z] == Length::ZERO);
    let rows = on_floor.count().div_ceil((width / diameter) as usize);
    extent(drums, X).1 < diameter * rows as i64
}
