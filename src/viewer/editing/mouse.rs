//! The mouse, and the line of sight through it.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_panorbit_camera::PanOrbitCamera;

/// A system that takes this is skipped while there is no window.
#[derive(SystemParam)]
pub struct Mouse<'w, 's> {
    pub buttons: Res<'w, ButtonInput<MouseButton>>,
    window: Single<'w, 's, &'static Window, With<PrimaryWindow>>,
    camera: Single<'w, 's, (&'static Camera, &'static GlobalTransform), With<PanOrbitCamera>>,
}

impl Mouse<'_, '_> {
    /// In logical pixels; `None` outside the window.
    pub fn position(&self) -> Option<Vec2> {
        self.window.cursor_position()
    }

    /// The line of sight through a position in the window, in Bevy's world.
    pub fn ray_through(&self, position: Vec2) -> Option<Ray3d> {
        let (camera, transform) = *self.camera;
        camera.viewport_to_world(transform, position).ok()
    }
}
