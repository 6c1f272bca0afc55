//! The parts that the forms of special cargo are made of, for the viewer and for glTF alike.
//!
//! Each form fills the unit cube round the origin, in the model's axes.

use std::f32::consts::TAU;

use super::geometry::{Bounds, StagePoint};
use super::piece::Form;
use crate::model::{Direction, Packaging, Z};

/// The sides of the polygon that stands for a circle.
const SIDES: usize = 32;
/// How nearly square the outline of a bag or a tank is. That of a cylinder has 2.
const BAG_SQUARENESS: f32 = 5.0;
const TANK_SQUARENESS: f32 = 12.0;

/// Outlines to turn round an axis. Each point is a place along that, and a share of the full radius.
type Profile = &'static [[f32; 2]];
const SOLID: Profile = &[[-0.5, 0.0], [-0.5, 1.0], [0.5, 1.0], [0.5, 0.0]];
const PIPE: Profile = &[
    [-0.5, 0.84],
    [-0.5, 1.0],
    [0.5, 1.0],
    [0.5, 0.84],
    [-0.5, 0.84],
];
const ROLL: Profile = &[
    [-0.5, 0.15],
    [-0.5, 1.0],
    [0.5, 1.0],
    [0.5, 0.15],
    [-0.5, 0.15],
];
#[rustfmt::skip]
const COIL: Profile = &[
    [-0.5, 0.4], [-0.5, 0.7], [-0.5, 1.0], [-0.25, 1.0], [0.25, 1.0], [0.5, 1.0], [0.5, 0.7], [0.5, 0.4], [-0.5, 0.4],
];
#[rustfmt::skip]
const TYRE: Profile = &[
    [-0.4, 0.6], [-0.5, 0.8], [-0.35, 1.0], [0.35, 1.0], [0.5, 0.8], [0.4, 0.6], [-0.4, 0.6],
];
#[rustfmt::skip]
const SACK: Profile = &[[-0.5, 0.0], [-0.5, 0.8], [-0.2, 1.0], [0.2, 1.0], [0.5, 0.8], [0.5, 0.0]];
#[rustfmt::skip]
const BIG_BAG: Profile = &[
    [-0.5, 0.0], [-0.5, 0.9], [-0.35, 1.0], [0.25, 1.0], [0.42, 0.88], [0.44, 0.2], [0.5, 0.12], [0.5, 0.0],
];
#[rustfmt::skip]
const TANK: Profile = &[
    [-0.5, 0.0], [-0.5, 1.0], [-0.26, 1.0], [-0.02, 1.0], [0.22, 1.0], [0.46, 1.0], [0.46, 0.2], [0.5, 0.2], [0.5, 0.0],
];
/// A machine has a skid, a bed, and a head that stands toward its weight. These are the heights of the first two.
const SKID_TOP: f32 = -0.42;
const BED_TOP: f32 = 0.05;
const BED_REACH: f32 = 0.46;
const HEAD_LENGTH: f32 = 0.45;

pub enum Part {
    Block(Bounds),
    /// Anticlockwise as seen from outside. The first two corners are on one ring, and the others on the next.
    Facet([StagePoint; 4]),
}

impl Form {
    /// None for a plain box, a drum, a pallet's deck and the forms of 2D plans, which have meshes of their own.
    pub fn parts(self) -> Vec<Part> {
        let round = |axis, profile| turned(axis, profile, 2.0);
        match self {
            Self::Round(Packaging::Pipe, axis) => round(axis, PIPE),
            Self::Round(Packaging::Roll, axis) => round(axis, ROLL),
            Self::Round(Packaging::Coil, axis) => round(axis, COIL),
            Self::Round(Packaging::Tyre, axis) => round(axis, TYRE),
            Self::Round(_, axis) => round(axis, SOLID),
            Self::Sack => turned(Z, SACK, BAG_SQUARENESS),
            Self::BigBag => turned(Z, BIG_BAG, BAG_SQUARENESS),
            Self::Tank => turned(Z, TANK, TANK_SQUARENESS),
            Self::Machine(heavy_end) => machine(heavy_end),
            _ => Vec::new(),
        }
    }
}

fn turned(axis: usize, profile: Profile, squareness: f32) -> Vec<Part> {
    let point = |[along, share]: [f32; 2], side: usize| {
        let (sin, cos) = (TAU * side as f32 / SIDES as f32).sin_cos();
        let radius = share
            / 2.0
            / (cos.abs().powf(squareness) + sin.abs().powf(squareness)).powf(squareness.recip());
        let mut point = [along; 3];
        point[(axis + 1) % 3] = radius * cos;
        point[(axis + 2) % 3] = radius * sin;
        point
    };
    let ring = |&[from, to]: &[[f32; 2]; 2]| {
        (0..SIDES).map(move |side| {
            Part::Facet([
                point(from, side),
                point(from, side + 1),
                point(to, side + 1),
                point(to, side),
            ])
        })
    };
    profile.array_windows().flat_map(ring).collect()
}

fn machine(heavy_end: Option<Direction>) -> Vec<Part> {
    let block = |reach: f32, [low, high]: [f32; 2]| Bounds {
        min: [-reach, -reach, low],
        max: [reach, reach, high],
    };
    let mut head = block(HEAD_LENGTH / 2.0 + 0.1, [BED_TOP, 0.5]);
    if let Some(end) = heavy_end {
        let ends = [BED_REACH, BED_REACH - HEAD_LENGTH].map(|at| at * end.sign() as f32);
        head.min[end.axis()] = ends[0].min(ends[1]);
        head.max[end.axis()] = ends[0].max(ends[1]);
    }
    let blocks = [
        block(0.5, [-0.5, SKID_TOP]),
        block(BED_REACH, [SKID_TOP, BED_TOP]),
        head,
    ];
    blocks.map(Part::Block).into()
}
