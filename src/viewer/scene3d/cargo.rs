//! One entity for each placed piece.

use bevy::mesh::MeshTag;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::cargo_meshes;
use super::colouring::Colouring;
use super::materials::{Materials, Tag};
use crate::model::Colour;
use crate::viewer::engine::{FramePhase, world_point, world_size};
use crate::viewer::state::{Appearance, DisplayedPlans, PieceIndex, Playback, Selection};

pub fn plugin(app: &mut App) {
    let restyled = || resource_changed::<DisplayedPlans>.or_eager(resource_changed::<Appearance>);
    app.init_resource::<Colouring>();
    app.add_systems(
        Update,
        (
            spawn.run_if(resource_changed::<DisplayedPlans>),
            colour.run_if(restyled()),
        )
            .in_set(FramePhase::Build),
    );
    app.add_systems(
        Update,
        (
            pose.run_if(
                restyled()
                    .or_eager(resource_changed::<Playback>)
                    .or_eager(resource_changed::<Selection>),
            ),
            tag.run_if(restyled().or_eager(resource_changed::<Selection>)),
        )
            .in_set(FramePhase::Pose),
    );
}

fn spawn(
    mut commands: Commands,
    displayed: Res<DisplayedPlans>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut selection: ResMut<Selection>,
    old: Query<Entity, With<PieceIndex>>,
) {
    old.iter()
        .for_each(|entity| commands.entity(entity).despawn());
    let followed = selection.select_next.and_then(|own| {
        displayed
            .stage
            .pieces
            .iter()
            .position(|piece| displayed.placement(piece) == Some(&own))
    });
    *selection = Selection {
        clicked: followed.map(PieceIndex),
        ..Selection::default()
    };
    if displayed.why_not_drawn().is_some() {
        return;
    }
    let mut shared = HashMap::new();
    let pieces = displayed
        .stage
        .pieces
        .iter()
        .enumerate()
        .map(|(index, piece)| {
            let mesh = shared.entry(piece.form).or_insert_with(|| {
                meshes.add(cargo_meshes::mesh(piece.form, displayed.plan_of(piece.bay)))
            });
            (
                PieceIndex(index),
                Mesh3d(mesh.clone()),
                MeshMaterial3d(materials.cargo.clone()),
                MeshTag(0),
                Visibility::Hidden,
            )
        });
    // The last loaded are nearest the usual camera; drawn first, they spare the shading of those behind.
    commands.spawn_batch(pieces.rev().collect::<Vec<_>>());
}

fn colour(
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    mut colouring: ResMut<Colouring>,
) {
    *colouring = Colouring::of(&displayed, appearance.colour_by);
}

fn pose(
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    playback: Res<Playback>,
    selection: Res<Selection>,
    mut items: Query<(&PieceIndex, &mut Transform, &mut Visibility)>,
) {
    let moment = if appearance.shows_explanation {
        playback.moment.explained()
    } else {
        playback.moment
    };
    for (item, mut transform, mut visibility) in &mut items {
        let piece = &displayed.stage.pieces[item.0];
        let pose = displayed.stage.pose(piece, moment).filter(|_| {
            appearance.shows(&displayed, piece)
                && !selection
                    .dragged
                    .contains(&(piece.bay, displayed.stage.index_in_bay(piece)))
        });
        visibility.set_if_neq(if pose.is_some() {
            Visibility::Inherited
        } else {
            Visibility::Hidden
        });
        if let Some(pose) = pose {
            transform.set_if_neq(
                Transform::from_translation(world_point(pose.centre))
                    .with_scale(world_size(piece.size) * pose.scale),
            );
        }
    }
}

fn tag(
    (displayed, appearance, colouring, selection): (
        Res<DisplayedPlans>,
        Res<Appearance>,
        Res<Colouring>,
        Res<Selection>,
    ),
    mut items: Query<(&PieceIndex, &mut MeshTag)>,
) {
    let wanted = appearance.search.trim().to_lowercase();
    let unit = |item: &PieceIndex| {
        displayed
            .stage
            .pieces
            .get(item.0)
            .map(|piece| (piece.bay, piece.step))
    };
    let highlighted =
        [selection.hovered, selection.clicked].map(|item| item.as_ref().and_then(unit));
    let at_fault: bevy::platform::collections::HashSet<_> = displayed
        .report
        .faults()
        .filter_map(|fault| Some((fault.space.unwrap_or(0), fault.step?)))
        .collect();
    for (item, mut mesh_tag) in &mut items {
        let piece = &displayed.stage.pieces[item.0];
        let cargo = displayed
            .plan_of(piece.bay)
            .as_load()
            .map(|(load, _)| load.cargo(piece.item));
        let is_deck = cargo.is_some_and(|cargo| cargo.built.is_some());
        let is_found = !wanted.is_empty() && displayed.name(piece).to_lowercase().contains(&wanted);
        let colour = match if is_deck {
            Colour::WOOD
        } else {
            colouring.pieces[item.0]
        } {
            _ if at_fault.contains(&(piece.bay, displayed.stage.index_in_bay(piece))) => {
                Colour::FAULT
            }
            colour if !wanted.is_empty() && !is_found => {
                colour.mix(appearance.theme.background(), 0.88)
            }
            colour => colour,
        };
        let tag = Tag {
            colour,
            label: (!is_deck).then_some(piece.item.0),
            upright: cargo.is_some_and(|cargo| cargo.must_stay_upright() && !is_deck),
            is_highlighted: highlighted.contains(&unit(item))
                || selection.hovered_row == Some(piece.item),
        };
        mesh_tag.set_if_neq(tag.into());
    }
}
