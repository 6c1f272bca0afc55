//! Cuboids into trucks, containers and rooms.

mod bearing;
mod dbl;
mod finish;
mod fleet;
mod job;
mod merit;
mod reasons;
mod rows;
mod search;
#[cfg(test)]
mod tests;
mod tops;

use std::sync::Arc;

use job::Job;

use super::budget::Budget;
use crate::model::{Finder, Layout, Load, LoadedSpace, Method, Plan, Scene, Settings};

pub(super) fn solve(scene: &Arc<Scene>, load: &Load, budget: &Budget, observer: super::Observer) -> Plan {
    let job = Job::new(load, scene.units);
    let plan = |spaces: Vec<LoadedSpace>, hurried: &dyn Fn() -> bool| Plan {
        scene: scene.clone(),
        unplaced: reasons::leftovers(&job, &spaces, hurried),
        optimal: merit::is_optimal(&job, &spaces),
        layout: Layout::Load(spaces),
        lower_bound: None,
    };
    let spaces = match observer {
        Some(observer) => pack(&job, &scene.settings, budget, Some(&mut |spaces| observer(plan(spaces, &|| true)))),
        None => pack(&job, &scene.settings, budget, None),
    };
    plan(spaces, &|| scene.settings.method == Method::Search && budget.interrupts(1.05) && !budget.control.is_stopped())
}

fn pack(job: &Job, settings: &Settings, budget: &Budget, observer: search::Observer) -> Vec<LoadedSpace> {
    let rule = match settings.method {
        Method::Search | Method::Exact => return search::run(job, settings, budget, observer),
        Method::BottomLeft => dbl::Rule::InOrder(settings.order, settings.finder.unwrap_or(Finder::Indexed)),
        Method::BestFit => dbl::Rule::BestFit,
    };
    let spaces = dbl::pack(job, rule, &mut budget.to_the_end(job.stock.pieces() as usize));
    if budget.control.is_stopped() { rows::complete(job, spaces) } else { spaces }
}
