//! Which piece is under the pointer.

use bevy::math::bounding::{Aabb3d, RayCast3d};
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_panorbit_camera::PanOrbitCamera;

use crate::viewer::camera::Viewport;
use crate::viewer::engine::{FramePhase, stage_point};
use crate::viewer::state::{DisplayedPlans, PieceIndex, Selection};

/// A press that moves further than this many pixels is a drag, not a click.
const CLICK_SLACK: f32 = 4.0;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, pick.in_set(FramePhase::Input));
}

fn pick(
    (displayed, viewport, buttons): (
        Res<DisplayedPlans>,
        Res<Viewport>,
        Res<ButtonInput<MouseButton>>,
    ),
    window: Single<&Window, With<PrimaryWindow>>,
    camera: Single<(&Camera, &GlobalTransform), With<PanOrbitCamera>>,
    items: Query<(&PieceIndex, &Transform, &Visibility)>,
    mut selection: ResMut<Selection>,
    mut pressed_at: Local<Option<Vec2>>,
) {
    let pointer = window.cursor_position().filter(|_| viewport.has_pointer);
    if buttons.just_pressed(MouseButton::Left) {
        *pressed_at = pointer;
    }
    *pressed_at =
        pressed_at.filter(|at| pointer.is_some_and(|pointer| pointer.distance(*at) <= CLICK_SLACK));
    let is_dragging = buttons.get_pressed().len() > 0 && pressed_at.is_none();
    let ray = pointer
        .filter(|_| !is_dragging)
        .and_then(|pointer| camera.0.viewport_to_world(camera.1, pointer).ok());
    let hovered = ray.and_then(|ray| {
        let cast = RayCast3d::from_ray(ray, f32::MAX);
        let visible = items
            .iter()
            .filter(|(.., visibility)| **visibility != Visibility::Hidden);
        let hits = visible.filter_map(|(&item, at, _)| {
            let distance =
                cast.aabb_intersection_at(&Aabb3d::new(at.translation, at.scale / 2.0))?;
            let ([x, y, _], piece) = (
                stage_point((ray.get_point(distance) - at.translation) / at.scale),
                displayed.stage.pieces.get(item.0)?,
            );
            displayed
                .plan_of(piece.bay)
                .form_covers(piece.form, [x + 0.5, y + 0.5])
                .then_some((item, distance))
        });
        hits.min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(item, _)| item)
    });
    let is_click = buttons.just_released(MouseButton::Left) && pressed_at.take().is_some();
    let clicked = if is_click { hovered } else { selection.clicked };
    selection.set_if_neq(Selection {
        hovered,
        clicked,
        ..selection.clone()
    });
}
