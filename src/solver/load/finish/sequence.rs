//! Loading order: from the headboard to the door, each box after those under it and ahead of it.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::model::{BoxTree, Length, Load, Placement, X, Z};
use crate::rules::way_in::RouteFinder;
use crate::solver::gaps::rank;
use crate::solver::load::prepared_space::PreparedSpace;

/// The placements in loading order. A box that has no way in is left out, with all that it carries.
pub fn for_loading(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    let sequence = Sequence::in_space(prepared, placements);
    let ordered = sequence.placements;
    let pins: HashSet<_> = prepared.pins.iter().collect();
    let mut is_kept = vec![true; ordered.len()];
    if !sequence.all_slide_straight_in && prepared.space.has_door_end() {
        let routes = RouteFinder::new(prepared.space, &ordered);
        let tree = BoxTree::new(ordered.iter().map(|placement| placement.body));
        for (step, placement) in ordered.iter().enumerate() {
            let carriers = tree.within(&placement.body.skin_before(Z));
            let is_carried = carriers.iter().all(|&carrier| is_kept[carrier]);
            is_kept[step] =
                pins.contains(placement) || (is_carried && routes.route(step).is_some());
        }
    }
    ordered
        .iter()
        .zip(is_kept)
        .filter(|&(placement, is_kept)| is_kept && !pins.contains(placement))
        .map(|(&placement, _)| placement)
        .collect()
}

/// The placements and the pins together, in loading order.
pub fn with_pins_in_order(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    Sequence::in_space(prepared, placements).placements
}

/// The order for a space that is loaded from one end, with every box kept.
pub fn in_loading_order(load: &Load, placements: &[Placement]) -> Vec<Placement> {
    Sequence::from_the_door(load, placements).placements
}

struct Sequence {
    placements: Vec<Placement>,
    /// Boxes that interlock can rule this out.
    all_slide_straight_in: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Outside,
    /// It is next, once the boxes that must go before it are in.
    Waiting,
    Loaded,
}

impl Sequence {
    fn in_space(prepared: &PreparedSpace, placements: &[Placement]) -> Self {
        let mut sequence = Self::from_the_door(prepared.load, &prepared.whole_load(placements));
        if !prepared.space.has_door_end() {
            // A pallet is built from the deck up, from all sides.
            sequence.placements.sort_by_key(|piece| piece.body.min[Z]);
        }
        sequence
    }

    /// A depth-first topological sort, which takes late stops and deep places first.
    fn from_the_door(load: &Load, placements: &[Placement]) -> Self {
        let mut boxes = placements.to_vec();
        boxes.sort_by_key(|piece| {
            let stop = load.cargo(piece.item).handling.stop;
            (Reverse(stop), rank(piece.body.min))
        });
        let mut sequence = Self {
            placements: Vec::with_capacity(boxes.len()),
            all_slide_straight_in: true,
        };
        let mut unloaded = BoxTree::new(boxes.iter().map(|piece| piece.body));
        let mut progress = vec![Progress::Outside; boxes.len()];
        let mut to_load: Vec<_> = (0..boxes.len()).rev().collect();
        while let Some(&next) = to_load.last() {
            if progress[next] == Progress::Loaded {
                to_load.pop();
                continue;
            }
            progress[next] = Progress::Waiting;
            let body = boxes[next].body;
            let mut carriers = unloaded.within(&body.skin_before(Z)).into_iter();
            if let Some(carrier) = carriers.find(|&other| boxes[other].body.min[Z] < body.min[Z]) {
                to_load.push(carrier);
                continue;
            }
            // A waiting box that lies ahead waits for this one too. Such a ring is broken here.
            let ahead = unloaded.within(&body.spanning(X, Length::ZERO, body.min[X]));
            let is_waiting = |other: &usize| progress[*other] == Progress::Waiting;
            sequence.all_slide_straight_in &= !ahead.iter().any(is_waiting);
            if let Some(first) = ahead.into_iter().filter(|other| !is_waiting(other)).min() {
                to_load.push(first);
                continue;
            }
            progress[next] = Progress::Loaded;
            unloaded.remove(next);
            sequence.placements.push(boxes[next]);
        }
        sequence
    }
}
