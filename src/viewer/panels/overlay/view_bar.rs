//! The bar under the view: camera presets, colours, cutting planes and what is hidden.

use std::collections::BTreeSet;

use bevy_egui::egui::{self, Ui};

use crate::model::Stop;
use crate::stage::theme::Quality;
use crate::viewer::camera::ViewPreset;
use crate::viewer::panels::common::{ViewerAccess, visibility_buttons, widgets};
use crate::viewer::scene3d::can_explain;
use crate::viewer::state::{CargoGroup, ColourBy, DisplayedPlans};

/// More would make the menu taller than the view.
const MAX_STOPS: usize = 12;
/// In the order of the axes.
const CUT_LABELS: [&str; 3] = ["Cut from the door", "Cut from the side", "Cut from the top"];

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.horizontal(|ui| {
        if viewer.displayed.is_flat() {
            if ui.button("Fit").clicked() {
                viewer.viewport.reset();
            }
        } else {
            view_buttons(ui, viewer);
            ui.separator();
            colour_menu(ui, viewer);
            quality_menu(ui, viewer);
            egui::Popup::from_toggle_button_response(&ui.button("See inside"))
                .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside)
                .show(|ui| see_inside_menu(ui, viewer));
        }
        if viewer.displayed.plans.iter().any(|plan| can_explain(plan)) {
            explain_button(ui, viewer);
        }
    });
}

fn view_buttons(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let choices: Vec<_> = ViewPreset::ALL
        .iter()
        .map(|&view| (view, view.word()))
        .collect();
    if let Some(view) = widgets::segmented_buttons(ui, viewer.viewport.view, &choices) {
        viewer.viewport.choose_view(view);
    }
}

fn colour_menu(ui: &mut Ui, viewer: &mut ViewerAccess) {
    ui.weak("Colour by");
    let current = viewer.appearance.colour_by.word();
    let choices = ColourBy::ALL.iter().map(|&by| (by, by.word().into()));
    if let Some(chosen) = widgets::drop_down(ui, "colour", current, choices) {
        viewer.appearance.colour_by = chosen;
    }
}

fn quality_menu(ui: &mut Ui, viewer: &mut ViewerAccess) {
    viewer.change_appearance(|appearance| {
        widgets::labelled_drop_down(
            ui,
            "Look",
            &mut appearance.quality,
            Quality::ALL,
            |quality| quality.word().into(),
        );
    });
}

fn explain_button(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let button = ui.selectable_label(viewer.appearance.shows_explanation, "Show why");
    if !button.clicked() {
        return;
    }
    viewer.appearance.shows_explanation = !viewer.appearance.shows_explanation;
    // A finished load has no next piece to explain, so it is played again.
    let steps = viewer.displayed.stage.steps;
    if viewer.appearance.shows_explanation && viewer.playback.step() >= steps {
        viewer.playback.toggle(steps);
    }
}

/// Cutting planes, and the stops to show.
fn see_inside_menu(ui: &mut Ui, viewer: &mut ViewerAccess) {
    let stops = stop_numbers(&viewer.displayed);
    viewer.change_appearance(|appearance| {
        for (cut, label) in appearance.cut.iter_mut().zip(CUT_LABELS) {
            let slider = egui::Slider::new(cut, 0.0..=1.0)
                .show_value(false)
                .trailing_fill(true)
                .text(label);
            ui.add(slider);
        }
        for number in stops.into_iter().take(MAX_STOPS) {
            ui.horizontal(|ui| {
                ui.label(format!("Stop {number}"));
                visibility_buttons(ui, appearance, CargoGroup::Stop(Stop(number)));
            });
        }
        if ui.button("Show everything").clicked() {
            appearance.cut = [0.0; 3];
            appearance.hidden.clear();
            appearance.isolated = None;
        }
    });
}

fn stop_numbers(displayed: &DisplayedPlans) -> BTreeSet<u32> {
    let Some((load, _)) = displayed.plan().and_then(|plan| plan.as_load()) else {
        return BTreeSet::new();
    };
    load.cargo
        .iter()
        .filter_map(|cargo| cargo.handling.stop.number())
        .collect()
}
