//! Puts leftovers into the room that loaded spaces still have.

use std::cmp::Reverse;

use super::loader::Loader;
use super::order::{self, Tier};
use crate::model::{Finder, ItemId, LoadedSpace, Order, Placement};
use crate::solver::load::finish;
use crate::solver::load::job::Job;
use crate::solver::load::prepared_space::PreparedSpace;

/// The highest priority goes first, and within it the latest stop and the largest piece.
pub fn top_up(
    job: &Job,
    spaces: Vec<LoadedSpace>,
    keep_going: &mut dyn FnMut() -> bool,
) -> Vec<LoadedSpace> {
    let mut left = job.left_by(&spaces);
    let mut spaces = job.pinned_first(spaces);
    let mut order = order::sorted(job.load, Order::Volume);
    order.sort_by_key(|&item| Reverse(job.load.cargo(item).handling.priority));
    for same_tier in order.chunk_by(|&a, &b| Tier::of(job.load, a) == Tier::of(job.load, b)) {
        for space in &mut spaces {
            let prepared = job.prepared(space);
            let rows: Vec<_> = same_tier
                .iter()
                .filter(|&&item| left[item] > 0 && prepared.takes(item))
                .map(|&item| (item, left[item]))
                .collect();
            if !rows.is_empty() && keep_going() {
                let added = add_rows(prepared, &mut space.placements, &rows, keep_going);
                left.remove(&added);
            }
        }
    }
    spaces.retain(|space| !space.placements.is_empty());
    spaces
}

/// Adds what it can of `rows`, which are all of one tier, and returns the pieces that it added.
fn add_rows(
    prepared: &PreparedSpace,
    placements: &mut Vec<Placement>,
    rows: &[(ItemId, u32)],
    keep_going: &mut dyn FnMut() -> bool,
) -> Vec<Placement> {
    let items = rows.iter().map(|&(item, _)| item);
    let mut loader = Loader::new(prepared, Finder::Indexed, items, placements);
    loader.begin_stop(Tier::of(prepared.load, rows[0].0).stop);
    loader.place_in_order(rows, &mut |_| keep_going());
    let mut added = loader.into_placements().split_off(placements.len());
    // More weight may break the axles' limits, so ever fewer of the additions are tried.
    while !added.is_empty() {
        let settled = finish::settle(prepared, [&placements[..], &added].concat());
        if settled.len() == placements.len() + added.len() {
            *placements = settled;
            break;
        }
        added.truncate(added.len() / 2);
    }
    added
}
