//! A warehouse: its floor with aisles and zones, low walls with dock doors, pillars and racks.

use super::space_meshes::SpaceMeshes;
use crate::model::{BEAM, Colour, Hall, Rack, Rect, X, Y, Z};
use crate::stage::theme::Theme;
use crate::stage::{Stage, StagePoint};
use crate::viewer::scene3d::mesh_builder::ColouredMeshBuilder;

const FRAME: Colour = Colour::hex(0x2f62b8);
const BEAMS: Colour = Colour::hex(0xf08a24);
const MARKING: Colour = Colour::hex(0xf2c230);

pub fn draw(
    stage: &Stage,
    hall: &Hall,
    size: StagePoint,
    theme: Theme,
    space_meshes: &mut SpaceMeshes,
) {
    let corners = |rect: &Rect| [rect.min, rect.max].map(|point| point.map(|at| stage.length(at)));
    let patch = |builder: &mut ColouredMeshBuilder,
                 [[left, near], [right, far]]: [[f32; 2]; 2],
                 inset: f32,
                 z: f32,
                 colour| {
        let [left, near, right, far] = [left + inset, near + inset, right - inset, far - inset];
        builder.face(
            &[
                [left, near, z],
                [right, near, z],
                [right, far, z],
                [left, far, z],
            ],
            colour,
        );
    };
    let (builder, concrete) = (&mut space_meshes.fixed, theme.pick(0xdfe3e8, 0x39414f));
    builder.block(
        [-0.3, size[X] + 0.3],
        [-0.3, size[Y] + 0.3],
        [-0.3, -0.05],
        concrete,
    );
    let floors = hall
        .aisles
        .iter()
        .map(|aisle| (aisle, theme.pick(0xf6f8fa, 0x4d5768)))
        .chain(
            hall.zones
                .iter()
                .map(|zone| (&zone.floor, concrete.mix(MARKING, 0.16))),
        );
    for (floor, colour) in floors {
        patch(builder, corners(floor), 0.0, -0.035, MARKING);
        patch(builder, corners(floor), 0.1, -0.02, colour);
    }
    for [[left, near], [right, far]] in hall.pillars.iter().map(corners) {
        builder.block([left, right], [near, far], [0.0, 1.2], MARKING);
        builder.block(
            [left, right],
            [near, far],
            [1.2, size[Z]],
            Colour::hex(0xb9c0ca),
        );
    }
    hall.racks.iter().for_each(|row| rack(builder, stage, row));
    for (axis, is_far) in [(X, false), (X, true), (Y, false), (Y, true)] {
        let (mut point, mut outward, mut wall) =
            ([0.0; 3], [0.0; 3], ColouredMeshBuilder::default());
        (point[axis], outward[axis]) = if is_far {
            (size[axis], 1.0)
        } else {
            (0.0, -1.0)
        };
        let slab = |builder: &mut ColouredMeshBuilder,
                    span: [f32; 2],
                    depth: [f32; 2],
                    heights: [f32; 2],
                    colour| {
            let through = depth.map(|depth| point[axis] + outward[axis] * depth);
            let [xs, ys] = if axis == X {
                [through, span]
            } else {
                [span, through]
            };
            builder.block(xs, ys, heights, colour);
        };
        slab(
            &mut wall,
            [0.0, size[1 - axis]],
            [0.05, 0.25],
            [0.0, size[Z]],
            theme.pick(0xfbfcfe, 0x566178),
        );
        for dock in hall
            .docks
            .iter()
            .filter(|dock| stage.length(dock.position[axis]) == point[axis])
        {
            let (middle, half, top) = (
                stage.length(dock.position[1 - axis]),
                stage.length(dock.width) / 2.0,
                size[Z].min(3.6),
            );
            slab(
                &mut wall,
                [middle - half, middle + half],
                [0.0, 0.1],
                [0.0, top],
                Colour::hex(0x3a4556),
            );
            for (span, heights) in [
                ([-half - 0.2, -half], [0.0, top]),
                ([half, half + 0.2], [0.0, top]),
                ([-half - 0.2, half + 0.2], [top, top + 0.25]),
            ] {
                slab(
                    &mut space_meshes.fixed,
                    span.map(|at| middle + at),
                    [-0.05, 0.3],
                    heights,
                    MARKING,
                );
            }
        }
        space_meshes.walls.push((point, outward, wall));
    }
}

/// Its beams run the whole row, which keeps a large hall to few triangles.
fn rack(builder: &mut ColouredMeshBuilder, stage: &Stage, rack: &Rack) {
    let (floor, along) = (rack.floor(), rack.along);
    let [[start, end], [front, back]] = [along, 1 - along]
        .map(|axis| [floor.min[axis], floor.max[axis]].map(|at| stage.length(at)));
    let mut bar = |run: [f32; 2], depth: [f32; 2], heights: [f32; 2], colour| {
        let [xs, ys] = if along == X {
            [run, depth]
        } else {
            [depth, run]
        };
        builder.block(xs, ys, heights, colour);
    };
    let top = stage.length(rack.level_height(rack.levels - 1)) + 0.7;
    for depth in [[front, front + 0.08], [back - 0.08, back]] {
        for at in
            (0..=rack.bays).map(|bay| start + (end - start - 0.1) * bay as f32 / rack.bays as f32)
        {
            bar(
                [at, at + 0.1],
                [depth[0] - 0.06, depth[1] + 0.06],
                [0.0, top],
                FRAME,
            );
        }
        for height in (1..rack.levels).map(|level| stage.length(rack.level_height(level))) {
            bar(
                [start + 0.01, end - 0.01],
                depth,
                [height - stage.length(BEAM), height],
                BEAMS,
            );
        }
    }
}
