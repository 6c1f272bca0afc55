//! Builds a viewer with no window, and steps it.

use std::sync::Arc;
use std::time::Duration;

use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;

use crate::model::Scene;
use crate::viewer::document::{BackgroundSolver, Request};
use crate::viewer::state::{PieceIndex, Playback};
use crate::viewer::window::windowless_plugin;

pub fn windowless() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, AssetPlugin::default(), windowless_plugin));
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(
        100,
    )));
    app
}

pub fn step_until(app: &mut App, is_done: impl Fn(&World) -> bool) {
    let done = (0..30_000).any(|_| {
        app.update();
        std::thread::sleep(Duration::from_millis(2));
        is_done(app.world())
    });
    assert!(done, "it never happened");
}

pub fn ask(app: &mut App, request: Request) {
    app.world_mut().write_message(request);
    step_until(app, |world| {
        world.resource::<BackgroundSolver>().progress().is_none()
    });
}

pub fn showing(scene: Scene) -> App {
    let mut app = windowless();
    ask(&mut app, Request::Pack(Arc::new(scene)));
    app
}

pub fn seek(app: &mut App, step: usize) {
    app.world_mut().resource_mut::<Playback>().seek(step);
    app.update();
}

pub fn visible(app: &mut App) -> Vec<(usize, Transform)> {
    let mut items = app
        .world_mut()
        .query::<(&PieceIndex, &Transform, &Visibility)>();
    let displayed = items
        .iter(app.world())
        .filter(|(.., visibility)| **visibility != Visibility::Hidden);
    let mut found: Vec<_> = displayed
        .map(|(item, transform, _)| (item.0, *transform))
        .collect();
    found.sort_by_key(|(index, _)| *index);
    found
}
