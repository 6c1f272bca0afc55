//! Which spaces to use, and which cargo to offer them when not all fits.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::job::Job;
use super::objective::{Objective, cost, placed_volume};
use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use crate::model::{Cost, ItemId, LoadedSpace, Placement, Volume};

/// Loads one space soundly from a stock. `None` means that time ran out.
pub type Fill<'a> = dyn FnMut(&PreparedSpace, &Stock) -> Option<Vec<Placement>> + 'a;

/// Adds spaces one at a time: the one that carries most for its cost, until finishing is cheaper.
///
/// `favour` scales the appeal of each kind of space, and may be empty.
pub fn load(
    job: &Job,
    mut spaces: Vec<LoadedSpace>,
    mut stock: Stock,
    favour: &[f64],
    fill: &mut Fill,
) -> Vec<LoadedSpace> {
    let mut used: Vec<_> = job
        .spaces
        .iter()
        .map(|prepared| spaces.iter().filter(|s| s.space == prepared.id).count())
        .collect();
    let mut spent = cost(job, &spaces).0;
    let mut ending: Option<(Cost, usize, LoadedSpace)> = None;
    while stock.pieces() > 0 {
        let mut next: Option<(f64, LoadedSpace)> = None;
        for prepared in job
            .spaces
            .iter()
            .filter(|prepared| has_another(prepared, &used))
        {
            let total = Cost(spent + prepared.space.cost.0);
            if ending
                .as_ref()
                .is_some_and(|(cheapest, ..)| total >= *cheapest)
            {
                continue;
            }
            let Some(placements) = fill(prepared, &stock) else {
                return ended(spaces, ending);
            };
            let carried =
                placed_volume(&placements) as f64 * favour.get(prepared.id.0).unwrap_or(&1.0);
            let appeal = carried / prepared.space.cost.0.max(1) as f64;
            let space = LoadedSpace {
                space: prepared.id,
                placements,
            };
            if space.placements.len() as u64 == stock.pieces() {
                ending = Some((total, spaces.len(), space));
            } else if appeal > next.as_ref().map_or(0.0, |(best, _)| *best) {
                next = Some((appeal, space));
            }
        }
        let Some((_, space)) = next else { break };
        let prepared = job.prepared(&space);
        for _ in 0..repeats(&space.placements, &stock, job.spaces.len() > 1) {
            if has_another(prepared, &used) {
                used[prepared.id.0] += 1;
                spent += prepared.space.cost.0;
                stock.remove(&space.placements);
                spaces.push(space.clone());
            }
        }
    }
    ended(spaces, ending)
}

fn has_another(prepared: &PreparedSpace, used: &[usize]) -> bool {
    prepared
        .space
        .count
        .is_none_or(|count| used[prepared.id.0] < count as usize)
}

fn ended(
    mut spaces: Vec<LoadedSpace>,
    ending: Option<(Cost, usize, LoadedSpace)>,
) -> Vec<LoadedSpace> {
    if let Some((_, before, last)) = ending {
        spaces.truncate(before);
        spaces.push(last);
    }
    spaces
}

/// How often a pattern can be used as it is. With a choice of spaces, the last is chosen anew.
fn repeats(placements: &[Placement], stock: &Stock, has_choice: bool) -> u32 {
    let mut items: Vec<_> = placements.iter().map(|placement| placement.item).collect();
    items.sort_unstable();
    let times = items
        .chunk_by(|a, b| a == b)
        .map(|same| stock[same[0]] / same.len() as u32)
        .min();
    times
        .unwrap_or(1)
        .saturating_sub(u32::from(has_choice))
        .max(1)
}

/// Packs, and where cargo of a lower priority crowds out a higher, finds how much of it to hold back.
///
/// Returns the best loading and the stock that it was offered.
pub fn hold_back_low_priorities(
    job: &Job,
    pack: &mut dyn FnMut(&Stock) -> Vec<LoadedSpace>,
) -> (Vec<LoadedSpace>, Stock) {
    const HALVINGS: usize = 8;
    let priority = |item: ItemId| job.load.cargo(item).handling.priority;
    let crowds_out = |offer: &Stock, spaces: &[LoadedSpace]| {
        let mut left = offer.clone();
        spaces
            .iter()
            .for_each(|space| left.remove(&space.placements));
        let lowest_placed = spaces
            .iter()
            .flat_map(|space| &space.placements)
            .map(|p| priority(p.item))
            .min();
        left.rows()
            .any(|(item, _)| lowest_placed.is_some_and(|lowest| priority(item) > lowest))
    };
    let mut best = (pack(&job.stock), job.stock.clone());
    if !crowds_out(&job.stock, &best.0) {
        return best;
    }
    let mut rows: Vec<_> = job.stock.rows().collect();
    rows.sort_by_key(|&(item, _)| Reverse(priority(item)));
    let (mut fits, mut crowded) = (0, job.stock.volume(job.load));
    let mut try_offer = |offer: Stock| {
        let spaces = pack(&offer);
        let crowded = crowds_out(&offer, &spaces);
        if Objective::of(job, &spaces) > Objective::of(job, &best.0) {
            best = (spaces, offer);
        }
        crowded
    };
    for _ in 0..HALVINGS {
        let volume = fits + (crowded - fits) / 2;
        *(if try_offer(first_volume(job, &rows, volume)) {
            &mut crowded
        } else {
            &mut fits
        }) = volume;
    }
    // The halving may stop just short of a whole priority.
    if let Some(lowest) = first_volume(job, &rows, fits.max(1))
        .rows()
        .map(|(item, _)| priority(item))
        .min()
    {
        let counts = job.stock.counts().iter().enumerate();
        try_offer(
            counts
                .map(|(row, &count)| {
                    if priority(ItemId(row)) >= lowest {
                        count
                    } else {
                        0
                    }
                })
                .collect(),
        );
    }
    best
}

/// Where not all fits, the stops loaded first may take room that the others would fill better. Tries less of each.
pub fn hold_back_late_stops(
    job: &Job,
    mut best: (Vec<LoadedSpace>, Stock),
    pack: &mut dyn FnMut(&Stock) -> Vec<LoadedSpace>,
) -> (Vec<LoadedSpace>, Stock) {
    const MAX_STOPS: usize = 6;
    let stop_of = |row: usize| job.load.cargo[row].handling.stop;
    let stops: BTreeSet<_> = best.1.rows().map(|(item, _)| stop_of(item.0)).collect();
    for &stop in stops.iter().skip(1).rev().take(MAX_STOPS) {
        let (placed, offer) = (
            Stock::of(
                job.load,
                &Vec::from_iter(best.0.iter().flat_map(|s| s.placements.clone())),
            ),
            best.1.clone(),
        );
        for thirds in (0..3).filter(|_| placed != offer) {
            let count = |row: usize| {
                if stop_of(row) == stop {
                    placed[ItemId(row)] * thirds / 3
                } else {
                    offer[ItemId(row)]
                }
            };
            let thinner = (0..job.load.cargo.len()).map(count).collect();
            let spaces = pack(&thinner);
            if Objective::of(job, &spaces) > Objective::of(job, &best.0) {
                best = (spaces, thinner);
            }
        }
    }
    best
}

/// The pieces of `rows`, in turn, that first reach `volume`.
fn first_volume(job: &Job, rows: &[(ItemId, u32)], mut volume: Volume) -> Stock {
    let mut counts = vec![0; job.load.cargo.len()];
    for &(item, count) in rows {
        let each = job.load.cargo(item).volume();
        counts[item.0] = volume.div_ceil(each).min(count.into()) as u32;
        volume = volume.saturating_sub(each * Volume::from(counts[item.0]));
    }
    counts.into_iter().collect()
}
