//! The panels round the view.

mod cargo_list;
mod editor;
mod figures;
mod files;
mod list_import;
mod modifiers;
mod overlay;
mod piece_cards;
mod playback_bar;
mod questions;
mod record;
mod shortcuts;
mod start_page;
mod style;
mod toolbar;
mod view_bar;
mod what_if;
mod widgets;

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Panel, Ui};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use bevy_panorbit_camera::PanOrbitCamera;

use super::appearance::Appearance;
use super::camera::Viewport;
use super::cargo::Selection;
use super::colouring::Colouring;
use super::displayed::DisplayedPlans;
use super::document::app_data::AppData;
use super::document::{Document, Notice, PendingQuestion, Request};
use super::editing::{BoxAction, DragState};
use super::playback::Playback;
use super::redraw::Waker;
use super::solver::BackgroundSolver;
use super::tasks::BackgroundTasks;
use crate::model::Scene;

pub fn plugin(app: &mut App) {
    app.add_plugins(modifiers::plugin);
    app.init_resource::<PanelState>()
        .add_systems(EguiPrimaryContextPass, (style::apply, draw).chain());
}

/// What the panels remember between frames.
#[derive(Resource, Default)]
struct PanelState {
    /// `None` until the user chooses: the gallery when no file is open.
    shows_start_page: Option<bool>,
    /// The bay whose figures are shown.
    bay: usize,
    files: files::FileDialogs,
    gallery: start_page::GalleryCards,
    editor: Option<editor::EditorTab>,
    /// For this many frames the cargo table scrolls to its end.
    frames_to_scroll: u8,
    shows_shortcuts: bool,
    list_preview: Option<list_import::ListPreview>,
    record_window: record::RecordWindow,
    what_if: what_if::WhatIfWindow,
}

/// All that the panels read and change. They copy what they may edit and write back only a
/// change, so that drawing a panel does not wake the systems that watch a resource.
#[derive(SystemParam)]
struct ViewerAccess<'w, 's> {
    panels: ResMut<'w, PanelState>,
    document: Res<'w, Document>,
    displayed: Res<'w, DisplayedPlans>,
    colouring: Res<'w, Colouring>,
    solver: Res<'w, BackgroundSolver>,
    notice: ResMut<'w, Notice>,
    playback: ResMut<'w, Playback>,
    appearance: ResMut<'w, Appearance>,
    selection: ResMut<'w, Selection>,
    viewport: ResMut<'w, Viewport>,
    requests: MessageWriter<'w, Request>,
    box_actions: MessageWriter<'w, BoxAction>,
    drag_state: ResMut<'w, DragState>,
    question: ResMut<'w, PendingQuestion>,
    app_data: Res<'w, AppData>,
    tasks: ResMut<'w, BackgroundTasks>,
    waker: Res<'w, Waker>,
    clipboard: ResMut<'w, bevy_egui::EguiClipboard>,
    camera: Single<'w, 's, (&'static Camera, &'static GlobalTransform), With<PanOrbitCamera>>,
}

impl ViewerAccess<'_, '_> {
    fn edit_load(&mut self, change: impl FnOnce(&mut crate::model::Load)) {
        if let Some(mut scene) = self.document.scene.as_deref().cloned() {
            scene.problem.as_load_mut().map(change);
            self.requests.write(Request::Edit(Arc::new(scene)));
        }
    }

    /// Changes the appearance, without touching it when nothing differs.
    fn change_appearance(&mut self, change: impl FnOnce(&mut Appearance)) {
        let mut appearance = self.appearance.clone();
        change(&mut appearance);
        self.appearance.set_if_neq(appearance);
    }

    /// Packs the scene again with a change.
    fn change_scene(&mut self, change: impl FnOnce(&mut Scene)) {
        if let Some(mut scene) = self.document.scene.as_deref().cloned() {
            change(&mut scene);
            self.requests.write(Request::Pack(Arc::new(scene)));
        }
    }
}

fn draw(mut contexts: EguiContexts, mut viewer: ViewerAccess) -> Result {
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

    shortcuts::listen(&context, &mut viewer);
    Panel::top("toolbar")
        .frame(frame([12, 8]))
        .show_inside(ui, |ui| toolbar::draw(ui, &mut viewer));
    Panel::bottom("transport")
        .frame(frame([12, 8]))
        .show_inside(ui, |ui| playback_bar::draw(ui, &mut viewer));
    if let Some(tab) = viewer.panels.editor {
        Panel::bottom("editor")
            .frame(frame([12, 8]))
            .resizable(true)
            .size_range(150.0..=ui.available_height() - 200.0)
            .default_size(230.0)
            .show_inside(ui, |ui| editor::draw(ui, &mut viewer, tab));
    }
    Panel::left("cargo")
        .frame(frame([12, 10]))
        .resizable(false)
        .exact_size(252.0)
        .show_inside(ui, |ui| left(ui, &mut viewer));
    Panel::right("figures")
        .frame(frame([14, 10]))
        .resizable(false)
        .exact_size(244.0)
        .show_inside(ui, |ui| figures::draw(ui, &mut viewer));

    let free = ui.available_rect_before_wrap();
    overlay::draw(ui, &mut viewer, free);
    files::draw(&context, &mut viewer);
    for window in [
        record::draw,
        what_if::draw,
        shortcuts::draw_help,
        questions::draw,
    ] {
        window(&context, &mut viewer);
    }

    let is_on_view = |pointer| {
        free.contains(pointer)
            && context
                .layer_id_at(pointer)
                .is_none_or(|layer| layer.order == egui::Order::Background)
    };
    viewer.viewport.has_pointer =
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
    viewer.viewport.free_area = Rect::new(
        free.min.x * zoom,
        (free.min.y + 36.0) * zoom,
        free.max.x * zoom,
        (free.max.y - 40.0) * zoom,
    );
    Ok(())
}

fn left(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let shows_start_page = viewer
        .panels
        .shows_start_page
        .unwrap_or(viewer.document.file.is_none() && !viewer.document.has_unsaved_work);
    if let Some(chosen) =
        widgets::segmented_buttons(ui, shows_start_page, &[(false, "Cargo"), (true, "Start")])
    {
        viewer.panels.shows_start_page = Some(chosen);
    }
    ui.add_space(4.0);
    if shows_start_page {
        start_page::draw(ui, viewer)
    } else {
        cargo_list::draw(ui, viewer)
    }
}
