//! Turns an arrangement of boxes into a load that a crew can stow and a vehicle can carry.

pub mod axles;
mod balance;
mod push;
mod sequence;
mod slabs;

pub use balance::imbalance;
pub use sequence::in_loading_order;

use super::objective::placed_volume;
use super::prepared_space::PreparedSpace;
use crate::check::stowed_soundly;
use crate::model::{Placement, X, mass};

pub type Finish = fn(&PreparedSpace, Vec<Placement>) -> Vec<Placement>;

/// Meets the axle limits and orders for loading. It moves nothing unless the axles demand it, and
/// leaves out a box that no shift, rearrangement or order can accommodate.
pub fn settle(prepared: &PreparedSpace, mut placements: Vec<Placement>) -> Vec<Placement> {
    loop {
        placements = axles::meet(prepared, placements);
        let count = placements.len();
        if prepared.load.support.has_gravity() {
            placements = sequence::for_loading(prepared, &placements);
        }
        if placements.len() == count {
            return placements;
        }
    }
}

/// Pushes the load against the headboard, balances it, and settles it.
pub fn tidy(prepared: &PreparedSpace, mut placements: Vec<Placement>) -> Vec<Placement> {
    if !prepared.load.support.has_gravity() {
        placements.sort_by_key(|p| (p.body.min[0], p.body.min[2], p.body.min[1]));
    }
    let raw = placements.clone();
    let pushed = push::to_headboard(prepared, &placements);
    adopt(prepared, &mut placements, pushed);
    balance::improve(prepared, &mut placements);
    let tidied = settle(prepared, placements);
    if tidied.len() == raw.len() {
        return tidied;
    }
    [settle(prepared, raw), tidied]
        .into_iter()
        .max_by_key(|placements| placed_volume(placements))
        .unwrap_or_default()
}

/// Arranges and finishes. Where obstacles stop a load from being shifted back for the axles, it is
/// arranged again further from the headboard.
pub fn arranged(
    prepared: &PreparedSpace,
    arrange: &mut dyn FnMut(&PreparedSpace) -> Vec<Placement>,
    finish: Finish,
) -> Vec<Placement> {
    let raw = arrange(prepared);
    let (count, (weight, centre)) = (raw.len(), mass(prepared.load, &raw));
    let mut best = finish(prepared, raw);
    let Some(geometry) = prepared
        .space
        .axles
        .filter(|_| !prepared.obstacles.is_empty())
    else {
        return best;
    };
    let shortfall = axles::Window::of(&geometry, weight).from - centre[X];
    for factor in [1.0, 1.3, 2.0] {
        if best.len() < count && shortfall > 0.0 {
            let steps = (shortfall * factor / prepared.shift_step.as_f64()).ceil() as i64;
            let other = finish(
                prepared,
                arrange(&prepared.with_bulkhead(prepared.shift_step * steps)),
            );
            if placed_volume(&other) > placed_volume(&best) {
                best = other;
            }
        }
    }
    best
}

/// Takes a rearrangement if it breaks no rule, and says whether it did so.
fn adopt(prepared: &PreparedSpace, placements: &mut Vec<Placement>, other: Vec<Placement>) -> bool {
    let sound = other != *placements && stowed_soundly(prepared.load, prepared.space, &other);
    if sound {
        *placements = other;
    }
    sound
}
