//! Dragging boxes with the pointer.

use std::time::Instant;

use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_panorbit_camera::PanOrbitCamera;

use super::layout::{EditableBox, EditablePlan};
use crate::check::Finding;
use crate::model::{Figures, X, Y, Z};
use crate::stage::StagePoint;
use crate::viewer::camera::Viewport;
use crate::viewer::document::{Document, Request};
use crate::viewer::engine::{stage_point, world_point};
use crate::viewer::state::{DisplayedPlans, PieceIndex, Selection};

/// A press becomes a drag after this many pixels.
const DRAG_SLACK: f32 = 5.0;
/// A box this far outside a space, against its width, is still meant for it.
const CATCH: f32 = 0.45;

#[derive(Resource, Default)]
pub struct DragState {
    /// Whether a box moves without the stack on it.
    pub moves_one_box: bool,
    pub drag: Option<Drag>,
}

pub struct Drag {
    pub(super) rest: EditablePlan,
    pub(super) group: Vec<EditableBox>,
    /// From the first box's least corner to the point held, in stage units.
    pub(super) grip: StagePoint,
    /// The height at which the pointer is followed.
    pub(super) level: f32,
    pub landing: Option<Landing>,
    /// Where the first box's least corner hangs while it is over no space.
    pub(super) hanging: StagePoint,
}

pub struct Landing {
    pub bay: usize,
    pub(super) group: Vec<EditableBox>,
    pub figures: Figures,
    pub faults: Vec<Finding>,
}

/// The plan on show, if it is the document's own.
pub fn editable_plan(document: &Document, displayed: &DisplayedPlans) -> Option<EditablePlan> {
    is_editable(document, displayed)
        .then(|| EditablePlan::of(displayed.plan()?))
        .flatten()
}

pub fn is_editable(document: &Document, displayed: &DisplayedPlans) -> bool {
    matches!((&document.plan, &displayed.plans[..]), (Some(own), [plan]) if std::sync::Arc::ptr_eq(own, plan) && plan.as_load().is_some())
}

/// The bay of a piece, and the index of its placement there.
pub fn place_of(displayed: &DisplayedPlans, item: PieceIndex) -> Option<(usize, usize)> {
    let piece = displayed.stage.pieces.get(item.0)?;
    Some((piece.bay, displayed.stage.index_in_bay(piece)))
}

pub fn drag_boxes(
    (displayed, document, buttons): (
        Res<DisplayedPlans>,
        Res<Document>,
        Res<ButtonInput<MouseButton>>,
    ),
    window: Single<&Window, With<PrimaryWindow>>,
    camera: Single<(&Camera, &GlobalTransform), With<PanOrbitCamera>>,
    (mut drag_state, mut selection, mut viewport): (
        ResMut<DragState>,
        ResMut<Selection>,
        ResMut<Viewport>,
    ),
    mut requests: MessageWriter<Request>,
    mut pressed: Local<Option<(Vec2, PieceIndex)>>,
) {
    let on_level = |pointer: Vec2, level: f32| {
        let ray = camera.0.viewport_to_world(camera.1, pointer).ok()?;
        // From the side or the door, the pointer moves on an upright plane instead.
        let (through, normal) = if ray.direction.y.abs() < 0.05 {
            (world_point(displayed.stage.bays[0].origin), *ray.direction)
        } else {
            (Vec3::Y * level, Vec3::Y)
        };
        Some(stage_point(ray.get_point(
            ray.intersect_plane(through, InfinitePlane3d::new(normal))?,
        )))
    };
    // Within a slow frame the pointer may move on after it lets go, so the box lands where it was last shown.
    let has_let_go = drag_state.drag.is_some() && !buttons.pressed(MouseButton::Left);
    let pointer = window.cursor_position().filter(|_| !has_let_go);
    if buttons.just_pressed(MouseButton::Left) && is_editable(&document, &displayed) {
        let is_selected = |item: &PieceIndex| {
            selection
                .clicked
                .is_some_and(|clicked| place_of(&displayed, clicked) == place_of(&displayed, *item))
        };
        *pressed = pointer.zip(selection.hovered.filter(is_selected));
    }
    if let Some((from, item)) = pressed
        .take_if(|(from, _)| pointer.is_some_and(|pointer| pointer.distance(*from) > DRAG_SLACK))
        && let Some(((bay, step), mut rest)) =
            place_of(&displayed, item).zip(editable_plan(&document, &displayed))
    {
        let group = rest.lift(bay, step, !drag_state.moves_one_box);
        let corner = [X, Y, Z].map(|axis| {
            displayed.stage.bays[bay].origin[axis]
                + displayed.stage.length(group[0].placement.body.min[axis])
        });
        let level = displayed.stage.pieces[item.0].centre[Z];
        let held_at = on_level(from, level).unwrap_or(corner);
        selection.dragged = displayed
            .placements(bay)
            .iter()
            .enumerate()
            .filter(|(_, own)| group.iter().any(|held| held.placement == **own))
            .map(|(step, _)| (bay, step))
            .collect();
        drag_state.drag = Some(Drag {
            rest,
            group,
            grip: [X, Y, Z].map(|axis| held_at[axis] - corner[axis]),
            level,
            landing: None,
            hanging: corner,
        });
    }
    viewport.is_dragging = pressed.is_some() || drag_state.drag.is_some();
    if let Some(at) = drag_state
        .drag
        .as_ref()
        .and_then(|drag| on_level(pointer?, drag.level))
    {
        drag_state.drag.iter_mut().for_each(|drag| {
            drag.follow(
                &displayed,
                at,
                pointer.is_some_and(|pointer| pointer.x >= viewport.free_area.min.x),
            )
        });
    }
    if !buttons.pressed(MouseButton::Left) && viewport.is_dragging {
        *pressed = None;
        if let Some(Drag {
            mut rest, landing, ..
        }) = drag_state.drag.take()
        {
            landing
                .iter()
                .for_each(|landing| rest.put(landing.bay, &landing.group));
            selection.select_next = landing.map(|landing| landing.group[0].placement);
            requests.write(Request::Rearrange(rest.into_plan()));
        }
    }
}

impl Drag {
    fn follow(&mut self, displayed: &DisplayedPlans, at: StagePoint, is_over_view: bool) {
        let stage = &displayed.stage;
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
        let group = self.rest.dropped_at(
            bay,
            &self.group,
            [X, Y].map(|axis| stage.to_length(self.hanging[axis] - stage.bays[bay].origin[axis])),
        );
        if self.landing.as_ref().is_none_or(|landing| {
            (landing.bay, landing.group[0].placement) != (bay, group[0].placement)
        }) {
            let (figures, faults) = self.rest.check_with(bay, &group);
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
