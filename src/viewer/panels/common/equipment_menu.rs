//! The drop-down list of presets, in groups and with a search field.

use bevy_egui::egui::{self, PopupCloseBehavior, Ui};

use super::widgets;
use crate::import::Equipment;
use crate::model::{Preset, shortened};

const WIDTH: f32 = 380.0;
const HEIGHT: f32 = 420.0;
const MAX_TITLE_CHARS: usize = 30;

/// Shows `current` while it is closed. Gives the preset that is clicked, or the first that matches
/// when Enter is pressed.
pub fn equipment_menu<'a>(
    ui: &mut Ui,
    id: &str,
    current: &str,
    equipment: &'a Equipment,
) -> Option<&'a Preset> {
    let search_id = ui.id().with((id, "search"));
    let mut search: String = ui.data(|data| data.get_temp(search_id)).unwrap_or_default();
    let menu = egui::ComboBox::from_id_salt(id)
        .selected_text(current)
        .width(0.0)
        .height(HEIGHT)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside)
        .show_ui(ui, |ui| {
            let chosen = contents(ui, &mut search, current, equipment);
            if chosen.is_some() {
                ui.close();
            }
            chosen
        });
    if menu.inner.is_none() {
        search.clear();
    }
    ui.data_mut(|data| data.insert_temp(search_id, search));
    menu.inner.flatten()
}

fn contents<'a>(
    ui: &mut Ui,
    search: &mut String,
    current: &str,
    equipment: &'a Equipment,
) -> Option<&'a Preset> {
    ui.set_width(WIDTH);
    // The list must keep its height as it is narrowed, or it would not grow again.
    ui.set_min_height(HEIGHT);
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let field = egui::TextEdit::singleline(search)
        .hint_text("Search, such as reefer or 40 ft")
        .desired_width(WIDTH);
    let field = ui.add(field);
    let takes_first = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    if !field.has_focus() && !takes_first {
        field.request_focus();
    }
    let mut first = None;
    let mut clicked = None;
    for group in Preset::GROUPS {
        let found = equipment
            .all()
            .filter(|preset| preset.group() == group && preset.matches(search));
        for (index, preset) in found.enumerate() {
            if index == 0 {
                widgets::section(ui, group);
            }
            first.get_or_insert(preset);
            if entry(ui, preset, current).clicked() {
                clicked = Some(preset);
            }
        }
    }
    if first.is_none() {
        ui.weak("Nothing matches.");
    }
    clicked.or(first.filter(|_| takes_first))
}

fn entry(ui: &mut Ui, preset: &Preset, current: &str) -> egui::Response {
    let size = egui::RichText::new(preset.space.describe_size(preset.units))
        .small()
        .weak();
    let button = egui::Button::selectable(
        preset.title == current,
        shortened(&preset.title, MAX_TITLE_CHARS),
    )
    .right_text(size);
    let response = ui.add(button.min_size(egui::vec2(WIDTH, 0.0)));
    if preset.approximate.is_empty() {
        return response;
    }
    response.on_hover_text(format!("Approximate: {}", preset.approximate.join(", ")))
}
