//! Drives a load through hard manoeuvres, or a pallet through gentle ones, with each piece a rigid body.
//!
//! The `vehicle` stays still and gravity is tilted. `world` builds the bodies in rapier, and `restraints`
//! adds the walls and the securing, whose `barriers` give way past their rated strength. A `run` goes
//! through one `manoeuvre`. [`drive`] makes all the runs that a [`Course`] asks for, side by side on
//! the machine's cores. The same plan always gives the same result.

mod barriers;
mod course;
mod manoeuvre;
mod pieces;
mod restraints;
mod run;
#[cfg(test)]
mod tests;
mod vehicle;
mod world;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

pub use barriers::Restraint;
pub use course::{Course, Fitting};
pub use manoeuvre::Manoeuvre;
pub use run::{HELD_SECONDS, MOVED_DISTANCE, PiecePose, Run};
pub use world::FRAMES_A_SECOND;

use crate::model::{Load, LoadedSpace, Plan, Stop};
use vehicle::Vehicle;

/// Is told the share that is done, and says whether to go on.
pub type Progress<'a> = &'a (dyn Fn(f64) -> bool + Sync);

/// The runs space by space, and in each manoeuvre by manoeuvre. The error says why there can be none.
pub fn drive(plan: &Plan, course: &Course, progress: Progress) -> Result<Vec<Run>, String> {
    let (load, spaces) = plan
        .as_load()
        .ok_or("only a load can be driven, and this is a 2D problem")?;
    check_stop(load, spaces, course.after_stop)?;
    let driven: Vec<usize> = (0..spaces.len())
        .filter(|&index| course.only_space.is_none_or(|only| only == index))
        .collect();
    // Vehicles that are loaded alike drive alike, so only the first of each series is simulated.
    let series: Vec<_> = driven.chunk_by(|&a, &b| spaces[a] == spaces[b]).collect();
    let mut vehicles = Vec::new();
    for index in series.iter().map(|alike| alike[0]) {
        let vehicle = Vehicle::new(load, &spaces[index], index, course.after_stop);
        vehicles.push(vehicle.map_err(|why| format!("space {}: {why}", index + 1))?);
    }

    let mut jobs = Vec::new();
    for vehicle in &vehicles {
        for &manoeuvre in &course.manoeuvres {
            // A pallet has no securing to fit.
            let fittings = if vehicle.is_pallet() {
                &[Fitting::Unsecured]
            } else {
                &course.fittings[..]
            };
            for &fitting in fittings {
                jobs.push((vehicle, manoeuvre, fitting));
            }
        }
    }
    let tries = |&(vehicle, manoeuvre, _): &(&Vehicle, Manoeuvre, Fitting)| {
        vehicle.accelerations(manoeuvre).len()
    };
    let all_frames = jobs.iter().map(tries).sum::<usize>() * run::LEAST_FRAMES;
    let frames_done = AtomicUsize::new(0);
    let keep_going = || progress(frames_done.fetch_add(1, Relaxed) as f64 / all_frames as f64);
    let runs: Option<Vec<_>> = jobs
        .into_par_iter()
        .with_max_len(1)
        .map(|(vehicle, manoeuvre, fitting)| {
            run::simulate(vehicle, course, manoeuvre, fitting, &keep_going)
        })
        .collect();
    let runs = runs.ok_or("the drive was stopped")?;
    let mut all_runs = Vec::new();
    for alike in series {
        for &space in alike {
            let simulated = runs.iter().filter(|run| run.space == alike[0]);
            all_runs.extend(simulated.map(|run| Run {
                space,
                ..run.clone()
            }));
        }
    }
    Ok(all_runs)
}

fn check_stop(load: &Load, spaces: &[LoadedSpace], after_stop: u32) -> Result<(), String> {
    let placements = spaces.iter().flat_map(|space| &space.placements);
    let stops = placements.map(|placement| load.cargo(placement.item).handling.stop);
    let (first, last) = (stops.clone().min(), stops.max());
    match last {
        None => Err("nothing is loaded".into()),
        Some(last) if last <= Stop(after_stop) => {
            Err(format!("nothing is aboard after stop {after_stop}"))
        }
        _ if after_stop > 0 && first == Some(Stop::END) => Err("the cargo has no stops".into()),
        _ => Ok(()),
    }
}
