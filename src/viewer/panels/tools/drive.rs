//! The Drive panel: which manoeuvres to simulate, and what became of the load in each.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::drive::{self, Course, Fitting, Manoeuvre, Run};
use crate::export::drive::outcome;
use crate::model::{Plan, Space, Units, capitalised};
use crate::securing::words;
use crate::stage::Replay;
use crate::viewer::document::{Document, Request, Showing};
use crate::viewer::panels::common::style::LINE_HEIGHT;
use crate::viewer::panels::common::{ChosenBerth, Tool, widgets};
use crate::viewer::state::{Appearance, DisplayedPlans, Playback};
use crate::viewer::tasks::{Activity, Runner, Task};

const FITTINGS: [(&[Fitting], &str); 3] = [
    (&[Fitting::Secured], "With"),
    (&[Fitting::Unsecured], "Without"),
    (Fitting::ALL, "Side by side"),
];

#[derive(Resource, Default)]
pub struct DrivePanel {
    course: Course,
    task: Task<(Arc<Plan>, Arc<Replay>)>,
}

/// A drive stays on show when another tool is opened, so that Record can film it.
pub fn plugin(app: &mut App) {
    let is_on_show = || in_state(Showing::Drive);
    app.init_resource::<DrivePanel>()
        .add_systems(OnEnter(Tool::Drive), start.run_if(not(is_on_show())))
        .add_systems(OnExit(Tool::Drive), stop)
        .add_systems(OnEnter(Tool::None), back_to_plan.run_if(is_on_show()));
}

fn stop(mut panel: ResMut<DrivePanel>) {
    panel.task = Task::default();
}

fn back_to_plan(mut requests: MessageWriter<Request>) {
    requests.write(Request::ShowPlan);
}

pub fn draw(
    InMut(ui): InMut<Ui>,
    mut panel: ResMut<DrivePanel>,
    displayed: Res<DisplayedPlans>,
    mut playback: ResMut<Playback>,
    mut commands: Commands,
) {
    for (plan, replay) in panel.task.take_results() {
        commands.write_message(Request::ShowDrive(plan, replay));
    }
    let has_securing = displayed.space(0).is_some_and(Space::uses_access);
    if options(ui, &mut panel.course, has_securing) {
        commands.run_system_cached(start);
    }
    if let (Some(replay), Some(scene)) = (&displayed.drive, displayed.scene())
        && let Some(take) = results(ui, replay, playback.moment.position, scene.units)
    {
        playback.seek(Replay::start_of(take));
        playback.toggle(replay.frames());
    }
}

/// Says whether to drive again.
fn options(ui: &mut Ui, course: &mut Course, has_securing: bool) -> bool {
    let mut chosen = Vec::new();
    for manoeuvre in Manoeuvre::USUAL {
        let mut is_chosen = course.manoeuvres.contains(&manoeuvre);
        ui.spacing_mut().interact_size.y = LINE_HEIGHT;
        ui.checkbox(&mut is_chosen, manoeuvre.label());
        chosen.extend(is_chosen.then_some(manoeuvre));
    }
    course.manoeuvres = chosen;
    let can_start = !course.manoeuvres.is_empty();
    let mut fittings = None;
    if has_securing {
        widgets::section(ui, "Securing");
        fittings = widgets::segmented_buttons(ui, &course.fittings[..], &FITTINGS).map(Vec::from);
    } else {
        ui.weak("The pallet is not wrapped.");
    }
    let button = ui.add_enabled_ui(can_start, |ui| widgets::primary_button(ui, "Drive again"));
    let is_asked = fittings.is_some() || button.inner.clicked();
    if let Some(fittings) = fittings {
        course.fittings = fittings;
    }
    can_start && is_asked
}

/// Gives the manoeuvre that is clicked, to be played.
fn results(ui: &mut Ui, replay: &Replay, position: f64, units: Units) -> Option<usize> {
    widgets::section(ui, &words::leg_name(replay.after_stop));
    let current = replay.at(position).take;
    let mut clicked = None;
    for (take, runs) in replay.takes.iter().enumerate() {
        let title = replay.at(Replay::start_of(take) as f64).describe();
        if ui.selectable_label(take == current, title).clicked() {
            clicked = Some(take);
        }
        for run in runs {
            result_line(ui, run, runs.len() > 1, units);
        }
    }
    clicked
}

fn result_line(ui: &mut Ui, run: &Run, names_fitting: bool, units: Units) {
    let mut text = outcome(run, units);
    if names_fitting {
        text = format!("{}: {text}", run.fitting.word());
    }
    let ink = if run.fallen.is_empty() {
        ui.visuals().weak_text_color()
    } else {
        ui.visuals().error_fg_color
    };
    widgets::small_label(ui, &capitalised(&text), ink);
}

/// Drives the vehicle whose figures are shown, on the leg that is shown.
fn start(
    mut panel: ResMut<DrivePanel>,
    document: Res<Document>,
    showing: Res<State<Showing>>,
    displayed: Res<DisplayedPlans>,
    appearance: Res<Appearance>,
    chosen: Res<ChosenBerth>,
    mut runner: ResMut<Runner>,
) {
    let plan = document.plan.clone();
    let berth = displayed.stage.berths.get(chosen.0);
    let own_berth = match showing.get() {
        Showing::Plan | Showing::Drive => berth,
        Showing::Comparison => berth.filter(|berth| berth.plan == 0),
        Showing::Provisional | Showing::Alternatives | Showing::Pallet => None,
    };
    let space = own_berth.and_then(|berth| berth.loaded).unwrap_or(0);
    let course = Course {
        only_space: Some(space),
        after_stop: appearance.leg(&displayed),
        is_filmed: true,
        ..panel.course.clone()
    };
    panel.task = runner.start(Activity::Driving, move |control, send| {
        let plan = plan.ok_or("the plan is not ready yet; drive it in a moment")?;
        let runs = drive::drive(&plan, &course, &|share| control.goes_on_at(share))
            .map_err(|why| format!("cannot drive: {why}"))?;
        if runs.is_empty() {
            return Err("choose a manoeuvre to drive".into());
        }
        send((plan, Arc::new(Replay::new(runs, space, course.after_stop))));
        Ok(())
    });
}
