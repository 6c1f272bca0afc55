//! The What-if window, which packs the same cargo in other spaces, and the question of how many more fit.

use std::sync::Arc;

use bevy_egui::egui::{self, Ui, Vec2, vec2};

use crate::import::Equipment;
use crate::model::{Figures, ItemId, Plan, Preset, Scene, Space, grouped, rounded, shortened};
use crate::viewer::document::Request;
use crate::viewer::panels::common::{
    ViewerAccess, WhatIfAnswer, WhatIfChoice, WhatIfWindow, equipment_menu, number_field, widgets,
};
use crate::viewer::tasks::what_if;

const COLUMNS: [&str; 6] = [
    "Space",
    "Price of one",
    "Needed",
    "Full",
    "Left over",
    "Cost",
];
const CELL_SPACING: Vec2 = vec2(14.0, 2.0);
/// The commonest spaces, which are listed to begin with, and those of them that are ticked.
const FIRST_LISTED: [&str; 7] = ["20ft", "40ft", "40hc", "45hc", "eu-semi", "us-53ft", "van"];
const FIRST_TICKED: [&str; 3] = ["20ft", "40hc", "eu-semi"];
/// The highest price that can be typed.
const MAX_PRICE: f64 = 1e9;
const PRICE_FIELD: [f32; 2] = [64.0, 22.0];
/// A row's name is cut to this many characters in a notice.
const MAX_NAME_CHARS: usize = 40;

pub fn draw(context: &egui::Context, viewer: &mut ViewerAccess) {
    let Some(scene) = viewer.document.scene.clone() else {
        return;
    };
    let window = &mut viewer.panels.what_if;
    if !window.is_open || scene.problem.as_load().is_none() {
        return;
    }
    if window.choices.is_empty() {
        window.choices = first_choices(&viewer.offered.equipment);
    }
    let answers = answers_about(window, &scene);
    let mut is_open = true;
    widgets::window("The same cargo in other spaces")
        .default_pos(widgets::TOOL_WINDOW_POSITION)
        .open(&mut is_open)
        .show(context, |ui| {
            egui::Grid::new("what if")
                .striped(true)
                .spacing(CELL_SPACING)
                .show(ui, |ui| table(ui, viewer, &answers));
            ui.horizontal(|ui| buttons(ui, viewer, &scene, &answers));
        });
    if !is_open {
        viewer.panels.what_if.is_open = false;
    }
}

fn first_choices(equipment: &Equipment) -> Vec<WhatIfChoice> {
    let is_among = |names: &[&str], preset: &Preset| names.contains(&preset.space.name.as_str());
    equipment
        .all()
        .filter(|preset| is_among(&FIRST_LISTED, preset))
        .map(|preset| choice_of(preset, is_among(&FIRST_TICKED, preset)))
        .collect()
}

/// At a price of 1, the cost is the number of spaces.
fn choice_of(preset: &Preset, is_ticked: bool) -> WhatIfChoice {
    WhatIfChoice {
        preset: preset.clone(),
        is_ticked,
        price: 1.0,
    }
}

/// The answers so far, or none if they are about another scene.
fn answers_about(window: &WhatIfWindow, scene: &Arc<Scene>) -> Vec<WhatIfAnswer> {
    match (&window.asked, window.answers.lock()) {
        (Some(asked), Ok(answers)) if Arc::ptr_eq(asked, scene) => answers.clone(),
        _ => Vec::new(),
    }
}

fn table(ui: &mut Ui, viewer: &mut ViewerAccess, answers: &[WhatIfAnswer]) {
    for title in COLUMNS {
        widgets::faint_label(ui, title);
    }
    ui.end_row();
    for index in 0..viewer.panels.what_if.choices.len() {
        let choice = &mut viewer.panels.what_if.choices[index];
        ui.checkbox(
            &mut choice.is_ticked,
            shortened(&choice.preset.title, MAX_NAME_CHARS),
        );
        if let Some(price) = number_field::show(ui, PRICE_FIELD, choice.price, 0.0..=MAX_PRICE) {
            choice.price = price;
        }
        if let Some(answer) = answers.iter().find(|answer| answer.choice == index)
            && let Some(cells) = result_cells(&answer.plan, &choice.preset.space, choice.price)
        {
            for cell in cells {
                ui.label(cell);
            }
            if ui.button("Use").clicked() {
                viewer.request(Request::Rearrange(answer.plan.clone()));
            }
        }
        ui.end_row();
    }
}

/// The text under Needed, Full, Left over and Cost.
fn result_cells(plan: &Plan, space: &Space, price: f64) -> Option<[String; 4]> {
    let (load, loaded_spaces) = plan.as_load()?;
    let needed = loaded_spaces.len() as f64;
    // Not `sum`, which gives -0 for no floats at all, and that would be shown with its sign.
    let mut total_fill = 0.0;
    for loaded in loaded_spaces {
        total_fill += Figures::of(load, space, &loaded.placements).fill;
    }
    let left_over: u64 = plan
        .unplaced
        .iter()
        .map(|leftover| u64::from(leftover.quantity))
        .sum();
    Some([
        grouped(needed),
        format!("{:.0}%", 100.0 * total_fill / needed.max(1.0)),
        grouped(left_over as f64),
        grouped(rounded(price * needed, 2)),
    ])
}

fn buttons(ui: &mut Ui, viewer: &mut ViewerAccess, scene: &Arc<Scene>, answers: &[WhatIfAnswer]) {
    if widgets::primary_button(ui, "Compare").clicked() {
        start_comparing(viewer, scene.clone());
    }
    if let Some(preset) = equipment_menu(ui, "what if", "Add a space", &viewer.offered.equipment) {
        let choices = &mut viewer.panels.what_if.choices;
        match choices.iter_mut().find(|choice| choice.preset == *preset) {
            Some(listed) => listed.is_ticked = true,
            None => choices.push(choice_of(preset, true)),
        }
    }
    if answers.len() > 1 && ui.button("Show side by side").clicked() {
        let plans = answers.iter().map(|answer| answer.plan.clone()).collect();
        viewer.request(Request::Preview(plans));
        viewer.panels.what_if.is_open = false;
    }
}

/// Packs the scene into each ticked preset in turn, as a background task.
fn start_comparing(viewer: &mut ViewerAccess, scene: Arc<Scene>) {
    let window = &mut viewer.panels.what_if;
    // A new list, since an earlier task may still be adding to the old one.
    window.answers = Arc::default();
    window.asked = Some(scene.clone());
    let answers = window.answers.clone();
    let ticked: Vec<_> = window
        .choices
        .iter()
        .enumerate()
        .filter(|(_, choice)| choice.is_ticked)
        .map(|(index, choice)| (index, choice.preset.space.clone()))
        .collect();
    let tasks = &mut viewer.tasks;
    tasks.start("Comparing", &viewer.waker, move |control| {
        for (choice, space) in ticked {
            if control.is_stopped() {
                break;
            }
            let plan = what_if::in_other_space(&scene, &space, control)
                .ok_or("this scene cannot be packed")?;
            if let Ok(mut answers) = answers.lock() {
                answers.push(WhatIfAnswer {
                    choice,
                    plan: Arc::new(plan),
                });
            }
        }
        // The answers are in the window, so there is nothing to say in a notice.
        Ok(String::new())
    });
}

/// Works out how many more of a row fit, and says so in a notice.
pub fn ask_how_many_more(viewer: &mut ViewerAccess, item: ItemId) {
    let Some(plan) = viewer.displayed.plan().cloned() else {
        return;
    };
    let tasks = &mut viewer.tasks;
    tasks.start("Counting", &viewer.waker, move |control| {
        let name = shortened(&plan.item(item).name, MAX_NAME_CHARS);
        let more =
            what_if::how_many_more(&plan, item, control).ok_or("only a load has room for more")?;
        if more == 0 {
            return Ok(format!("No room was found for more of {name}."));
        }
        let more = grouped(more as f64);
        Ok(format!("{more} more of {name} would fit."))
    });
}
