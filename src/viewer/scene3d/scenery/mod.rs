//! Everything round the cargo: the ground, and each space as the thing that it is.
//!
//! `ground` draws the grid and the shadows, and `sheet` the container of a 2D plan. `vehicles` draws any
//! other space into [`SpaceMeshes`], from a `shell` and the parts in `cabs`, or as a `hall`. This file
//! spawns the meshes when the spaces or the theme change, and hides the walls that face the camera.

mod cabs;
mod ground;
mod hall;
mod sheet;
mod shell;
mod space_meshes;
mod vehicles;

use bevy::prelude::*;
use bevy::transform::TransformSystems;

use self::space_meshes::SpaceMeshes;
use crate::model::Space;
use crate::stage::Bay;
use crate::stage::theme::Theme;
use crate::viewer::engine::{FramePhase, bevy_colour, world_point};
use crate::viewer::scene3d::materials::Materials;
use crate::viewer::state::{Appearance, DisplayedPlans};

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        build
            .run_if(resource_changed::<DisplayedPlans>.or_eager(resource_changed::<Appearance>))
            .in_set(FramePhase::Build),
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

/// All that the scenery depends on.
type Subject = (Theme, Vec<(Bay, Option<Space>)>);

fn build(
    mut commands: Commands,
    (displayed, appearance, materials): (Res<DisplayedPlans>, Res<Appearance>, Res<Materials>),
    mut meshes: ResMut<Assets<Mesh>>,
    old: Query<Entity, With<Scenery>>,
    mut built: Local<Option<Subject>>,
) {
    let stage = &displayed.stage;
    let bays = stage
        .bays
        .iter()
        .enumerate()
        .filter(|(index, _)| appearance.shows_bay(*index));
    let subject = (
        appearance.theme,
        bays.map(|(index, bay)| {
            (
                Bay {
                    steps: 0..0,
                    ..bay.clone()
                },
                displayed.space(index).cloned(),
            )
        })
        .collect(),
    );
    if built.as_ref() == Some(&subject) {
        return;
    }
    old.iter()
        .for_each(|entity| commands.entity(entity).despawn());
    commands.insert_resource(ClearColor(bevy_colour(appearance.theme.background())));
    for part in ground::draw(
        stage.bounds(appearance.only_bay),
        &subject.1,
        appearance.theme,
    )
    .into_parts(&mut meshes, &materials)
    {
        commands.spawn((Scenery, part));
    }
    for (bay, _) in subject.1.iter().filter(|(_, space)| space.is_none()) {
        for part in sheet::draw(bay, &displayed.plans[bay.plan], appearance.theme)
            .into_parts(&mut meshes, &materials)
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
                let SpaceMeshes { fixed, walls } =
                    vehicles::draw(stage, bay, space, appearance.theme);
                let walls = walls
                    .into_iter()
                    .map(|(point, outward, builder)| (Some((point, outward)), builder));
                let builders = walls.chain([(None, fixed)]);
                let parts = builders.flat_map(|(wall, builder)| {
                    builder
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
