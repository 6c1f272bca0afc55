//! The regular forms of cargo: cuboids, pallets, discs, drums, and those that are made of parts.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::faces::{Corner, Faces, Finish};
use crate::stage::{Form, Part};
use crate::viewer::engine::world_point;

/// The sides of the polygon that stands for a circle.
const CIRCLE_SIDES: usize = 48;
/// The bands of a drum's side, as on a steel drum.
const HOOPS: usize = 3;
/// The side of a disc's label, as a share of its diameter: a square that stays inside the circle.
const DISC_LABEL_SIZE: f32 = 0.66;
/// Lifts a disc's label clear of the disc, so that the two do not flicker.
const DISC_LABEL_LIFT: f32 = 0.002;

/// A pallet's layers from the bottom up, each as the heights of its underside and its top in the unit cube:
/// three runners, nine blocks, three cross boards and the five boards of the deck.
const RUNNER_HEIGHTS: [f32; 2] = [-0.5, -0.35];
const BLOCK_HEIGHTS: [f32; 2] = [-0.35, 0.2];
const CROSS_BOARD_HEIGHTS: [f32; 2] = [0.2, 0.35];
const DECK_HEIGHTS: [f32; 2] = [0.35, 0.5];
const BOARD_WIDTH: f32 = 0.14;

/// The sides and the top get `finish`; the underside is always plain.
pub fn cuboid(faces: &mut Faces, centre: Vec3, size: Vec3, finish: Finish) {
    for normal in [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z] {
        let middle = centre + size * normal / 2.0;
        let right = size * Vec3::Y.cross(normal);
        faces.rectangle(middle, right, size * Vec3::Y, finish);
    }
    let top = centre + size * Vec3::Y / 2.0;
    faces.rectangle(top, size * Vec3::X, size * Vec3::NEG_Z, finish);
    let bottom = centre - size * Vec3::Y / 2.0;
    faces.rectangle(bottom, size * Vec3::X, size * Vec3::Z, Finish::Plain);
}

pub fn pallet(faces: &mut Faces) {
    let mut board = |[x, z]: [f32; 2], [length, width]: [f32; 2], [low, high]: [f32; 2]| {
        let centre = Vec3::new(x, low.midpoint(high), z);
        cuboid(
            faces,
            centre,
            Vec3::new(length, high - low, width),
            Finish::Plain,
        );
    };
    let edge = (1.0 - BOARD_WIDTH) / 2.0;
    for row in [-edge, 0.0, edge] {
        board([0.0, row], [1.0, BOARD_WIDTH], RUNNER_HEIGHTS);
        board([row, 0.0], [BOARD_WIDTH, 1.0], CROSS_BOARD_HEIGHTS);
        for column in [-edge, 0.0, edge] {
            board([column, row], [BOARD_WIDTH; 2], BLOCK_HEIGHTS);
        }
    }
    for row in [-edge, -edge / 2.0, 0.0, edge / 2.0, edge] {
        board([0.0, row], [1.0, BOARD_WIDTH], DECK_HEIGHTS);
    }
}

/// A line runs round each ring of facets.
pub fn of_parts(faces: &mut Faces, form: Form) {
    for (index, part) in form.parts().into_iter().enumerate() {
        match part {
            Part::Block(block) => {
                // The first is a skid, which is too low for a name.
                let finish = if index == 1 {
                    Finish::Labelled
                } else {
                    Finish::Plain
                };
                let [min, max] = [block.min, block.max].map(world_point);
                cuboid(faces, min.midpoint(max), (max - min).abs(), finish);
            }
            Part::Facet(corners) => {
                let [a, b, c, d] = corners.map(world_point);
                let corners = [(a, 0.0), (b, 0.0), (c, 1.0), (d, 1.0)];
                let corners = corners.map(|(at, share)| Corner::between_lines(at, share));
                faces.polygon(&corners, (c - a).cross(d - b).normalize(), Finish::Plain);
            }
        }
    }
    if matches!(form, Form::Sack | Form::BigBag | Form::Tank) {
        faces.label_patch(
            Vec3::Y * (0.5 + DISC_LABEL_LIFT),
            Vec2::splat(DISC_LABEL_SIZE),
        );
    }
}

/// A lid with the label, and a side with a line between each two hoops.
pub fn drum(faces: &mut Faces) {
    disc(faces, 0.5);
    for side in 0..CIRCLE_SIDES {
        let side = side as f32;
        for hoop in 0..HOOPS {
            let corner = |along: f32, up: f32| {
                let height = (hoop as f32 + up) / HOOPS as f32 - 0.5;
                Corner::between_lines(rim_point(side + along, height), up)
            };
            let corners = [
                corner(0.0, 0.0),
                corner(1.0, 0.0),
                corner(1.0, 1.0),
                corner(0.0, 1.0),
            ];
            faces.polygon(&corners, outward(side + 0.5), Finish::Plain);
        }
    }
}

/// A circle that faces up, with a line round its rim and the label in its middle.
pub fn disc(faces: &mut Faces, height: f32) {
    for side in 0..CIRCLE_SIDES {
        let corners = [
            Corner::inside(Vec3::Y * height),
            Corner::on_line(rim_point(side as f32, height)),
            Corner::on_line(rim_point((side + 1) as f32, height)),
        ];
        faces.polygon(&corners, Vec3::Y, Finish::Plain);
    }
    let label_centre = Vec3::Y * (height + DISC_LABEL_LIFT);
    faces.label_patch(label_centre, Vec2::splat(DISC_LABEL_SIZE));
}

/// The horizontal direction from the axis, after turning by this many sides.
fn outward(sides: f32) -> Vec3 {
    Quat::from_rotation_y(TAU * sides / CIRCLE_SIDES as f32) * Vec3::X
}

fn rim_point(sides: f32, height: f32) -> Vec3 {
    (outward(sides) / 2.0).with_y(height)
}
