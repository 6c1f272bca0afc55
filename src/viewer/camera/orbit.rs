//! The window's camera: orbit, pan, zoom, and preset views framed in the area that the panels leave.

use std::f32::consts::{FRAC_PI_2, TAU};

use bevy::camera::SubCameraView;
use bevy::prelude::*;
use bevy::render::renderer::RenderAdapterInfo;
use bevy::window::PrimaryWindow;
use bevy_egui::PrimaryEguiContext;
use bevy_panorbit_camera::PanOrbitCamera;

use super::framing::{Angle, Shot, preset_angle};
use super::viewport::Viewport;
use crate::stage::Bounds;
use crate::viewer::engine::{FramePhase, graphics};
use crate::viewer::state::{Appearance, DisplayedPlans};

pub fn plugin(app: &mut App) {
    app.init_resource::<Viewport>()
        .add_systems(Startup, spawn)
        .add_systems(
            Update,
            (frame, steer, report).chain().in_set(FramePhase::Pose),
        );
}

fn spawn(mut commands: Commands, adapter: Option<Res<RenderAdapterInfo>>) {
    let is_software = adapter.is_none_or(|adapter| graphics::is_software(&adapter));
    let orbit = PanOrbitCamera {
        pitch_lower_limit: Some(0.0),
        pitch_upper_limit: Some(FRAC_PI_2),
        zoom_sensitivity: 0.6,
        orbit_smoothness: 0.02,
        use_real_time: true,
        ..default()
    };
    commands.spawn((
        graphics::camera(if is_software {
            Msaa::Off
        } else {
            Msaa::Sample4
        }),
        orbit,
        PrimaryEguiContext,
    ));
}

/// What the camera was last framed on.
#[derive(Default)]
struct Framed {
    resets: usize,
    subject: (Bounds, Rect),
    shot: Option<Shot>,
}

fn frame(
    (displayed, appearance, viewport): (Res<DisplayedPlans>, Res<Appearance>, Res<Viewport>),
    window: Single<&Window, With<PrimaryWindow>>,
    camera: Single<(&mut Camera, &mut PanOrbitCamera, &mut Projection)>,
    mut framed: Local<Framed>,
) {
    let (mut camera, mut orbit, mut projection) = camera.into_inner();
    let (subject, resets) = (
        (
            displayed.stage.bounds(appearance.only_bay),
            viewport.free_area,
        ),
        viewport.resets,
    );
    if viewport.free_area.is_empty() || (subject, resets) == (framed.subject, framed.resets) {
        return;
    }
    // A shift of the lens puts the middle of the view in the middle of the free area.
    let size = window.size().as_uvec2().max(UVec2::ONE);
    camera.sub_camera_view = Some(SubCameraView {
        full_size: size,
        offset: window.size() / 2.0 - viewport.free_area.center(),
        size,
    });

    let is_reset = resets != framed.resets
        || framed.shot.is_none_or(|shot| {
            shot.angle.is_orthographic != preset_angle(&displayed, viewport.view).is_orthographic
        });
    let is_untouched = framed
        .shot
        .is_some_and(|shot| shot.radius == orbit.target_radius && shot.focus == orbit.target_focus);
    let was_orthographic = framed.shot.map(|shot| shot.angle.is_orthographic);
    let is_far_off = (subject.0.size()[0] / framed.subject.0.size()[0])
        .ln()
        .abs()
        > 0.5
        || subject.0.min != framed.subject.0.min;
    (framed.subject, framed.resets) = (subject, resets);
    if !(is_reset || is_untouched || is_far_off) {
        return;
    }
    let preset = preset_angle(&displayed, viewport.view);
    (orbit.button_orbit, orbit.button_pan) = if displayed.is_flat() {
        (MouseButton::Other(u16::MAX), MouseButton::Left)
    } else {
        (MouseButton::Left, MouseButton::Right)
    };
    let angle = if is_reset {
        preset
    } else {
        Angle {
            yaw: orbit.target_yaw,
            pitch: orbit.target_pitch,
            ..preset
        }
    };
    let area = viewport.area(&window);
    let shot = Shot::fitting(subject.0, angle, area);
    *projection = shot.projection();
    (
        orbit.target_yaw,
        orbit.target_pitch,
        orbit.target_radius,
        orbit.target_focus,
    ) = (angle.yaw, angle.pitch, shot.radius, shot.focus);
    (orbit.zoom_lower_limit, orbit.zoom_upper_limit) =
        (shot.radius / 300.0, Some(shot.radius * 8.0));
    orbit.yaw = orbit
        .yaw
        .map(|yaw| yaw - ((yaw - angle.yaw) / TAU).round() * TAU);
    if was_orthographic != Some(angle.is_orthographic) || is_far_off {
        (orbit.radius, orbit.focus) = (Some(shot.radius), shot.focus);
    }
    if was_orthographic.is_none() || displayed.is_flat() {
        (orbit.yaw, orbit.pitch) = (Some(angle.yaw), Some(angle.pitch));
    }
    (orbit.initialized, orbit.force_update, framed.shot) = (true, true, Some(shot));
}

/// A drag belongs to whatever it began on.
fn steer(
    viewport: Res<Viewport>,
    buttons: Res<ButtonInput<MouseButton>>,
    mut orbit: Single<&mut PanOrbitCamera>,
) {
    if buttons.get_pressed().len() == buttons.get_just_pressed().len() {
        orbit.enabled = viewport.has_pointer;
    }
    orbit.enabled &= !viewport.is_dragging;
}

fn report(
    (displayed, appearance): (Res<DisplayedPlans>, Res<Appearance>),
    window: Single<&Window, With<PrimaryWindow>>,
    orbit: Single<&PanOrbitCamera>,
    mut viewport: ResMut<Viewport>,
) {
    let angle = Angle {
        yaw: orbit.target_yaw,
        pitch: orbit.target_pitch,
        ..preset_angle(&displayed, viewport.view)
    };
    let fitted = Shot::fitting(
        displayed.stage.bounds(appearance.only_bay),
        angle,
        viewport.area(&window),
    );
    viewport.keyframe = Shot {
        focus: orbit.target_focus,
        radius: orbit.target_radius,
        ..fitted
    }
    .to_keyframe(&fitted);
}
