//! Which cargo to offer when not all fits.
//!
//! Stops fix the order of loading, so cargo that goes in first can take the room of better cargo.
//! The cure is to hold some of it back, and pack again.

use std::cmp::Reverse;

use super::flaws::Flaws;
use super::job::Job;
use super::objective::Objective;
use super::stock::Stock;
use crate::model::{ItemId, LoadedSpace, Volume};

/// The volume to offer is found by this many halvings, which comes within 0.4% of the whole.
const HALVINGS: usize = 8;

/// Loads the whole fleet from an offer.
pub type Pack<'a> = dyn FnMut(&Stock) -> Vec<LoadedSpace> + 'a;

/// A loading, and the cargo that it was made from.
pub struct Offered {
    pub spaces: Vec<LoadedSpace>,
    pub offer: Stock,
}

impl Offered {
    pub fn packed(offer: Stock, pack: &mut Pack) -> Self {
        Self {
            spaces: pack(&offer),
            offer,
        }
    }

    fn keep_if_better(&mut self, job: &Job, other: Self) {
        // Flaws are slow to find, and are seen to later.
        let rank = |spaces| Objective::with_flaws(job, spaces, Flaws::default());
        if rank(&other.spaces) > rank(&self.spaces) {
            *self = other;
        }
    }

    /// The pieces of the offer that were placed.
    fn placed(&self, job: &Job) -> Stock {
        let left = job.left_by(&self.spaces);
        job.stock.map(|item, count| count - left[item])
    }

    /// Whether an offered piece was left although one of a lower priority was placed.
    fn crowds_out(&self, job: &Job) -> bool {
        let priority = |item: ItemId| job.load.cargo(item).handling.priority;
        let placed = self.placed(job);
        let Some(lowest_placed) = placed.rows().map(|(item, _)| priority(item)).min() else {
            return false;
        };
        self.offer
            .rows()
            .any(|(item, count)| placed[item] < count && priority(item) > lowest_placed)
    }
}

/// Packs, and where a lower priority crowds out a higher, finds how much of it to hold back.
pub fn low_priorities(job: &Job, pack: &mut Pack) -> Offered {
    let mut best = Offered::packed(job.stock.clone(), pack);
    if !best.crowds_out(job) {
        return best;
    }
    let priority = |item: ItemId| job.load.cargo(item).handling.priority;
    let mut by_priority: Vec<_> = job.stock.rows().collect();
    by_priority.sort_by_key(|&(item, _)| Reverse(priority(item)));
    let mut fitting_volume = 0;
    let mut crowded_volume = job.stock.volume(job.load);
    for _ in 0..HALVINGS {
        let volume = fitting_volume + (crowded_volume - fitting_volume) / 2;
        let trial = Offered::packed(first_pieces(job, &by_priority, volume), pack);
        if trial.crowds_out(job) {
            crowded_volume = volume;
        } else {
            fitting_volume = volume;
        }
        best.keep_if_better(job, trial);
    }
    // The halving may have stopped just short of the whole of a priority.
    let fitting = first_pieces(job, &by_priority, fitting_volume.max(1));
    if let Some(lowest) = fitting.rows().map(|(item, _)| priority(item)).min() {
        let whole_priorities = job
            .stock
            .map(|item, count| if priority(item) >= lowest { count } else { 0 });
        best.keep_if_better(job, Offered::packed(whole_priorities, pack));
    }
    best
}

/// The pieces of `rows`, taken in turn until they reach `volume`.
fn first_pieces(job: &Job, rows: &[(ItemId, u32)], mut volume: Volume) -> Stock {
    let mut counts = vec![0; job.load.cargo.len()];
    for &(item, count) in rows {
        let each = job.load.cargo(item).volume();
        let taken = volume.div_ceil(each).min(count.into());
        counts[item.0] = taken as u32;
        volume = volume.saturating_sub(each * taken);
    }
    counts.into_iter().collect()
}
