//! Everything round the cargo: the ground, and each space as the thing that it is.

mod cabs;
mod ground;
mod hall;
mod sheet;
mod shell;
mod sketch;
mod vehicles;

use bevy::prelude::*;
use bevy::transform::TransformSystems;
pub use sketch::Sketch;

use super::look::Look;
use super::materials::Materials;
use super::shown::Shown;
use super::{Frame, world_point};
use crate::model::Space;
use crate::stage::theme::Theme;
use crate::stage::{Bay, StagePoint};
use crate::viewer::bevy_colour;

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        build
            .run_if(resource_changed::<Shown>.or_eager(resource_changed::<Look>))
            .in_set(Frame::Build),
    );
    app.add_systems(
        PostUpdate,
        drop_near_walls
            .after(bevy_panorbit_camera::PanOrbitCameraSystemSet)
            .before(TransformSystems::Propagate),
    );
}

#[derive(Component)]
struct Scenery;

/// It is hidden while the camera is on its outer side.
#[derive(Component, Clone, Copy)]
struct Wall {
    point: Vec3,
    outward: Vec3,
}

/// What is drawn of one space, in its own coordinates.
#[derive(Default)]
struct Drawing {
    fixed: Sketch,
    /// Each with a point on it and its outward normal.
    walls: Vec<(StagePoint, StagePoint, Sketch)>,
}

/// All that the scenery depends on.
type Subject = (Theme, Vec<(Bay, Option<Space>)>);

fn build(
    mut commands: Commands,
    (shown, look, materials): (Res<Shown>, Res<Look>, Res<Materials>),
    mut meshes: ResMut<Assets<Mesh>>,
    old: Query<Entity, With<Scenery>>,
    mut built: Local<Option<Subject>>,
) {
    let stage = &shown.stage;
    let bays = stage
        .bays
        .iter()
        .enumerate()
        .filter(|(index, _)| look.shows_bay(*index));
    let subject = (
        look.theme,
        bays.map(|(index, bay)| {
            (
                Bay {
                    steps: 0..0,
                    ..bay.clone()
                },
                shown.space(index).cloned(),
            )
        })
        .collect(),
    );
    if built.as_ref() == Some(&subject) {
        return;
    }
    old.iter()
        .for_each(|entity| commands.entity(entity).despawn());
    commands.insert_resource(ClearColor(bevy_colour(look.theme.background())));
    for part in ground::draw(stage.bounds(look.only_bay), &subject.1, look.theme)
        .into_parts(&mut meshes, &materials)
    {
        commands.spawn((Scenery, part));
    }
    for (bay, _) in subject.1.iter().filter(|(_, space)| space.is_none()) {
        for part in
            sheet::draw(bay, &shown.plans[bay.plan], look.theme).into_parts(&mut meshes, &materials)
        {
            commands.spawn((
                Scenery,
                part,
                Transform::from_translation(world_point(bay.origin)),
            ));
        }
    }
    // Like spaces share their meshes.
    let mut drawn: Option<(_, Vec<_>)> = None;
    for (bay, space) in &subject.1 {
        let Some(space) = space else { continue };
        let (_, parts) = match drawn.take().filter(|(like, _)| *like == (bay.size, space)) {
            Some(like) => drawn.insert(like),
            None => {
                let Drawing { fixed, walls } = vehicles::draw(stage, bay, space, look.theme);
                let walls = walls
                    .into_iter()
                    .map(|(point, outward, sketch)| (Some((point, outward)), sketch));
                let sketches = walls.chain([(None, fixed)]);
                let parts = sketches.flat_map(|(wall, sketch)| {
                    sketch
                        .into_parts(&mut meshes, &materials)
                        .into_iter()
                        .map(move |part| (wall, part))
                });
                drawn.insert(((bay.size, space), parts.collect()))
            }
        };
        let origin = world_point(bay.origin);
        for (wall, part) in parts.iter().cloned() {
            let mut entity = commands.spawn((Scenery, part, Transform::from_translation(origin)));
            if let Some((point, outward)) = wall {
                entity.insert(Wall {
                    point: origin + world_point(point),
                    outward: world_point(outward),
                });
            }
        }
    }
    *built = Some(subject);
}

fn drop_near_walls(
    camera: Single<(&Transform, &Projection), With<Camera3d>>,
    mut walls: Query<(&Wall, &mut Visibility)>,
) {
    let (eye, projection) = *camera;
    for (wall, mut visibility) in &mut walls {
        let toward_eye = match projection {
            Projection::Orthographic(_) => *eye.back(),
            _ => eye.translation - wall.point,
        };
        visibility.set_if_neq(if toward_eye.dot(wall.outward) > 1e-3 {
            Visibility::Hidden
        } else {
            Visibility::Inherited
        });
    }
}
