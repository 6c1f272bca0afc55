//! The bar under the view: camera presets, colours, cutting planes and what is hidden.

use bevy_egui::egui::{self, Ui};

use crate::viewer::camera::ViewPreset;
use crate::viewer::panels::common::{ViewerAccess, visibility_buttons, widgets};
use crate::viewer::scene3d::can_explain;
use crate::viewer::state::{CargoGroup, ColourBy};

const MAX_STOPS: usize = 12;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.horizontal(|ui| {
        if viewer.displayed.is_flat() {
            if ui.button("Fit").clicked() {
                viewer.viewport.reset();
            }
        } else {
            if let Some(view) = widgets::segmented_buttons(
                ui,
                viewer.viewport.view,
                &Vec::from_iter(ViewPreset::ALL.iter().map(|&view| (view, view.word()))),
            ) {
                viewer.viewport.choose_view(view);
            }
            ui.separator();
            ui.weak("Colour by");
            if let Some(chosen) = widgets::drop_down(
                ui,
                "colour",
                viewer.appearance.colour_by.word(),
                ColourBy::ALL.iter().map(|&by| (by, by.word().into())),
            ) {
                viewer.appearance.colour_by = chosen;
            }
            let stays_open = egui::PopupCloseBehavior::CloseOnClickOutside;
            egui::Popup::from_toggle_button_response(&ui.button("See inside"))
                .close_behavior(stays_open)
                .show(|ui| inside(ui, viewer));
        }
        let can_explain = viewer.displayed.plans.iter().any(|plan| can_explain(plan));
        if can_explain
            && ui
                .selectable_label(viewer.appearance.shows_explanation, "Show why")
                .clicked()
        {
            viewer.appearance.shows_explanation ^= true;
            if viewer.appearance.shows_explanation
                && viewer.playback.step() >= viewer.displayed.stage.steps
            {
                viewer.playback.toggle(viewer.displayed.stage.steps);
            }
        }
    });
}

/// Cutting planes, and the stops to show.
fn inside(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let mut stops: Vec<_> = viewer
        .displayed
        .plan()
        .and_then(|plan| plan.as_load())
        .into_iter()
        .flat_map(|(load, _)| &load.cargo)
        .filter_map(|cargo| cargo.handling.stop.number())
        .collect();
    stops.sort_unstable();
    stops.dedup();
    viewer.change_appearance(|appearance| {
        for (cut, from) in appearance.cut.iter_mut().zip([
            "Cut from the door",
            "Cut from the side",
            "Cut from the top",
        ]) {
            ui.add(
                egui::Slider::new(cut, 0.0..=1.0)
                    .show_value(false)
                    .trailing_fill(true)
                    .text(from),
            );
        }
        for stop in stops.into_iter().take(MAX_STOPS) {
            ui.horizontal(|ui| {
                ui.label(format!("Stop {stop}"));
                visibility_buttons(ui, appearance, CargoGroup::Stop(crate::model::Stop(stop)));
            });
        }
        if ui.button("Show everything").clicked() {
            (appearance.cut, appearance.hidden, appearance.isolated) = Default::default();
        }
    });
}
