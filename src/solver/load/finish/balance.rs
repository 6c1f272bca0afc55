//! Rearranges a load within its outline: heavy goods low, and the weight toward the middle.

use std::cmp::Reverse;

use super::adopt::adopt;
use super::slabs::{self, RaggedEnd};
use super::turning;
use crate::model::{ItemId, Load, Placement, Weight, X, Y, Z, extent};
use crate::rules::axles::{Target, Window};
use crate::rules::balance::BALANCE_WINDOW;
use crate::solver::load::prepared_space::PreparedSpace;

pub fn improve(prepared: &PreparedSpace, placements: &mut Vec<Placement>) {
    let (weight, _) = prepared.weight_and_centre(placements);
    if weight == Weight::ZERO {
        return;
    }
    let swapped = with_heavy_boxes_low(prepared.load, placements);
    adopt(prepared, placements, swapped);
    let restacked = with_dense_boxes_low(prepared.load, placements);
    adopt(prepared, placements, restacked);
    if prepared.space.length.is_some() {
        turn_pieces(prepared, placements);
        let target = target_on(prepared, X, placements);
        let turned = slabs::turn_toward(prepared, placements, X, target, RaggedEnd::Stays);
        if extent(&turned, X) == extent(placements, X) {
            adopt(prepared, placements, turned);
        }
        let target = target_on(prepared, Y, placements);
        let turned = slabs::turn_toward(prepared, placements, Y, target, RaggedEnd::MayTurn);
        adopt(prepared, placements, turned);
        turn_pieces(prepared, placements);
    }
}

/// Turns those end for end whose weight is off their middle, where that balances the load.
pub fn turn_pieces(prepared: &PreparedSpace, placements: &mut Vec<Placement>) {
    let may_turn = |piece: &Placement| prepared.load.cargo(piece.item).may_be_reversed();
    if placements.iter().any(may_turn) {
        let target = [X, Y].map(|axis| target_on(prepared, axis, placements).centre);
        let turned = turning::toward(prepared, placements, target);
        adopt(prepared, placements, turned);
    }
}

/// Where the centre of gravity should lie: where the axles like it, or else in the middle.
fn target_on(prepared: &PreparedSpace, axis: usize, placements: &[Placement]) -> Target {
    let side = prepared.space.size()[axis].as_f64();
    match &prepared.axles() {
        Some(axles) if axis == X => Window::of(axles, &prepared.legs(placements)).comfortable(side),
        _ => Target {
            centre: side / 2.0,
            slack: side * BALANCE_WINDOW / 2.0,
        },
    }
}

/// Among boxes of one size and one stop, the heavier take the lower places.
fn with_heavy_boxes_low(load: &Load, placements: &[Placement]) -> Vec<Placement> {
    let class = |step: usize| {
        let Placement { item, body, .. } = placements[step];
        (body.size(), load.cargo(item).handling.stop)
    };
    let level = |step: usize| placements[step].body.min[Z];
    let mut steps: Vec<_> = (0..placements.len()).collect();
    steps.sort_by_key(|&step| (class(step), level(step)));
    let mut swapped = placements.to_vec();
    for same_class in steps.chunk_by(|&a, &b| class(a) == class(b)) {
        let mut items: Vec<_> = same_class
            .iter()
            .map(|&step| placements[step].item)
            .collect();
        items.sort_by_key(|&item| Reverse(load.cargo(item).weight));
        let mut heaviest_first = items.into_iter();
        for same_level in same_class.chunk_by(|&a, &b| level(a) == level(b)) {
            let due = heaviest_first.by_ref().take(same_level.len()).collect();
            fill_level(&mut swapped, same_level, due);
        }
    }
    swapped
}

/// Gives the places of one level to the pieces that are `due` there. A piece that is on the right
/// level already keeps its place, so that like goods stay together.
fn fill_level(placements: &mut [Placement], steps: &[usize], mut due: Vec<ItemId>) {
    let mut vacated = Vec::new();
    for &step in steps {
        match due.iter().rposition(|&item| item == placements[step].item) {
            Some(index) => {
                due.swap_remove(index);
            }
            None => vacated.push(step),
        }
    }
    for (step, item) in vacated.into_iter().zip(due) {
        placements[step] = Placement::new(item, placements[step].body);
    }
}

/// In a stack of one footprint and one kind of handling, the denser boxes go to the bottom.
fn with_dense_boxes_low(load: &Load, placements: &[Placement]) -> Vec<Placement> {
    let body = |step: usize| placements[step].body;
    let cargo = |step: usize| load.cargo(placements[step].item);
    let class = |step: usize| {
        let (min, max) = (body(step).min, body(step).max);
        ([min[X], min[Y], max[X], max[Y]], cargo(step).handling)
    };
    let weight_per_height =
        |step: usize| cargo(step).weight.as_f64() / body(step).size()[Z].as_f64();
    let carries = |&lower: &usize, &upper: &usize| {
        class(lower) == class(upper) && body(lower).max[Z] == body(upper).min[Z]
    };
    let mut steps: Vec<_> = (0..placements.len()).collect();
    steps.sort_by_key(|&step| (class(step), body(step).min[Z]));
    let mut restacked = placements.to_vec();
    for stack in steps.chunk_by_mut(carries) {
        let mut z = body(stack[0]).min[Z];
        stack.sort_by(|&a, &b| weight_per_height(b).total_cmp(&weight_per_height(a)));
        for &step in &*stack {
            restacked[step] = placements[step].moved(Z, z - body(step).min[Z]);
            z = restacked[step].body.max[Z];
        }
    }
    restacked
}
