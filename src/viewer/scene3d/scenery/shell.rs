//! The box round the cargo: floor, frame, walls that drop away, and open doors.

use bevy::math::Vec2;

use super::space_meshes::SpaceMeshes;
use crate::model::{Colour, X, Y, Z};
use crate::stage::StagePoint;
use crate::viewer::scene3d::mesh_builder::ColouredMeshBuilder;

/// How far the doors stand out from straight back, in radians.
const DOOR_SPLAY: f32 = 0.62;

pub struct Shell {
    pub floor: Colour,
    pub frame: Colour,
    pub wall: Colour,
    /// The thickness of the frame.
    pub beam: f32,
    /// Of the floor's edge.
    pub sill: f32,
    /// The distance between ribs on the walls and their width; none for smooth walls.
    pub ribs: Option<(f32, f32)>,
    pub has_doors: bool,
}

impl Shell {
    pub fn draw(&self, size: StagePoint, space_meshes: &mut SpaceMeshes) {
        let ([length, width, height], beam) = (size, self.beam);
        // The floor lies a hair below the cargo, and the walls a hair outside it.
        let gap = beam * 0.05;
        let fixed = &mut space_meshes.fixed;
        fixed.block(
            [-beam, length + beam],
            [-beam, width + beam],
            [-self.sill, -2.0 * gap],
            self.frame,
        );
        fixed.block(
            [0.0, length],
            [0.0, width],
            [-self.sill / 2.0, -gap],
            self.floor,
        );
        if self.has_doors {
            let seam = self.floor.mix(Colour::BLACK, 0.14);
            (1..8)
                .map(|plank| width * plank as f32 / 8.0)
                .for_each(|y| fixed.line([([0.0, y, 0.0], seam), ([length, y, 0.0], seam)]));
        }
        let outside = |side: f32| [[-gap, -beam], [side + gap, side + beam]];
        let top = [height + gap, height + beam];
        for ys in outside(width) {
            fixed.block([-gap, length + gap], ys, top, self.frame);
            outside(length)
                .into_iter()
                .for_each(|xs| fixed.block(xs, ys, [-2.0 * gap, top[1]], self.frame));
        }
        outside(length)
            .into_iter()
            .for_each(|xs| fixed.block(xs, [-gap, width + gap], top, self.frame));
        for (axis, is_far) in [(X, false), (Y, false), (Y, true), (Z, true)] {
            space_meshes.walls.push(self.wall(size, axis, is_far));
        }
        if self.has_doors {
            self.door(size, -1.0, space_meshes);
            self.door(size, 1.0, space_meshes);
        }
    }

    fn wall(
        &self,
        size: StagePoint,
        axis: usize,
        is_far: bool,
    ) -> (StagePoint, StagePoint, ColouredMeshBuilder) {
        let (mut point, mut outward, mut builder) =
            ([0.0; 3], [0.0; 3], ColouredMeshBuilder::default());
        (point[axis], outward[axis]) = if is_far {
            (size[axis], 1.0)
        } else {
            (0.0, -1.0)
        };
        let along = if axis == X { Y } else { X };
        let mut slab = |span: [f32; 2], depth: [f32; 2], colour| {
            let (mut min, mut max) = ([0.0; 3], size);
            [min[along], max[along]] = span;
            [min[axis], max[axis]] =
                depth.map(|depth| point[axis] + outward[axis] * depth * self.beam);
            builder.cuboid(min, max, colour);
        };
        slab([0.0, size[along]], [0.65, 0.9], self.wall);
        if let Some((pitch, width)) = self.ribs {
            let count = (size[along] / pitch).round().clamp(1.0, 200.0);
            for middle in (0..count as usize).map(|rib| size[along] * (rib as f32 + 0.5) / count) {
                slab(
                    [middle - width / 2.0, middle + width / 2.0],
                    [0.1, 0.65],
                    self.wall.mix(self.frame, 0.16),
                );
            }
        }
        (point, outward, builder)
    }

    /// It drops away with the wall on its side.
    fn door(&self, [length, width, height]: StagePoint, side: f32, space_meshes: &mut SpaceMeshes) {
        let hinge = Vec2::new(
            length + self.beam,
            width / 2.0 + side * (width / 2.0 + self.beam),
        );
        let at = |share: f32| hinge + Vec2::from_angle(side * DOOR_SPLAY) * share * width / 2.0;
        let (bar, mut skin) = (self.beam * 0.6, ColouredMeshBuilder::default());
        skin.panel(
            at(0.02),
            at(0.98),
            bar * 0.4,
            [bar / 2.0, height - bar / 2.0],
            self.wall,
        );
        for rib in (1..6).map(|rib| height * rib as f32 / 6.0) {
            skin.panel(
                at(0.03),
                at(0.97),
                bar * 0.7,
                [rib - bar, rib + bar],
                self.wall.mix(self.frame, 0.3),
            );
        }
        for share in [0.35, 0.7] {
            skin.panel(
                at(share - 0.012),
                at(share + 0.012),
                bar * 1.3,
                [-0.02, height + 0.02],
                Colour::hex(0xb9c2cc),
            );
        }
        let edge = bar * 2.0 / width;
        for (from, to, zs) in [
            (0.0, 1.0, [0.0, bar]),
            (0.0, 1.0, [height - bar, height]),
            (1.0 - edge, 1.0, [bar, height - bar]),
        ] {
            skin.panel(at(from), at(to), bar, zs, self.frame);
        }
        space_meshes
            .walls
            .push(([0.0, hinge.y, 0.0], [0.0, side, 0.0], skin));
    }
}
