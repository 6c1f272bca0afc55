//! Heavy goods low, and the centre of gravity toward the middle.

use std::cmp::Reverse;

use super::adopt::{adopt, shifted};
use super::slabs::{self, RaggedEnd};
use crate::model::{
    Body, ItemId, Length, Load, Placement, Weight, X, Y, Z, extent, weight_and_centre,
};
use crate::rules::axles::{Target, Window};
use crate::rules::balance::{BALANCE_WINDOW, balance_axes};
use crate::solver::load::prepared_space::PreparedSpace;

/// A container's load of at least this share of the payload is worth moving off the walls and bracing.
const HEAVY_SHARE_IN_A_CONTAINER: f64 = 0.1;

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
        let target = target_on(prepared, X, weight);
        let turned = slabs::turn_toward(prepared, placements, X, target, RaggedEnd::Stays);
        if extent(&turned, X) == extent(placements, X) {
            adopt(prepared, placements, turned);
        }
        let target = target_on(prepared, Y, weight);
        let turned = slabs::turn_toward(prepared, placements, Y, target, RaggedEnd::MayTurn);
        adopt(prepared, placements, turned);
    }
    if is_worth_centring(prepared, weight) {
        for &axis in balance_axes(prepared.space, weight) {
            let centred = shifted_into_window(prepared, placements, axis);
            adopt(prepared, placements, centred);
        }
    }
}

/// The load shifted into its window lengthwise, if it is worth that and has room to move.
pub fn centred_along(prepared: &PreparedSpace, placements: &[Placement]) -> Option<Vec<Placement>> {
    let (weight, _) = prepared.weight_and_centre(placements);
    let (_, back) = extent(placements, X);
    let applies =
        is_worth_centring(prepared, weight) && balance_axes(prepared.space, weight).contains(&X);
    (applies && back <= prepared.space.size()[X])
        .then(|| shifted_into_window(prepared, placements, X))
}

/// Where the centre of gravity should lie: where the axles like it, or else in the middle.
fn target_on(prepared: &PreparedSpace, axis: usize, weight: Weight) -> Target {
    let side = prepared.space.size()[axis].as_f64();
    match &prepared.space.axles {
        Some(axles) if axis == X => Window::of(axles, weight).comfortable(side),
        _ => Target {
            centre: side / 2.0,
            slack: side * BALANCE_WINDOW / 2.0,
        },
    }
}

/// A load with pins is never shifted as a whole, since that would part it from them.
fn is_worth_centring(prepared: &PreparedSpace, weight: Weight) -> bool {
    let is_worth_it = match prepared.space.body {
        Body::Plain => false,
        Body::Container => {
            weight.as_f64() >= HEAVY_SHARE_IN_A_CONTAINER * prepared.payload.as_f64()
        }
        // The rule asks for balance only where the load is heavy.
        _ => true,
    };
    is_worth_it && !prepared.has_pins()
}

/// Among boxes of one size and one stop, the heavier take the lower places.
fn with_heavy_boxes_low(load: &Load, placements: &[Placement]) -> Vec<Placement> {
    let class = |step: usize| {
        let Placement { item, body } = placements[step];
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
        placements[step].item = item;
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

/// Shifts the whole load just far enough, or as far as the walls allow.
fn shifted_into_window(
    prepared: &PreparedSpace,
    placements: &[Placement],
    axis: usize,
) -> Vec<Placement> {
    let side = prepared.space.size()[axis];
    let (_, centre) = weight_and_centre(prepared.load, placements);
    let to_middle = side.as_f64() / 2.0 - centre[axis];
    let needed = (to_middle.abs() - side.as_f64() * BALANCE_WINDOW).max(0.0);
    let steps = (needed / prepared.shift_step.as_f64()).ceil() * to_middle.signum();
    let (low, high) = extent(placements, axis);
    let distance = (prepared.shift_step * steps as i64).clamp(Length::ZERO - low, side - high);
    shifted(placements, axis, distance)
}
