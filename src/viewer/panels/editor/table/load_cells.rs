//! The columns that a load's cargo has beyond its colour, name and quantity.

use std::sync::Arc;

use bevy_egui::egui::Ui;

use super::column::{Column, cell};
use crate::import::presets;
use crate::model::{Cargo, Orientation, Space, Stop, Weight, X, Y, Z};
use crate::viewer::panels::common::widgets;
use crate::viewer::panels::editor::fields::{MAX_WHOLE_NUMBER, UnitFields, optional, whole_number};

const MENU_WIDTH: f32 = 80.0;
const TICK_BOX_WIDTH: f32 = 40.0;
/// Room for a tick box and a number.
const OPTIONAL_NUMBER_WIDTH: f32 = 86.0;
/// A round figure to start from, when the limit is first ticked.
const INITIAL_MAX_LOAD: Weight = Weight::kg(100);
/// What is typed for cargo that has no stop of its own.
const NO_STOP: u32 = 0;

/// The orientations on offer. A scene file can give others, which show as "some".
const ORIENTATIONS: [(Orientation, &str); 3] = [
    (Orientation::Fixed, "fixed"),
    (Orientation::Upright, "upright"),
    (Orientation::Any, "any"),
];

/// In the order in which [`draw`] draws their cells.
pub const COLUMNS: &[Column] = &[
    Column::of_numbers("Length"),
    Column::of_numbers("Width"),
    Column::of_numbers("Height"),
    Column::of_numbers("Weight"),
    Column::of_numbers("Stop"),
    Column::of_numbers("Priority"),
    Column::new("Turning", MENU_WIDTH),
    Column::new("On pallet", MENU_WIDTH),
    Column::new("Stack", TICK_BOX_WIDTH),
    Column::new("Floor", TICK_BOX_WIDTH),
    Column::new("Drum", TICK_BOX_WIDTH),
    Column::new("Max load", OPTIONAL_NUMBER_WIDTH),
];

pub fn draw(ui: &mut Ui, fields: UnitFields, cargo: &mut Cargo) {
    let old_length = cargo.size[X];
    for side in &mut cargo.size {
        fields.side(ui, side);
    }
    fields.weight(ui, &mut cargo.weight);
    stop_cell(ui, &mut cargo.handling.stop);
    whole_number(ui, &mut cargo.handling.priority, -MAX_WHOLE_NUMBER);
    orientation_cell(ui, &mut cargo.orientation);
    pallet_cell(ui, &mut cargo.pallet);
    tick_box_cell(ui, &mut cargo.handling.stackable);
    tick_box_cell(ui, &mut cargo.handling.floor_only);
    tick_box_cell(ui, &mut cargo.is_round);
    max_load_cell(ui, fields, &mut cargo.handling.max_load);

    if cargo.is_round {
        // A drum's length and width are both its diameter, so an edit to either sets the other.
        let edited_axis = if cargo.size[X] == old_length { Y } else { X };
        let diameter = cargo.size[edited_axis];
        cargo.size = [diameter, diameter, cargo.size[Z]];
    }
}

fn stop_cell(ui: &mut Ui, stop: &mut Stop) {
    let mut number = stop.number().unwrap_or(NO_STOP);
    whole_number(ui, &mut number, NO_STOP.into());
    *stop = if number == NO_STOP {
        Stop::END
    } else {
        Stop(number)
    };
}

fn orientation_cell(ui: &mut Ui, orientation: &mut Orientation) {
    let current = ORIENTATIONS
        .iter()
        .find(|(offered, _)| offered == orientation)
        .map_or("some", |(_, name)| name);
    let choices = ORIENTATIONS.map(|(offered, name)| (offered, name.into()));
    cell(ui, MENU_WIDTH, |ui| {
        if let Some(chosen) = widgets::drop_down(ui, "turning", current, choices) {
            *orientation = chosen;
        }
    });
}

fn pallet_cell(ui: &mut Ui, pallet: &mut Option<Arc<Space>>) {
    const NO_PALLET: &str = "loose";
    let pallets = presets::all()
        .iter()
        .filter(|preset| preset.space.deck.is_some())
        .map(|preset| (Some(&preset.space), preset.space.name.clone()));
    let choices = std::iter::once((None, NO_PALLET.into())).chain(pallets);
    cell(ui, MENU_WIDTH, |ui| {
        let current = pallet.as_ref().map_or(NO_PALLET, |pallet| &pallet.name);
        if let Some(chosen) = widgets::drop_down(ui, "pallet", current, choices) {
            *pallet = chosen.cloned().map(Arc::new);
        }
    });
}

fn tick_box_cell(ui: &mut Ui, is_ticked: &mut bool) {
    cell(ui, TICK_BOX_WIDTH, |ui| {
        ui.checkbox(is_ticked, "");
    });
}

fn max_load_cell(ui: &mut Ui, fields: UnitFields, max_load: &mut Option<Weight>) {
    cell(ui, OPTIONAL_NUMBER_WIDTH, |ui| {
        optional(ui, "", max_load, INITIAL_MAX_LOAD, |ui, limit| {
            fields.weight(ui, limit)
        });
    });
}
