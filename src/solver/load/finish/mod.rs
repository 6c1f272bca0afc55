//! Turns an arrangement of boxes into a load that a crew can stow and a vehicle can carry.
//!
//! [`settle`] does only what must be done: it meets the [`axles`]' limits, if need be by leaving
//! cargo behind ([`lighten`]), and finds the loading [`sequence`]. [`tidy`] first closes the gaps
//! ([`slide`]), improves the [`balance`], mostly by turning [`slabs`] of the load round and by [`turning`] single pieces, and moves
//! the load toward the [`centre`], or back for [`traction`], if it must. Each
//! such rearrangement goes through [`adopt`], which asks the rules' slow verdict, so none of these
//! files needs to know any rule but its own.

mod adopt;
mod axles;
mod balance;
mod centre;
mod lighten;
mod sequence;
mod slabs;
mod slide;
mod spacing;
mod traction;
mod turning;

pub use axles::with_axle_margin;
pub use sequence::{in_loading_order, with_pins_in_order};
pub use slide::{Gathering, with_gaps_gathered};
pub use spacing::{centred_across, spaced_for_the_floor};

use super::objective::placed_volume;
use super::prepared_space::PreparedSpace;
use crate::model::{Length, Placement, X, Y, extent};
use crate::rules::axles::Window;
use crate::solver::gaps::rank;
use adopt::{adopt, shifted};

/// A load whose centre lies too far forward is arranged again this many times its shortfall from
/// the headboard. More than once is needed, since obstacles make it pack differently there.
const SHORTFALL_FACTORS: [f64; 3] = [1.0, 1.3, 2.0];

/// [`settle`] or [`tidy`].
pub type Finish = fn(&PreparedSpace, Vec<Placement>) -> Vec<Placement>;

/// Meets the axle limits and orders for loading. It moves nothing unless the axles demand it, and
/// leaves out a box that no shift, rearrangement or order can accommodate.
pub fn settle(prepared: &PreparedSpace, mut placements: Vec<Placement>) -> Vec<Placement> {
    // Every method's work passes here, so this holds all their fast answers against the verdict.
    debug_assert_eq!(prepared.placement_fault(&placements), None);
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

/// A load that no method has vouched for, finished, if it breaks no rule and loses no piece.
pub fn if_sound(prepared: &PreparedSpace, placements: Vec<Placement>) -> Option<Vec<Placement>> {
    if prepared.placement_fault(&placements).is_some() {
        return None;
    }
    let count = placements.len();
    // A hall's order of storing follows from its places.
    let finished = match prepared.space.hall {
        Some(_) => placements,
        None => settle(prepared, placements),
    };
    (finished.len() == count && prepared.keeps_every_rule(&finished)).then_some(finished)
}

/// A finished load that may stand out, moved along its space where that balances it.
pub fn centred(prepared: &PreparedSpace, placements: Vec<Placement>) -> Vec<Placement> {
    centre::centred_along(prepared, &placements)
        .filter(|moved| prepared.keeps_every_rule(moved))
        .unwrap_or(placements)
}

/// A pallet's cases moved together toward its middle, if they are off balance and have room to move.
pub fn balanced_on_deck(prepared: &PreparedSpace, cases: &[Placement]) -> Option<Vec<Placement>> {
    let (weight, _) = prepared.weight_and_centre(cases);
    let outweighs_pallet = prepared.space.deck.is_some_and(|deck| weight > deck.weight);
    if prepared.has_pins() || !outweighs_pallet || prepared.space.length.is_none() {
        return None;
    }
    let moved = [X, Y].into_iter().fold(cases.to_vec(), |cases, axis| {
        centre::shifted_into_window(prepared, &cases, axis)
    });
    (moved != cases && prepared.keeps_every_rule(&moved)).then_some(moved)
}

/// The load pushed together and set in the middle of its space, if it stays sound.
pub fn in_the_middle(prepared: &PreparedSpace, placements: &[Placement]) -> Option<Vec<Placement>> {
    let pushed = slide::forward(prepared, placements);
    let mut pushed = with_gaps_gathered(prepared, &pushed, Gathering::AtRight);
    for axis in [X, Y] {
        let (low, high) = extent(&pushed, axis);
        let to_middle = (prepared.space.size()[axis] - low - high) / 2;
        pushed = shifted(&pushed, axis, to_middle);
    }
    if_sound(prepared, pushed)
}

/// Pushes the load against the headboard, balances it, and settles it.
pub fn tidy(prepared: &PreparedSpace, placements: Vec<Placement>) -> Vec<Placement> {
    tidy_with(prepared, placements, balance::improve)
}

/// As [`tidy`], but every piece keeps its neighbours.
pub fn tidy_as_arranged(prepared: &PreparedSpace, placements: Vec<Placement>) -> Vec<Placement> {
    tidy_with(prepared, placements, |_, _| {})
}

fn tidy_with(
    prepared: &PreparedSpace,
    mut placements: Vec<Placement>,
    rearrange: fn(&PreparedSpace, &mut Vec<Placement>),
) -> Vec<Placement> {
    if !prepared.load.support.has_gravity() {
        placements.sort_by_key(|placement| rank(placement.body.min));
    }
    let untidy = placements.clone();
    let pushed = slide::forward(prepared, &placements);
    adopt(prepared, &mut placements, pushed);
    rearrange(prepared, &mut placements);
    centre::centre(prepared, &mut placements);
    traction::improve(prepared, &mut placements);
    let tidied = settle(prepared, placements);
    if tidied.len() == untidy.len() {
        return tidied;
    }
    let settled = settle(prepared, untidy);
    if placed_volume(&settled) > placed_volume(&tidied) {
        settled
    } else {
        tidied
    }
}

/// Arranges and finishes. Where obstacles or pins stop a load from being shifted back for the
/// axles, it is arranged again further from the headboard.
pub fn arranged(
    prepared: &PreparedSpace,
    arrange: &mut dyn FnMut(&PreparedSpace) -> Vec<Placement>,
    finish: Finish,
) -> Vec<Placement> {
    let arrangement = arrange(prepared);
    let count = arrangement.len();
    let bulkheads = bulkheads_to_try(prepared, &arrangement);
    let mut best = finish(prepared, arrangement);
    let quality = |load: &[Placement]| (prepared.meets_axle_limits(load), placed_volume(load));
    for x in bulkheads {
        if best.len() >= count {
            break;
        }
        let other = finish(prepared, arrange(&prepared.with_bulkhead(x)));
        if quality(&other) > quality(&best) {
            best = other;
        }
    }
    best
}

/// How much of the space's front to keep clear, so that a load lies further back than this one.
fn bulkheads_to_try(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Length> {
    let Some(axles) = &prepared.axles() else {
        return Vec::new();
    };
    let legs = prepared.legs(placements);
    let shortfall = Window::of(axles, &legs).from - legs[0].centre;
    if shortfall <= 0.0 || prepared.obstacles.is_empty() {
        return Vec::new();
    }
    let mut bulkheads = Vec::new();
    // Pins mostly come from a plan that met the limits, and mark where that plan began.
    let (front_of_pins, _) = extent(&prepared.pins, X);
    if front_of_pins > Length::ZERO {
        bulkheads.push(front_of_pins);
    }
    let step = prepared.shift_step;
    for factor in SHORTFALL_FACTORS {
        let x = step * (shortfall * factor / step.as_f64()).ceil() as i64;
        bulkheads.push(x.min(prepared.space.size()[X]));
    }
    bulkheads
}
