//! Draws the boxes that are being dragged, where they would land.

use std::collections::HashMap;

use bevy::mesh::MeshTag;
use bevy::prelude::*;

use super::drag::{Drag, DragState};
use super::editable::EditableBox;
use crate::model::{Colour, Cuboid, Solid, X, Y, Z};
use crate::stage::{Form, Stage, StagePoint};
use crate::viewer::engine::{world_point, world_size};
use crate::viewer::scene3d::{Spawner, Surface, Tag, cargo_meshes};
use crate::viewer::state::DisplayedPlans;

/// Marks the entities that stand in for the held boxes.
#[derive(Component)]
pub struct DraggedBox;

/// Every held piece is drawn as one solid, in the colour of a fault if its landing breaks a rule.
pub fn draw_dragged_boxes(
    mut spawner: Spawner<DraggedBox>,
    displayed: Res<DisplayedPlans>,
    drag_state: Res<DragState>,
    mut meshes: Local<HashMap<Form, Handle<Mesh>>>,
) {
    spawner.despawn_old();
    let (Some(drag), Some(plan)) = (&drag_state.drag, displayed.plan()) else {
        return;
    };
    let Some((load, _)) = plan.as_load() else {
        return;
    };
    let is_at_fault = drag
        .landing
        .as_ref()
        .is_some_and(|landing| !landing.faults.is_empty());
    let (pile, origin) = boxes_and_origin(drag, &displayed.stage);
    for EditableBox { placement, .. } in pile {
        let colour = if is_at_fault {
            Colour::FAULT
        } else {
            plan.item(placement.item).colour
        };
        let tag = Tag {
            colour,
            label: Some(placement.item.0),
            upright: false,
            surface: Surface::Smooth,
            is_highlighted: !is_at_fault,
        };
        let form = Form::of(load, &Solid::of(load.posed(placement), 0));
        let mesh = meshes
            .entry(form)
            .or_insert_with(|| spawner.meshes.add(cargo_meshes::mesh(form, plan)));
        let material = spawner.materials.cargo.clone();
        spawner.commands.spawn((
            DraggedBox,
            Mesh3d(mesh.clone()),
            MeshMaterial3d(material),
            MeshTag::from(tag),
            transform_of(&placement.body, origin, &displayed.stage),
        ));
    }
}

/// The boxes to draw, and the point of the stage from which their positions are measured.
fn boxes_and_origin<'a>(drag: &'a Drag, stage: &Stage) -> (&'a [EditableBox], StagePoint) {
    if let Some(landing) = &drag.landing {
        return (&landing.pile, stage.berths[landing.berth].origin);
    }
    let first = stage.point(drag.pile[0].placement.body.min);
    let origin = [X, Y, Z].map(|axis| drag.hanging[axis] - first[axis]);
    (&drag.pile, origin)
}

/// Scales and moves the unit cube onto `body`.
fn transform_of(body: &Cuboid, origin: StagePoint, stage: &Stage) -> Transform {
    let min = stage.point(body.min);
    let size = stage.point(body.size());
    let centre = [X, Y, Z].map(|axis| origin[axis] + min[axis] + size[axis] / 2.0);
    Transform::from_translation(world_point(centre)).with_scale(world_size(size))
}
