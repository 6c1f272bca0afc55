//! The tab for the title, the units and the rules of a load.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::{apart, transport};
use crate::model::{
    Clearance, Length, LengthUnit, Load, MaxLift, PalletRules, Support, Units, Weight, WeightUnit,
};
use crate::viewer::panels::common::DocumentAccess;
use crate::viewer::panels::common::fields::{OptionalRow, UnitFields, form, number, row, text};
use crate::viewer::panels::common::widgets::labelled_drop_down;

const TITLE_WIDTH: f32 = 280.0;
/// A common limit in road freight, offered when the limit is first ticked.
const USUAL_PALLET_HEIGHT: Length = Length::mm(1800);
/// What one person may lift, and shoulder height.
const USUAL_MAX_LIFT: MaxLift = MaxLift {
    weight: Weight::kg(25),
    height: Length::mm(1500),
};

pub fn draw(InMut(ui): InMut<Ui>, mut document: DocumentAccess) {
    let Some(scene) = document.scene.clone() else {
        return;
    };

    let mut title = scene.title.clone();
    let Units {
        mut length,
        mut weight,
    } = scene.units;
    ui.horizontal(|ui| {
        ui.weak("Title");
        text(ui, "title".into(), TITLE_WIDTH, &mut title);
        labelled_drop_down(
            ui,
            "Lengths",
            &mut length,
            LengthUnit::ALL,
            LengthUnit::word,
        );
        labelled_drop_down(
            ui,
            "Weights",
            &mut weight,
            WeightUnit::ALL,
            WeightUnit::word,
        );
    });
    let units = Units { length, weight };
    if title != scene.title || units != scene.units {
        document.edit(|scene| (scene.title, scene.units) = (title, units));
    }
    if let Some(load) = scene.problem.as_load() {
        load_rules(ui, &mut document, UnitFields(units), load);
    }
}

fn load_rules(ui: &mut Ui, document: &mut DocumentAccess, fields: UnitFields, load: &Load) {
    // A copy of the rules alone, since the cargo may have thousands of rows.
    let old_rules = load.narrowed(Vec::new(), Vec::new(), Vec::new());
    let mut rules = old_rules.clone();
    ui.horizontal_top(|ui| {
        form(ui, "rules", |ui| {
            support_row(ui, &mut rules.support);
            pallet_rows(ui, fields, &mut rules.pallets);
            if let Some(vehicle) = load.spaces.iter().find(|space| space.uses_access()) {
                transport::journey_rows(ui, &mut rules.transport, load.journeys_of(vehicle));
            }
        });
        form(ui, "clearance", |ui| {
            clearance_rows(ui, fields, &mut rules.clearance);
            if let Some(vehicle) = load.spaces.iter().find(|space| space.uses_access()) {
                transport::axle_margin_row(ui, &mut rules.transport);
                transport::gear_rows(ui, &mut rules.transport, load.gear_of(vehicle));
            }
        });
        form(ui, "sharing", |ui| {
            row(ui, "Weight", "", |ui| {
                ui.checkbox(&mut rules.even_weight, "even among the spaces and pallets");
            });
            max_lift_row(ui, fields, &mut rules.max_lift);
            apart::rows(ui, &load.cargo, &mut rules.apart);
        });
    });
    let unpins = !load.pins.is_empty() && ui.button("Take out all pins").clicked();
    if rules != old_rules || unpins {
        document.edit_load(|load| {
            *load = rules.narrowed(load.spaces.clone(), load.cargo.clone(), load.pins.clone());
            if unpins {
                load.pins.clear();
            }
        });
    }
}

fn clearance_rows(ui: &mut Ui, fields: UnitFields, clearance: &mut Clearance) {
    let Clearance {
        walls,
        roof,
        between,
    } = clearance;
    let rows = [
        ("Free at walls", walls),
        ("Under the roof", roof),
        ("Between pieces", between),
    ];
    for (name, gap) in rows {
        row(ui, name, fields.length_unit(), |ui| {
            fields.length(ui, gap, Length::ZERO)
        });
    }
}

fn support_row(ui: &mut Ui, support: &mut Support) {
    let remark = "% of each base is carried at least; 0 switches gravity off";
    row(ui, "Support", remark, |ui| {
        if let Some(percent) = number(ui, 100.0 * support.share(), 0.0..=100.0)
            && let Some(edited) = Support::from_share(percent / 100.0)
        {
            *support = edited;
        }
    });
}

fn max_lift_row(ui: &mut Ui, fields: UnitFields, max_lift: &mut Option<MaxLift>) {
    let row = OptionalRow {
        name: "Lift limit",
        if_set: &format!("{} high", fields.length_unit()),
        if_unset: "none",
        initial: USUAL_MAX_LIFT,
    };
    row.show(ui, max_lift, |ui, limit| {
        ui.weak("over");
        fields.weight(ui, &mut limit.weight);
        ui.weak(format!("{}:", fields.weight_unit()));
        fields.length(ui, &mut limit.height, Length::ZERO);
    });
}

fn pallet_rows(ui: &mut Ui, fields: UnitFields, pallets: &mut PalletRules) {
    let unit = fields.length_unit();
    let height = OptionalRow {
        name: "Pallet height",
        if_set: &format!("{unit} at most, with the pallet"),
        if_unset: "as high as passes the door",
        initial: USUAL_PALLET_HEIGHT,
    };
    height.show(ui, &mut pallets.height, |ui, height| {
        fields.side(ui, height)
    });
    let remark = format!("{unit} over each edge of a pallet");
    row(ui, "Overhang", &remark, |ui| {
        fields.length(ui, &mut pallets.overhang, Length::ZERO);
    });
    row(ui, "Layers", "% carried; 100 builds columns", |ui| {
        ui.checkbox(&mut pallets.interlock, "interlocked");
        if let Some(percent) = number(ui, 100.0 * pallets.support.share(), 1.0..=100.0)
            && let Some(edited) = Support::from_share(percent / 100.0)
        {
            pallets.support = edited;
        }
    });
}
