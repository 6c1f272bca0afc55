//! One entity for each placed piece.

use bevy::mesh::MeshTag;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::colouring::Colouring;
use super::look::Look;
use super::materials::{Materials, Tag};
use super::playback::Playback;
use super::shown::Shown;
use super::{Frame, forms, world_point, world_size};
use crate::model::{Colour, ItemId};

pub fn plugin(app: &mut App) {
    let restyled = || resource_changed::<Shown>.or_eager(resource_changed::<Look>);
    app.init_resource::<Colouring>()
        .init_resource::<Selection>();
    app.add_systems(
        Update,
        (
            spawn.run_if(resource_changed::<Shown>),
            colour.run_if(restyled()),
        )
            .in_set(Frame::Build),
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
            .in_set(Frame::Pose),
    );
}

/// The index of a piece on the stage.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedItem(pub usize);

#[derive(Resource, Clone, Default, PartialEq)]
pub struct Selection {
    pub hovered: Option<PlacedItem>,
    pub clicked: Option<PlacedItem>,
    /// A row of the cargo list, all of whose pieces light up.
    pub row: Option<ItemId>,
    /// The bays and placements of the boxes in the hand, which are drawn there instead.
    pub lifted: Vec<(usize, usize)>,
    /// What to select in the next plan.
    pub follows: Option<crate::model::Placement>,
}

fn spawn(
    mut commands: Commands,
    shown: Res<Shown>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut selection: ResMut<Selection>,
    old: Query<Entity, With<PlacedItem>>,
) {
    old.iter()
        .for_each(|entity| commands.entity(entity).despawn());
    let followed = selection.follows.and_then(|own| {
        shown
            .stage
            .pieces
            .iter()
            .position(|piece| shown.placement(piece) == Some(&own))
    });
    *selection = Selection {
        clicked: followed.map(PlacedItem),
        ..Selection::default()
    };
    if shown.why_not_drawn().is_some() {
        return;
    }
    let mut shared = HashMap::new();
    let pieces = shown.stage.pieces.iter().enumerate().map(|(index, piece)| {
        let mesh = shared
            .entry(piece.form)
            .or_insert_with(|| meshes.add(forms::mesh(piece.form, shown.plan_of(piece.bay))));
        (
            PlacedItem(index),
            Mesh3d(mesh.clone()),
            MeshMaterial3d(materials.cargo.clone()),
            MeshTag(0),
            Visibility::Hidden,
        )
    });
    // The last loaded are nearest the usual camera; drawn first, they spare the shading of those behind.
    commands.spawn_batch(pieces.rev().collect::<Vec<_>>());
}

fn colour(shown: Res<Shown>, look: Res<Look>, mut colouring: ResMut<Colouring>) {
    *colouring = Colouring::of(&shown, look.colour_by);
}

fn pose(
    shown: Res<Shown>,
    look: Res<Look>,
    playback: Res<Playback>,
    selection: Res<Selection>,
    mut items: Query<(&PlacedItem, &mut Transform, &mut Visibility)>,
) {
    let moment = if look.explains {
        playback.moment.explained()
    } else {
        playback.moment
    };
    for (item, mut transform, mut visibility) in &mut items {
        let piece = &shown.stage.pieces[item.0];
        let pose = shown.stage.pose(piece, moment).filter(|_| {
            look.shows(&shown, piece)
                && !selection
                    .lifted
                    .contains(&(piece.bay, shown.stage.index_in_bay(piece)))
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
    (shown, look, colouring, selection): (Res<Shown>, Res<Look>, Res<Colouring>, Res<Selection>),
    mut items: Query<(&PlacedItem, &mut MeshTag)>,
) {
    let wanted = look.search.trim().to_lowercase();
    let unit = |item: &PlacedItem| {
        shown
            .stage
            .pieces
            .get(item.0)
            .map(|piece| (piece.bay, piece.step))
    };
    let lit = [selection.hovered, selection.clicked].map(|item| item.as_ref().and_then(unit));
    let at_fault: bevy::platform::collections::HashSet<_> = shown
        .report
        .faults()
        .filter_map(|fault| Some((fault.space.unwrap_or(0), fault.step?)))
        .collect();
    for (item, mut mesh_tag) in &mut items {
        let piece = &shown.stage.pieces[item.0];
        let cargo = shown
            .plan_of(piece.bay)
            .as_load()
            .map(|(load, _)| load.cargo(piece.item));
        let is_deck = cargo.is_some_and(|cargo| cargo.built.is_some());
        let is_found = !wanted.is_empty() && shown.name(piece).to_lowercase().contains(&wanted);
        let colour = match if is_deck {
            Colour::WOOD
        } else {
            colouring.pieces[item.0]
        } {
            _ if at_fault.contains(&(piece.bay, shown.stage.index_in_bay(piece))) => Colour::FAULT,
            colour if !wanted.is_empty() && !is_found => colour.mix(look.theme.background(), 0.88),
            colour => colour,
        };
        let tag = Tag {
            colour,
            label: (!is_deck).then_some(piece.item.0),
            upright: cargo.is_some_and(|cargo| cargo.must_stay_upright() && !is_deck),
            lit: lit.contains(&unit(item)) || selection.row == Some(piece.item),
        };
        mesh_tag.set_if_neq(tag.into());
    }
}
