//! A cab behind a bonnet, as on a van or a North American tractor.

use super::front_end;
use crate::stage::scenery::vehicles::builder::Across::{self, Pair, Whole};
use crate::stage::scenery::vehicles::builder::{Part, VehicleBuilder};
use crate::stage::scenery::vehicles::colours::{CHASSIS, GLASS, PAINT};

/// The height of the cab's underside.
const SILL: f32 = 0.36;
const BODY_ACROSS: Across = Whole(-0.04);
const BONNET_ACROSS: Across = Whole(0.03);
/// The bonnet falls by this much to a bend just behind its front, and by the last at the front itself.
const BONNET_FALL_AT_BEND: f32 = 0.2;
const BONNET_BEND_SETBACK: f32 = 0.14;
const BONNET_FALL_AT_FRONT: f32 = 0.38;

/// The front leans back by this much for each metre from the belt to the roof.
const RAKE: f32 = 0.62;
/// Height beyond this adds no more lean.
const MAX_RAKED_HEIGHT: f32 = 1.4;
/// The share of the height from the belt to the roof that lies above the windows.
const ABOVE_BROW_SHARE: f32 = 0.22;
const MAX_WINDOW_HEIGHT: f32 = 0.85;

const WINDSCREEN_ABOVE_BELT: f32 = 0.06;
/// How far the windscreen stands out of the body, and its thickness.
const WINDSCREEN_STANDOUT: f32 = 0.015;
const WINDSCREEN_THICKNESS: f32 = 0.1;
const WINDSCREEN_ACROSS: Across = Whole(0.08);

/// A side window begins this far behind the bonnet at its bottom, and behind the windscreen at its top.
const WINDOW_BEHIND_BONNET: f32 = 0.14;
const WINDOW_BEHIND_WINDSCREEN: f32 = 0.16;
/// It ends this far behind the front of the roof, but leaves a pillar at the back of the cab.
const WINDOW_END_BEHIND_ROOF_FRONT: f32 = 0.5;
const MIN_PILLAR_WIDTH: f32 = 0.15;
/// Its lower edge at its front and its back, from the belt.
const WINDOW_BOTTOM_Z: [f32; 2] = [-0.02, 0.04];
const WINDOW_ACROSS: Across = Pair(-0.05, 0.0);

/// From the back of the bonnet, and from the belt.
const MIRRORS: Part = Part {
    x: [0.1, 0.18],
    z: [0.0, 0.3],
    across: Pair(-0.27, -0.08),
};
const GRILLE_BELOW_BELT: f32 = 0.42;

/// The main sizes of a cab with its bonnet.
#[derive(Clone, Copy)]
pub struct BonnetedCab {
    /// The x of the bonnet's front, and of the cab's back.
    pub front: f32,
    pub back: f32,
    pub bonnet_length: f32,
    /// At the windscreen, where it is also the belt.
    pub bonnet_height: f32,
    /// The height of the roof.
    pub top: f32,
}

impl BonnetedCab {
    pub fn draw(self, vehicle: &mut VehicleBuilder) {
        vehicle.prism(&self.bonnet(), BONNET_ACROSS, PAINT);
        vehicle.prism(&self.body(), BODY_ACROSS, PAINT);
        vehicle.prism(&self.windscreen(), WINDSCREEN_ACROSS, GLASS);
        vehicle.prism(&self.side_window(), WINDOW_ACROSS, GLASS);
        vehicle.part(MIRRORS, [self.bonnet_back(); 2], [self.belt(); 2], CHASSIS);
        let grille_top = self.belt() - GRILLE_BELOW_BELT;
        front_end::draw(vehicle, self.front, self.back, grille_top);
    }

    fn belt(self) -> f32 {
        self.bonnet_height
    }

    fn belt_to_roof(self) -> f32 {
        self.top - self.belt()
    }

    fn brow(self) -> f32 {
        let in_proportion = self.top - self.belt_to_roof() * ABOVE_BROW_SHARE;
        in_proportion.min(self.belt() + MAX_WINDOW_HEIGHT)
    }

    fn bonnet_back(self) -> f32 {
        self.front + self.bonnet_length
    }

    fn roof_front(self) -> f32 {
        self.bonnet_back() + self.belt_to_roof().min(MAX_RAKED_HEIGHT) * RAKE
    }

    /// The x of the windscreen's outer face at a height.
    fn windscreen_x(self, z: f32) -> f32 {
        let lean = self.roof_front() - self.bonnet_back();
        let on_body = self.bonnet_back() + lean * (z - self.belt()) / self.belt_to_roof();
        on_body - WINDSCREEN_STANDOUT
    }

    fn bonnet(self) -> [[f32; 2]; 5] {
        let front = self.front;
        let back = self.bonnet_back();
        let belt = self.belt();
        [
            [front, SILL],
            [back, SILL],
            [back, belt],
            [front + BONNET_BEND_SETBACK, belt - BONNET_FALL_AT_BEND],
            [front, belt - BONNET_FALL_AT_FRONT],
        ]
    }

    fn body(self) -> [[f32; 2]; 5] {
        [
            [self.bonnet_back(), SILL],
            [self.back, SILL],
            [self.back, self.top],
            [self.roof_front(), self.top],
            [self.bonnet_back(), self.belt()],
        ]
    }

    fn windscreen(self) -> [[f32; 2]; 4] {
        let bottom = self.belt() + WINDSCREEN_ABOVE_BELT;
        let top = self.brow();
        [
            [self.windscreen_x(bottom), bottom],
            [self.windscreen_x(bottom) + WINDSCREEN_THICKNESS, bottom],
            [self.windscreen_x(top) + WINDSCREEN_THICKNESS, top],
            [self.windscreen_x(top), top],
        ]
    }

    fn side_window(self) -> [[f32; 2]; 4] {
        let brow = self.brow();
        let [front_z, back_z] = WINDOW_BOTTOM_Z.map(|z| self.belt() + z);
        let usual_end = self.roof_front() + WINDOW_END_BEHIND_ROOF_FRONT;
        let end = usual_end.min(self.back - MIN_PILLAR_WIDTH);
        [
            [self.bonnet_back() + WINDOW_BEHIND_BONNET, front_z],
            [end, back_z],
            [end, brow],
            [self.windscreen_x(brow) + WINDOW_BEHIND_WINDSCREEN, brow],
        ]
    }
}
