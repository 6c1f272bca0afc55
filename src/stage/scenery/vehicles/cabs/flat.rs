//! A flat-fronted cab over the engine, as in Europe.

use super::front_end;
use crate::model::Colour;
use crate::stage::scenery::vehicles::builder::Across::{self, Pair, Whole};
use crate::stage::scenery::vehicles::builder::{Part, VehicleBuilder};
use crate::stage::scenery::vehicles::colours::{CHASSIS, GLASS, PAINT};

/// The height of the cab's underside.
const SILL: f32 = 0.5;
/// The belt and the brow, as shares of the cab's height.
const BELT_SHARE: f32 = 0.6;
const BROW_SHARE: f32 = 0.88;
/// Above the belt the front leans back: by this much at a bend just over the brow, and at the roof.
const BEND_SETBACK: f32 = 0.16;
const BEND_ABOVE_BROW: f32 = 0.08;
const ROOF_SETBACK: f32 = 0.4;

/// A wind deflector is fitted where the body is higher than the cab by more than this.
const MIN_DEFLECTOR_HEIGHT: f32 = 0.2;
const DEFLECTOR_SETBACK: f32 = 0.55;
/// Its nearly level top is this long, and falls this far toward the front.
const DEFLECTOR_TOP_LENGTH: f32 = 0.55;
const DEFLECTOR_TOP_FALL: f32 = 0.06;
const DEFLECTOR_ACROSS: Across = Whole(0.12);

/// The front and the back of the glass at its bottom and at its top, from the front of the cab.
const WINDSCREEN_BOTTOM_X: [f32; 2] = [-0.012, 0.1];
const WINDSCREEN_TOP_X: [f32; 2] = [0.132, 0.2];
const WINDSCREEN_ABOVE_BELT: f32 = 0.03;
const WINDSCREEN_ACROSS: Across = Whole(0.12);
const WINDOW_BOTTOM_X: [f32; 2] = [0.2, 1.2];
const WINDOW_TOP_X: [f32; 2] = [0.34, 1.2];
/// The lower edge of a side window at its front and its back, from the belt.
const WINDOW_BOTTOM_Z: [f32; 2] = [-0.08, 0.04];
const WINDOW_ACROSS: Across = Pair(-0.01, 0.02);

/// From the front of the cab, and from the road to the brow.
const DOOR_SEAM: Part = Part {
    x: [1.3, 1.32],
    z: [1.2, 0.0],
    across: Pair(-0.008, 0.02),
};
/// From the front of the cab, and from the belt to the brow.
const MIRRORS: Part = Part {
    x: [0.1, 0.2],
    z: [0.1, -0.1],
    across: Pair(-0.26, -0.08),
};
/// From the front of the cab to its back, below the belt.
const STRIPE: Part = Part {
    x: [0.02, -0.02],
    z: [-0.45, -0.33],
    across: Pair(-0.006, 0.02),
};
const GRILLE_BELOW_BELT: f32 = 0.3;

/// How much lighter than the paint the deflector and the stripe are, and how much darker the seam.
const TRIM_TINT: f64 = 0.85;
const SEAM_SHADE: f64 = 0.3;

/// The x of a cab's two ends, and the height of its roof.
#[derive(Clone, Copy)]
pub struct FlatCab {
    pub front: f32,
    pub back: f32,
    pub top: f32,
}

impl FlatCab {
    pub fn draw(self, vehicle: &mut VehicleBuilder) {
        let Self { front, back, top } = self;
        let belt = self.belt();
        let brow = self.brow();
        let trim_colour = PAINT.mix(Colour::WHITE, TRIM_TINT);
        let seam_colour = PAINT.mix(Colour::BLACK, SEAM_SHADE);

        vehicle.prism(&self.body(), Whole(0.0), PAINT);
        if vehicle.roof > top + MIN_DEFLECTOR_HEIGHT {
            vehicle.prism(&self.deflector(vehicle.roof), DEFLECTOR_ACROSS, trim_colour);
        }
        vehicle.prism(&self.windscreen(), WINDSCREEN_ACROSS, GLASS);
        vehicle.prism(&self.side_window(), WINDOW_ACROSS, GLASS);
        vehicle.part(DOOR_SEAM, [front; 2], [0.0, brow], seam_colour);
        vehicle.part(MIRRORS, [front; 2], [belt, brow], CHASSIS);
        vehicle.part(STRIPE, [front, back], [belt; 2], trim_colour);
        front_end::draw(vehicle, front, back, belt - GRILLE_BELOW_BELT);
    }

    fn belt(self) -> f32 {
        self.top * BELT_SHARE
    }

    fn brow(self) -> f32 {
        self.top * BROW_SHARE
    }

    fn body(self) -> [[f32; 2]; 6] {
        let Self { front, back, top } = self;
        [
            [front, SILL],
            [back, SILL],
            [back, top],
            [front + ROOF_SETBACK, top],
            [front + BEND_SETBACK, self.brow() + BEND_ABOVE_BROW],
            [front, self.belt()],
        ]
    }

    /// It rises from the cab to the `roof` of the body.
    fn deflector(self, roof: f32) -> [[f32; 2]; 4] {
        let Self { front, back, top } = self;
        [
            [front + DEFLECTOR_SETBACK, top],
            [back, top],
            [back, roof],
            [back - DEFLECTOR_TOP_LENGTH, roof - DEFLECTOR_TOP_FALL],
        ]
    }

    fn windscreen(self) -> [[f32; 2]; 4] {
        let [bottom_front, bottom_back] = WINDSCREEN_BOTTOM_X.map(|x| self.front + x);
        let [top_front, top_back] = WINDSCREEN_TOP_X.map(|x| self.front + x);
        [
            [bottom_front, self.belt() + WINDSCREEN_ABOVE_BELT],
            [bottom_back, self.belt()],
            [top_back, self.brow()],
            [top_front, self.brow()],
        ]
    }

    fn side_window(self) -> [[f32; 2]; 4] {
        let [bottom_front, bottom_back] = WINDOW_BOTTOM_X.map(|x| self.front + x);
        let [top_front, top_back] = WINDOW_TOP_X.map(|x| self.front + x);
        let [front_z, back_z] = WINDOW_BOTTOM_Z.map(|z| self.belt() + z);
        [
            [bottom_front, front_z],
            [bottom_back, back_z],
            [top_back, self.brow()],
            [top_front, self.brow()],
        ]
    }
}
