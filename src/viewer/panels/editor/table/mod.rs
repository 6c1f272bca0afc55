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
mod shape_cells;

use bevy::prelude::*;
use bevy_egui::egui::scroll_area::ScrollBarVisibility;
use bevy_egui::egui::{self, RichText, Ui, Vec2, vec2};

use crate::model::Scene;
use crate::viewer::panels::common::fields::FIELD_HEIGHT;
use crate::viewer::panels::common::{DocumentAccess, widgets};
use crate::viewer::panels::dialogs::list_import;
use crate::viewer::panels::editor::apart;
use crate::viewer::state::{Notice, OfferedEquipment};

const CELL_SPACING: Vec2 = vec2(4.0, 3.0);
const BUTTON_PADDING: Vec2 = vec2(6.0, 2.0);
/// A new row takes a few frames to come back from the document, so the table scrolls for this many.
const FRAMES_TO_SCROLL: u8 = 3;
/// An offset past the last row, which egui cuts down to the table's end.
const SCROLL_TO_END: f32 = 1e7;

/// For this many more frames the table scrolls to its end.
#[derive(Resource, Default)]
pub struct FramesToScroll(u8);

/// The table's part of the editor's tab bar.
pub fn buttons(
    InMut(ui): InMut<Ui>,
    mut document: DocumentAccess,
    mut frames_to_scroll: ResMut<FramesToScroll>,
    mut commands: Commands,
) {
    let Some(scene) = document.scene.clone() else {
        return;
    };
    if ui.button("Add a row").clicked() {
        document.edit(|scene| changes::add_row(&mut scene.problem, scene.units));
        frames_to_scroll.0 = FRAMES_TO_SCROLL;
    }
    if document.load().is_some() && ui.button("Paste rows").clicked() {
        commands.run_system_cached(list_import::paste_clipboard);
    }
    let lengths = scene.units.length.word();
    let weights = scene.units.weight.word();
    widgets::faint_label(ui, &format!("Lengths in {lengths}, weights in {weights}"));
}

pub fn draw(
    InMut(ui): InMut<Ui>,
    mut document: DocumentAccess,
    offered: Res<OfferedEquipment>,
    mut frames_to_scroll: ResMut<FramesToScroll>,
    mut notice: ResMut<Notice>,
) {
    let Some(scene) = document.scene.clone() else {
        return;
    };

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
        .show(ui, |ui| ui.horizontal(|ui| titles(ui, &scene)));

    let mut rows = egui::ScrollArea::both().auto_shrink(false);
    if frames_to_scroll.0 > 0 {
        frames_to_scroll.0 -= 1;
        rows = rows.vertical_scroll_offset(SCROLL_TO_END);
    }
    let row_count = scene.problem.item_count();
    let shown = rows.show_rows(ui, FIELD_HEIGHT, row_count, |ui, in_sight| {
        for index in in_sight {
            let cells = |ui: &mut Ui| row::draw(ui, &scene, &offered.equipment, index);
            match ui.push_id(index, |ui| ui.horizontal(cells).inner).inner {
                Ok(Some(mut problem)) => {
                    if let Some(note) = problem
                        .as_load_mut()
                        .and_then(apart::drop_pairs_without_rows)
                    {
                        *notice = Notice::Note(note);
                    }
                    document.edit(|scene| scene.problem = problem);
                }
                Ok(None) => {}
                Err(error) => *notice = Notice::error(error),
            }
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
