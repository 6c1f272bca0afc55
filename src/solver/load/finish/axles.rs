//! Meeting axle limits: shift the load, else rearrange it, and only then leave cargo behind.

use super::adopt::{adopt, shifted};
use super::lighten::{lighten, play};
use super::slabs::{self, RaggedEnd};
use super::{balance, slide};
use crate::model::{Axles, Length, Placement, X};
use crate::rules::axles::{WELCOME_MARGIN, Window};
use crate::solver::load::prepared_space::PreparedSpace;

/// A load is tried just behind each of this many obstacles, such as wheel arches.
const MAX_OBSTACLES_TO_PASS: usize = 8;
/// Pins weigh more on a later leg, so cargo round them is slid by these multiples of what the departure needs.
const SLIDE_FACTORS: [f64; 3] = [1.0, 1.5, 3.0];
/// Where no round shift will do, the step is divided by this.
const FINE_STEPS: i64 = 100;
/// A distance that exceeds a whole number of steps by this share does so by rounding alone.
const ROUNDING: f64 = 1e-6;

/// The result meets the limits, unless it is empty and the pins alone break them.
pub fn meet(prepared: &PreparedSpace, mut placements: Vec<Placement>) -> Vec<Placement> {
    let Some(axles) = &prepared.axles() else {
        return placements;
    };
    while !placements.is_empty() && !shift(prepared, axles, &mut placements) {
        balance::turn_pieces(prepared, &mut placements);
        if shift(prepared, axles, &mut placements) {
            break;
        }
        let window = Window::of(axles, &prepared.legs(&placements));
        let target = window.comfortable(prepared.space.size()[X].as_f64());
        for ragged_end in [RaggedEnd::Stays, RaggedEnd::MayTurn] {
            let turned = slabs::turn_toward(prepared, &placements, X, target, ragged_end);
            let mut trial = placements.clone();
            if adopt(prepared, &mut trial, turned) && shift(prepared, axles, &mut trial) {
                return trial;
            }
        }
        lighten(prepared, axles, &mut placements);
    }
    placements
}

/// Moves a load that stands off the headboard anyway on, until its axles have a margin or as much as they can.
pub fn with_axle_margin(
    prepared: &PreparedSpace,
    placements: &[Placement],
) -> Option<Vec<Placement>> {
    let axles = prepared.axles().filter(|_| !prepared.has_pins())?;
    let (legs, play) = (prepared.legs(placements), play(prepared, placements));
    if *play.start() == Length::ZERO || prepared.has_axle_margin(placements, WELCOME_MARGIN) {
        return None;
    }
    let mut window = Window::of(&axles.with_margin(WELCOME_MARGIN), &legs);
    if window.from > window.to {
        window.to = window.from.midpoint(window.to);
    }
    let distance = window.distance_from(legs[0].centre);
    let step = prepared.shift_step;
    let steps = (distance.abs() / step.as_f64()).ceil().copysign(distance) as i64;
    let steps = steps.max(*play.start() / step).min(*play.end() / step);
    Some(shifted(placements, X, step * steps))
}

/// Moves the load as little as meets the limits, and says whether they are met.
fn shift(prepared: &PreparedSpace, axles: &Axles, placements: &mut Vec<Placement>) -> bool {
    if prepared.meets_axle_limits(placements) {
        return true;
    }
    let legs = prepared.legs(placements);
    let needed = Window::nearest(axles, &legs).distance_from(legs[0].centre);
    if prepared.has_pins() {
        for factor in SLIDE_FACTORS {
            let slid = slide::to_move_centre(prepared, placements, X, factor * needed);
            if prepared.meets_axle_limits(&slid) {
                return adopt(prepared, placements, slid);
            }
        }
        return false;
    }
    for distance in distances_to_try(prepared, placements, needed) {
        let moved = shifted(placements, X, distance);
        if prepared.meets_axle_limits(&moved) && adopt(prepared, placements, moved) {
            return true;
        }
    }
    false
}

/// Shifts of at least `needed` ticks that keep the load inside, the roundest first.
fn distances_to_try(
    prepared: &PreparedSpace,
    placements: &[Placement],
    needed: f64,
) -> Vec<Length> {
    let rounded_up = |step: Length, tolerance: f64| {
        let steps = (needed.abs() / step.as_f64() - tolerance).ceil();
        step * (steps * needed.signum()) as i64
    };
    let mut distances = vec![
        rounded_up(prepared.shift_step, ROUNDING),
        rounded_up(prepared.shift_step / FINE_STEPS, 0.0),
        rounded_up(Length::TICK, 0.0),
    ];
    let play = play(prepared, placements);
    let to_headboard = *play.start();
    for obstacle in prepared.obstacles.iter().take(MAX_OBSTACLES_TO_PASS) {
        distances.push(to_headboard + obstacle.max[X]);
    }
    distances.retain(|distance| play.contains(distance));
    distances
}
