//! The result of a drive, as a table and as JSON.

use serde::Serialize;

use super::json;
use crate::drive::{Fitting, Restraint, Run};
use crate::format::Number;
use crate::model::{Length, Plan, Units, listed, printable, rounded};
use crate::words::message;

/// The furthest travel is given to a tenth of a millimetre.
const TRAVEL_STEP: Length = Length(Length::mm(1).0 / 10);
const TRAVEL_DECIMALS: i32 = 4;

#[derive(Serialize)]
struct Report {
    runs: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    space: usize,
    manoeuvre: &'static str,
    g: Number,
    moved: usize,
    fallen: usize,
    most_travel: Number,
    secured: bool,
    gave_way: Vec<&'static str>,
}

pub fn to_json(plan: &Plan, runs: &[Run]) -> String {
    let unit = plan.scene.units.length;
    let entry = |run: &Run| Entry {
        space: run.space,
        manoeuvre: run.manoeuvre.word(),
        g: Number(run.acceleration.level),
        moved: run.moved.len(),
        fallen: run.fallen.len(),
        most_travel: Number(rounded(
            unit.value(travel(run, TRAVEL_STEP)),
            TRAVEL_DECIMALS,
        )),
        secured: run.fitting == Fitting::Secured,
        gave_way: gave_way(run),
    };
    json::to_text(&Report {
        runs: runs.iter().map(entry).collect(),
    })
}

fn travel(run: &Run, step: Length) -> Length {
    step * (run.most_travel / step.metres()).round() as i64
}

/// The names of the walls and the items of securing that broke.
fn gave_way(run: &Run) -> Vec<&'static str> {
    let name = |&(restraint, _): &(Restraint, _)| match restraint {
        Restraint::Wall(direction) => direction.label(),
        Restraint::Item(_, kind) => kind.label(),
    };
    run.broken.iter().map(name).collect()
}

/// How far the piece went that went furthest, as a tape measure shows it.
pub fn furthest(run: &Run, units: Units) -> Length {
    travel(run, units.length.round_step())
}

/// Such as `12 pieces moved, up to 41 cm, and 3 fell`.
pub fn outcome(run: &Run, units: Units) -> String {
    let (count, fallen, furthest) = (run.moved.len(), run.fallen.len(), furthest(run, units));
    let mut text = message!("drive-outcome", count, fallen, furthest).text(units);
    let mut broken = gave_way(run);
    broken.sort_unstable();
    broken.dedup();
    if !broken.is_empty() {
        text += &format!("; the {} gave way", listed(&broken));
    }
    text
}

/// A line for each run, under a heading for each space.
pub fn to_text(plan: &Plan, runs: &[Run]) -> String {
    let mut lines = vec![printable(&plan.scene.title)];
    let Some((load, spaces)) = plan.as_load() else {
        return String::new();
    };
    for of_space in runs.chunk_by(|a, b| a.space == b.space) {
        let index = of_space[0].space;
        lines.push(format!(
            "{}. {}",
            index + 1,
            printable(&load.space(spaces[index].space).name)
        ));
        for run in of_space {
            lines.push(format!(
                "  {:<9}  {:.1} g  {:<9}  {}",
                run.manoeuvre.word(),
                run.acceleration.level,
                run.state(),
                outcome(run, plan.scene.units)
            ));
        }
    }
    lines.retain(|line| !line.is_empty());
    lines.join("\n") + "\n"
}
