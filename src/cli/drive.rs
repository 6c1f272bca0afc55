//! `loadbay drive`: simulates the manoeuvres, prints what moved, and may film them.

use tracing::info_span;

use super::arguments::{DriveOptions, Input};
use super::outcome::{Failure, Status};
use super::{console, pictures, planning, progress};
use crate::drive::{self, Course, Fitting};
use crate::export;
use crate::model::{Journeys, counted};

pub fn run(input: Input, options: &DriveOptions) -> Result<Status, Failure> {
    if let Some(path) = &options.output {
        pictures::check_drive_film(&input, path, &options.film)?;
    }
    let checked = planning::plan_from_input(input)?;
    checked.list_findings();
    let plan = &checked.plan;
    let mut course = course_of(options);
    if plan
        .as_load()
        .is_some_and(|(load, _)| load.transport.journeys == Some(Journeys::NONE))
    {
        console::tell(
            "note",
            "`journey` is empty, so the load is driven by road with no securing",
        );
        course.fittings = vec![Fitting::Unsecured];
    }
    let runs = info_span!("driving")
        .in_scope(|| {
            progress::with_bar("driving", |control| {
                drive::drive(plan, &course, &|share| control.goes_on_at(share))
            })
        })
        .map_err(|why| format!("cannot drive: {why}"))?;
    console::print(&if options.json {
        export::drive::to_json(plan, &runs)
    } else {
        export::drive::to_text(plan, &runs)
    })?;

    // Beside the secured load, the unsecured one is only for comparison.
    let judged = runs
        .iter()
        .filter(|run| run.is_of_pallet || run.fitting == course.fittings[0]);
    let has_given_way = judged.clone().any(|run| !run.broken.is_empty());
    let most_fallen = judged.map(|run| run.fallen.len()).max().unwrap_or(0);
    if let Some(path) = &options.output {
        pictures::record_drive(plan, runs, &course, path, &options.film)?;
    }
    let failure = match most_fallen {
        0 if !has_given_way => return Ok(Status::Done),
        0 => "a wall or the securing gave way".into(),
        count => format!("{} fell in one manoeuvre", counted(count, "piece")),
    };
    console::tell("error", failure);
    Ok(Status::RuleBroken)
}

fn course_of(options: &DriveOptions) -> Course {
    let mut course = Course {
        after_stop: options.after_stop,
        is_filmed: options.output.is_some(),
        ..Course::default()
    };
    if !options.manoeuvre.is_empty() {
        course.manoeuvres.clear();
        for &manoeuvre in &options.manoeuvre {
            if !course.manoeuvres.contains(&manoeuvre) {
                course.manoeuvres.push(manoeuvre);
            }
        }
    }
    if options.side_by_side {
        course.fittings = Fitting::ALL.into();
    } else if options.unsecured {
        course.fittings = vec![Fitting::Unsecured];
    }
    course
}
