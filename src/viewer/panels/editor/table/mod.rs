//! The cargo table. Only the rows in sight are laid out, so its length does not matter.
//!
//! This file draws the buttons and the titles, and scrolls. Each `row` draws its own cells, with
//! `load_cells` or `flat_cells` for those that depend on the kind of problem, and `changes` adds,
//! copies and deletes whole rows.

mod changes;
mod column;
mod flat_cells;
mod load_cells;
mod row;

use std::sync::Arc;

use bevy_egui::egui::scroll_area::ScrollBarVisibility;
use bevy_egui::egui::{self, RichText, Ui, Vec2, vec2};

use crate::model::Scene;
use crate::viewer::document::Request;
use crate::viewer::panels::common::fields::FIELD_HEIGHT;
use crate::viewer::panels::common::{ViewerAccess, widgets};
use crate::viewer::panels::dialogs::list_import;

const CELL_SPACING: Vec2 = vec2(4.0, 3.0);
const BUTTON_PADDING: Vec2 = vec2(6.0, 2.0);
/// A new row takes a few frames to come back from the document, so the table scrolls for this many.
const FRAMES_TO_SCROLL: u8 = 3;
/// An offset past the last row, which egui cuts down to the table's end.
const SCROLL_TO_END: f32 = 1e7;

/// The table's part of the editor's tab bar.
pub fn buttons(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    if ui.button("Add a row").clicked() {
        let mut edited = scene.clone();
        changes::add_row(&mut edited.problem, scene.units);
        viewer.request(Request::Edit(Arc::new(edited)));
        viewer.panels.frames_to_scroll = FRAMES_TO_SCROLL;
    }
    if scene.problem.as_load().is_some() && ui.button("Paste rows").clicked() {
        list_import::paste_clipboard(viewer);
    }
    let lengths = scene.units.length.word();
    let weights = scene.units.weight.word();
    widgets::faint_label(ui, &format!("Lengths in {lengths}, weights in {weights}"));
}

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Scene) {
    ui.spacing_mut().item_spacing = CELL_SPACING;
    // A colour button takes this size.
    ui.spacing_mut().interact_size = vec2(row::COLOUR_WIDTH, FIELD_HEIGHT);
    ui.spacing_mut().button_padding = BUTTON_PADDING;
    // Bars that always show say that there are more columns.
    ui.spacing_mut().scroll = egui::style::ScrollStyle::thin();
    // The titles follow the rows sideways, and stay put as those scroll down.
    let offset_id = ui.id().with("sideways");
    egui::ScrollArea::horizontal()
        .id_salt("titles")
        .horizontal_scroll_offset(ui.data(|data| data.get_temp(offset_id)).unwrap_or(0.0))
        .scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden)
        .show(ui, |ui| ui.horizontal(|ui| titles(ui, scene)));

    let mut rows = egui::ScrollArea::both().auto_shrink(false);
    if viewer.panels.frames_to_scroll > 0 {
        viewer.panels.frames_to_scroll -= 1;
        rows = rows.vertical_scroll_offset(SCROLL_TO_END);
    }
    let row_count = scene.problem.item_count();
    let shown = rows.show_rows(ui, FIELD_HEIGHT, row_count, |ui, in_sight| {
        for index in in_sight {
            ui.push_id(index, |ui| {
                ui.horizontal(|ui| row::draw(ui, viewer, scene, index));
            });
        }
    });
    let offset = shown.state.offset.x;
    if ui.data(|data| data.get_temp(offset_id)) != Some(offset) {
        ui.data_mut(|data| data.insert_temp(offset_id, offset));
        ui.ctx().request_repaint();
    }
}

fn titles(ui: &mut Ui, scene: &Scene) {
    for column in row::columns(&scene.problem) {
        column::cell(ui, column.width, |ui| {
            ui.label(RichText::new(column.title).small().weak());
        });
    }
    // Without this the titles would be narrower than the rows, and could not scroll as far.
    ui.add_space(row::BUTTONS_WIDTH);
}
