//! The bar under the view: camera presets, colours, cutting planes and what is hidden.

use bevy_egui::egui::{self, Ui};

use super::{Desk, widgets};
use crate::viewer::colouring::ColourBy;
use crate::viewer::framing::View;
use crate::viewer::look::{Goods, Look};
use crate::viewer::why;

const MAX_STOPS: usize = 12;

pub fn draw(ui: &mut Ui, desk: &mut Desk) {
    ui.horizontal(|ui| {
        if desk.shown.is_flat() {
            if ui.button("Fit").clicked() {
                desk.viewport.resets += 1;
            }
        } else {
            if let Some(view) = widgets::segments(
                ui,
                desk.viewport.view,
                &Vec::from_iter(View::ALL.iter().map(|&view| (view, view.word()))),
            ) {
                desk.viewport.choose(view);
            }
            ui.separator();
            ui.weak("Colour by");
            if let Some(chosen) = widgets::choose(
                ui,
                "colour",
                desk.look.colour_by.word(),
                ColourBy::ALL.iter().map(|&by| (by, by.word().into())),
            ) {
                desk.look.colour_by = chosen;
            }
            let stays_open = egui::PopupCloseBehavior::CloseOnClickOutside;
            egui::Popup::from_toggle_button_response(&ui.button("See inside"))
                .close_behavior(stays_open)
                .show(|ui| inside(ui, desk));
        }
        let can_explain = desk.shown.plans.iter().any(|plan| why::can_explain(plan));
        if can_explain
            && ui
                .selectable_label(desk.look.explains, "Show why")
                .clicked()
        {
            desk.look.explains ^= true;
            if desk.look.explains && desk.playback.step() >= desk.shown.stage.steps {
                desk.playback.toggle(desk.shown.stage.steps);
            }
        }
    });
}

/// Cutting planes, and the stops to show.
fn inside(ui: &mut Ui, desk: &mut Desk) {
    let mut stops: Vec<_> = desk
        .shown
        .plan()
        .and_then(|plan| plan.as_load())
        .into_iter()
        .flat_map(|(load, _)| &load.cargo)
        .filter_map(|cargo| cargo.handling.stop.number())
        .collect();
    stops.sort_unstable();
    stops.dedup();
    desk.restyle(|look| {
        for (cut, from) in
            look.cut
                .iter_mut()
                .zip(["Cut from the door", "Cut from the side", "Cut from the top"])
        {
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
                visibility(ui, look, Goods::Stop(crate::model::Stop(stop)));
            });
        }
        if ui.button("Show everything").clicked() {
            (look.cut, look.hidden, look.isolated) = Default::default();
        }
    });
}

pub fn visibility(ui: &mut Ui, look: &mut Look, goods: Goods) {
    let (was_hidden, was_alone) = (look.hidden.contains(&goods), look.isolated == Some(goods));
    if ui
        .add(egui::Button::new("Hide").selected(was_hidden))
        .clicked()
    {
        look.hidden.retain(|other| *other != goods);
        look.hidden.extend((!was_hidden).then_some(goods));
    }
    if ui
        .add(egui::Button::new("Show alone").selected(was_alone))
        .clicked()
    {
        look.isolated = (!was_alone).then_some(goods);
    }
}
