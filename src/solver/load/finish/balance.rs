//! Heavy goods low, and the centre of gravity toward the middle.

use std::cmp::Reverse;

use super::{adopt, axles, slabs};
use crate::check::{BALANCE_WINDOW, balance_axes};
use crate::model::{Body, Figures, Length, Placement, Weight, X, Y, Z, extent, mass};
use crate::solver::load::prepared_space::PreparedSpace;

/// A load of at least this share of the payload is worth moving off the walls and bracing.
const HEAVY: f64 = 1.0 / 3.0;
/// A container hangs from a crane, so it is worth it sooner.
const HEAVY_IN_A_CONTAINER: f64 = 0.1;

/// How far the centre of gravity lies outside its window, in shares of the sides.
pub fn imbalance(prepared: &PreparedSpace, placements: &[Placement]) -> f64 {
    let figures = Figures::of(prepared.load, prepared.space, placements);
    let outside = |&axis: &usize| (figures.off_centre(axis).abs() - BALANCE_WINDOW).max(0.0);
    if figures.weight > Weight::ZERO {
        balance_axes(prepared.space).iter().map(outside).sum()
    } else {
        0.0
    }
}

pub fn improve(prepared: &PreparedSpace, placements: &mut Vec<Placement>) {
    let (weight, _) = mass(prepared.load, placements);
    if weight == Weight::ZERO {
        return;
    }
    let swapped = heavy_low(prepared, placements);
    adopt(prepared, placements, swapped);
    let restacked = restack(prepared, placements);
    adopt(prepared, placements, restacked);
    for axis in [X, Y]
        .into_iter()
        .filter(|_| prepared.space.length.is_some())
    {
        let side = prepared.space.size()[axis].as_f64();
        let (target, slack) = match prepared.space.axles.filter(|_| axis == X) {
            Some(geometry) => axles::Window::of(&geometry, weight).comfortable(side),
            None => (side / 2.0, side * BALANCE_WINDOW / 2.0),
        };
        let turned = slabs::turn_toward(prepared, placements, axis, target, slack, axis == X);
        if axis == Y || extent(&turned, X) == extent(placements, X) {
            adopt(prepared, placements, turned);
        }
    }
    let heavy = if prepared.space.body == Body::Container {
        HEAVY_IN_A_CONTAINER
    } else {
        HEAVY
    };
    if weight.as_f64() >= heavy * prepared.payload.as_f64() && prepared.space.body != Body::Plain {
        for &axis in balance_axes(prepared.space) {
            let centred = into_window(prepared, placements, axis);
            adopt(prepared, placements, centred);
        }
    }
}

/// Among boxes of one size and one stop, the heavier take the lower places.
fn heavy_low(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    let class = |p: &Placement| (p.body.size(), prepared.load.cargo(p.item).handling.stop);
    let mut places: Vec<_> = (0..placements.len()).collect();
    places.sort_by_key(|&index| (class(&placements[index]), placements[index].body.min[Z]));
    let mut swapped = placements.to_vec();
    for alike in places.chunk_by(|&a, &b| class(&placements[a]) == class(&placements[b])) {
        let mut items: Vec<_> = alike.iter().map(|&index| placements[index].item).collect();
        items.sort_by_key(|&item| Reverse(prepared.load.cargo(item).weight));
        // Only those that change level move, so that like goods stay together.
        let level = |a: &usize, b: &usize| placements[*a].body.min[Z] == placements[*b].body.min[Z];
        let mut items = items.into_iter();
        for same_level in alike.chunk_by(level) {
            let mut due: Vec<_> = items.by_ref().take(same_level.len()).collect();
            let mut stays = |index: &&usize| {
                due.iter()
                    .rposition(|&item| item == placements[**index].item)
                    .map(|at| due.swap_remove(at))
                    .is_some()
            };
            let vacated: Vec<_> = same_level.iter().filter(|index| !stays(index)).collect();
            vacated
                .into_iter()
                .zip(due)
                .for_each(|(&index, item)| swapped[index].item = item);
        }
    }
    swapped
}

/// In a stack of one footprint, the denser boxes go to the bottom.
fn restack(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Placement> {
    let class = |p: &Placement| {
        let handling = prepared.load.cargo(p.item).handling;
        (
            p.body.min[X],
            p.body.min[Y],
            p.body.max[X],
            p.body.max[Y],
            handling,
        )
    };
    let density =
        |p: &Placement| prepared.load.cargo(p.item).weight.as_f64() / p.body.size()[Z].as_f64();
    let mut places: Vec<_> = (0..placements.len()).collect();
    places.sort_by_key(|&index| (class(&placements[index]), placements[index].body.min[Z]));
    let mut restacked = placements.to_vec();
    let stacked = |&a: &usize, &b: &usize| {
        class(&placements[a]) == class(&placements[b])
            && placements[a].body.max[Z] == placements[b].body.min[Z]
    };
    for stack in places.chunk_by_mut(stacked) {
        let mut z = placements[stack[0]].body.min[Z];
        stack.sort_by(|&a, &b| density(&placements[b]).total_cmp(&density(&placements[a])));
        for &index in &*stack {
            restacked[index].body = placements[index]
                .body
                .moved(Z, z - placements[index].body.min[Z]);
            z = restacked[index].body.max[Z];
        }
    }
    restacked
}

/// Shifts the whole load just far enough, or as far as the walls allow.
fn into_window(prepared: &PreparedSpace, placements: &[Placement], axis: usize) -> Vec<Placement> {
    let side = prepared.space.size()[axis];
    let off = side.as_f64() / 2.0 - mass(prepared.load, placements).1[axis];
    let needed = (off.abs() - side.as_f64() * BALANCE_WINDOW).max(0.0);
    let steps = (needed / prepared.shift_step.as_f64()).ceil() * off.signum();
    let (low, high) = extent(placements, axis);
    axles::shifted(
        placements,
        axis,
        (prepared.shift_step * steps as i64).clamp(Length::ZERO - low, side - high),
    )
}
