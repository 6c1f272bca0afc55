//! The What-if window: the same cargo in other spaces.

use std::sync::Arc;

use bevy_egui::egui::{self, Ui};

use crate::import::presets;
use crate::model::{Figures, Scene, grouped, rounded};
use crate::viewer::document::Request;
use crate::viewer::panels::common::{ViewerAccess, WhatIfAnswer, widgets};
use crate::viewer::tasks::what_if;

pub fn draw(context: &egui::Context, viewer: &mut ViewerAccess) {
    let mut is_open = viewer.panels.what_if.is_open;
    let Some(scene) = viewer
        .document
        .scene
        .clone()
        .filter(|scene| is_open && scene.problem.as_load().is_some())
    else {
        return;
    };
    let own = &mut viewer.panels.what_if;
    if own.choices.is_empty() {
        own.choices = presets::all()
            .iter()
            .map(|preset| {
                (
                    ["20ft", "40hc", "eu-semi"].contains(&preset.space.name.as_str()),
                    1.0,
                )
            })
            .collect();
    }
    let is_current = own
        .asked
        .as_ref()
        .is_some_and(|asked| Arc::ptr_eq(asked, &scene));
    let answers = own
        .answers
        .lock()
        .map(|answers| answers.clone())
        .ok()
        .filter(|_| is_current)
        .unwrap_or_default();
    widgets::window("The same cargo in other spaces")
        .default_pos([270.0, 90.0])
        .open(&mut is_open)
        .show(context, |ui| {
            egui::Grid::new("what if")
                .striped(true)
                .spacing([14.0, 2.0])
                .show(ui, |ui| table(ui, viewer, &answers));
            ui.horizontal(|ui| {
                if widgets::primary_button(ui, "Compare").clicked() {
                    ask(viewer, scene.clone());
                }
                if answers.len() > 1 && ui.button("Show side by side").clicked() {
                    viewer.requests.write(Request::Preview(
                        answers.iter().map(|(_, plan)| plan.clone()).collect(),
                    ));
                    viewer.panels.what_if.is_open = false;
                }
            });
        });
    viewer.panels.what_if.is_open &= is_open;
}

fn table(ui: &mut Ui, viewer: &mut ViewerAccess, answers: &[WhatIfAnswer]) {
    [
        "Space",
        "Price of one",
        "Needed",
        "Full",
        "Left over",
        "Cost",
    ]
    .into_iter()
    .for_each(|name| widgets::faint_label(ui, name));
    ui.end_row();
    for (index, preset) in presets::all()
        .iter()
        .enumerate()
        .filter(|(_, preset)| preset.space.deck.is_none())
    {
        let (is_ticked, price) = &mut viewer.panels.what_if.choices[index];
        ui.checkbox(is_ticked, &preset.title);
        ui.add(egui::DragValue::new(price).range(0.0..=1e9));
        if let Some((plan, (load, spaces))) = answers
            .iter()
            .find(|answer| answer.0 == index)
            .and_then(|(_, plan)| Some((plan, plan.as_load()?)))
        {
            let fill: f64 = spaces
                .iter()
                .map(|space| Figures::of(load, &preset.space, &space.placements).fill)
                .sum();
            let (count, left) = (
                spaces.len() as f64,
                plan.unplaced
                    .iter()
                    .map(|left| f64::from(left.quantity))
                    .sum::<f64>()
                    + 0.0,
            );
            for figure in [
                grouped(count),
                format!("{:.0}%", 100.0 * fill / count.max(1.0) + 0.0),
                grouped(left),
                grouped(rounded(*price * count, 2)),
            ] {
                ui.label(figure);
            }
            if ui.button("Use").clicked() {
                viewer.requests.write(Request::Rearrange(plan.clone()));
            }
        }
        ui.end_row();
    }
}

fn ask(viewer: &mut ViewerAccess, scene: Arc<Scene>) {
    let own = &mut viewer.panels.what_if;
    (own.answers, own.asked) = (Arc::default(), Some(scene.clone()));
    let (ticked, answers): (Vec<_>, _) = (
        (0..own.choices.len())
            .filter(|&index| own.choices[index].0)
            .collect(),
        own.answers.clone(),
    );
    viewer
        .tasks
        .start("Comparing", &viewer.waker, move |control| {
            for index in ticked.into_iter().take_while(|_| !control.is_stopped()) {
                let plan = what_if::in_other_space(&scene, &presets::all()[index].space, control)
                    .ok_or("this scene cannot be packed")?;
                answers
                    .lock()
                    .iter_mut()
                    .for_each(|answers| answers.push((index, Arc::new(plan.clone()))));
            }
            Ok(String::new())
        });
}

/// Works out how many more of a row fit, and says so in a notice.
pub fn ask_how_many_more(viewer: &mut ViewerAccess, item: crate::model::ItemId) {
    let Some(plan) = viewer.displayed.plan().cloned() else {
        return;
    };
    viewer
        .tasks
        .start("Counting", &viewer.waker, move |control| {
            let name = crate::model::shortened(&plan.item(item).name, 40);
            match what_if::how_many_more(&plan, item, control)
                .ok_or("only a load has room for more")?
            {
                0 => Ok(format!("No room was found for more of {name}.")),
                more => Ok(format!(
                    "{} more of {name} would fit.",
                    grouped(more as f64)
                )),
            }
        });
}
