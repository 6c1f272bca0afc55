//! Strip packing: rectangles or rectilinear shapes into a strip of a given width and least height.
//!
//! A [`Job`] holds what every method needs to know about the problem. `bottom_left` and `best_fit`
//! each build one plan, piece by piece; if they are stopped, `shelves` places the rest. `search`
//! runs both, and then improves on them by local search. `exact` starts from a short search, and
//! closes the distance between the plan and the lower bound with a SAT solver. Those two keep their
//! best plan in an [`Incumbent`]. `skyline` and `shape_sweeps` find positions for the methods.

mod best_fit;
mod bottom_left;
mod exact;
mod incumbent;
mod job;
mod order_search;
mod search;
mod shape_sweeps;
mod shelves;
mod skyline;
mod skyline_search;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use incumbent::Incumbent;
use job::{Job, ShapeClass};

use super::budget::Budget;
use super::leftovers::leftovers;
use super::observer::Observer;
use crate::model::{
    Layout, Length, Method, PlacedShape, Plan, Problem, Reason, Scene, Settings, Strip,
};

/// The share of the budget at which a search ends. The rest is for finishing the plan.
const SEARCH_UNTIL: f64 = 0.98;
/// The share of `exact`'s budget for the search that gives it a first plan.
const EXACT_SEARCH_UNTIL: f64 = 0.15;

pub(super) fn solve(
    scene: &Arc<Scene>,
    strip: &Strip,
    budget: &Budget,
    mut observer: Observer,
) -> Plan {
    let class = match scene.problem {
        Problem::Rectangles(_) => ShapeClass::Rectangles,
        _ => ShapeClass::Rectilinear,
    };
    let job = Job::new(strip, class);
    let settings = &scene.settings;
    let mut keep_going = budget.until_stopped(job.piece_count);
    match settings.method {
        Method::BottomLeft => {
            let finder = settings.finder.unwrap_or(job.fastest_finder());
            let sequence = job.sequence(settings.order);
            let placed = bottom_left::pack(&job, &sequence, finder, &mut keep_going);
            let placed = shelves::complete(&job, placed);
            to_plan(scene, strip, placed, job.lower_bound())
        }
        Method::BestFit => {
            let placed = best_fit::pack(&job, &mut keep_going);
            to_plan(scene, strip, placed, job.lower_bound())
        }
        Method::Search | Method::Exact => {
            let mut on_improvement = |placed: &[PlacedShape], lower_bound| {
                if let Some(observer) = &mut observer {
                    observer(to_plan(scene, strip, placed.to_vec(), lower_bound));
                }
            };
            let mut best = Incumbent::new(&job, &mut on_improvement);
            if settings.method == Method::Exact {
                search_then_prove(&mut best, settings, budget);
            } else {
                search::run(&mut best, settings, budget, SEARCH_UNTIL);
            }
            to_plan(scene, strip, best.placed, best.lower_bound)
        }
    }
}

/// The `exact` method. A problem that is too large to prove gets more search instead.
fn search_then_prove(best: &mut Incumbent, settings: &Settings, budget: &Budget) {
    search::run(best, settings, budget, EXACT_SEARCH_UNTIL);
    if exact::prove(best, budget).is_err() {
        // The same seed would repeat the moves of the first search.
        let seed = settings.seed.wrapping_add(1);
        skyline_search::run(best, seed, budget, SEARCH_UNTIL);
    }
}

/// A strip has no top, so the only leftovers are the pieces that are wider than it.
fn to_plan(
    scene: &Arc<Scene>,
    strip: &Strip,
    placed: Vec<PlacedShape>,
    lower_bound: Length,
) -> Plan {
    let plan = Plan {
        optimal: strip.height(&placed) <= lower_bound,
        lower_bound: Some(lower_bound),
        ..Plan::new(scene.clone(), Layout::Strip(placed))
    };
    leftovers(plan, |_| Reason::TooLarge)
}
