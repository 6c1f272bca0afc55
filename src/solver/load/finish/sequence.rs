//! Loading order: from the headboard to the door, each box after those under it and behind it.

use std::cmp::Reverse;

use crate::check::WayIn;
use crate::model::{BoxTree, Length, Placement, X, Y, Z};
use crate::solver::load::prepared_space::PreparedSpace;

/// A box that has no way in is left out, with all that it carries.
pub fn for_loading(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    let (ordered, all_straight) = order(prepared.load, placements);
    if !prepared.space.has_door_end() {
        // A pallet is built from the deck up, from all sides.
        let mut upward = ordered;
        upward.sort_by_key(|placement| placement.body.min[Z]);
        return upward;
    } else if all_straight {
        return ordered;
    }
    let way_in = WayIn::new(prepared.space, &ordered);
    let tree = BoxTree::new(ordered.iter().map(|p| p.body));
    let mut kept = vec![true; ordered.len()];
    for (step, placement) in ordered.iter().enumerate() {
        let carriers = tree.within(&placement.body.skin_before(Z));
        kept[step] = carriers.iter().all(|&carrier| kept[carrier]) && way_in.route(step).is_some();
    }
    ordered
        .iter()
        .zip(kept)
        .filter_map(|(&placement, kept)| kept.then_some(placement))
        .collect()
}

/// The same order, with every box kept.
pub fn in_loading_order(load: &crate::model::Load, placements: &[Placement]) -> Vec<Placement> {
    order(load, placements).0
}

/// Also says whether every box can slide straight in; interlocked boxes may rule that out.
fn order(load: &crate::model::Load, placements: &[Placement]) -> (Vec<Placement>, bool) {
    let mut seeds = placements.to_vec();
    seeds.sort_by_key(|p| {
        (
            Reverse(load.cargo(p.item).handling.stop),
            p.body.min[X],
            p.body.min[Z],
            p.body.min[Y],
        )
    });
    let mut waiting = BoxTree::new(seeds.iter().map(|p| p.body));
    let (mut ordered, mut all_straight) = (Vec::with_capacity(seeds.len()), true);
    let (mut loaded, mut pending) = (vec![false; seeds.len()], vec![false; seeds.len()]);
    let mut stack: Vec<_> = (0..seeds.len()).rev().collect();
    while let Some(&next) = stack.last() {
        if loaded[next] {
            stack.pop();
            continue;
        }
        pending[next] = true;
        let body = seeds[next].body;
        let behind = || waiting.within(&body.spanning(X, Length::ZERO, body.min[X]));
        // A pending box waits for this one, so the two form a ring; what carries goes first.
        let first = waiting
            .within(&body.skin_before(Z))
            .into_iter()
            .find(|&below| seeds[below].body.min[Z] < body.min[Z])
            .or_else(|| {
                let behind = behind();
                all_straight &= behind.iter().all(|&other| !pending[other]);
                behind.into_iter().filter(|&other| !pending[other]).min()
            });
        match first {
            Some(first) => stack.push(first),
            None => {
                loaded[next] = true;
                waiting.remove(next);
                ordered.push(seeds[next]);
            }
        }
    }
    (ordered, all_straight)
}
