//! One entity for each placed piece.

use bevy::mesh::MeshTag;
use bevy::platform::collections::{HashMap, HashSet};
use bevy::prelude::*;

use super::cargo_meshes;
use super::changes::{Spawner, is_restyled};
use super::colouring::{Colouring, fate_colour};
use super::drive;
use super::sketch::BoxMesh;
use super::tag::{Surface, Tag};
use crate::model::{Colour, Placement};
use crate::stage::Form;
use crate::stage::theme::Quality;
use crate::viewer::engine::{FramePhase, world_point, world_size};
use crate::viewer::state::{Appearance, DisplayedPlans, Hurry, PieceIndex, Playback, Selection};

/// How far a piece that the search does not find fades into the background.
const SEARCH_FADE: f64 = 0.88;
/// A smaller load is drawn fast enough with all its pieces.
const MIN_PIECES_TO_CULL: usize = 200;
/// From this many pieces on, a hurried frame leaves out the pallets under the goods, which halves its work.
const MIN_PIECES_TO_SKIP_DECKS: usize = 4000;

/// The number of steps after which a piece is covered on all sides.
#[derive(Component)]
struct BuriedAfter(Option<usize>);

pub fn plugin(app: &mut App) {
    let retagged = || is_restyled.or_eager(resource_changed::<Selection>);
    let driven = |displayed: Res<DisplayedPlans>, playback: Res<Playback>| {
        displayed.drive.is_some() && playback.is_changed()
    };
    let moved = retagged()
        .or_eager(resource_changed::<Playback>)
        .or_eager(resource_changed::<Hurry>);
    app.init_resource::<Colouring>();
    app.add_systems(
        Update,
        (
            spawn_pieces.run_if(resource_changed::<DisplayedPlans>),
            update_colouring.run_if(is_restyled),
        )
            .in_set(FramePhase::Build),
    );
    app.add_systems(
        Update,
        (
            pose_pieces.run_if(moved),
            tag_pieces.run_if(retagged().or_eager(driven)),
        )
            .in_set(FramePhase::Pose),
    );
}

/// Replaces the entities of all pieces. They stay hidden until they are posed.
fn spawn_pieces(
    mut spawner: Spawner<PieceIndex>,
    displayed: Res<DisplayedPlans>,
    box_mesh: Res<BoxMesh>,
    mut selection: ResMut<Selection>,
) {
    spawner.despawn_old();
    // The selection's indices are those of the old stage.
    let wanted = selection.select_next;
    *selection = Selection {
        clicked: wanted.and_then(|placement| find_piece(&displayed, &placement)),
        ..Selection::default()
    };
    if displayed.why_not_drawn().is_some() {
        return;
    }
    let mut buried_after = Vec::new();
    if displayed.stage.pieces.len() >= MIN_PIECES_TO_CULL && displayed.drive.is_none() {
        buried_after = displayed.stage.buried_after();
    }
    let mut mesh_of_form = HashMap::from([(Form::Cuboid, box_mesh.0.clone())]);
    let mut bundles = Vec::with_capacity(displayed.stage.pieces.len());
    for (index, piece) in displayed.stage.pieces.iter().enumerate() {
        let mesh = mesh_of_form.entry(piece.form).or_insert_with(|| {
            spawner.meshes.add(cargo_meshes::mesh(
                piece.form,
                displayed.plan_of(piece.berth),
            ))
        });
        bundles.push((
            PieceIndex(index),
            BuriedAfter(buried_after.get(index).copied().flatten()),
            Mesh3d(mesh.clone()),
            MeshMaterial3d(spawner.materials.cargo.clone()),
            MeshTag(0),
            Visibility::Hidden,
        ));
    }
    // The last loaded are nearest the usual camera; drawn first, they spare the shading of those behind.
    bundles.reverse();
    spawner.commands.spawn_batch(bundles);
}

fn find_piece(displayed: &DisplayedPlans, placement: &Placement) -> Option<PieceIndex> {
    let mut pieces = displayed.stage.pieces.iter();
    let index = pieces.position(|piece| displayed.placement(piece) == Some(placement))?;
    Some(PieceIndex(index))
}

fn update_colouring(
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    mut colouring: ResMut<Colouring>,
) {
    *colouring = Colouring::of(&displayed, appearance.colour_by);
}

/// Puts each piece where it is at the playback's moment, or hides it.
fn pose_pieces(
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    playback: Res<Playback>,
    selection: Res<Selection>,
    hurry: Res<Hurry>,
    mut pieces: Query<(&PieceIndex, &BuriedAfter, &mut Transform, &mut Visibility)>,
) {
    let stage = &displayed.stage;
    let moment = if appearance.shows_explanation {
        playback.moment.explained()
    } else {
        playback.moment
    };
    let snapshot = stage.snapshot(moment, appearance.handling());
    let is_whole =
        !appearance.hides_cargo() && appearance.after_stop == 0 && selection.dragged.is_empty();
    let skips_decks = *hurry != Hurry::None
        && appearance.quality == Quality::Auto
        && stage.pieces.len() >= MIN_PIECES_TO_SKIP_DECKS;
    for (index, buried_after, mut transform, mut visibility) in &mut pieces {
        let piece = &stage.pieces[index.0];
        let is_buried = buried_after
            .0
            .is_some_and(|steps| moment.position >= steps as f64);
        if (is_whole && is_buried) || (skips_decks && displayed.is_pallet_deck(piece)) {
            visibility.set_if_neq(Visibility::Hidden);
            continue;
        }
        let place = (piece.berth, stage.index_in_berth(piece));
        let posed = match &displayed.drive {
            Some(replay) => drive::transform(&displayed, piece, replay.at(moment.position)),
            None => snapshot.pose(piece).map(|pose| {
                Transform::from_translation(world_point(pose.centre))
                    .with_rotation(Quat::from_rotation_y(pose.turn))
                    .with_scale(world_size(piece.size) * pose.scale)
            }),
        };
        if let Some(posed) = posed
            && appearance.shows(&displayed, piece)
            && !selection.dragged.contains(&place)
        {
            visibility.set_if_neq(Visibility::Inherited);
            transform.set_if_neq(posed);
        } else {
            visibility.set_if_neq(Visibility::Hidden);
        }
    }
}

/// Tells the shader each piece's colour, label and marks.
fn tag_pieces(
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    colouring: Res<Colouring>,
    playback: Res<Playback>,
    selection: Res<Selection>,
    mut pieces: Query<(&PieceIndex, &mut MeshTag)>,
) {
    let stage = &displayed.stage;
    let search = appearance.search.trim().to_lowercase();
    // The pieces of a built pallet share a step, and are highlighted together.
    let highlighted_steps = [selection.hovered, selection.clicked].map(|index| {
        let piece = stage.pieces.get(index?.0)?;
        Some((piece.berth, piece.step))
    });
    let places_at_fault: HashSet<_> = displayed
        .report
        .faults()
        .filter_map(|fault| Some((fault.space.unwrap_or(0), fault.step?)))
        .collect();
    for (index, mut mesh_tag) in &mut pieces {
        let piece = &stage.pieces[index.0];
        let cargo = displayed.cargo(piece);
        let is_pallet_deck = displayed.is_pallet_deck(piece);
        let own_colour = if is_pallet_deck {
            Colour::WOOD
        } else {
            colouring.pieces[index.0]
        };
        let is_at_fault = places_at_fault.contains(&(piece.berth, stage.index_in_berth(piece)));
        let is_faded =
            !search.is_empty() && !displayed.name(piece).to_lowercase().contains(&search);
        let colour = if let Some(replay) = displayed
            .drive
            .as_ref()
            .filter(|replay| !replay.is_cruising)
        {
            let fate = replay
                .at(playback.moment.position)
                .fate(piece.berth, stage.index_in_berth(piece));
            fate_colour(fate, own_colour)
        } else if is_at_fault {
            Colour::FAULT
        } else if is_faded {
            own_colour.mix(appearance.theme.background(), SEARCH_FADE)
        } else {
            own_colour
        };
        let tag = Tag {
            colour,
            surface: cargo.map_or(Surface::Smooth, Surface::of),
            label: (!is_pallet_deck).then_some(piece.item.0),
            upright: !is_pallet_deck && cargo.is_some_and(|cargo| cargo.must_stay_upright()),
            is_highlighted: highlighted_steps.contains(&Some((piece.berth, piece.step)))
                || selection.hovered_row == Some(piece.item),
        };
        mesh_tag.set_if_neq(tag.into());
    }
}
