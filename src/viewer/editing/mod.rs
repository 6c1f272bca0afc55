//! Moving boxes by hand.

pub mod layout;

use std::time::Instant;

use bevy::mesh::MeshTag;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_panorbit_camera::PanOrbitCamera;
use layout::{Editable, Held};

use super::camera::Viewport;
use super::cargo::{PlacedItem, Selection};
use super::document::{Document, Request};
use super::materials::{Materials, Tag};
use super::shown::Shown;
use super::{Frame, forms, stage_point, world_point, world_size};
use crate::check::Finding;
use crate::model::{Colour, Figures, ItemId, X, Y, Z};
use crate::stage::{Form, StagePoint};

/// A press becomes a drag after this many pixels.
const DRAG_SLACK: f32 = 5.0;
/// A box this far outside a space, against its width, is still meant for it.
const CATCH: f32 = 0.45;

pub fn plugin(app: &mut App) {
    app.init_resource::<Hand>().add_message::<Handling>();
    app.add_systems(
        Update,
        (
            (drag, handle).chain().in_set(Frame::Solve),
            draw_held
                .run_if(resource_changed::<Hand>)
                .in_set(Frame::Pose),
        ),
    );
}

/// What is done to the selected box, or to the leftovers.
#[derive(Message, Clone, Copy, PartialEq)]
pub enum Handling {
    Turn,
    Tip,
    Pin,
    Remove,
    /// Begin to drag a leftover of this row.
    Fetch(ItemId),
    /// Let go without a change.
    Abandon,
}

#[derive(Resource, Default)]
pub struct Hand {
    /// Whether a box moves without the stack on it.
    pub takes_one: bool,
    pub carrying: Option<Carrying>,
}

pub struct Carrying {
    rest: Editable,
    group: Vec<Held>,
    /// From the first box's least corner to the point held, in stage units.
    grip: StagePoint,
    /// The height at which the pointer is followed.
    level: f32,
    pub landing: Option<Landing>,
    /// Where the first box's least corner hangs while it is over no space.
    hanging: StagePoint,
}

pub struct Landing {
    pub bay: usize,
    group: Vec<Held>,
    pub figures: Figures,
    pub faults: Vec<Finding>,
}

/// The plan on show, if it is the document's own.
pub fn editable(document: &Document, shown: &Shown) -> Option<Editable> {
    is_editable(document, shown)
        .then(|| Editable::of(shown.plan()?))
        .flatten()
}

pub fn is_editable(document: &Document, shown: &Shown) -> bool {
    matches!((&document.plan, &shown.plans[..]), (Some(own), [plan]) if std::sync::Arc::ptr_eq(own, plan) && plan.as_load().is_some())
}

/// The bay of a piece, and the index of its placement there.
fn place_of(shown: &Shown, item: PlacedItem) -> Option<(usize, usize)> {
    let piece = shown.stage.pieces.get(item.0)?;
    Some((piece.bay, shown.stage.index_in_bay(piece)))
}

fn drag(
    (shown, document, buttons): (Res<Shown>, Res<Document>, Res<ButtonInput<MouseButton>>),
    window: Single<&Window, With<PrimaryWindow>>,
    camera: Single<(&Camera, &GlobalTransform), With<PanOrbitCamera>>,
    (mut hand, mut selection, mut viewport): (ResMut<Hand>, ResMut<Selection>, ResMut<Viewport>),
    mut requests: MessageWriter<Request>,
    mut pressed: Local<Option<(Vec2, PlacedItem)>>,
) {
    let on_level = |pointer: Vec2, level: f32| {
        let ray = camera.0.viewport_to_world(camera.1, pointer).ok()?;
        // From the side or the door, the pointer moves on an upright plane instead.
        let (through, normal) = if ray.direction.y.abs() < 0.05 {
            (world_point(shown.stage.bays[0].origin), *ray.direction)
        } else {
            (Vec3::Y * level, Vec3::Y)
        };
        Some(stage_point(ray.get_point(
            ray.intersect_plane(through, InfinitePlane3d::new(normal))?,
        )))
    };
    // Within a slow frame the pointer may move on after it lets go, so the box lands where it was last shown.
    let has_let_go = hand.carrying.is_some() && !buttons.pressed(MouseButton::Left);
    let pointer = window.cursor_position().filter(|_| !has_let_go);
    if buttons.just_pressed(MouseButton::Left) && is_editable(&document, &shown) {
        let is_selected = |item: &PlacedItem| {
            selection
                .clicked
                .is_some_and(|clicked| place_of(&shown, clicked) == place_of(&shown, *item))
        };
        *pressed = pointer.zip(selection.hovered.filter(is_selected));
    }
    if let Some((from, item)) = pressed
        .take_if(|(from, _)| pointer.is_some_and(|pointer| pointer.distance(*from) > DRAG_SLACK))
        && let Some(((bay, step), mut rest)) =
            place_of(&shown, item).zip(editable(&document, &shown))
    {
        let group = rest.lift(bay, step, !hand.takes_one);
        let corner = [X, Y, Z].map(|axis| {
            shown.stage.bays[bay].origin[axis]
                + shown.stage.length(group[0].placement.body.min[axis])
        });
        let level = shown.stage.pieces[item.0].centre[Z];
        let held_at = on_level(from, level).unwrap_or(corner);
        selection.lifted = shown
            .placements(bay)
            .iter()
            .enumerate()
            .filter(|(_, own)| group.iter().any(|held| held.placement == **own))
            .map(|(step, _)| (bay, step))
            .collect();
        hand.carrying = Some(Carrying {
            rest,
            group,
            grip: [X, Y, Z].map(|axis| held_at[axis] - corner[axis]),
            level,
            landing: None,
            hanging: corner,
        });
    }
    viewport.is_dragging = pressed.is_some() || hand.carrying.is_some();
    if let Some(at) = hand
        .carrying
        .as_ref()
        .and_then(|carrying| on_level(pointer?, carrying.level))
    {
        hand.carrying.iter_mut().for_each(|carrying| {
            carrying.follow(
                &shown,
                at,
                pointer.is_some_and(|pointer| pointer.x >= viewport.free.min.x),
            )
        });
    }
    if !buttons.pressed(MouseButton::Left) && viewport.is_dragging {
        *pressed = None;
        if let Some(Carrying {
            mut rest, landing, ..
        }) = hand.carrying.take()
        {
            landing
                .iter()
                .for_each(|landing| rest.put(landing.bay, &landing.group));
            selection.follows = landing.map(|landing| landing.group[0].placement);
            requests.write(Request::Rearrange(rest.into_plan()));
        }
    }
}

impl Carrying {
    fn follow(&mut self, shown: &Shown, at: StagePoint, is_over_view: bool) {
        let stage = &shown.stage;
        self.hanging = [X, Y, Z].map(|axis| at[axis] - self.grip[axis]);
        let outside = |bay: usize| {
            let bay = &stage.bays[bay];
            [X, Y]
                .map(|axis| {
                    (bay.origin[axis] - at[axis]).max(at[axis] - bay.origin[axis] - bay.size[axis])
                        / bay.size[Y]
                })
                .into_iter()
                .fold(0.0, f32::max)
        };
        let Some(bay) = (0..stage.bays.len())
            .filter(|&bay| outside(bay) <= CATCH && is_over_view)
            .min_by(|&a, &b| outside(a).total_cmp(&outside(b)))
        else {
            return self.landing = None;
        };
        let started = Instant::now();
        let group = self.rest.landed(
            bay,
            &self.group,
            [X, Y].map(|axis| stage.to_length(self.hanging[axis] - stage.bays[bay].origin[axis])),
        );
        if self.landing.as_ref().is_none_or(|landing| {
            (landing.bay, landing.group[0].placement) != (bay, group[0].placement)
        }) {
            let (figures, faults) = self.rest.trial(bay, &group);
            self.landing = Some(Landing {
                bay,
                group,
                figures,
                faults,
            });
            debug!(
                "{:.2} ms to land and check",
                started.elapsed().as_secs_f64() * 1000.0
            );
        }
    }
}

fn handle(
    mut handlings: MessageReader<Handling>,
    (shown, document): (Res<Shown>, Res<Document>),
    (mut hand, mut selection): (ResMut<Hand>, ResMut<Selection>),
    mut requests: MessageWriter<Request>,
) {
    for &handling in handlings.read() {
        match (handling, &mut hand.carrying) {
            (Handling::Abandon, carrying) => (*carrying, *selection) = (None, Selection::default()),
            (Handling::Turn, Some(carrying)) => Editable::turn(&mut carrying.group),
            (_, Some(_)) => {}
            (Handling::Fetch(item), None) => {
                hand.carrying = editable(&document, &shown).map(|rest| {
                    let (group, floor) = (rest.fetch(item), shown.stage.bays[0].origin[Z]);
                    let grip = shown
                        .stage
                        .point(group[0].placement.body.size())
                        .map(|side| side / 2.0);
                    Carrying {
                        rest,
                        group,
                        grip,
                        level: floor + grip[Z],
                        landing: None,
                        hanging: [0.0; 3],
                    }
                });
            }
            (_, None) => {
                let Some(((bay, step), mut layout)) = selection
                    .clicked
                    .and_then(|item| place_of(&shown, item))
                    .zip(editable(&document, &shown))
                else {
                    continue;
                };
                selection.follows = apply(handling, &mut layout, bay, step, !hand.takes_one)
                    .or(shown.placements(bay).get(step).copied());
                requests.write(Request::Rearrange(layout.into_plan()));
            }
        }
    }
}

/// Gives the box's new placement, if it has moved.
pub fn apply(
    handling: Handling,
    layout: &mut Editable,
    bay: usize,
    step: usize,
    with_stack: bool,
) -> Option<crate::model::Placement> {
    if handling == Handling::Pin {
        layout.toggle_pin(bay, step);
        return None;
    }
    let mut group = layout.lift(bay, step, with_stack && handling != Handling::Tip);
    match handling {
        Handling::Turn => Editable::turn(&mut group),
        Handling::Tip => layout.tip(&mut group[0]),
        _ => return None,
    }
    let [x, y, _] = group[0].placement.body.min;
    let group = layout.landed(bay, &group, [x, y]);
    layout.put(bay, &group);
    Some(group[0].placement)
}

#[derive(Component)]
struct InHand;

fn draw_held(
    mut commands: Commands,
    (shown, hand, materials): (Res<Shown>, Res<Hand>, Res<Materials>),
    mut meshes: ResMut<Assets<Mesh>>,
    old: Query<Entity, With<InHand>>,
    mut cuboid: Local<Option<Handle<Mesh>>>,
) {
    old.iter()
        .for_each(|entity| commands.entity(entity).despawn());
    let Some((carrying, plan)) = hand.carrying.as_ref().zip(shown.plan()) else {
        return;
    };
    let (stage, mesh) = (
        &shown.stage,
        cuboid.get_or_insert_with(|| meshes.add(forms::mesh(Form::Cuboid, plan))),
    );
    let first = stage.point(carrying.group[0].placement.body.min);
    let (group, origin) = carrying.landing.as_ref().map_or(
        (
            &carrying.group,
            [X, Y, Z].map(|axis| carrying.hanging[axis] - first[axis]),
        ),
        |landing| (&landing.group, stage.bays[landing.bay].origin),
    );
    let is_at_fault = carrying
        .landing
        .as_ref()
        .is_some_and(|landing| !landing.faults.is_empty());
    for Held { placement, .. } in group {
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
            lit: !is_at_fault,
        });
        commands.spawn((
            InHand,
            Mesh3d(mesh.clone()),
            MeshMaterial3d(materials.cargo.clone()),
            tag,
            transform,
        ));
    }
}
