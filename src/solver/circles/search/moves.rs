//! The random moves that take a chain from one minimum to the slope of another.

use fastrand::Rng;

use super::energy::{Enclosure, SoftCircles};
use super::state::State;
use crate::solver::circles::probe::{Centre, squared_distance};

/// Circles of nearly the same radius trade places most easily. So a circle's partner is one of this
/// many that are next in size, and the power makes the nearest the likeliest.
const SWAP_PARTNERS: f64 = 6.0;
const SWAP_PARTNER_POWER: i32 = 3;
/// How many random points are compared to find a vacancy. Each is measured against every circle.
const VACANCY_SAMPLES: usize = 60;
/// A shake moves each coordinate within an interval whose length is from the least to the least
/// plus the range. That spans from settling the circles to changing their neighbours.
const LEAST_SHAKE: f64 = 0.3;
const SHAKE_RANGE: f64 = 1.3;

/// A kind of random change.
enum Move {
    /// Two circles of different radii trade places.
    Swap { partner: usize },
    /// One circle goes to a vacancy.
    Relocate,
    /// Every circle moves a little.
    Shake,
}

/// Swaps do the most for circles of mixed sizes, so they are eight moves in ten. Without a partner,
/// as among equal circles, six moves in ten relocate and four shake.
fn choose_move(partner: Option<usize>, random: &mut Rng) -> Move {
    match (partner, random.u8(..10)) {
        (Some(partner), 0..8) => Move::Swap { partner },
        (None, 0..5) | (_, 8) => Move::Relocate,
        _ => Move::Shake,
    }
}

/// A copy of `state` after one random move.
pub fn perturbed(state: &State, circles: &SoftCircles, random: &mut Rng) -> State {
    let radii = &circles.radii;
    let circle = random.usize(..radii.len());
    let partner = swap_partner(circle, radii, random);
    let mut moved = state.clone();
    let centres = moved.centres_mut();
    match choose_move(partner, random) {
        Move::Swap { partner } => centres.swap(circle, partner),
        Move::Relocate => {
            // The later of two is the smaller, which is likelier to fit.
            let smaller = circle.max(random.usize(..radii.len()));
            centres[smaller] = find_vacancy(state, circles, random);
        }
        Move::Shake => {
            let strength = LEAST_SHAKE + SHAKE_RANGE * random.f64();
            for coordinate in centres.as_flattened_mut() {
                *coordinate += strength * (random.f64() - 0.5);
            }
        }
    }
    moved
}

/// A circle that is a little smaller or a little larger, if there is one. `radii` must be sorted.
fn swap_partner(circle: usize, radii: &[f64], random: &mut Rng) -> Option<usize> {
    let skipped = (random.f64().powi(SWAP_PARTNER_POWER) * SWAP_PARTNERS) as usize;
    let differs = |&other: &usize| radii[other] != radii[circle];
    if random.bool() {
        (circle..radii.len()).filter(differs).nth(skipped)
    } else {
        (0..circle).rev().filter(differs).nth(skipped)
    }
}

/// A point, and its distance from the nearest thing. That is negative inside a circle or a wall.
struct Spot {
    point: Centre,
    clearance: f64,
}

/// Of some random points, the one that is furthest from every circle and wall.
fn find_vacancy(state: &State, circles: &SoftCircles, random: &mut Rng) -> Centre {
    let random_spot = |_| {
        let mut spot = random_spot_within(circles.enclosure, state.container_size(), random);
        for (&centre, radius) in state.centres().iter().zip(&circles.radii) {
            let distance = squared_distance(centre, spot.point).sqrt() - radius;
            spot.clearance = spot.clearance.min(distance);
        }
        spot
    };
    (0..VACANCY_SAMPLES)
        .map(random_spot)
        .max_by(|a, b| a.clearance.total_cmp(&b.clearance))
        .map_or([0.0; 2], |spot| spot.point)
}

/// A random point in the container's bounding box, with its clearance from the walls alone.
fn random_spot_within(enclosure: Enclosure, size: f64, random: &mut Rng) -> Spot {
    let across = random.f64();
    let up = random.f64();
    match enclosure {
        Enclosure::Strip { width } => {
            let from_sides = width * across.min(1.0 - across);
            let from_ends = size * up.min(1.0 - up);
            Spot {
                point: [across * width, up * size],
                clearance: from_sides.min(from_ends),
            }
        }
        Enclosure::Round => {
            let [x, y] = [across, up].map(|share| 2.0 * share - 1.0);
            Spot {
                point: [size * x, size * y],
                clearance: size * (1.0 - x.hypot(y)),
            }
        }
    }
}
