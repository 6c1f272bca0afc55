//! The egui panels round the view.
//!
//! Each frame, this file lays out the `toolbar`, the `playback_bar`, the `editor` and the `sidebars`,
//! draws the `overlay` and the `dialogs` on top, and tells the camera what area is left. `shortcuts` does
//! by key what the panels do by button. All of them reach the rest of the viewer through `common`.

mod common;
mod dialogs;
mod editor;
mod modifiers;
mod overlay;
mod playback_bar;
mod shortcuts;
mod sidebars;
mod toolbar;

use bevy::prelude::*;
use bevy_egui::egui::{self, Panel, Ui};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

use self::common::{PanelState, ViewerAccess, style};
use self::dialogs::{files, questions, record, what_if};
use self::sidebars::figures;

pub fn plugin(app: &mut App) {
    app.add_plugins(modifiers::plugin);
    app.init_resource::<PanelState>()
        .add_systems(EguiPrimaryContextPass, (style::apply, draw).chain());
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
        .show_inside(ui, |ui| sidebars::draw_left(ui, &mut viewer));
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
