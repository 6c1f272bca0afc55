//! Opens a window and runs the viewer in it.

use std::path::Path;
use std::time::Duration;

use bevy::prelude::*;
use bevy::winit::{UpdateMode, WinitSettings};

use super::plugin::ViewerPlugin;
use crate::import::Options;
use crate::viewer::engine::graphics;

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
