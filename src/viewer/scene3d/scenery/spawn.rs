//! Makes the entities of the scenery, and keeps them for as long as the spaces and the theme stay.

use bevy::ecs::system::SystemParam;
use bevy::light::NotShadowCaster;
use bevy::prelude::*;

use super::cutaway::Cutaway;
use crate::model::{Space, X};
use crate::stage::mesh_builder::ColouredMeshBuilder;
use crate::stage::scenery::space_meshes::{SpaceMeshes, WallPlane};
use crate::stage::scenery::{ground, sheet, space, yard};
use crate::stage::theme::Theme;
use crate::stage::{Bay, Stage};
use crate::viewer::engine::{bevy_colour, world_point};
use crate::viewer::scene3d::materials::Materials;
use crate::viewer::scene3d::mesh_parts::MeshPart;
use crate::viewer::state::{Appearance, Detail, DisplayedPlans};

/// Marks the entities of the scenery.
#[derive(Component)]
pub struct Scenery;

/// Marks what only a fine picture has.
#[derive(Component)]
pub struct OnlyWhenFine;

pub fn show_for_detail(
    detail: Res<Detail>,
    mut entities: Query<&mut Visibility, With<OnlyWhenFine>>,
) {
    for mut visibility in &mut entities {
        *visibility = if *detail == Detail::Fine {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        };
    }
}

/// All that the scenery depends on.
#[derive(PartialEq)]
pub struct SceneryInputs {
    theme: Theme,
    /// A vehicle that is driven has its doors shut, and its road in place of the grid.
    is_driven: bool,
    /// The bays in sight, each with its space unless it holds a 2D plan.
    bays: Vec<(Bay, Option<Space>)>,
}

impl SceneryInputs {
    fn of(displayed: &DisplayedPlans, appearance: &Appearance) -> Self {
        let mut bays = Vec::new();
        for (index, bay) in displayed.stage.bays.iter().enumerate() {
            if appearance.shows_bay(index) {
                // The steps are left out, so that another load in the same space keeps the scenery.
                let mut bay = bay.clone();
                bay.steps = 0..0;
                bays.push((bay, space_as_set(displayed, index)));
            }
        }
        Self {
            theme: appearance.theme,
            is_driven: displayed.drive.is_some(),
            bays,
        }
    }
}

/// A bay's space, with a sliding tandem where its load needs it.
fn space_as_set(displayed: &DisplayedPlans, bay: usize) -> Option<Space> {
    let mut space = displayed.space(bay)?.clone();
    if let Some(figures) = &displayed.figures[bay] {
        let centre = figures.centre_of_gravity[X];
        space.axles = space
            .axles
            .map(|axles| axles.set_for(figures.weight, centre));
    }
    Some(space)
}

pub fn rebuild_scenery(
    mut spawner: Spawner,
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    old: Query<Entity, With<Scenery>>,
    mut built_from: Local<Option<SceneryInputs>>,
) {
    let inputs = SceneryInputs::of(&displayed, &appearance);
    if built_from.as_ref() == Some(&inputs) {
        return;
    }
    for entity in &old {
        spawner.commands.entity(entity).despawn();
    }
    let theme = inputs.theme;
    let background = ClearColor(bevy_colour(theme.background()));
    spawner.commands.insert_resource(background);

    let bounds = displayed.stage.bounds(appearance.only_bay);
    spawner.spawn(
        ground::draw((!inputs.is_driven).then_some(bounds), &inputs.bays, theme),
        Vec3::ZERO,
    );
    if !inputs.is_driven {
        spawner.spawn(yard::draw(&inputs.bays, theme), Vec3::ZERO);
        for part in
            yard::concrete(bounds, theme).into_parts(&mut spawner.meshes, &spawner.materials)
        {
            spawner
                .commands
                .spawn((Scenery, OnlyWhenFine, NotShadowCaster, part));
        }
    }
    for (bay, space) in &inputs.bays {
        if space.is_none() {
            let sheet = sheet::draw(bay, &displayed.plans[bay.plan], theme);
            spawner.spawn(sheet, world_point(bay.origin));
        }
    }
    spawner.spawn_spaces(&displayed.stage, &inputs);
    *built_from = Some(inputs);
}

/// A finished mesh of a space.
struct SpacePart {
    mesh: MeshPart,
    /// The plane of the wall with which it is hidden, if any.
    wall: Option<WallPlane>,
}

/// Turns meshes into entities.
#[derive(SystemParam)]
pub struct Spawner<'w, 's> {
    commands: Commands<'w, 's>,
    meshes: ResMut<'w, Assets<Mesh>>,
    materials: Res<'w, Materials>,
}

impl Spawner<'_, '_> {
    fn spawn(&mut self, builder: ColouredMeshBuilder, origin: Vec3) {
        let transform = Transform::from_translation(origin);
        for part in builder.into_parts(&mut self.meshes, &self.materials) {
            self.commands.spawn((Scenery, part, transform));
        }
    }

    /// A run of like spaces shares its meshes.
    fn spawn_spaces(&mut self, stage: &Stage, inputs: &SceneryInputs) {
        let mut previous = None;
        let mut parts = Vec::new();
        for (bay, space) in &inputs.bays {
            let Some(space) = space else {
                continue;
            };
            if previous != Some((bay.size, space)) {
                parts = self.finish_meshes(space::draw(
                    stage,
                    bay,
                    space,
                    inputs.theme,
                    inputs.is_driven,
                ));
                previous = Some((bay.size, space));
            }
            for part in &parts {
                self.spawn_space_part(part, world_point(bay.origin));
            }
        }
    }

    fn finish_meshes(&mut self, space: SpaceMeshes) -> Vec<SpacePart> {
        let mut parts = Vec::new();
        let mut add = |builder: ColouredMeshBuilder, wall: Option<WallPlane>| {
            for mesh in builder.into_parts(&mut self.meshes, &self.materials) {
                parts.push(SpacePart { mesh, wall });
            }
        };
        for (plane, builder) in space.walls {
            add(builder, Some(plane));
        }
        add(space.fixed, None);
        parts
    }

    fn spawn_space_part(&mut self, part: &SpacePart, origin: Vec3) {
        let transform = Transform::from_translation(origin);
        let mut entity = self.commands.spawn((Scenery, part.mesh.clone(), transform));
        if let Some(plane) = part.wall {
            entity.insert(Cutaway {
                point: origin + world_point(plane.point()),
                outward: world_point(plane.normal()),
            });
        }
    }
}
