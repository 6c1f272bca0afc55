//! The securing of one vehicle in the right panel: its leg, what to fit, and why.

use bevy_egui::egui::{self, Ui};

use crate::model::{Direction, capitalised};
use crate::securing::{Leg, words};
use crate::stage::theme::securing_colour;
use crate::viewer::panels::common::{ViewerAccess, widgets};

/// Further items are on the load sheet.
const MAX_LISTED: usize = 60;

pub fn draw(ui: &mut Ui, viewer: &mut ViewerAccess, bay: usize) {
    let after_stop = viewer.appearance.leg(&viewer.displayed);
    let securing = &viewer.displayed.securing[bay];
    let Some(leg) = securing.leg_after(after_stop) else {
        return;
    };
    widgets::section(ui, "Securing");
    let mut chosen_stop = None;
    if securing.legs.len() > 1 && viewer.displayed.drive.is_none() {
        let choices = securing
            .legs
            .iter()
            .map(|leg| (leg.after_stop, words::leg_name(leg.after_stop)));
        chosen_stop = widgets::drop_down(ui, "leg", &words::leg_name(leg.after_stop), choices);
    }
    ui.small(capitalised(&words::shopping_list(&leg.counts())));
    let mut is_shown = !viewer.appearance.hides_securing;
    egui::CollapsingHeader::new("Where and why").show_unindented(ui, |ui| {
        ui.checkbox(&mut is_shown, "Show it on the load");
        details(ui, viewer, leg);
    });
    viewer.change_appearance(|appearance| {
        appearance.after_stop = chosen_stop.unwrap_or(appearance.after_stop);
        appearance.hides_securing = !is_shown;
    });
}

fn details(ui: &mut Ui, viewer: &ViewerAccess, leg: &Leg) {
    let units = viewer
        .displayed
        .scene()
        .map(|scene| scene.units)
        .unwrap_or_default();
    for direction in Direction::ALL {
        let wall = leg.walls[direction.index()];
        if wall.strength.is_normal() {
            widgets::gauge(
                ui,
                &capitalised(direction.label()),
                &words::wall_load(wall),
                wall.force / wall.strength,
            );
        }
    }
    for item in leg.items.iter().take(MAX_LISTED) {
        ui.horizontal(|ui| {
            widgets::swatch(ui, securing_colour(item.kind));
            ui.label(words::name(item));
        });
        let reason = capitalised(&words::reason(item, units));
        ui.label(
            egui::RichText::new(format!("{}. {reason}.", words::place(item, units)))
                .small()
                .weak(),
        );
    }
    if leg.items.len() > MAX_LISTED {
        widgets::faint_label(ui, "The load sheet lists the rest.");
    }
    ui.label(egui::RichText::new(words::NO_CERTIFICATE).small().weak());
}
