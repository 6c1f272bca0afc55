//! Builds mixed pallets again as a palletiser would: bonded, heavy low, balanced and evenly filled.
//!
//! The later stages settle which cases go, and on how many pallets. They give each case full
//! support, and so build columns. Here a [`palletiser`] takes cases off ([`unloading`]) a few such pallets and sets
//! them back, over and over. Each pallet is a [`draft`], which finds the [`places`] for a case, and
//! has a [`cost`]. The columns stay if nothing better is found that holds every case.

mod cost;
mod draft;
mod palletiser;
mod places;
#[cfg(test)]
mod tests;
mod unloading;

use super::finish;
use super::job::Job;
use super::objective::{fill, placed_volume};
use super::patterns::is_on_pallets;
use super::stage::Run;
use crate::model::{Load, LoadedSpace, Support, Weight, volume, weight_and_centre};
use draft::Order;

/// The share of the budget for the later stages.
const COLUMNS_SHARE: f64 = 0.3;
/// They get more for cargo that fills more pallets than this solidly, where they are better at saving one.
const MANY_PALLETS: f64 = 6.0;
const COLUMNS_SHARE_FOR_MANY: f64 = 0.55;
/// The share of the budget left for each try at saving a pallet.
const SAVING_SHARE: f64 = 0.55;
/// Its cases go onto this many others at most.
const MAX_TAKERS: usize = 7;
/// That is not tried if the others would be fuller than this.
const MAX_BONDED_FILL: f64 = 0.81;
/// After that, cases move among this many pallets at most.
const PALLETS_IN_A_GROUP: usize = 6;
/// A pallet with more cases keeps its columns, since finding places would take too long.
const MAX_CASES: usize = 400;
/// A pallet of one row is built again too if it is less full than this, and at most this many are built so.
const PART_PALLET_FILL: f64 = 0.6;
const MAX_ALIKE: usize = 2;

/// Whether there are several rows for pallets on which a case may bridge others.
pub fn applies_to(job: &Job) -> bool {
    let may_bridge = |space| {
        let support = job.load.support_in(space);
        support.has_gravity() && support < Support::FULL && space.length.is_some()
    };
    is_on_pallets(job) && job.load.spaces.iter().all(may_bridge) && job.stock.rows().count() > 1
}

pub fn bond_mixed_pallets(job: &Job, run: Run) -> Vec<LoadedSpace> {
    if !run.searches() || !is_on_pallets(job) {
        return run.next(job);
    }
    let mut pallets = if applies_to(job) {
        let room = volume(job.kinds()[0].space.size()) as f64;
        let are_many = job.stock.volume(job.load) as f64 > MANY_PALLETS * room;
        let share = if are_many {
            COLUMNS_SHARE_FOR_MANY
        } else {
            COLUMNS_SHARE
        };
        let mut columns = run.spend(share, |mut run| {
            run.is_trial = true;
            run.next(job)
        });
        bond(job, &mut columns, run);
        columns
    } else {
        run.next(job)
    };
    for alike in pallets.chunk_by_mut(|a, b| a == b) {
        if let Some(moved) = finish::balanced_on_deck(job.prepared(&alike[0]), &alike[0].placements)
        {
            alike
                .iter_mut()
                .for_each(|pallet| pallet.placements.clone_from(&moved));
        }
    }
    pallets
}

fn bond(job: &Job, pallets: &mut Vec<LoadedSpace>, run: Run) {
    let _span = tracing::info_span!("bonding mixed pallets").entered();
    let needed = job.load.support_in(&job.load.spaces[0]);
    let bridging = Load {
        support: needed.max(Support::BRIDGING),
        ..job.load.clone()
    };
    let bridging_job = Job::padded(&bridging, job.units);
    let order = Order::new(&bridging_job);
    while run.spend(SAVING_SHARE, |run| save_a_pallet(job, &order, pallets, run)) {}
    let chosen = worth_rebuilding(job, pallets);
    let groups = chosen.len().div_ceil(PALLETS_IN_A_GROUP);
    for first in 0..groups {
        // Each group has full pallets and nearly empty ones, so that they can be evened out.
        let group: Vec<_> = chosen.iter().copied().skip(first).step_by(groups).collect();
        let old: Vec<_> = group.iter().map(|&index| pallets[index].clone()).collect();
        let share = 1.0 / (groups - first) as f64;
        if let Some(new) = run.spend(share, |run| palletiser::improved(&order, &old, run)) {
            replace(job, pallets, &group, new);
        }
    }
    pallets.retain(|pallet| !pallet.placements.is_empty());
}

/// Shares the cases of the emptiest pallet out among the next emptiest, and says whether they all went on.
fn save_a_pallet(job: &Job, order: &Order, pallets: &mut Vec<LoadedSpace>, run: Run) -> bool {
    let chosen = worth_rebuilding(job, pallets);
    let Some((&emptiest, takers)) = chosen.split_first() else {
        return false;
    };
    let takers = &takers[..takers.len().min(MAX_TAKERS)];
    let old: Vec<_> = takers.iter().map(|&index| pallets[index].clone()).collect();
    if !could_be_saved(job, &old, &pallets[emptiest]) {
        return false;
    }
    let loose: Vec<_> = pallets[emptiest]
        .placements
        .iter()
        .map(|case| case.item)
        .collect();
    let new = palletiser::taking_in(order, &old, &loose, run);
    let is_saved = new.is_some_and(|new| replace(job, pallets, takers, new));
    if is_saved {
        pallets.remove(emptiest);
    }
    is_saved
}

/// Puts the `new` pallets at these indices if all are sound, and says whether they are.
fn replace(
    job: &Job,
    pallets: &mut [LoadedSpace],
    indices: &[usize],
    new: Vec<LoadedSpace>,
) -> bool {
    let finished = |pallet: LoadedSpace| finish::if_sound(job.prepared(&pallet), pallet.placements);
    let Some(finished) = new.into_iter().map(finished).collect::<Option<Vec<_>>>() else {
        return false;
    };
    for (&index, placements) in indices.iter().zip(finished) {
        pallets[index].placements = placements;
    }
    true
}

fn could_be_saved(job: &Job, others: &[LoadedSpace], emptiest: &LoadedSpace) -> bool {
    let prepared = |pallet| job.prepared(pallet);
    let cases: Vec<_> = others
        .iter()
        .chain([emptiest])
        .flat_map(|pallet| pallet.placements.clone())
        .collect();
    let room: f64 = others
        .iter()
        .map(|pallet| volume(prepared(pallet).space.size()) as f64)
        .sum();
    let payload: Weight = others.iter().map(|pallet| prepared(pallet).payload).sum();
    !prepared(emptiest).has_pins()
        && placed_volume(&cases) as f64 <= MAX_BONDED_FILL * room
        && weight_and_centre(job.load, &cases).0 <= payload
}

/// The indices of the pallets to build again, the emptiest first.
fn worth_rebuilding(job: &Job, pallets: &[LoadedSpace]) -> Vec<usize> {
    let is_worth_it = |&index: &usize| {
        let pallet = &pallets[index];
        let cases = &pallet.placements;
        let is_mixed = cases.iter().any(|case| case.item != cases[0].item);
        let alike = || {
            pallets
                .iter()
                .filter(|other| *other == pallet)
                .take(MAX_ALIKE + 1)
                .count()
        };
        let is_part_pallet =
            fill(job.prepared(pallet), cases) < PART_PALLET_FILL && alike() <= MAX_ALIKE;
        (is_mixed || is_part_pallet) && cases.len() <= MAX_CASES
    };
    let mut chosen: Vec<_> = (0..pallets.len()).filter(is_worth_it).collect();
    chosen.sort_by_cached_key(|&index| placed_volume(&pallets[index].placements));
    chosen
}
