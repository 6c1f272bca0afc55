//! Adds egui with a shader of our own. An app that brings egui itself keeps the usual one.

use bevy::prelude::*;
use bevy_egui::EguiPlugin;
use bevy_egui::render::EGUI_SHADER_HANDLE;

pub fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin {
        // The shader binds one texture at a time.
        bindless_mode_array_size: None,
        ..default()
    });
    let shader = Shader::from_wgsl(
        include_str!("../../../assets/shaders/panels.wgsl"),
        "loadbay/panels.wgsl",
    );
    app.world_mut()
        .resource_mut::<Assets<Shader>>()
        .insert(&EGUI_SHADER_HANDLE, shader)
        .expect("a UUID handle is always valid");
}
