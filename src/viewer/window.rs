//! The viewer in a window.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::prelude::*;
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiGlobalSettings, EguiPlugin};
use bevy_panorbit_camera::PanOrbitCameraPlugin;

use super::document::Request;
use super::{camera, document, graphics, panels, picking, playback, redraw, solver, stage_plugin};
use crate::import::Options;

/// The whole viewer, for an app that already has Bevy's `DefaultPlugins`.
///
/// It brings its own camera and panels, and adds the egui and orbit-camera plugins if they are missing.
#[derive(Clone, Debug, Default)]
pub struct ViewerPlugin {
    file: Option<PathBuf>,
    options: Options,
}

impl ViewerPlugin {
    /// Starts with this file rather than with the gallery.
    pub fn opening(file: impl Into<PathBuf>) -> Self {
        Self {
            file: Some(file.into()),
            ..default()
        }
    }
}

impl Plugin for ViewerPlugin {
    fn build(&self, app: &mut App) {
        if !app.is_plugin_added::<EguiPlugin>() {
            app.add_plugins(EguiPlugin::default());
        }
        if !app.is_plugin_added::<PanOrbitCameraPlugin>() {
            app.add_plugins(PanOrbitCameraPlugin);
        }
        app.world_mut()
            .resource_mut::<EguiGlobalSettings>()
            .auto_create_primary_context = false;
        app.insert_resource(document::app_data::AppData::of_user());
        app.add_plugins((
            windowless_plugin,
            super::editing::plugin,
            camera::plugin,
            picking::plugin,
            panels::plugin,
            redraw::plugin,
        ));
        let options = Box::new(self.options.clone());
        let first = match &self.file {
            Some(file) => Request::Open(file.clone(), options),
            None => Request::Gallery(0, options),
        };
        app.add_systems(Startup, move |mut requests: MessageWriter<Request>| {
            requests.write(first.clone());
        });
    }
}

/// All of the viewer that needs no window: the document, the solver, the stage and playback.
pub(super) fn windowless_plugin(app: &mut App) {
    app.init_resource::<redraw::Waker>();
    app.add_plugins((
        super::tasks::plugin,
        stage_plugin,
        document::plugin,
        solver::plugin,
        playback::plugin,
    ));
}

/// Runs the viewer until it is closed. The error says why there can be no window.
pub fn show_window(file: Option<&Path>, options: &Options) -> Result<(), String> {
    if cfg!(all(unix, not(target_os = "macos")))
        && std::env::var_os("DISPLAY").is_none_or(|name| name.is_empty())
    {
        return Err("there is no display (DISPLAY is not set)".into());
    }
    graphics::probe()?;
    let window = Window {
        title: "loadbay".into(),
        name: Some("loadbay".into()),
        resolution: (1280, 720).into(),
        ..default()
    };
    let plugins = graphics::plugins(WindowPlugin {
        primary_window: Some(window),
        close_when_requested: false,
        ..default()
    });
    let mut app = App::new();
    // Bevy reports a display that cannot be opened only by panicking.
    crate::import::without_panic(|| _ = app.add_plugins(plugins)).map_err(|cause| {
        match cause.contains("ibrary") {
            true => "the display needs an X11 library that is missing, such as libxkbcommon-x11",
            false => "the display cannot be opened",
        }
    })?;
    let on_demand = UpdateMode::reactive_low_power(Duration::from_secs(5));
    app.insert_resource(WinitSettings {
        focused_mode: on_demand,
        unfocused_mode: on_demand,
    });
    let exit = app
        .add_plugins(ViewerPlugin {
            file: file.map(Into::into),
            options: options.clone(),
        })
        .run();
    if exit.is_error() {
        Err("the graphics driver failed".into())
    } else {
        Ok(())
    }
}
