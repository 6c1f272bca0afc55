//! The panels round the view.

mod cargo_list;
mod editor;
mod figures;
mod files;
mod gallery;
mod list_import;
mod modifiers;
mod overlay;
mod piece;
mod questions;
mod record;
mod shortcuts;
mod style;
mod toolbar;
mod transport;
mod view_bar;
mod what_if;
mod widgets;

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Panel, Ui};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use bevy_panorbit_camera::PanOrbitCamera;

use super::camera::Viewport;
use super::cargo::Selection;
use super::chores::Chores;
use super::colouring::Colouring;
use super::document::store::Store;
use super::document::{Asking, Document, Notice, Request};
use super::editing::{Hand, Handling};
use super::look::Look;
use super::playback::Playback;
use super::redraw::Waker;
use super::shown::Shown;
use super::solver::Solver;
use crate::model::Scene;

pub fn plugin(app: &mut App) {
    app.add_plugins(modifiers::plugin);
    app.init_resource::<Panels>()
        .add_systems(EguiPrimaryContextPass, (style::apply, draw).chain());
}

/// What the panels remember between frames.
#[derive(Resource, Default)]
struct Panels {
    /// `None` until the user chooses: the gallery when no file is open.
    shows_gallery: Option<bool>,
    /// The bay whose figures are shown.
    bay: usize,
    files: files::Dialogs,
    gallery: gallery::Cards,
    editor: Option<editor::Tab>,
    /// For this many frames the cargo table scrolls to its end.
    shows_last_row: u8,
    shows_shortcuts: bool,
    preview: Option<list_import::Preview>,
    recorder: record::Recorder,
    what_if: what_if::WhatIf,
}

/// All that the panels read and change. They copy what they may edit and write back only a
/// change, so that drawing a panel does not wake the systems that watch a resource.
#[derive(SystemParam)]
struct Desk<'w, 's> {
    panels: ResMut<'w, Panels>,
    document: Res<'w, Document>,
    shown: Res<'w, Shown>,
    colouring: Res<'w, Colouring>,
    solver: Res<'w, Solver>,
    notice: ResMut<'w, Notice>,
    playback: ResMut<'w, Playback>,
    look: ResMut<'w, Look>,
    selection: ResMut<'w, Selection>,
    viewport: ResMut<'w, Viewport>,
    requests: MessageWriter<'w, Request>,
    handlings: MessageWriter<'w, Handling>,
    hand: ResMut<'w, Hand>,
    asking: ResMut<'w, Asking>,
    store: Res<'w, Store>,
    chores: ResMut<'w, Chores>,
    waker: Res<'w, Waker>,
    clipboard: ResMut<'w, bevy_egui::EguiClipboard>,
    camera: Single<'w, 's, (&'static Camera, &'static GlobalTransform), With<PanOrbitCamera>>,
}

impl Desk<'_, '_> {
    fn edit_load(&mut self, change: impl FnOnce(&mut crate::model::Load)) {
        if let Some(mut scene) = self.document.scene.as_deref().cloned() {
            scene.problem.as_load_mut().map(change);
            self.requests.write(Request::Edit(Arc::new(scene)));
        }
    }

    /// Changes the look, without touching it when nothing differs.
    fn restyle(&mut self, change: impl FnOnce(&mut Look)) {
        let mut look = self.look.clone();
        change(&mut look);
        self.look.set_if_neq(look);
    }

    /// Packs the scene again with a change.
    fn change_scene(&mut self, change: impl FnOnce(&mut Scene)) {
        if let Some(mut scene) = self.document.scene.as_deref().cloned() {
            change(&mut scene);
            self.requests.write(Request::Pack(Arc::new(scene)));
        }
    }
}

fn draw(mut contexts: EguiContexts, mut desk: Desk) -> Result {
    let context = contexts.ctx_mut()?.clone();
    if !style::is_ready(&context) {
        return Ok(());
    }
    let whole = egui::UiBuilder::new()
        .layer_id(egui::LayerId::background())
        .max_rect(context.viewport_rect());
    let ui = &mut Ui::new(context.clone(), "root".into(), whole);
    let frame = |margin: [i8; 2]| {
        egui::Frame::new()
            .fill(context.global_style().visuals.panel_fill)
            .inner_margin(egui::Margin::symmetric(margin[0], margin[1]))
    };

    shortcuts::listen(&context, &mut desk);
    Panel::top("toolbar")
        .frame(frame([12, 8]))
        .show_inside(ui, |ui| toolbar::draw(ui, &mut desk));
    Panel::bottom("transport")
        .frame(frame([12, 8]))
        .show_inside(ui, |ui| transport::draw(ui, &mut desk));
    if let Some(tab) = desk.panels.editor {
        Panel::bottom("editor")
            .frame(frame([12, 8]))
            .resizable(true)
            .size_range(150.0..=ui.available_height() - 200.0)
            .default_size(230.0)
            .show_inside(ui, |ui| editor::draw(ui, &mut desk, tab));
    }
    Panel::left("cargo")
        .frame(frame([12, 10]))
        .resizable(false)
        .exact_size(252.0)
        .show_inside(ui, |ui| left(ui, &mut desk));
    Panel::right("figures")
        .frame(frame([14, 10]))
        .resizable(false)
        .exact_size(244.0)
        .show_inside(ui, |ui| figures::draw(ui, &mut desk));

    let free = ui.available_rect_before_wrap();
    overlay::draw(ui, &mut desk, free);
    files::draw(&context, &mut desk);
    for window in [
        record::draw,
        what_if::draw,
        shortcuts::sheet,
        questions::draw,
    ] {
        window(&context, &mut desk);
    }

    let is_on_view = |pointer| {
        free.contains(pointer)
            && context
                .layer_id_at(pointer)
                .is_none_or(|layer| layer.order == egui::Order::Background)
    };
    desk.viewport.has_pointer =
        context.pointer_hover_pos().is_some_and(is_on_view) && !egui::Popup::is_any_open(&context);
    // On a large screen that reports no scale of its own, the panels grow with it.
    let zoom = context.zoom_factor();
    let size = context.viewport_rect().size() * zoom;
    context.set_zoom_factor(
        ((size.y / 960.0).min(size.x / 1500.0) * 4.0 + 0.01)
            .floor()
            .max(4.0)
            / 4.0,
    );
    desk.viewport.free = Rect::new(
        free.min.x * zoom,
        (free.min.y + 36.0) * zoom,
        free.max.x * zoom,
        (free.max.y - 40.0) * zoom,
    );
    Ok(())
}

fn left(ui: &mut Ui, desk: &mut Desk) {
    let shows_gallery = desk
        .panels
        .shows_gallery
        .unwrap_or(desk.document.file.is_none() && !desk.document.has_unsaved_work);
    if let Some(chosen) = widgets::segments(ui, shows_gallery, &[(false, "Cargo"), (true, "Start")])
    {
        desk.panels.shows_gallery = Some(chosen);
    }
    ui.add_space(4.0);
    if shows_gallery {
        gallery::draw(ui, desk)
    } else {
        cargo_list::draw(ui, desk)
    }
}
