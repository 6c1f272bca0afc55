//! Moves the centre of gravity by turning stretches of the load end for end or side for side.
//!
//! A slab lies between two planes across the space that cut no box, and a stretch is one or more
//! slabs in a row. Turning it keeps every box on what carries it, and like goods together.

use crate::model::{Cuboid, Length, Load, Placement, Stop, X, Y};
use crate::rules::axles::Target;
use crate::solver::load::prepared_space::PreparedSpace;

/// More slabs than this are joined, since every stretch of them is tried.
const MAX_SLABS: usize = 120;
/// Each turn takes the best stretch, so later ones gain little.
const MAX_TURNS: usize = 6;
/// A turn is made only if it leaves less than this share of the distance to the target.
const MAX_SHARE_LEFT: f64 = 0.95;
/// A last slab with less than this share of the load's cross-section is a ragged end.
const RAGGED_SHARE: f64 = 0.8;

/// What becomes of a part-filled last slab.
#[derive(Clone, Copy, PartialEq)]
pub enum RaggedEnd {
    /// At the door, where it leaves no hole in the load.
    Stays,
    MayTurn,
}

/// Turns stretches on `axis` until the centre of gravity is near enough the target, or no nearer.
pub fn turn_toward(
    prepared: &PreparedSpace,
    placements: &[Placement],
    axis: usize,
    target: Target,
    ragged_end: RaggedEnd,
) -> Vec<Placement> {
    let mut placements = placements.to_vec();
    for _ in 0..MAX_TURNS {
        let (weight, centre) = prepared.weight_and_centre(&placements);
        let offset = centre[axis] - target.centre;
        if offset.abs() <= target.slack {
            break;
        }
        let distance_after = |stretch: &Stretch| {
            (offset + stretch.moment_change(prepared, axis) / weight.as_f64()).abs()
        };
        let slabs = slabs(prepared.load, &placements, ragged_end);
        let best = stretches(&slabs)
            .filter(|stretch| stretch.may_turn(prepared, axis))
            .min_by(|a, b| distance_after(a).total_cmp(&distance_after(b)));
        match best {
            Some(stretch) if distance_after(&stretch) < MAX_SHARE_LEFT * offset.abs() => {
                stretch.turn(prepared, axis, &mut placements);
            }
            _ => break,
        }
    }
    placements
}

/// Sums over the boxes between two planes across the space.
#[derive(Clone, Copy)]
struct Stretch {
    front: Length,
    back: Length,
    /// In micrograms.
    weight: f64,
    /// The weight times its x and its y.
    moment: [f64; 2],
    volume: f64,
    first_stop: Stop,
    last_stop: Stop,
}

impl Stretch {
    fn of_one_box(load: &Load, piece: Placement) -> Self {
        let (cargo, body) = (load.cargo(piece.item), piece.body);
        let weight = cargo.weight.as_f64();
        Self {
            front: body.min[X],
            back: body.max[X],
            weight,
            moment: [X, Y].map(|axis| weight * body.centre()[axis]),
            volume: body.volume() as f64,
            first_stop: cargo.handling.stop,
            last_stop: cargo.handling.stop,
        }
    }

    fn join(self, other: Self) -> Self {
        Self {
            front: self.front.min(other.front),
            back: self.back.max(other.back),
            weight: self.weight + other.weight,
            moment: [X, Y].map(|axis| self.moment[axis] + other.moment[axis]),
            volume: self.volume + other.volume,
            first_stop: self.first_stop.min(other.first_stop),
            last_stop: self.last_stop.max(other.last_stop),
        }
    }

    fn mean_section(&self) -> f64 {
        self.volume / (self.back - self.front).as_f64()
    }

    /// Passes over the turns that the rules are all but certain to refuse.
    fn may_turn(&self, prepared: &PreparedSpace, axis: usize) -> bool {
        let lies_within = |body: &Cuboid| body.min[X] < self.back && self.front < body.max[X];
        if axis == X {
            self.first_stop == self.last_stop && !prepared.obstacles.iter().any(lies_within)
        } else {
            // A vehicle's own obstacles are mostly the same on both sides.
            !prepared.pins.iter().any(|pin| lies_within(&pin.body))
        }
    }

    /// A turn takes a coordinate `at` to `span - at`.
    fn span(&self, prepared: &PreparedSpace, axis: usize) -> Length {
        if axis == X {
            self.front + self.back
        } else {
            prepared.space.width
        }
    }

    fn moment_change(&self, prepared: &PreparedSpace, axis: usize) -> f64 {
        self.weight * self.span(prepared, axis).as_f64() - 2.0 * self.moment[axis]
    }

    fn turn(&self, prepared: &PreparedSpace, axis: usize, placements: &mut [Placement]) {
        for Placement { body, .. } in placements {
            if (self.front..self.back).contains(&body.min[X]) {
                *body = body.mirrored(axis, self.span(prepared, axis));
            }
        }
    }
}

/// The slabs that may turn, from the headboard to the door.
fn slabs(load: &Load, placements: &[Placement], ragged_end: RaggedEnd) -> Vec<Stretch> {
    let mut boxes: Vec<_> = placements
        .iter()
        .map(|&placement| Stretch::of_one_box(load, placement))
        .collect();
    boxes.sort_by_key(|one_box| one_box.front);
    let mut thinnest: Vec<Stretch> = Vec::new();
    for one_box in boxes {
        match thinnest.last_mut() {
            Some(slab) if one_box.front < slab.back => *slab = slab.join(one_box),
            _ => thinnest.push(one_box),
        }
    }
    let joined = |slabs: &[Stretch]| slabs.iter().copied().reduce(Stretch::join);
    let group_size = thinnest.len().div_ceil(MAX_SLABS).max(1);
    let mut slabs: Vec<_> = thinnest.chunks(group_size).filter_map(joined).collect();
    if ragged_end == RaggedEnd::Stays
        && let Some(whole) = joined(&slabs)
    {
        slabs.pop_if(|last| last.mean_section() < RAGGED_SHARE * whole.mean_section());
    }
    slabs
}

/// Every run of one or more slabs.
fn stretches(slabs: &[Stretch]) -> impl Iterator<Item = Stretch> {
    (0..slabs.len()).flat_map(|first| {
        let mut further = slabs[first + 1..].iter();
        std::iter::successors(Some(slabs[first]), move |stretch| {
            further.next().map(|&slab| stretch.join(slab))
        })
    })
}
