//! Loading order: from the headboard on, each box after those that carry it, and after those whose
//! way in it would block.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::model::{Access, BoxTree, Load, Placement, Side, Space, Z};
use crate::rules::way_in::RouteFinder;
use crate::solver::gaps::rank;
use crate::solver::load::picking;
use crate::solver::load::prepared_space::PreparedSpace;

/// The placements in loading order. A box that has no way in is left out, with all that it carries.
pub fn for_loading(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    let sequence = Sequence::in_space(prepared, placements);
    let ordered = sequence.placements;
    let pins: HashSet<_> = prepared.pins.iter().collect();
    let mut is_kept = vec![true; ordered.len()];
    if !sequence.all_slide_straight_in && prepared.space.uses_access() {
        let routes = RouteFinder::new(prepared.load, &prepared.space, &ordered);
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

/// The order for a space that is loaded through its access, with every box kept.
pub fn in_loading_order(load: &Load, space: &Space, placements: &[Placement]) -> Vec<Placement> {
    Sequence::through_access(load, space, placements).placements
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
        let mut sequence = Self::through_access(
            prepared.load,
            &prepared.space,
            &prepared.whole_load(placements),
        );
        if !prepared.space.uses_access() {
            // A pallet is built from the deck up, from all sides.
            sequence.placements.sort_by_key(|piece| piece.body.min[Z]);
            picking::follow_the_aisles(prepared.load, &mut sequence.placements);
        }
        sequence
    }

    /// Each box comes by the side that suits it. If boxes then interlock, one side is tried for all.
    fn through_access(load: &Load, space: &Space, placements: &[Placement]) -> Self {
        let mut boxes = placements.to_vec();
        boxes.sort_by_key(|piece| {
            let stop = load.cargo(piece.item).handling.stop;
            (Reverse(stop), rank(piece.body.min))
        });
        let with_favourite = |side| Self::sorted(&boxes, &entry_sides(load, space, &boxes, side));
        let handiest = with_favourite(None);
        if handiest.all_slide_straight_in || space.access.sides().count() == 1 {
            return handiest;
        }
        let mut uniform = space.access.sides().map(|side| with_favourite(Some(side)));
        uniform
            .find(|sequence| sequence.all_slide_straight_in)
            .unwrap_or(handiest)
    }

    /// A depth-first topological sort, which keeps the order of `boxes` where it can.
    fn sorted(boxes: &[Placement], entry_sides: &[Side]) -> Self {
        let sides_in_use: Access = entry_sides.iter().copied().collect();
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
            let mut ahead = Vec::new();
            for side in sides_in_use.sides() {
                let shut_in = unloaded.within(&side.shut_in_by(body)).into_iter();
                ahead.extend(shut_in.filter(|&other| entry_sides[other] == side));
            }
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

/// The side through which each box comes in. It is one by which the box can also leave at its stop,
/// so that the loading order, run backward, unloads stop by stop.
fn entry_sides(
    load: &Load,
    space: &Space,
    boxes: &[Placement],
    favourite: Option<Side>,
) -> Vec<Side> {
    if space.access == Access::REAR {
        return vec![Side::Rear; boxes.len()];
    }
    // The tree finds what ranks lower than a bound, so later stops get the lower ranks.
    let rank = |piece: &Placement| u32::MAX - load.cargo(piece.item).handling.stop.0;
    let by_stop = BoxTree::ranked(boxes.iter().map(|piece| (piece.body, rank(piece))));
    let entry_side = |piece: &Placement| {
        let mut sides = space.sides_by_preference(&piece.body);
        sides.sort_by_key(|&side| Some(side) != favourite);
        let is_open = |side: &&Side| {
            by_stop
                .any_below(rank(piece), &side.way_out(piece.body))
                .is_none()
        };
        *sides.iter().find(is_open).unwrap_or(&sides[0])
    };
    boxes.iter().map(entry_side).collect()
}
