//! The bumper, grille and headlights of a cab.

use crate::stage::mesh_builder::rectangle;
use crate::stage::scenery::vehicles::builder::Across::{Pair, Whole};
use crate::stage::scenery::vehicles::builder::{Part, ROAD, VehicleBuilder};
use crate::stage::scenery::vehicles::colours::{CHASSIS, HEADLIGHT};

/// From the front of the cab to its back, so that it also forms the skirt under the doors.
const BUMPER: Part = Part {
    x: [-0.06, 0.005],
    z: [0.32, 0.58],
    across: Whole(-0.048),
};

/// From the front of the cab.
const GRILLE_X: [f32; 2] = [-0.02, 0.1];
const HEADLIGHT_X: [f32; 2] = [-0.025, 0.22];
const GRILLE_BOTTOM: f32 = 0.6;
const HEADLIGHT_Z: [f32; 2] = [0.66, 0.84];
/// The headlights wrap round the corners.
const HEADLIGHT_OUTER_INSET: f32 = -0.008;
/// Where the headlights end and the grille begins, as shares of the vehicle's width from each side.
const HEADLIGHT_INNER_SHARE: f32 = 0.2;
const GRILLE_INSET_SHARE: f32 = 0.24;

pub fn draw(vehicle: &mut VehicleBuilder, front: f32, back: f32, grille_top: f32) {
    vehicle.part(BUMPER, [front, back], ROAD, CHASSIS);

    let grille = rectangle(GRILLE_X.map(|x| front + x), [GRILLE_BOTTOM, grille_top]);
    vehicle.prism(&grille, Whole(vehicle.width * GRILLE_INSET_SHARE), CHASSIS);

    let headlight = rectangle(HEADLIGHT_X.map(|x| front + x), HEADLIGHT_Z);
    let across = Pair(HEADLIGHT_OUTER_INSET, vehicle.width * HEADLIGHT_INNER_SHARE);
    vehicle.prism(&headlight, across, HEADLIGHT);
}
