//! A drive in 3D: the pieces where the simulation has them, and a road that moves under the vehicle.

use bevy::light::NotShadowCaster;
use bevy::prelude::*;

use super::changes::{Spawner, has_moved, is_restyled, visible_if};
use crate::drive::Run;
use crate::model::{Colour, Length, X, Y, Z};
use crate::stage::mesh_builder::ColouredMeshBuilder;
use crate::stage::theme::Theme;
use crate::stage::{DriveMoment, Piece, RoadPose, Stage, StagePoint};
use crate::viewer::engine::{FramePhase, world_point, world_size};
use crate::viewer::state::{Appearance, DisplayedPlans, Playback};

// The road's measures are in metres.
/// It runs this far each way from where the manoeuvre begins, in pieces as long as a dash.
const ROAD_REACH: f64 = 240.0;
const DASH_LENGTH: f64 = 3.0;
const SHOULDER: f32 = 2.4;
const LINE_WIDTH: f32 = 0.16;
/// The grass reaches this far each way, which is further than the road can lead.
const GRASS_REACH: f32 = 1000.0;
const GRASS_Z: f32 = -0.08;
const ROAD_Z: f32 = -0.03;
const PAINT_Z: f32 = -0.02;
/// A marker post stands at every this many dashes.
const POST_SPACING: i32 = 4;
const POST_SIZE: [f32; 2] = [0.12, 1.0];
/// A pallet moves along an aisle, with this many dashes each way.
const AISLE_DASHES: i32 = 60;
const AISLE_DASH_PITCH: f64 = 0.5;
const AISLE_WIDTH: f32 = 2.4;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        spawn_roads.run_if(is_restyled).in_set(FramePhase::Build),
    );
    app.add_systems(
        Update,
        move_roads.run_if(has_moved).in_set(FramePhase::Pose),
    );
}

/// Where a solid is at a moment. The cartons of a pallet go with it as one.
pub fn transform(
    displayed: &DisplayedPlans,
    piece: &Piece,
    moment: DriveMoment,
) -> Option<Transform> {
    let stage = &displayed.stage;
    let origin = world_point(stage.berths[piece.berth].origin);
    let planned = displayed
        .placement(piece)?
        .body
        .centre()
        .map(|ticks| stage.length(Length(ticks as i64)));
    let pose = moment.pose(piece.berth, stage.index_in_berth(piece));
    let [x, y, z, real] = pose.rotation;
    let rotation = Quat::from_vec4(world_point([x, y, z]).extend(real));
    let from_middle = world_point(piece.centre) - origin - world_point(planned);
    let middle = world_point(pose.middle) * stage.units_a_metre as f32;
    Some(Transform {
        translation: origin + middle + rotation * from_middle,
        rotation,
        scale: world_size(piece.size),
    })
}

/// The road of the take with this index.
#[derive(Component)]
struct Road(usize);

fn spawn_roads(
    mut spawner: Spawner<Road>,
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
) {
    spawner.despawn_old();
    let takes = displayed.drive.iter().flat_map(|replay| &replay.takes);
    for (index, runs) in takes.enumerate() {
        let road = if runs[0].is_of_pallet {
            draw_aisle(&runs[0], appearance.theme)
        } else {
            draw_road(&displayed.stage, &runs[0], appearance.theme)
        };
        for part in spawner.parts(road) {
            let part = spawner.materials.in_background(part);
            spawner
                .commands
                .spawn((Road(index), NotShadowCaster, part, Visibility::Hidden));
        }
    }
}

fn move_roads(
    displayed: Res<DisplayedPlans>,
    playback: Res<Playback>,
    mut roads: Query<(&Road, &mut Transform, &mut Visibility)>,
) {
    let Some(replay) = &displayed.drive else {
        return;
    };
    let moment = replay.at(playback.moment.position);
    let RoadPose {
        at: [x, y],
        heading,
    } = moment.road_pose();
    let bounds = displayed.stage.bounds(None);
    let pivot = [
        bounds.min[X].midpoint(bounds.max[X]),
        bounds.min[Y].midpoint(bounds.max[Y]),
        0.0,
    ];
    let rotation = Quat::from_rotation_y(-heading);
    for (road, mut transform, mut visibility) in &mut roads {
        *transform =
            Transform::from_translation(world_point(pivot) - rotation * world_point([x, y, 0.0]))
                .with_rotation(rotation);
        *visibility = visible_if(road.0 == moment.take);
    }
}

/// Wide enough for the vehicles on the stage, with a lane for each.
fn draw_road(stage: &Stage, run: &Run, theme: Theme) -> ColouredMeshBuilder {
    let edge = stage.bounds(None).size()[Y] / 2.0 + SHOULDER;
    let paint = theme.pick(0xffffff, 0xaab1bc);
    let mut builder = ColouredMeshBuilder::default();
    let pieces = (ROAD_REACH / DASH_LENGTH) as i32;
    for piece in -pieces..pieces {
        let ends = [piece, piece + 1].map(|end| RoadPose::along(run, f64::from(end) * DASH_LENGTH));
        let mut band = |[from, to]: [f32; 2], z: f32, colour: Colour| {
            let corners = [(0, from), (0, to), (1, to), (1, from)]
                .map(|(end, aside)| beside(ends[end], aside, z));
            builder.face(&corners, colour);
        };
        band([-edge, edge], ROAD_Z, theme.pick(0xc3c8d0, 0x2b313b));
        for side in [-1.0_f32, 1.0] {
            let ordered = |a: f32, b: f32| [(side * a).min(side * b), (side * a).max(side * b)];
            band(
                ordered(edge - 3.0 * LINE_WIDTH, edge - 2.0 * LINE_WIDTH),
                PAINT_Z,
                paint,
            );
        }
        if piece % 2 == 0 {
            band([-LINE_WIDTH / 2.0, LINE_WIDTH / 2.0], PAINT_Z, paint);
        }
        if piece % POST_SPACING == 0 {
            let [width, height] = POST_SIZE;
            for foot in [-1.0, 1.0].map(|side| beside(ends[0], side * (edge + SHOULDER / 2.0), 0.0))
            {
                builder.cuboid(
                    foot,
                    [foot[X] + width, foot[Y] + width, foot[Z] + height],
                    paint,
                );
            }
        }
    }
    builder.face(&ground(GRASS_Z), theme.pick(0xdbe6cb, 0x1f2b24));
    builder
}

/// A warehouse floor, with a dashed line on each side of the pallet's way.
fn draw_aisle(run: &Run, theme: Theme) -> ColouredMeshBuilder {
    let mut builder = ColouredMeshBuilder::default();
    for dash in -AISLE_DASHES..AISLE_DASHES {
        let ends = [0.0, 0.6]
            .map(|share| RoadPose::along(run, (f64::from(dash) + share) * AISLE_DASH_PITCH));
        for from in [-AISLE_WIDTH / 2.0 - LINE_WIDTH / 2.0, AISLE_WIDTH / 2.0] {
            let to = from + LINE_WIDTH / 2.0;
            let corners = [(0, from), (0, to), (1, to), (1, from)];
            let corners = corners.map(|(end, aside)| beside(ends[end], aside, PAINT_Z));
            builder.face(&corners, theme.pick(0xe8b923, 0xb8931c));
        }
    }
    builder.face(&ground(ROAD_Z), theme.pick(0xd3d7dd, 0x2b313b));
    builder
}

fn ground(z: f32) -> [StagePoint; 4] {
    [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
        .map(|[x, y]| [x * GRASS_REACH, y * GRASS_REACH, z])
}

fn beside(pose: RoadPose, aside: f32, z: f32) -> StagePoint {
    let point = Vec2::from(pose.at) + Vec2::from_angle(pose.heading).perp() * aside;
    [point.x, point.y, z]
}
