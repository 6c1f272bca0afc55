//! Cuboids into trucks, containers and halls. Pallets, drums, halls and pins all stand on [`pack`].

mod bearing;
mod dbl;
mod drums;
mod finish;
mod fleet;
mod hall;
mod job;
mod layers;
mod objective;
mod pallets;
mod pins;
mod prepared_space;
mod reasons;
mod rows;
mod search;
mod stock;
#[cfg(test)]
mod tests;
mod tops;

use std::sync::Arc;

pub use finish::in_loading_order;
use job::Job;

use super::budget::Budget;
use crate::model::{Finder, Layout, Load, LoadedSpace, Method, Plan, Scene, Settings};

pub(super) fn solve(
    scene: &Arc<Scene>,
    load: &Load,
    budget: &Budget,
    observer: super::Observer,
) -> Plan {
    let settings = &scene.settings;
    let shipment = pallets::build(load, scene, budget);
    let load = shipment.as_ref().map_or(load, |shipment| &shipment.load);
    let (job, budget) = (&Job::new(load, scene.units), &budget.rest(1.0));
    let has_bounds = shipment.is_none()
        && load.pins.is_empty()
        && !load.cargo.iter().any(|cargo| cargo.is_round)
        && !hall::is_offered(load);
    let plan = |spaces: Vec<LoadedSpace>, hurried: &dyn Fn() -> bool| {
        let left = reasons::leftovers(job, &spaces, hurried);
        Plan {
            unplaced: shipment
                .as_ref()
                .map_or(left.clone(), |shipment| shipment.cartons_left(&left)),
            optimal: has_bounds && objective::is_optimal(job, &spaces),
            shipment: shipment.as_ref().map(|shipment| shipment.load.clone()),
            ..Plan::new(scene.clone(), Layout::Load(spaces))
        }
    };
    let spaces = if hall::is_offered(load) {
        hall::fill(job)
    } else if !load.pins.is_empty() {
        pins::pack_around(job, settings, budget)
    } else if let Some(observer) = observer {
        stow(
            job,
            settings,
            budget,
            Some(&mut |spaces| observer(plan(spaces, &|| true))),
        )
    } else {
        stow(job, settings, budget, None)
    };
    plan(spaces, &|| {
        settings.method == Method::Search && budget.interrupts(1.05) && !budget.control.is_stopped()
    })
}

/// Packs, with the patterns that drums and pallets have of their own where those do better.
fn stow(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: search::Observer,
) -> Vec<LoadedSpace> {
    let is_search = settings.method == Method::Search;
    let patterned = [
        is_search.then(|| drums::nested(job, settings, budget)),
        is_search.then(|| layers::layered(job, settings, budget)),
    ];
    let is_pallet = job
        .spaces
        .iter()
        .all(|prepared| prepared.space.deck.is_some());
    let plain = pack(
        job,
        settings,
        &budget.rest(if is_pallet { 0.7 } else { 1.0 }),
        observer,
    );
    // On a pallet the length used means nothing, so a regular pattern wins a tie.
    let objective = |spaces: &Vec<LoadedSpace>| {
        if is_pallet {
            objective::Objective::of(job, spaces).without_length()
        } else {
            objective::Objective::of(job, spaces)
        }
    };
    let mut best = patterned
        .into_iter()
        .flatten()
        .flatten()
        .fold(plain, |best, other| {
            if objective(&other) >= objective(&best) {
                other
            } else {
                best
            }
        });
    if let Some(last) = best.last_mut().filter(|_| is_pallet && is_search) {
        pallets::lower(job, last, budget);
    }
    best
}

fn pack(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: search::Observer,
) -> Vec<LoadedSpace> {
    let rule = match settings.method {
        Method::Search | Method::Exact => return search::run(job, settings, budget, observer),
        Method::BottomLeft => {
            dbl::Rule::InOrder(settings.order, settings.finder.unwrap_or(Finder::Indexed))
        }
        Method::BestFit => dbl::Rule::BestFit,
    };
    let spaces = dbl::pack(
        job,
        rule,
        &mut budget.to_the_end(job.stock.pieces() as usize),
    );
    if budget.control.is_stopped() {
        rows::complete(job, spaces)
    } else {
        spaces
    }
}
