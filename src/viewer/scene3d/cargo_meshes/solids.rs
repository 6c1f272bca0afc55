//! The regular forms of cargo: cuboids, pallets, discs and drums.

use std::f32::consts::TAU;

use bevy::prelude::*;

use super::faces::{Corner, Faces, Finish};

/// The sides of the polygon that stands for a circle.
const CIRCLE_SIDES: usize = 48;
/// The bands of a drum's side, as on a steel drum.
const HOOPS: usize = 3;
/// The side of a disc's label, as a share of its diameter: a square that stays inside the circle.
const DISC_LABEL_SIZE: f32 = 0.66;
/// Lifts a disc's label clear of the disc, so that the two do not flicker.
const DISC_LABEL_LIFT: f32 = 0.002;

/// A pallet is a deck on three runners, which together fill the unit cube's height.
const DECK_CENTRE: Vec3 = Vec3::new(0.0, 0.36, 0.0);
const DECK_SIZE: Vec3 = Vec3::new(1.0, 0.28, 1.0);
const RUNNER_CENTRES: [Vec3; 3] = [
    Vec3::new(0.0, -0.14, -0.43),
    Vec3::new(0.0, -0.14, 0.0),
    Vec3::new(0.0, -0.14, 0.43),
];
const RUNNER_SIZE: Vec3 = Vec3::new(1.0, 0.72, 0.14);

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
    cuboid(faces, DECK_CENTRE, DECK_SIZE, Finish::Plain);
    for centre in RUNNER_CENTRES {
        cuboid(faces, centre, RUNNER_SIZE, Finish::Plain);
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

/// The horizontal direction from the axis, after going round by this many sides.
fn outward(sides: f32) -> Vec3 {
    Quat::from_rotation_y(TAU * sides / CIRCLE_SIDES as f32) * Vec3::X
}

fn rim_point(sides: f32, height: f32) -> Vec3 {
    (outward(sides) / 2.0).with_y(height)
}
