//! Builds a part-filled pallet again as low as it goes, so that it is flat rather than a tower.

use crate::model::{Length, LoadedSpace, Pin, Space, SpaceId, X, Y, Z, area, extent};
use crate::solver::load::bonding;
use crate::solver::load::job::Job;
use crate::solver::load::search;
use crate::solver::load::stage::Run;
use crate::solver::load::stock::Stock;

/// The height is found by this many halvings, which comes within 3% of where it started.
const HALVINGS: usize = 5;
/// The share of the budget for the later stages. The rest goes to the last pallet.
const BUILDING_SHARE: f64 = 0.85;

pub fn lower_last_pallet(job: &Job, run: Run) -> Vec<LoadedSpace> {
    if !run.searches() || !job.is_on_pallets() || bonding::applies_to(job) {
        return run.next(job);
    }
    let mut pallets = run.spend(BUILDING_SHARE, |run| run.next(job));
    if let Some(last) = pallets.last_mut() {
        lower(job, last, run);
    }
    pallets
}

fn lower(job: &Job, pallet: &mut LoadedSpace, run: Run) {
    let prepared = job.prepared(pallet);
    // The search would undo the interlocking.
    if job.load.pallets.interlock || prepared.space.length.is_none() {
        return;
    }
    let cartons = Stock::of(job.load, &prepared.whole_load(&pallet.placements));
    let mut cargo = job.load.cargo.clone();
    for (row, &count) in cargo.iter_mut().zip(cartons.counts()) {
        row.item.quantity = count;
    }
    let pins = prepared
        .pins
        .iter()
        .map(|&pin| Pin::on_row(prepared.padding.real(pin), SpaceId(0), 0));
    let mut load = job.load.narrowed(Vec::new(), cargo, pins.collect());
    let room = prepared.space.size();
    let solid_height = Length((cartons.volume(job.load) / area(room[X], room[Y])) as i64);
    let (_, top_of_pins) = extent(&prepared.pins, Z);
    let mut too_low = solid_height.max(top_of_pins) - Length::TICK;
    for tries_left in (1..=HALVINGS).rev() {
        let (_, top) = extent(&pallet.placements, Z);
        let height = (too_low + top) / 2;
        load.spaces = vec![Space {
            height: height.max(top_of_pins).max(Length::TICK) + job.load.clearance.roof,
            count: Some(1),
            ..prepared.real_space().clone()
        }];
        let share = 1.0 / tries_left as f64;
        let lowered = Job::padded(&load, job.units);
        let mut packed = run.spend(share, |run| search::most_that_fit(&lowered, run));
        match packed.pop() {
            Some(lower) if lower.placements.len() == pallet.placements.len() => {
                pallet.placements = lower.placements;
            }
            _ => too_low = height,
        }
    }
}
