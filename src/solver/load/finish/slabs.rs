//! Moves the centre of gravity by turning stretches of the load end for end or side for side.
//!
//! A stretch lies between two planes across the space that cut no box, so turning it keeps every
//! box on what carries it and like goods together.

use crate::model::{Cuboid, Length, Placement, Stop, X, Y, mass};
use crate::solver::load::prepared_space::PreparedSpace;

/// More slabs than this are joined, as every pair of cuts is tried.
const MAX_SLABS: usize = 120;
const MAX_TURNS: usize = 6;
/// A last slab with less than this share of the load's density is a ragged end, and stays at the door.
const RAGGED: f64 = 0.8;

#[derive(Clone, Copy)]
struct Slab {
    front: Length,
    back: Length,
    weight: f64,
    moment: [f64; 2],
    volume: f64,
    stops: (Stop, Stop),
}

impl Slab {
    fn join(self, other: Self) -> Self {
        Self {
            front: self.front.min(other.front),
            back: self.back.max(other.back),
            weight: self.weight + other.weight,
            moment: [X, Y].map(|axis| self.moment[axis] + other.moment[axis]),
            volume: self.volume + other.volume,
            stops: (
                self.stops.0.min(other.stops.0),
                self.stops.1.max(other.stops.1),
            ),
        }
    }

    fn density(&self) -> f64 {
        self.volume / (self.back - self.front).as_f64()
    }
}

fn slabs(prepared: &PreparedSpace, placements: &[Placement]) -> Vec<Slab> {
    let single = |placement: &Placement| {
        let (body, cargo) = (placement.body, prepared.load.cargo(placement.item));
        let (weight, stop) = (cargo.weight.as_f64(), cargo.handling.stop);
        let moment = [X, Y].map(|axis| weight * body.centre()[axis]);
        Slab {
            front: body.min[X],
            back: body.max[X],
            weight,
            moment,
            volume: body.volume() as f64,
            stops: (stop, stop),
        }
    };
    let mut slabs: Vec<_> = placements.iter().map(single).collect();
    slabs.sort_by_key(|slab| slab.front);
    slabs.dedup_by(|next, slab| {
        let joined = next.front < slab.back;
        if joined {
            *slab = slab.join(*next);
        }
        joined
    });
    let together = slabs.len().div_ceil(MAX_SLABS).max(1);
    slabs
        .chunks(together)
        .filter_map(|some| some.iter().copied().reduce(Slab::join))
        .collect()
}

/// Turns stretches on `axis` until the centre of gravity is within `slack` of `target`, or no nearer.
pub fn turn_toward(
    prepared: &PreparedSpace,
    placements: &[Placement],
    axis: usize,
    target: f64,
    slack: f64,
    keep_end: bool,
) -> Vec<Placement> {
    let mut placements = placements.to_vec();
    for _ in 0..MAX_TURNS {
        let (weight, centre) = mass(prepared.load, &placements);
        let off = centre[axis] - target;
        if off.abs() <= slack {
            break;
        }
        let mut slabs = slabs(prepared, &placements);
        let whole = slabs.iter().copied().reduce(Slab::join);
        slabs.pop_if(|last| {
            keep_end && whole.is_some_and(|whole| last.density() < RAGGED * whole.density())
        });
        let mirror = |stretch: &Slab| {
            if axis == X {
                stretch.front + stretch.back
            } else {
                prepared.space.width
            }
        };
        let stretches = (0..slabs.len()).flat_map(|first| {
            slabs[first..]
                .iter()
                .scan(None, |sum: &mut Option<Slab>, &slab| {
                    *sum = Some(sum.map_or(slab, |sum| sum.join(slab)));
                    *sum
                })
        });
        let allowed = stretches.filter(|stretch| {
            let meets = |o: &Cuboid| o.min[X] < stretch.back && stretch.front < o.max[X];
            axis == Y
                || (stretch.stops.0 == stretch.stops.1 && !prepared.obstacles.iter().any(meets))
        });
        let off_after = |s: &Slab| {
            (off + (s.weight * mirror(s).as_f64() - 2.0 * s.moment[axis]) / weight.as_f64()).abs()
        };
        let best = allowed.min_by(|a, b| off_after(a).total_cmp(&off_after(b)));
        let Some(stretch) = best.filter(|best| off_after(best) < 0.95 * off.abs()) else {
            break;
        };
        for Placement { body, .. } in &mut placements {
            if (stretch.front..stretch.back).contains(&body.min[X]) {
                *body = body.spanning(
                    axis,
                    mirror(&stretch) - body.max[axis],
                    mirror(&stretch) - body.min[axis],
                );
            }
        }
    }
    placements
}
