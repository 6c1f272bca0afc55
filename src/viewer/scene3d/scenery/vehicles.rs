//! Each kind of space, built from its own numbers.

use super::cabs::{CHASSIS, METAL, VehicleBuilder, rectangle};
use super::hall;
use super::shell::Shell;
use super::space_meshes::SpaceMeshes;
use crate::model::{Body, Colour, Space, Weight, X, Y, Z};
use crate::stage::theme::Theme;
use crate::stage::{Bay, Stage, StagePoint};
use crate::viewer::scene3d::mesh_builder::ColouredMeshBuilder;

const WOOD: Colour = Colour::WOOD;
const CAB: Colour = Colour::hex(0x2468d6);
const CONTAINER: Colour = Colour::hex(0xc2452f);
const AXLE_SPACING: f32 = 1.31;

pub fn draw(stage: &Stage, bay: &Bay, space: &Space, theme: Theme) -> SpaceMeshes {
    let mut space_meshes = SpaceMeshes::default();
    let (wall, frame) = (
        theme.pick(0xfbfcfe, 0x55617a),
        theme.pick(0x7d8999, 0x9aa7b8),
    );
    let lined = Shell {
        floor: WOOD,
        frame,
        wall,
        beam: 0.055,
        sill: 0.16,
        ribs: Some((1.25, 0.06)),
        has_doors: true,
    };
    let shell = match space.body {
        Body::Plain => Some(Shell {
            floor: theme.pick(0xdfe5ec, 0x3d4758),
            beam: 0.022,
            sill: 0.04,
            ribs: None,
            has_doors: false,
            ..lined
        }),
        Body::Container => {
            let wall = CONTAINER.mix(Colour::WHITE, 0.2);
            Some(Shell {
                frame: CONTAINER.mix(Colour::BLACK, 0.15),
                wall,
                beam: 0.08,
                sill: 0.17,
                ribs: Some((0.28, 0.14)),
                ..lined
            })
        }
        Body::Semi | Body::Truck => Some(lined),
        Body::Van => Some(Shell {
            frame: CAB,
            beam: 0.04,
            sill: 0.05,
            ribs: Some((0.85, 0.07)),
            ..lined
        }),
        Body::Pallet | Body::Hall => None,
    };
    if let Some(hall) = &space.hall {
        hall::draw(stage, hall, bay.size, theme, &mut space_meshes);
        return space_meshes;
    }
    shell
        .into_iter()
        .for_each(|shell| shell.draw(bay.size, &mut space_meshes));
    for obstacle in &space.obstacles {
        let max = stage.point(obstacle.max);
        space_meshes.fixed.cuboid(
            stage.point(obstacle.min),
            [X, Y, Z].map(|axis| max[axis].min(bay.size[axis])),
            Colour::hex(0x8a94a2),
        );
    }
    let mut vehicle = VehicleBuilder {
        builder: &mut space_meshes.fixed,
        ground: -bay.origin[Z],
        width: bay.size[Y],
    };
    let axles = space.axles.map(|axles| axles.positions());
    let (steer, drive) = (
        axles.map(|axles| stage.length(axles.0)),
        axles.map(|axles| stage.length(axles.1)),
    );
    let (length, nose) = (bay.size[X], bay.outer.min[X] - bay.origin[X]);
    match space.body {
        Body::Plain | Body::Hall => {}
        Body::Pallet => {
            let inset = space.deck.map_or(0.0, |deck| stage.length(deck.overhang));
            pallet(
                vehicle.builder,
                [inset, inset, -bay.origin[Z]],
                [
                    length - 2.0 * inset,
                    bay.size[Y] - 2.0 * inset,
                    bay.origin[Z],
                ],
            );
        }
        Body::Container => castings(vehicle.builder, bay.size),
        Body::Semi => {
            let trailer = axles
                .and_then(|axles| axles.2)
                .map_or(length * 0.7, |x| stage.length(x));
            semi(
                &mut vehicle,
                bay,
                space,
                [nose, steer.unwrap_or(-1.4), drive.unwrap_or(2.2), trailer],
            );
        }
        Body::Truck => truck(
            &mut vehicle,
            bay,
            [nose, steer.unwrap_or(-0.9), drive.unwrap_or(length * 0.62)],
        ),
        Body::Van => {
            let arch = space
                .obstacles
                .first()
                .map(|arch| stage.length(arch.min[X] + arch.max[X]) / 2.0);
            // Without an arch on each side, the rear wheels must stay under the floor.
            let rear_radius = if space.obstacles.len() > 1 {
                0.33
            } else {
                0.28
            };
            van(
                &mut vehicle,
                bay,
                rear_radius,
                [
                    nose,
                    steer.unwrap_or(-1.4),
                    drive.or(arch).unwrap_or(length * 0.66),
                ],
            );
        }
    }
    space_meshes
}

/// Boards on blocks, filling the cuboid at `min`.
pub fn pallet(builder: &mut ColouredMeshBuilder, min: StagePoint, size: StagePoint) {
    let span = |axis: usize, index: usize, count: usize, share: f32| {
        let start = min[axis] + size[axis] * (1.0 - share) * index as f32 / (count - 1) as f32;
        [start, start + size[axis] * share]
    };
    let level = |from: f32, to: f32| [from, to].map(|share| min[Z] + size[Z] * share);
    let (whole_length, whole_width) = (span(X, 0, 2, 1.0), span(Y, 0, 2, 1.0));
    let dark = WOOD.mix(Colour::hex(0x6b4a25), 0.3);
    (0..5).for_each(|board| {
        builder.block(
            whole_length,
            span(Y, board, 5, 0.155),
            level(0.85, 0.995),
            WOOD,
        )
    });
    for row in 0..3 {
        builder.block(span(X, row, 3, 0.12), whole_width, level(0.7, 0.85), dark);
        builder.block(whole_length, span(Y, row, 3, 0.14), level(0.0, 0.15), WOOD);
        (0..3).for_each(|column| {
            builder.block(
                span(X, row, 3, 0.12),
                span(Y, column, 3, 0.14),
                level(0.15, 0.7),
                dark,
            )
        });
    }
}

fn castings(builder: &mut ColouredMeshBuilder, [length, width, height]: StagePoint) {
    let outside = |side: f32| [[-0.11, -0.002], [side + 0.002, side + 0.11]];
    for (xs, ys) in outside(length)
        .into_iter()
        .flat_map(|xs| outside(width).map(|ys| (xs, ys)))
    {
        for zs in [[-0.18, -0.02], [height - 0.03, height + 0.11]] {
            builder.block(xs, ys, zs, CONTAINER.mix(Colour::BLACK, 0.45));
        }
    }
}

/// Wheels for a group of `count` axles round `middle`, and the x at which the group begins.
fn axle_group(vehicle: &mut VehicleBuilder, middle: f32, count: usize, radius: f32) -> [f32; 2] {
    let first = middle - AXLE_SPACING * (count - 1) as f32 / 2.0;
    (0..count).for_each(|axle| vehicle.wheels(first + AXLE_SPACING * axle as f32, radius));
    [first - radius * 1.4, 2.0 * middle - first + radius * 1.4]
}

/// Rails under the floor, guards along the sides, and the lamps at the rear.
fn underbody(vehicle: &mut VehicleBuilder, bay: &Bay, rails_from: f32, guard: [f32; 2]) {
    let (length, underside) = (bay.size[X], bay.origin[Z] - 0.15);
    vehicle.paired(
        &rectangle([rails_from, length - 0.05], [underside - 0.3, underside]),
        [0.6, 0.72],
        CHASSIS,
    );
    if guard[1] > guard[0] + 0.5 {
        [0.45, 0.7]
            .into_iter()
            .for_each(|z| vehicle.paired(&rectangle(guard, [z, z + 0.1]), [-0.02, 0.02], METAL));
        for x in [guard[0] + 0.2, guard[1] - 0.26] {
            vehicle.paired(
                &rectangle([x, x + 0.06], [0.45, underside]),
                [0.02, 0.06],
                CHASSIS,
            );
        }
    }
    vehicle.paired(
        &rectangle([length - 0.14, length - 0.06], [0.55, underside]),
        [0.5, 0.6],
        CHASSIS,
    );
    vehicle.tail(length, 0.58);
}

fn semi(
    vehicle: &mut VehicleBuilder,
    bay: &Bay,
    space: &Space,
    [nose, steer, drive, trailer]: [f32; 4],
) {
    let limits = space.axles.map(|axles| axles.limits).unwrap_or_default();
    let drive_axles = if limits.drive.is_some_and(|limit| limit > Weight::kg(13_000)) {
        2
    } else {
        1
    };
    let trailer_axles = if limits
        .trailer
        .is_some_and(|limit| limit < Weight::kg(20_000))
    {
        2
    } else {
        3
    };
    vehicle.wheels(steer, 0.5);
    let [drive_from, drive_to] = axle_group(vehicle, drive, drive_axles, 0.49);
    let [trailer_from, _] = axle_group(vehicle, trailer, trailer_axles, 0.49);
    vehicle.across(
        &rectangle([nose + 0.3, drive_to], [0.55, 0.9]),
        0.65,
        CHASSIS,
    );
    vehicle.across(
        &rectangle([drive - 1.0, drive + 0.1], [0.9, 1.07]),
        0.75,
        CHASSIS,
    );
    if drive_from > steer + 1.5 {
        vehicle.paired(
            &rectangle([steer + 1.05, drive_from - 0.1], [0.34, 0.9]),
            [0.02, 0.62],
            METAL,
        );
    }
    vehicle.paired(
        &rectangle([drive_to + 0.5, drive_to + 0.62], [0.25, 1.07]),
        [0.4, 0.52],
        CHASSIS,
    );
    underbody(
        vehicle,
        bay,
        drive_to + 0.1,
        [drive_to + 0.95, trailer_from - 0.1],
    );
    let roof = bay.outer.max[Z];
    if nose < -4.0 {
        vehicle.bonneted(
            [nose + 0.3, -0.8],
            [1.75, 1.85],
            (roof - 0.35).max(2.9),
            CAB,
        );
    } else {
        vehicle.cab_over([nose, -0.5], 3.2, roof, CAB);
    }
}

fn truck(vehicle: &mut VehicleBuilder, bay: &Bay, [nose, steer, drive]: [f32; 3]) {
    vehicle.wheels(steer, 0.44);
    let [drive_from, _] = axle_group(vehicle, drive, if bay.size[X] > 8.0 { 2 } else { 1 }, 0.43);
    underbody(
        vehicle,
        bay,
        nose + 0.3,
        [steer.max(-0.6) + 0.8, drive_from - 0.1],
    );
    vehicle.cab_over([nose, -0.2], 2.6, bay.outer.max[Z], CAB);
}

fn van(vehicle: &mut VehicleBuilder, bay: &Bay, rear_radius: f32, [nose, steer, drive]: [f32; 3]) {
    vehicle.across(
        &rectangle([-0.05, bay.size[X] + 0.04], [0.45, bay.origin[Z] - 0.045]),
        -0.04,
        CAB,
    );
    vehicle.across(
        &rectangle([-0.04, bay.size[X] + 0.03], [0.32, 0.45]),
        -0.046,
        CHASSIS,
    );
    vehicle.bonneted(
        [nose, -0.05],
        [0.75, 1.32],
        bay.outer.max[Z].clamp(2.0, 2.9) - 0.1,
        CAB,
    );
    vehicle.wheels(steer, 0.36);
    vehicle.wheels(drive, rear_radius);
    vehicle.tail(bay.size[X] + 0.06, 0.44);
}
