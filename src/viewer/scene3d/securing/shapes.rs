//! What each kind of securing looks like. Lengths are in metres, from the origin of the space.

use std::f32::consts::PI;

use bevy::math::{Vec3, Vec3Swizzles};

use crate::model::{Colour, Placement, X, Y, Z};
use crate::securing::{Bounds, Grip, Item, Kind, Line, Pad};
use crate::stage::mesh_builder::ColouredMeshBuilder;
use crate::stage::theme::securing_colour;

/// Webbing lies this far off the cargo, so that the two do not flicker.
const LIFT: f32 = 0.012;
const STRAP_WIDTH: f32 = 0.06;
/// Webbing has a core of this thickness, so that it also shows edge on.
const CORE_THICKNESS: f32 = 0.02;
const RATCHET_SIZE: f32 = 0.11;
const RATCHET_COLOUR: Colour = Colour::hex(0x8d96a3);
const NET_MESH: f32 = 0.28;
const NET_CORD_WIDTH: f32 = 0.04;
const TIMBER_SIDE: f32 = 0.075;
/// An airbag's skin is a grid of this many patches each way.
const AIRBAG_PATCHES: usize = 8;
/// A mat shows by this much around the cargo on it.
const MAT_MARGIN: f32 = 0.04;
/// An airbag or filler within this distance of a side wall would hide the cargo, so its skins are this faint, inside a rim.
const AT_WALL_DISTANCE: f32 = 0.05;
const AT_WALL_OPACITY: f32 = 0.12;
const RIM_WIDTH: f32 = 0.035;

pub fn draw(item: &Item, placements: &[Placement], deck_width: f64) -> ColouredMeshBuilder {
    let mut builder = ColouredMeshBuilder::default();
    let colour = securing_colour(item.kind);
    let [min, max] = corners(&item.bounds);
    for line in &item.lines {
        lashing(&mut builder, line, deck_width as f32, colour);
    }
    // Packing has no face of its own, and is drawn as if it stood along the vehicle.
    let axis = item.pads().first().map_or(X, |pad| pad.direction.axis());
    let is_at_wall = axis == Y && min.y.min(deck_width as f32 - max.y) < AT_WALL_DISTANCE;
    match item.kind {
        Kind::Strap | Kind::Chain => {}
        Kind::Mat => {
            let margin = Vec3::new(MAT_MARGIN, MAT_MARGIN, 0.0);
            builder.cuboid((min - margin).into(), (max + margin).into(), colour);
        }
        Kind::Bedding => bedding(&mut builder, [min, max], colour),
        Kind::Chock | Kind::Cradle => {
            if let Grip::Wedges(wedges) = &item.grip {
                for [low, high] in wedges.iter().map(corners) {
                    builder.cuboid(low.into(), high.into(), colour);
                }
            }
        }
        Kind::Net => net(&mut builder, item.pads(), placements, colour),
        Kind::Airbag => airbag(&mut builder, [min, max], axis, colour),
        Kind::Filler => builder.cuboid(min.into(), max.into(), colour),
        Kind::Bar | Kind::Brace => {
            for (room, _) in item.parts() {
                let [low, high] = corners(&room);
                match item.kind {
                    Kind::Bar => builder.cuboid(low.into(), high.into(), colour),
                    _ => brace(&mut builder, [low, high], axis, colour),
                }
            }
        }
    }
    if is_at_wall && matches!(item.kind, Kind::Airbag | Kind::Filler) {
        builder.see_through(AT_WALL_OPACITY);
        rim(&mut builder, [min, max], colour);
    }
    builder
}

fn corners(bounds: &Bounds) -> [Vec3; 2] {
    [bounds.min, bounds.max].map(|corner| corner.map(|metres| metres as f32).into())
}

/// A flat band between two points, which shows from both sides. `across` is half its width.
fn webbing(builder: &mut ColouredMeshBuilder, [from, to]: [Vec3; 2], across: Vec3, colour: Colour) {
    let mut outline = [from - across, to - across, to + across, from + across].map(Vec3::into);
    builder.face(&outline, colour);
    outline.reverse();
    builder.face(&outline, colour);
}

/// A strap or a chain, with its ratchet near the first lashing point.
fn lashing(builder: &mut ColouredMeshBuilder, line: &Line, deck_width: f32, colour: Colour) {
    let lifted = |at: &[f64; 3]| {
        let at = Vec3::from(at.map(|metres| metres as f32));
        at + LIFT * Vec3::new(0.0, (at.y - deck_width / 2.0).signum(), 1.0)
    };
    let mut path: Vec<_> = line.path.iter().map(lifted).collect();
    if line.path.first() != line.anchors.first() {
        path.reverse();
    }
    for &[from, to] in path.array_windows() {
        // Webbing lies flat on the cargo, so it is upright where it runs along the vehicle or across an end.
        let runs_over = (to - from).x.abs() < (to - from).yz().length() / 2.0;
        let broad_way = if runs_over { Vec3::X } else { Vec3::Z };
        webbing(builder, [from, to], broad_way * STRAP_WIDTH / 2.0, colour);
        let [start, end] = [from, to].map(|end| end.to_array().into());
        builder.strut(start, end, CORE_THICKNESS, colour);
    }
    let ratchet = path[0].move_towards(path[1], 3.0 * RATCHET_SIZE);
    let half = Vec3::new(0.4, 0.2, 0.8) * RATCHET_SIZE;
    builder.cuboid(
        (ratchet - half).into(),
        (ratchet + half).into(),
        RATCHET_COLOUR,
    );
}

/// It covers each face that it holds, and the top of each piece.
fn net(builder: &mut ColouredMeshBuilder, pads: &[Pad], placements: &[Placement], colour: Colour) {
    for pad in pads {
        let body = Bounds::of(&placements[pad.piece].body);
        mesh(
            builder,
            corners(&body.ahead(pad.direction, LIFT.into())),
            pad.direction.axis(),
            pad.direction.sign() > 0.0,
            colour,
        );
        mesh(
            builder,
            corners(&body.spanning(Z, [body.max[Z], body.max[Z] + f64::from(LIFT)])),
            Z,
            true,
            colour,
        );
    }
}

/// A beam along each side. The plan does not raise the cargo, so they are drawn low and just beside it.
fn bedding(builder: &mut ColouredMeshBuilder, [min, max]: [Vec3; 2], colour: Colour) {
    let side = max.z - min.z;
    for y in [min.y - LIFT, max.y + LIFT - side] {
        builder.block([min.x, max.x], [y, y + side], [min.z, max.z], colour);
    }
}

/// Cords over one face of a slab. They lie on one grid in the whole space, so that they run on from face to face.
fn mesh(
    builder: &mut ColouredMeshBuilder,
    [mut min, mut max]: [Vec3; 2],
    normal: usize,
    is_high_face: bool,
    colour: Colour,
) {
    let plane = if is_high_face {
        max[normal]
    } else {
        min[normal]
    };
    (min[normal], max[normal]) = (plane, plane);
    for spaced in [X, Y, Z].into_iter().filter(|&axis| axis != normal) {
        let [first, end] = [min, max].map(|corner| (corner[spaced] / NET_MESH - 0.5).ceil() as i32);
        for cord in first..end {
            let mut ends = [min, max];
            for end in &mut ends {
                end[spaced] = (cord as f32 + 0.5) * NET_MESH;
            }
            webbing(
                builder,
                ends,
                Vec3::AXES[spaced] * NET_CORD_WIDTH / 2.0,
                colour,
            );
        }
    }
}

/// A cushion that is as thick as the gap in its middle, and thins to a seam round its edge.
fn airbag(builder: &mut ColouredMeshBuilder, [min, max]: [Vec3; 2], axis: usize, colour: Colour) {
    let [across, up] = [(axis + 1) % 3, (axis + 2) % 3];
    let half = (max - min) / 2.0;
    for side in [-1.0_f32, 1.0] {
        let point = |[column, row]: [usize; 2]| {
            let angles = [column, row].map(|index| PI * index as f32 / AIRBAG_PATCHES as f32);
            let mut offset = Vec3::ZERO;
            offset[across] = -angles[0].cos() * side;
            offset[up] = -angles[1].cos();
            offset[axis] = side * (angles[0].sin() * angles[1].sin()).abs().sqrt();
            (min + half + offset * half).into()
        };
        for column in 0..AIRBAG_PATCHES {
            for row in 0..AIRBAG_PATCHES {
                let patch = [
                    [column, row],
                    [column + 1, row],
                    [column + 1, row + 1],
                    [column, row + 1],
                ]
                .map(point);
                builder.face(&patch, colour);
            }
        }
    }
}

/// The seam of an airbag that faces the side wall.
fn rim(builder: &mut ColouredMeshBuilder, [min, max]: [Vec3; 2], colour: Colour) {
    let y = min.y.midpoint(max.y);
    let half = Vec3::splat(RIM_WIDTH / 2.0);
    let [low, high] = [min + half, max - half];
    for [from, to] in [
        [low, low.with_x(high.x)],
        [low, low.with_z(high.z)],
        [high.with_x(low.x), high],
        [high.with_z(low.z), high],
    ] {
        builder.cuboid(
            (from.with_y(y) - half).into(),
            (to.with_y(y) + half).into(),
            colour,
        );
    }
}

/// Two uprights against each side of the gap, with struts between them.
fn brace(builder: &mut ColouredMeshBuilder, [min, max]: [Vec3; 2], axis: usize, colour: Colour) {
    let across = X + Y - axis;
    let size = max - min;
    let half = Vec3::splat(TIMBER_SIDE).min(size) / 2.0;
    let mut timber = |from: Vec3, to: Vec3| {
        let [low, high] = [from, to].map(|share| min + half + share * (size - 2.0 * half));
        builder.cuboid((low - half).into(), (high + half).into(), colour);
    };
    for place in [0.15, 0.85].map(|share| Vec3::AXES[across] * share) {
        for end in [Vec3::ZERO, Vec3::AXES[axis]] {
            timber(place + end, place + end + Vec3::Z);
        }
        for level in [0.2, 0.8].map(|share| Vec3::Z * share) {
            timber(place + level, place + level + Vec3::AXES[axis]);
        }
    }
}
