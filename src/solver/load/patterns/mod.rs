//! Regular patterns that beat the general methods on particular cargo.
//!
//! [`pack_best`] tries nested [`drums`] and, on pallets, whole [`layers`] of one carton beside the
//! plain method, and keeps the best. A last, part-filled pallet is then built again as low as it
//! goes ([`part_pallet`]). Each pattern fixes some of the cargo, round any pins, and leaves the rest
//! to the plain method as a narrowed problem with all the same rules.

mod drums;
mod layers;
mod nests;
mod part_pallet;

use super::job::Job;
use super::objective::{Essentials, Objective};
use super::{methods, search};
use crate::model::{LoadedSpace, Method, Settings};
use crate::solver::budget::Budget;

/// On pallets, the plain method gets this share of the time left. The rest goes to the last pallet.
const PLAIN_SHARE_ON_PALLETS: f64 = 0.7;

/// Only the search uses patterns; the bottom-left methods are meant to be seen as they are.
pub fn pack_best(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: search::Observer,
) -> Vec<LoadedSpace> {
    if settings.method != Method::Search {
        return methods::pack(job, settings, budget, observer);
    }
    let patterned = [
        drums::nested(job, settings, budget),
        layers::layered(job, settings, budget),
    ];
    let is_on_pallets = job.load.spaces.iter().all(|space| space.deck.is_some());
    let share = if is_on_pallets {
        PLAIN_SHARE_ON_PALLETS
    } else {
        1.0
    };
    let mut best = methods::pack(job, settings, &budget.share_of_rest(share), observer);
    for spaces in patterned.into_iter().flatten() {
        // A regular pattern wins a tie. On a pallet it is the tidiest, and length means nothing.
        let wins = if is_on_pallets {
            Essentials::of(job, &spaces) >= Essentials::of(job, &best)
        } else {
            Objective::of(job, &spaces) >= Objective::of(job, &best)
        };
        if wins {
            best = spaces;
        }
    }
    if is_on_pallets && let Some(last) = best.last_mut() {
        part_pallet::lower(job, last, budget);
    }
    best
}
