//! The fields and rows from which the forms and the cargo table are built.

use bevy_egui::egui::{self, DragValue, Ui};

use crate::model::{Length, Units, Weight, grouped, limits, rounded};

/// Boxes for numbers. Each takes its value when the typing ends, so that one change is one undo.
#[derive(Clone, Copy)]
pub struct UnitFields(pub Units);

pub const FIELD_SIZE: [f32; 2] = [60.0, 22.0];

pub fn number(ui: &mut Ui, value: f64, range: std::ops::RangeInclusive<f64>) -> Option<f64> {
    let mut edited = value;
    let field = DragValue::new(&mut edited)
        .speed(0.0)
        .update_while_editing(false);
    let field = field.custom_formatter(|value, _| rounded(value, 4).to_string());
    ui.add_sized(
        FIELD_SIZE,
        field.custom_parser(|text| text.trim().replace(',', ".").parse().ok()),
    );
    let edited = Some(edited).filter(|&edited| rounded(edited, 4) != rounded(value, 4))?;
    if !range.contains(&edited) {
        let [least, most] = [range.start(), range.end()].map(|&end| grouped(rounded(end, 4)));
        let refusal = Refusal(format!(
            "{edited} was not taken; write a number from {least} to {most}"
        ));
        ui.data_mut(|data| data.insert_temp(egui::Id::NULL, refusal));
        return None;
    }
    Some(edited)
}

/// Why a field kept its old value, on its way to the notice.
#[derive(Clone, Default)]
pub struct Refusal(pub String);

pub fn whole_number<T: Copy + Into<f64> + TryFrom<i64>>(ui: &mut Ui, value: &mut T, least: f64) {
    *value = number(ui, (*value).into(), least..=1e6)
        .and_then(|edited| T::try_from(edited.round() as i64).ok())
        .unwrap_or(*value);
}

/// Text that is taken when the typing ends.
pub fn text(ui: &mut Ui, id: egui::Id, width: f32, value: &mut String) {
    let mut typed = ui
        .data(|data| data.get_temp(id))
        .unwrap_or_else(|| value.clone());
    let response = ui.add_sized(
        [width, FIELD_SIZE[1]],
        egui::TextEdit::singleline(&mut typed).id(id.with("field")),
    );
    // Asked first: `has_focus` takes the lock that `data_mut` holds.
    let has_focus = response.has_focus();
    ui.data_mut(|data| {
        if has_focus {
            _ = data.insert_temp(id, typed.clone())
        } else {
            data.remove::<String>(id)
        }
    });
    if response.lost_focus() {
        *value = typed;
    }
}

/// A tick box that gives or takes a value, and then the value's own field.
pub fn optional<T>(
    ui: &mut Ui,
    label: &str,
    value: &mut Option<T>,
    first: T,
    edit: impl FnOnce(&mut Ui, &mut T),
) {
    let mut is_set = value.is_some();
    ui.checkbox(&mut is_set, label);
    if is_set {
        edit(ui, value.get_or_insert(first))
    } else {
        *value = None
    }
}

/// Rows of names and their fields, with room before the next form beside it.
pub fn form(ui: &mut Ui, id: &str, rows: impl FnOnce(&mut Ui)) {
    ui.spacing_mut().interact_size.y = FIELD_SIZE[1];
    ui.spacing_mut().button_padding.y = 2.0;
    egui::Grid::new(id)
        .spacing([10.0, 4.0])
        .min_row_height(FIELD_SIZE[1])
        .show(ui, rows);
    ui.add_space(28.0);
}

pub fn row(ui: &mut Ui, name: &str, unit: &str, fields: impl FnOnce(&mut Ui)) {
    ui.label(name);
    end_row(ui, unit, fields);
}

/// A row whose name is a tick box. Unticked, it says what having no value means.
pub fn optional_row<T>(
    ui: &mut Ui,
    name: &str,
    [unit, if_none]: [&str; 2],
    value: &mut Option<T>,
    first: T,
    fields: impl FnOnce(&mut Ui, &mut T),
) {
    optional(ui, name, value, first, |ui, value| {
        end_row(ui, unit, |ui| fields(ui, value))
    });
    if value.is_none() {
        end_row(ui, if_none, |_| {});
    }
}

fn end_row(ui: &mut Ui, remark: &str, fields: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        fields(ui);
        ui.weak(remark);
    });
    ui.end_row();
}

impl UnitFields {
    pub fn length(self, ui: &mut Ui, value: &mut Length, least: Length) {
        let unit = self.0.length;
        *value = number(
            ui,
            unit.value(*value),
            unit.value(least)..=unit.value(limits::FLAT_LENGTH),
        )
        .map_or(*value, |edited| unit.length(edited));
    }

    pub fn side(self, ui: &mut Ui, value: &mut Length) {
        self.length(ui, value, Length::TICK * 1000);
    }

    pub fn weight(self, ui: &mut Ui, value: &mut Weight) {
        let unit = self.0.weight;
        *value = number(ui, unit.value(*value), 0.0..=unit.value(limits::WEIGHT))
            .map_or(*value, |edited| unit.weight(edited));
    }
}
