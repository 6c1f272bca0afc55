//! Each piece of cargo as a rapier body of its shape.

use std::collections::BTreeSet;
use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, TAU};

use rapier3d::prelude::*;

use crate::model::{DAN_PER_KG, X, Y, Z, crosswise};
use crate::securing::{Bounds, Piece, Stow};

/// Each piece is this much slimmer on each side, so that a tight row is not jammed by rounding.
pub const SIDE_SLACK: f64 = 0.0002;
/// A drum's ends stand out of its cylinder by this share of half its height, and at most this far.
const RIM_SHARE: f32 = 0.1;
const MAX_RIM_HEIGHT: f32 = 0.015;
/// A lying cylinder is a prism with so many sides. A true one creeps even at rest.
const PRISM_SIDES: usize = 36;
/// Wedges give a cylinder a flat base, which is this share of its height thick.
const WEDGE_SHARE: f32 = 0.2;
/// A cylinder that rolls loses this share of its spin each second, so that it comes to rest.
const ROLLING_DRAG: f32 = 0.5;

/// It is `slack` slimmer on each side. A cylinder that `is_wedged` does not roll, but may slide.
pub fn add(
    physics: &mut PhysicsWorld,
    stow: &Stow,
    piece: &Piece,
    slack: f64,
    is_wedged: bool,
) -> RigidBodyHandle {
    let half = |axis: usize, slack: f64| (piece.bounds.side(axis) / 2.0 - slack) as f32;
    let [x, y, z] = [half(X, slack), half(Y, slack), half(Z, 0.0)];
    let mut body = RigidBodyBuilder::dynamic()
        .translation(middle(&piece.bounds))
        .can_sleep(false);
    let makes_a_hollow = piece
        .carried
        .iter()
        .any(|&upper| stow.pieces[upper].lies_in_a_hollow);
    let (solid, lids) = match piece.axis {
        Some(Z) => drum(x, z),
        // With its wedges and battens, a cylinder in a square stack stands as a box does.
        Some(axis) if !is_wedged || makes_a_hollow => {
            body = body.angular_damping(ROLLING_DRAG);
            let (prism, mut parts) = lying_cylinder(axis, [x, y][axis], z);
            let wedges = ColliderBuilder::cuboid(x, y, WEDGE_SHARE * z).density(0.0);
            parts.extend(
                is_wedged.then(|| wedges.translation(Vector::NEG_Z * (1.0 - WEDGE_SHARE) * z)),
            );
            (prism, parts)
        }
        _ => (ColliderBuilder::cuboid(x, y, z), Vec::new()),
    };
    let kilograms = (piece.weight / DAN_PER_KG) as f32;
    let off_middle =
        Vector::from(piece.centre_of_gravity.map(|at| at as f32)) - middle(&piece.bounds);
    let solid = if off_middle == Vector::ZERO {
        solid.mass(kilograms)
    } else {
        let inertia = Vector::new(y * y + z * z, x * x + z * z, x * x + y * y) * kilograms / 3.0;
        body = body.additional_mass_properties(MassProperties::new(off_middle, kilograms, inertia));
        solid.density(0.0)
    };
    let body = physics.insert_body(body);
    for part in [solid].into_iter().chain(lids) {
        let part = part
            .friction(piece.friction as f32)
            .friction_combine_rule(CoefficientCombineRule::Min);
        physics.insert_collider(part, Some(body));
    }
    body
}

/// Joins the pieces that move as one: those of a nested stack, and the lowest row of a pile, which
/// its battens and spacers keep apart. `bodies` are those of the pieces that are aboard.
pub fn join(
    physics: &mut PhysicsWorld,
    stow: &Stow,
    bodies: &[Option<RigidBodyHandle>],
    wedged: &BTreeSet<usize>,
) {
    let mut pairs = BTreeSet::new();
    for (step, piece) in stow.pieces.iter().enumerate() {
        let carriers = Vec::from_iter(piece.carriers.iter().map(|carrier| carrier.piece));
        let is_wedged = |step: usize| wedged.contains(&step);
        match carriers[..] {
            [lower] if piece.is_nested => pairs.insert([lower, step]),
            [one, other] if piece.lies_in_a_hollow && is_wedged(one) && is_wedged(other) => {
                pairs.insert([one, other])
            }
            _ => continue,
        };
    }
    for [one, other] in pairs {
        if let (Some(first), Some(second)) = (bodies[one], bodies[other]) {
            let apart = middle(&stow.pieces[other].bounds) - middle(&stow.pieces[one].bounds);
            let joint = FixedJointBuilder::new()
                .local_anchor1(apart)
                .contacts_enabled(false);
            physics.impulse_joints.insert(first, second, joint, true);
        }
    }
}

/// A cylinder, and what it stands on. rapier meets the flat end of a cylinder at points that wander, which
/// topples a stack at rest. So the ends are two squares within the rim, which make an eight-pointed star.
fn drum(radius: f32, half_height: f32) -> (ColliderBuilder, Vec<ColliderBuilder>) {
    let rim_height = (half_height * RIM_SHARE).min(MAX_RIM_HEIGHT);
    // rapier's cylinders lie along y.
    let cylinder =
        ColliderBuilder::cylinder(half_height - rim_height, radius).rotation(Vector::X * FRAC_PI_2);
    let half_side = (radius - SIDE_SLACK as f32) * FRAC_1_SQRT_2;
    let square = |turn: f32| {
        ColliderBuilder::cuboid(half_side, half_side, half_height)
            .rotation(Vector::Z * turn)
            .density(0.0)
    };
    (cylinder, vec![square(0.0), square(FRAC_PI_4)])
}

/// A prism that lies on a flat side, and a square bar within it for its ends to bear on.
fn lying_cylinder(
    axis: usize,
    half_length: f32,
    radius: f32,
) -> (ColliderBuilder, Vec<ColliderBuilder>) {
    let half_prism = half_length - (half_length * RIM_SHARE).min(MAX_RIM_HEIGHT);
    let corners = |side: usize| {
        let (sin, cos) = (TAU * (side as f32 + 0.5) / PRISM_SIDES as f32).sin_cos();
        [-half_prism, half_prism].map(|end| {
            let mut corner = Vector::Z * radius * sin;
            (corner[axis], corner[crosswise(axis)]) = (end, radius * cos);
            corner
        })
    };
    let corners: Vec<_> = (0..PRISM_SIDES).flat_map(corners).collect();
    let mut half_sides = [radius * (1.0 - RIM_SHARE) * FRAC_1_SQRT_2; 3];
    half_sides[axis] = half_length;
    let bar = || ColliderBuilder::cuboid(half_sides[X], half_sides[Y], half_sides[Z]);
    // A cylinder that is too thin to have a hull is only its bar.
    let prism = ColliderBuilder::convex_hull(&corners).unwrap_or_else(bar);
    (prism, vec![bar().density(0.0)])
}

pub fn middle(bounds: &Bounds) -> Vector {
    Vector::from([X, Y, Z].map(|axis| bounds.middle(axis) as f32))
}
