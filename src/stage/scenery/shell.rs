//! The box round the cargo: floor, frame, walls that can be hidden, and open doors.

use glam::Vec2;

use super::space_meshes::{SpaceMeshes, WallPlane};
use crate::model::{Access, Colour, Side, X, Y, Z};
use crate::stage::geometry::StagePoint;
use crate::stage::mesh_builder::ColouredMeshBuilder;

/// The gap that keeps the floor and the frame from flickering against the cargo, in beams.
const CARGO_GAP: f32 = 0.05;
const FLOOR_PLANKS: usize = 8;
/// How much darker than the floor the seams between its planks are.
const SEAM_SHADE: f64 = 0.14;

/// How far outside the space a wall's skin and its ribs lie, in beams.
const SKIN_DEPTHS: [f32; 2] = [0.65, 0.9];
const RIB_DEPTHS: [f32; 2] = [0.1, 0.65];
/// Bounds the mesh of a very long wall.
const MAX_RIBS: f32 = 200.0;
/// How much of the frame's colour the ribs of a wall and of a door take on.
const WALL_RIB_TINT: f64 = 0.16;
const DOOR_RIB_TINT: f64 = 0.3;

/// How far the doors stand out from straight back, in radians.
const DOOR_SPLAY: f32 = 0.62;
/// The thickness of the bars that frame a door, in beams.
const DOOR_BAR: f32 = 0.6;
/// The thicknesses of a door's other parts, in bars.
const DOOR_SKIN_THICKNESS: f32 = 0.4;
const DOOR_RIB_THICKNESS: f32 = 0.7;
const LOCK_ROD_THICKNESS: f32 = 1.3;
/// Places on a door, as shares of the way from its hinge to its free edge.
const DOOR_SKIN_SPAN: [f32; 2] = [0.02, 0.98];
const DOOR_RIB_SPAN: [f32; 2] = [0.03, 0.97];
const LOCK_RODS: [f32; 2] = [0.35, 0.7];
const LOCK_ROD_HALF_WIDTH: f32 = 0.012;
/// The ribs divide a door's height into this many fields.
const DOOR_FIELDS: usize = 6;
/// How far the lock rods stick out above and below a door.
const LOCK_ROD_OVERHANG: f32 = 0.02;
const LOCK_ROD_COLOUR: Colour = Colour::hex(0xb9c2cc);

/// The colours and sizes of one kind of box.
pub struct Shell {
    pub floor: Colour,
    pub frame: Colour,
    pub wall: Colour,
    /// The thickness of the frame.
    pub beam: f32,
    /// The thickness of the floor at its edge.
    pub sill: f32,
    /// `None` for smooth walls.
    pub ribs: Option<Ribs>,
    /// A box with doors also has a floor of planks.
    pub has_doors: bool,
    /// Those of the two sides and the top that have no wall.
    pub open_sides: Access,
    /// Whether the rear has a wall, since nothing is loaded there.
    pub is_closed_at_rear: bool,
}

/// The posts or corrugations on the inside of the walls and the roof.
#[derive(Clone, Copy)]
pub struct Ribs {
    /// From one to the next, before it is adjusted to fit the wall.
    pub spacing: f32,
    pub width: f32,
}

impl Shell {
    /// Draws the box round a space of this size. An end with a door is left open.
    pub fn draw(&self, size: StagePoint, meshes: &mut SpaceMeshes) {
        self.draw_floor(size, &mut meshes.fixed);
        self.draw_frame(size, &mut meshes.fixed);
        let front = WallPlane::at_start(X);
        let near_side = WallPlane::at_start(Y);
        let far_side = WallPlane::at_end(Y, size);
        let roof = WallPlane::at_end(Z, size);
        self.draw_wall(size, front, meshes);
        for (side, plane) in [
            (Side::Left, near_side),
            (Side::Right, far_side),
            (Side::Top, roof),
        ] {
            if !self.open_sides.has(side) {
                self.draw_wall(size, plane, meshes);
            }
        }
        if self.is_closed_at_rear {
            self.draw_wall(size, WallPlane::at_end(X, size), meshes);
        } else if self.has_doors {
            for side in [near_side, far_side] {
                let door = Door::new(self, size, side);
                meshes.walls.push((door.plane(), door.mesh()));
            }
        }
    }

    pub fn draw_wall(&self, size: StagePoint, plane: WallPlane, meshes: &mut SpaceMeshes) {
        meshes.walls.push((plane, self.wall_mesh(size, plane)));
    }

    pub fn draw_floor(&self, [length, width, _]: StagePoint, builder: &mut ColouredMeshBuilder) {
        let beam = self.beam;
        let gap = beam * CARGO_GAP;
        let base = [-self.sill, -2.0 * gap];
        let boards = [-self.sill / 2.0, -gap];
        builder.block(
            [-beam, length + beam],
            [-beam, width + beam],
            base,
            self.frame,
        );
        builder.block([0.0, length], [0.0, width], boards, self.floor);
        if self.has_doors {
            let seam = self.floor.mix(Colour::BLACK, SEAM_SHADE);
            for plank in 1..FLOOR_PLANKS {
                let y = width * plank as f32 / FLOOR_PLANKS as f32;
                builder.line([([0.0, y, 0.0], seam), ([length, y, 0.0], seam)]);
            }
        }
    }

    /// A post at each corner, and a rail along each edge of the roof.
    fn draw_frame(&self, [length, width, height]: StagePoint, builder: &mut ColouredMeshBuilder) {
        let beam = self.beam;
        let gap = beam * CARGO_GAP;
        let beyond_ends = |side: f32| [[-gap, -beam], [side + gap, side + beam]];
        let rail_heights = [height + gap, height + beam];
        let post_heights = [-2.0 * gap, height + beam];
        for ys in beyond_ends(width) {
            builder.block([-gap, length + gap], ys, rail_heights, self.frame);
            for xs in beyond_ends(length) {
                builder.block(xs, ys, post_heights, self.frame);
            }
        }
        for xs in beyond_ends(length) {
            builder.block(xs, [-gap, width + gap], rail_heights, self.frame);
        }
    }

    fn wall_mesh(&self, size: StagePoint, plane: WallPlane) -> ColouredMeshBuilder {
        let mut builder = ColouredMeshBuilder::default();
        let along = if plane.axis == X { Y } else { X };
        let length = size[along];
        let mut slab = |span: [f32; 2], depths: [f32; 2], colour: Colour| {
            let mut ranges = size.map(|side| [0.0, side]);
            ranges[along] = span;
            ranges[plane.axis] = depths.map(|beams| plane.outside_by(beams * self.beam));
            builder.block(ranges[X], ranges[Y], ranges[Z], colour);
        };
        slab([0.0, length], SKIN_DEPTHS, self.wall);
        if let Some(Ribs { spacing, width }) = self.ribs {
            let colour = self.wall.mix(self.frame, WALL_RIB_TINT);
            let count = (length / spacing).round().clamp(1.0, MAX_RIBS);
            for rib in 0..count as usize {
                let middle = length * (rib as f32 + 0.5) / count;
                slab(
                    [middle - width / 2.0, middle + width / 2.0],
                    RIB_DEPTHS,
                    colour,
                );
            }
        }
        builder
    }
}

/// One of the two open doors.
struct Door<'a> {
    shell: &'a Shell,
    /// The size of the space; the door is half as wide.
    size: StagePoint,
    /// The wall on whose end it hangs.
    side: WallPlane,
    /// On the floor plan.
    hinge: Vec2,
}

impl<'a> Door<'a> {
    fn new(shell: &'a Shell, size: StagePoint, side: WallPlane) -> Self {
        let half_width = size[Y] / 2.0;
        let y = half_width + side.outward * (half_width + shell.beam);
        Self {
            shell,
            size,
            side,
            hinge: Vec2::new(size[X] + shell.beam, y),
        }
    }

    /// A door is hidden along with the wall on its side.
    fn plane(&self) -> WallPlane {
        WallPlane {
            position: self.hinge.y,
            ..self.side
        }
    }

    /// The point of the floor plan at a share of the way from the hinge to the free edge.
    fn point_at(&self, share: f32) -> Vec2 {
        let direction = Vec2::from_angle(self.side.outward * DOOR_SPLAY);
        self.hinge + direction * share * self.size[Y] / 2.0
    }

    fn mesh(&self) -> ColouredMeshBuilder {
        let Shell { frame, wall, .. } = *self.shell;
        let [_, width, height] = self.size;
        let bar = self.shell.beam * DOOR_BAR;
        let mut builder = ColouredMeshBuilder::default();
        let mut slab = |span: [f32; 2], thickness: f32, heights: [f32; 2], colour: Colour| {
            let [from, to] = span.map(|share| self.point_at(share));
            builder.panel(from, to, thickness, heights, colour);
        };

        let skin_heights = [bar / 2.0, height - bar / 2.0];
        slab(
            DOOR_SKIN_SPAN,
            bar * DOOR_SKIN_THICKNESS,
            skin_heights,
            wall,
        );
        let rib_colour = wall.mix(frame, DOOR_RIB_TINT);
        for rib in 1..DOOR_FIELDS {
            let middle = height * rib as f32 / DOOR_FIELDS as f32;
            let heights = [middle - bar, middle + bar];
            slab(DOOR_RIB_SPAN, bar * DOOR_RIB_THICKNESS, heights, rib_colour);
        }
        for rod in LOCK_RODS {
            let span = [rod - LOCK_ROD_HALF_WIDTH, rod + LOCK_ROD_HALF_WIDTH];
            let heights = [-LOCK_ROD_OVERHANG, height + LOCK_ROD_OVERHANG];
            slab(span, bar * LOCK_ROD_THICKNESS, heights, LOCK_ROD_COLOUR);
        }
        // The bars along the bottom, the top and the free edge.
        let bar_share = bar * 2.0 / width;
        slab([0.0, 1.0], bar, [0.0, bar], frame);
        slab([0.0, 1.0], bar, [height - bar, height], frame);
        slab([1.0 - bar_share, 1.0], bar, [bar, height - bar], frame);
        builder
    }
}
