//! Draws the boxes that are being dragged, where they would land.

use bevy::mesh::MeshTag;
use bevy::prelude::*;

use super::drag::DragState;
use super::layout::EditableBox;
use crate::model::{Colour, X, Y, Z};
use crate::stage::Form;
use crate::viewer::engine::{world_point, world_size};
use crate::viewer::scene3d::{Materials, Tag, cargo_meshes};
use crate::viewer::state::DisplayedPlans;

#[derive(Component)]
pub struct DraggedBox;

pub fn draw_dragged_boxes(
    mut commands: Commands,
    (displayed, drag_state, materials): (Res<DisplayedPlans>, Res<DragState>, Res<Materials>),
    mut meshes: ResMut<Assets<Mesh>>,
    old: Query<Entity, With<DraggedBox>>,
    mut cuboid: Local<Option<Handle<Mesh>>>,
) {
    old.iter()
        .for_each(|entity| commands.entity(entity).despawn());
    let Some((drag, plan)) = drag_state.drag.as_ref().zip(displayed.plan()) else {
        return;
    };
    let (stage, mesh) = (
        &displayed.stage,
        cuboid.get_or_insert_with(|| meshes.add(cargo_meshes::mesh(Form::Cuboid, plan))),
    );
    let first = stage.point(drag.group[0].placement.body.min);
    let (group, origin) = drag.landing.as_ref().map_or(
        (
            &drag.group,
            [X, Y, Z].map(|axis| drag.hanging[axis] - first[axis]),
        ),
        |landing| (&landing.group, stage.bays[landing.bay].origin),
    );
    let is_at_fault = drag
        .landing
        .as_ref()
        .is_some_and(|landing| !landing.faults.is_empty());
    for EditableBox { placement, .. } in group {
        let (min, size) = (
            stage.point(placement.body.min),
            stage.point(placement.body.size()),
        );
        let transform = Transform::from_translation(world_point(
            [X, Y, Z].map(|axis| origin[axis] + min[axis] + size[axis] / 2.0),
        ))
        .with_scale(world_size(size));
        let colour = if is_at_fault {
            Colour::FAULT
        } else {
            plan.item(placement.item).colour
        };
        let tag = MeshTag::from(Tag {
            colour,
            label: Some(placement.item.0),
            upright: false,
            is_highlighted: !is_at_fault,
        });
        commands.spawn((
            DraggedBox,
            Mesh3d(mesh.clone()),
            MeshMaterial3d(materials.cargo.clone()),
            tag,
            transform,
        ));
    }
}
