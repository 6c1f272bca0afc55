//! The columns that a load's cargo has beyond its colour, name and quantity.

use std::sync::Arc;

use bevy_egui::egui::Ui;

use super::column::{Column, cell};
use super::shape_cells;
use crate::import::Equipment;
use crate::model::{
    Cargo, FieldValue, Friction, Handling, HandlingField, Labels, Orientation, Space, Weight,
};
use crate::viewer::panels::common::fields::{
    MAX_WHOLE_NUMBER, UnitFields, number, optional, optional_text, whole_number,
};
use crate::viewer::panels::common::widgets;

const MENU_WIDTH: f32 = 80.0;
const LABEL_TITLES: [&str; 5] = ["Stack with", "ID", "Together", "Group", "Aisle"];
const LABEL_WIDTH: f32 = 84.0;
const TICK_BOX_WIDTH: f32 = 40.0;
/// Room for a tick box and a number.
const OPTIONAL_NUMBER_WIDTH: f32 = 86.0;
/// A round figure to start from, when a weight is first ticked.
const INITIAL_WEIGHT: Weight = Weight::kg(100);
/// What is typed to leave a count out, such as the stop of cargo that has none.
const NO_COUNT: u32 = 0;

/// The orientations on offer. A scene file can give others, which show as "some".
const ORIENTATIONS: [(Orientation, &str); 3] = [
    (Orientation::Fixed, "fixed"),
    (Orientation::Upright, "upright"),
    (Orientation::Any, "any"),
];

/// In the order in which [`draw`] draws their cells.
pub fn columns() -> Vec<Column> {
    let mut columns = vec![
        Column::of_numbers("Length"),
        Column::of_numbers("Width"),
        Column::of_numbers("Height"),
        Column::of_numbers("Weight"),
        Column::new("Turning", MENU_WIDTH),
        Column::new("On pallet", MENU_WIDTH),
    ];
    columns.extend(Handling::FIELDS.iter().map(handling_column));
    columns.extend(shape_cells::columns());
    columns.extend(LABEL_TITLES.map(|title| Column::new(title, LABEL_WIDTH)));
    columns
}

fn handling_column(field: &HandlingField) -> Column {
    match field.value {
        FieldValue::Flag { .. } => Column::new(field.heading, TICK_BOX_WIDTH),
        FieldValue::Count { .. } | FieldValue::Integer { .. } => Column::of_numbers(field.heading),
        FieldValue::Weight { .. } | FieldValue::Friction { .. } => {
            Column::new(field.heading, OPTIONAL_NUMBER_WIDTH)
        }
    }
}

pub fn draw(ui: &mut Ui, fields: UnitFields, equipment: &Equipment, cargo: &mut Cargo) {
    let old_size = cargo.size;
    for side in &mut cargo.size {
        fields.side(ui, side);
    }
    fields.weight(ui, &mut cargo.weight);
    orientation_cell(ui, &mut cargo.orientation);
    pallet_cell(ui, equipment, &mut cargo.pallet);
    for field in Handling::FIELDS {
        handling_cell(ui, fields, field, &mut cargo.handling);
    }
    shape_cells::draw(ui, fields, cargo);
    let Labels {
        id,
        together,
        group,
        aisle,
        stack_with,
    } = &mut cargo.labels;
    for (title, label) in LABEL_TITLES
        .into_iter()
        .zip([stack_with, id, together, group, aisle])
    {
        optional_text(ui, ui.id().with(title), LABEL_WIDTH, label);
    }
    shape_cells::keep_consistent(cargo, old_size);
}

fn handling_cell(ui: &mut Ui, fields: UnitFields, field: &HandlingField, handling: &mut Handling) {
    match field.value {
        FieldValue::Flag { get, set } => {
            let mut is_ticked = get(handling);
            tick_box_cell(ui, &mut is_ticked);
            set(handling, is_ticked);
        }
        FieldValue::Count { get, set } => {
            let mut count = get(handling).unwrap_or(NO_COUNT);
            whole_number(ui, &mut count, NO_COUNT.into());
            set(handling, (count != NO_COUNT).then_some(count));
        }
        FieldValue::Integer { get, set } => {
            let mut number = get(handling);
            whole_number(ui, &mut number, -MAX_WHOLE_NUMBER);
            set(handling, number);
        }
        FieldValue::Weight { get, set } => {
            let mut weight = get(handling);
            optional_weight_cell(ui, fields, &mut weight);
            set(handling, weight);
        }
        FieldValue::Friction { get, set } => {
            let mut friction = get(handling);
            optional_friction_cell(ui, &mut friction);
            set(handling, friction);
        }
    }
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

fn pallet_cell(ui: &mut Ui, equipment: &Equipment, pallet: &mut Option<Arc<Space>>) {
    const NO_PALLET: &str = "loose";
    let pallets = equipment
        .all()
        .filter(|preset| preset.space.is_pallet())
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

fn optional_weight_cell(ui: &mut Ui, fields: UnitFields, weight: &mut Option<Weight>) {
    cell(ui, OPTIONAL_NUMBER_WIDTH, |ui| {
        optional(ui, "", weight, INITIAL_WEIGHT, |ui, weight| {
            fields.weight(ui, weight)
        });
    });
}

fn optional_friction_cell(ui: &mut Ui, friction: &mut Option<Friction>) {
    cell(ui, OPTIONAL_NUMBER_WIDTH, |ui| {
        optional(
            ui,
            "",
            friction,
            Friction::PALLET_ON_PLYWOOD,
            |ui, friction| {
                let typed = number(ui, friction.value(), 0.0..=Friction::MAX_VALUE);
                *friction = typed.and_then(Friction::from_value).unwrap_or(*friction);
            },
        );
    });
}
