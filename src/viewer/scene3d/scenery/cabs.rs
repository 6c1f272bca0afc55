//! Cabs and wheels. Heights are given from the ground.

use crate::model::Colour;
use crate::viewer::scene3d::mesh_builder::ColouredMeshBuilder;

pub const CHASSIS: Colour = Colour::hex(0x3a424e);
pub const METAL: Colour = Colour::hex(0xc5ccd5);
const TYRE: Colour = Colour::hex(0x262a31);
const GLASS: Colour = Colour::hex(0x24354d);
const LAMP: Colour = Colour::hex(0xfff3c4);
const TAIL_LAMP: Colour = Colour::hex(0xe0393e);

/// Draws parts on both sides of a vehicle.
pub struct VehicleBuilder<'a> {
    pub builder: &'a mut ColouredMeshBuilder,
    /// The z of the ground.
    pub ground: f32,
    pub width: f32,
}

impl VehicleBuilder<'_> {
    /// A side profile across the width, less `inset` on each side.
    pub fn across(&mut self, profile: &[[f32; 2]], inset: f32, colour: Colour) {
        self.part(profile, [inset, self.width - inset], colour);
    }

    /// A side profile on both sides, between two insets.
    pub fn paired(&mut self, profile: &[[f32; 2]], insets: [f32; 2], colour: Colour) {
        self.part(profile, insets, colour);
        self.part(profile, insets.map(|inset| self.width - inset), colour);
    }

    fn part(&mut self, profile: &[[f32; 2]], ys: [f32; 2], colour: Colour) {
        self.builder.prism(
            &profile
                .iter()
                .map(|&[x, z]| [x, z + self.ground])
                .collect::<Vec<_>>(),
            ys,
            colour,
        );
    }

    pub fn wheels(&mut self, x: f32, radius: f32) {
        let centre = [x, self.ground + radius];
        let rings = [
            (1.0, [-0.075, radius * 0.75], TYRE),
            (0.6, [-0.085, 0.0], METAL),
            (0.42, [-0.09, 0.0], METAL.mix(CHASSIS, 0.3)),
            (0.2, [-0.12, 0.0], CHASSIS),
        ];
        for ys in [|inset: f32, _: f32| inset, |inset, width| width - inset] {
            for (share, insets, colour) in rings {
                self.builder.disc(
                    centre,
                    radius * share,
                    1.0,
                    insets.map(|inset| ys(inset, self.width)),
                    colour,
                );
            }
            self.builder.disc(
                centre,
                radius * 1.16,
                0.5,
                [-0.06, radius * 0.8].map(|inset| ys(inset, self.width)),
                CHASSIS.mix(TYRE, 0.4),
            );
        }
    }

    pub fn tail(&mut self, x: f32, height: f32) {
        self.across(
            &rectangle([x - 0.08, x + 0.04], [height - 0.07, height + 0.07]),
            0.03,
            CHASSIS,
        );
        self.paired(
            &rectangle([x, x + 0.055], [height - 0.05, height + 0.05]),
            [0.08, 0.42],
            TAIL_LAMP,
        );
    }

    /// A flat-fronted cab, with a deflector up to `roof` where the body is higher.
    pub fn cab_over(&mut self, [front, back]: [f32; 2], top: f32, roof: f32, paint: Colour) {
        let (sill, belt, brow) = (0.5, top * 0.6, top * 0.88);
        self.across(
            &[
                [front, sill],
                [back, sill],
                [back, top],
                [front + 0.4, top],
                [front + 0.16, brow + 0.08],
                [front, belt],
            ],
            0.0,
            paint,
        );
        if roof > top + 0.2 {
            self.across(
                &[
                    [front + 0.55, top],
                    [back, top],
                    [back, roof],
                    [back - 0.55, roof - 0.06],
                ],
                0.12,
                paint.mix(Colour::WHITE, 0.85),
            );
        }
        self.across(
            &[
                [front - 0.012, belt + 0.03],
                [front + 0.1, belt],
                [front + 0.2, brow],
                [front + 0.132, brow],
            ],
            0.12,
            GLASS,
        );
        self.paired(
            &[
                [front + 0.2, belt - 0.08],
                [front + 1.2, belt + 0.04],
                [front + 1.2, brow],
                [front + 0.34, brow],
            ],
            [-0.01, 0.02],
            GLASS,
        );
        self.paired(
            &rectangle([front + 1.3, front + 1.32], [1.2, brow]),
            [-0.008, 0.02],
            paint.mix(Colour::BLACK, 0.3),
        );
        self.paired(
            &rectangle([front + 0.1, front + 0.2], [belt + 0.1, brow - 0.1]),
            [-0.26, -0.08],
            CHASSIS,
        );
        self.paired(
            &rectangle([front + 0.02, back - 0.02], [belt - 0.45, belt - 0.33]),
            [-0.006, 0.02],
            paint.mix(Colour::WHITE, 0.85),
        );
        self.face(front, back, belt - 0.3);
    }

    /// A cab behind a bonnet.
    pub fn bonneted(&mut self, [front, back]: [f32; 2], bonnet: [f32; 2], top: f32, paint: Colour) {
        let ([nose, belt], sill) = (bonnet, 0.36);
        let (foot, brow) = (front + nose, top - (top - belt) * 0.22);
        let head = foot + (top - belt).min(1.4) * 0.62;
        let on_screen = |z: f32| foot + (head - foot) * (z - belt) / (top - belt);
        self.across(
            &[
                [front, sill],
                [foot, sill],
                [foot, belt],
                [front + 0.14, belt - 0.2],
                [front, belt - 0.38],
            ],
            0.03,
            paint,
        );
        self.across(
            &[
                [foot, sill],
                [back, sill],
                [back, top],
                [head, top],
                [foot, belt],
            ],
            -0.04,
            paint,
        );
        let brow = brow.min(belt + 0.85);
        let [low, high] = [belt + 0.06, brow].map(|z| [on_screen(z) - 0.015, z]);
        self.across(
            &[low, [low[0] + 0.1, low[1]], [high[0] + 0.1, high[1]], high],
            0.08,
            GLASS,
        );
        let pillar = (head + 0.5).min(back - 0.15);
        self.paired(
            &[
                [foot + 0.14, belt - 0.02],
                [pillar, belt + 0.04],
                [pillar, brow],
                [high[0] + 0.16, brow],
            ],
            [-0.05, 0.0],
            GLASS,
        );
        self.paired(
            &rectangle([foot + 0.1, foot + 0.18], [belt, belt + 0.3]),
            [-0.27, -0.08],
            CHASSIS,
        );
        self.face(front, back, belt - 0.42);
    }

    /// Bumper, skirt, grille and lamps.
    fn face(&mut self, front: f32, back: f32, grille_top: f32) {
        self.across(
            &rectangle([front - 0.06, back + 0.005], [0.32, 0.58]),
            -0.048,
            CHASSIS,
        );
        self.across(
            &rectangle([front - 0.02, front + 0.1], [0.6, grille_top]),
            self.width * 0.24,
            CHASSIS,
        );
        self.paired(
            &rectangle([front - 0.025, front + 0.22], [0.66, 0.84]),
            [-0.008, self.width * 0.2],
            LAMP,
        );
    }
}

pub fn rectangle([left, right]: [f32; 2], [low, high]: [f32; 2]) -> [[f32; 2]; 4] {
    [[left, low], [right, low], [right, high], [left, high]]
}
