//! One entity for each placed piece.

use bevy::mesh::MeshTag;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;

use super::look::{Colouring, Look};
use super::materials::{Materials, Tag};
use super::playback::Playback;
use super::shown::Shown;
use super::{Frame, forms, world_point, world_size};
use crate::model::ItemId;

pub fn plugin(app: &mut App) {
    let restyled = || resource_changed::<Shown>.or_eager(resource_changed::<Look>);
    app.init_resource::<Colouring>().init_resource::<Selection>();
    app.add_systems(Update, (spawn.run_if(resource_changed::<Shown>), colour.run_if(restyled())).in_set(Frame::Build));
    app.add_systems(
        Update,
        (
            pose.run_if(restyled().or_eager(resource_changed::<Playback>)),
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
}

fn spawn(
    mut commands: Commands,
    shown: Res<Shown>,
    materials: Res<Materials>,
    mut meshes: ResMut<Assets<Mesh>>,
    mut selection: ResMut<Selection>,
    old: Query<Entity, With<PlacedItem>>,
) {
    old.iter().for_each(|entity| commands.entity(entity).despawn());
    *selection = Selection::default();
    let mut shared = HashMap::new();
    let pieces = shown.stage.pieces.iter().enumerate().map(|(index, piece)| {
        let mesh =
            shared.entry(piece.form).or_insert_with(|| meshes.add(forms::mesh(piece.form, shown.plan_of(piece.bay))));
        (
            PlacedItem(index),
            Mesh3d(mesh.clone()),
            MeshMaterial3d(materials.cargo.clone()),
            MeshTag(0),
            Visibility::Hidden,
        )
    });
    commands.spawn_batch(pieces.collect::<Vec<_>>());
}

fn colour(shown: Res<Shown>, look: Res<Look>, mut colouring: ResMut<Colouring>) {
    *colouring = Colouring::of(&shown, look.colour_by);
}

fn pose(
    shown: Res<Shown>,
    look: Res<Look>,
    playback: Res<Playback>,
    mut items: Query<(&PlacedItem, &mut Transform, &mut Visibility)>,
) {
    let moment = if look.explains { playback.moment.explained() } else { playback.moment };
    for (item, mut transform, mut visibility) in &mut items {
        let piece = &shown.stage.pieces[item.0];
        let pose = shown.stage.pose(piece, moment).filter(|_| look.shows_bay(piece.bay));
        visibility.set_if_neq(if pose.is_some() { Visibility::Inherited } else { Visibility::Hidden });
        if let Some(pose) = pose {
            transform.set_if_neq(
                Transform::from_translation(world_point(pose.centre)).with_scale(world_size(piece.size) * pose.scale),
            );
        }
    }
}

fn tag(
    shown: Res<Shown>,
    colouring: Res<Colouring>,
    selection: Res<Selection>,
    mut items: Query<(&PlacedItem, &mut MeshTag)>,
) {
    for (&item, mut mesh_tag) in &mut items {
        let piece = &shown.stage.pieces[item.0];
        let load = shown.plan_of(piece.bay).as_load();
        let tag = Tag {
            colour: colouring.pieces[item.0],
            label: Some(piece.item.0),
            upright: load.is_some_and(|(load, _)| load.cargo(piece.item).must_stay_upright()),
            lit: [selection.hovered, selection.clicked].contains(&Some(item)) || selection.row == Some(piece.item),
        };
        mesh_tag.set_if_neq(tag.into());
    }
}
