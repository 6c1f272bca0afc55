//! A warehouse: its floor with aisles and zones, its walls with dock doors, its pillars and racks.

use super::space_meshes::{SpaceMeshes, WallPlane};
use crate::model::{BEAM_HEIGHT, Colour, Dock, Hall, Rack, Rect, X, Y, Z};
use crate::stage::geometry::StagePoint;
use crate::stage::layout::Stage;
use crate::stage::mesh_builder::ColouredMeshBuilder;
use crate::stage::theme::Theme;

const SAFETY_YELLOW: Colour = Colour::hex(0xf2c230);
const PILLAR_COLOUR: Colour = Colour::hex(0xb9c0ca);
const DOCK_DOOR_COLOUR: Colour = Colour::hex(0x3a4556);
const UPRIGHT_COLOUR: Colour = Colour::hex(0x2f62b8);
const BEAM_COLOUR: Colour = Colour::hex(0xf08a24);

/// How far the concrete slab reaches past the floor plan, and its heights.
const SLAB_MARGIN: f32 = 0.3;
const SLAB_HEIGHTS: [f32; 2] = [-0.3, -0.05];
/// An aisle or a zone is a yellow patch with a smaller one above it, which leaves a line round it.
const MARKING_Z: f32 = -0.035;
const AREA_Z: f32 = -0.02;
const MARKING_WIDTH: f32 = 0.1;
/// How much yellow is mixed into the floor of a zone.
const ZONE_TINT: f64 = 0.16;
/// The foot of a pillar is yellow up to this height.
const PILLAR_GUARD_HEIGHT: f32 = 1.2;

/// How far outside the floor plan a wall, a dock's door and the door's frame lie.
const WALL_DEPTHS: [f32; 2] = [0.05, 0.25];
const DOCK_DOOR_DEPTHS: [f32; 2] = [0.0, 0.1];
const DOCK_FRAME_DEPTHS: [f32; 2] = [-0.05, 0.3];
const DOCK_DOOR_HEIGHT: f32 = 3.6;
const DOCK_POST_WIDTH: f32 = 0.2;
const DOCK_LINTEL_HEIGHT: f32 = 0.25;

/// How far a rack's uprights rise above its top level.
const UPRIGHT_RISE: f32 = 0.7;
/// The width of an upright along the row, and how far it stands out on each side of the beams.
const UPRIGHT_WIDTH: f32 = 0.1;
const UPRIGHT_OVERHANG: f32 = 0.06;
const BEAM_THICKNESS: f32 = 0.08;
/// Beams end inside the last uprights, so that their faces do not flicker.
const BEAM_END_INSET: f32 = 0.01;

pub fn draw(stage: &Stage, hall: &Hall, size: StagePoint, theme: Theme, meshes: &mut SpaceMeshes) {
    draw_floor(&mut meshes.fixed, stage, hall, size, theme);
    for pillar in &hall.pillars {
        let [xs, ys] = ranges(stage, pillar);
        let guard = [0.0, PILLAR_GUARD_HEIGHT];
        let shaft = [PILLAR_GUARD_HEIGHT, size[Z]];
        meshes.fixed.block(xs, ys, guard, SAFETY_YELLOW);
        meshes.fixed.block(xs, ys, shaft, PILLAR_COLOUR);
    }
    for rack in &hall.racks {
        draw_rack(&mut meshes.fixed, stage, rack);
    }
    for axis in [X, Y] {
        for plane in [WallPlane::at_start(axis), WallPlane::at_end(axis, size)] {
            draw_wall(meshes, stage, &hall.docks, size, plane, theme);
        }
    }
}

/// The ranges of x and of y that a rectangle covers, in stage units.
fn ranges(stage: &Stage, rect: &Rect) -> [[f32; 2]; 2] {
    [X, Y].map(|axis| [stage.length(rect.min[axis]), stage.length(rect.max[axis])])
}

/// Draws a block that covers `run` on the horizontal axis `along`, and `depths` on the other.
fn block_along(
    builder: &mut ColouredMeshBuilder,
    along: usize,
    run: [f32; 2],
    depths: [f32; 2],
    heights: [f32; 2],
    colour: Colour,
) {
    if along == X {
        builder.block(run, depths, heights, colour);
    } else {
        builder.block(depths, run, heights, colour);
    }
}

fn other_horizontal(axis: usize) -> usize {
    if axis == X { Y } else { X }
}

fn draw_floor(
    builder: &mut ColouredMeshBuilder,
    stage: &Stage,
    hall: &Hall,
    size: StagePoint,
    theme: Theme,
) {
    let concrete = theme.pick(0xdfe3e8, 0x39414f);
    let aisle_colour = theme.pick(0xf6f8fa, 0x4d5768);
    let zone_colour = concrete.mix(SAFETY_YELLOW, ZONE_TINT);
    let [xs, ys] = [X, Y].map(|axis| [-SLAB_MARGIN, size[axis] + SLAB_MARGIN]);
    builder.block(xs, ys, SLAB_HEIGHTS, concrete);
    for aisle in &hall.aisles {
        draw_marked_area(builder, ranges(stage, aisle), aisle_colour);
    }
    for zone in &hall.zones {
        draw_marked_area(builder, ranges(stage, &zone.floor), zone_colour);
    }
}

fn draw_marked_area(builder: &mut ColouredMeshBuilder, area: [[f32; 2]; 2], colour: Colour) {
    let patch = |inset: f32, z: f32| {
        let [[left, right], [near, far]] = area.map(|[low, high]| [low + inset, high - inset]);
        [
            [left, near, z],
            [right, near, z],
            [right, far, z],
            [left, far, z],
        ]
    };
    builder.face(&patch(0.0, MARKING_Z), SAFETY_YELLOW);
    builder.face(&patch(MARKING_WIDTH, AREA_Z), colour);
}

/// A wall with the doors of its docks. Their frames stay in sight when the wall is hidden.
fn draw_wall(
    meshes: &mut SpaceMeshes,
    stage: &Stage,
    docks: &[Dock],
    size: StagePoint,
    plane: WallPlane,
    theme: Theme,
) {
    let along = other_horizontal(plane.axis);
    let slab = |builder: &mut ColouredMeshBuilder, run, depths: [f32; 2], heights, colour| {
        let depths = depths.map(|depth| plane.outside_by(depth));
        block_along(builder, along, run, depths, heights, colour);
    };
    let mut wall = ColouredMeshBuilder::default();
    let wall_colour = theme.pick(0xfbfcfe, 0x566178);
    slab(
        &mut wall,
        [0.0, size[along]],
        WALL_DEPTHS,
        [0.0, size[Z]],
        wall_colour,
    );
    for dock in docks {
        if stage.length(dock.position[plane.axis]) != plane.position {
            continue;
        }
        let middle = stage.length(dock.position[along]);
        let inner = stage.length(dock.width) / 2.0;
        let outer = inner + DOCK_POST_WIDTH;
        let top = size[Z].min(DOCK_DOOR_HEIGHT);
        let opening = [middle - inner, middle + inner];
        slab(
            &mut wall,
            opening,
            DOCK_DOOR_DEPTHS,
            [0.0, top],
            DOCK_DOOR_COLOUR,
        );

        let left_post = ([middle - outer, middle - inner], [0.0, top]);
        let right_post = ([middle + inner, middle + outer], [0.0, top]);
        let lintel = (
            [middle - outer, middle + outer],
            [top, top + DOCK_LINTEL_HEIGHT],
        );
        for (run, heights) in [left_post, right_post, lintel] {
            slab(
                &mut meshes.fixed,
                run,
                DOCK_FRAME_DEPTHS,
                heights,
                SAFETY_YELLOW,
            );
        }
    }
    meshes.walls.push((plane, wall));
}

/// Its beams run the whole row, which keeps a large hall to few triangles.
fn draw_rack(builder: &mut ColouredMeshBuilder, stage: &Stage, rack: &Rack) {
    let along = rack.along;
    let floor = ranges(stage, &rack.floor());
    let [start, end] = floor[along];
    let [front, back] = floor[other_horizontal(along)];
    let top = stage.length(rack.level_height(rack.levels - 1)) + UPRIGHT_RISE;
    let first_to_last_upright = end - start - UPRIGHT_WIDTH;
    for [near, far] in [
        [front, front + BEAM_THICKNESS],
        [back - BEAM_THICKNESS, back],
    ] {
        for upright in 0..=rack.bays {
            let at = start + first_to_last_upright * upright as f32 / rack.bays as f32;
            let run = [at, at + UPRIGHT_WIDTH];
            let depths = [near - UPRIGHT_OVERHANG, far + UPRIGHT_OVERHANG];
            block_along(builder, along, run, depths, [0.0, top], UPRIGHT_COLOUR);
        }
        for level in 1..rack.levels {
            let height = stage.length(rack.level_height(level));
            let run = [start + BEAM_END_INSET, end - BEAM_END_INSET];
            let heights = [height - stage.length(BEAM_HEIGHT), height];
            block_along(builder, along, run, [near, far], heights, BEAM_COLOUR);
        }
    }
}
