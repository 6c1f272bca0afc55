//! The `search` method: best-fit, then bottom-left in a few orders, then local search.

use super::incumbent::Incumbent;
use super::job::{Job, ShapeClass};
use super::{best_fit, bottom_left, order_search, skyline_search};
use crate::model::{ItemId, Order, Settings, Strip};
use crate::solver::budget::{Budget, KeepGoing};

/// The most of a search's budget that best-fit and bottom-left may take. Only very large problems
/// need that much.
const CONSTRUCTION_SHARE: f64 = 0.4;

/// Improves `best` until it is optimal, or the share `until` of the budget is spent.
pub fn run(best: &mut Incumbent, settings: &Settings, budget: &Budget, until: f64) {
    let best_sequence = construct(best, settings.order, budget, until * CONSTRUCTION_SHARE);
    match best.job.class {
        ShapeClass::Rectangles => skyline_search::run(best, settings.seed, budget, until),
        ShapeClass::Rectilinear => {
            order_search::run(best, &best_sequence, settings.seed, budget, until);
        }
    }
}

/// Offers the plans of best-fit and bottom-left. Returns the last bottom-left sequence whose plan
/// was taken, or else the sequence by area.
fn construct(best: &mut Incumbent, scene_order: Order, budget: &Budget, until: f64) -> Vec<ItemId> {
    let job = best.job;
    let mut keep_going = |_| !budget.is_interrupted_at(until);
    best.offer(best_fit::pack(job, &mut keep_going));

    if job.strip.rotate {
        offer_unturned(best, &mut keep_going);
    }

    let mut best_sequence = job.sequence(Order::Area);
    for order in [scene_order, Order::Height, Order::Width, Order::Area] {
        if best.is_optimal() || budget.is_interrupted_at(until) {
            break;
        }
        let sequence = job.sequence(order);
        let placed = bottom_left::pack(job, &sequence, job.fastest_finder(), &mut keep_going);
        if placed.len() == job.piece_count && best.offer(placed) {
            best_sequence = sequence;
        }
    }
    best_sequence
}

/// Best-fit may stand a long piece on end at the very top, so the plan with none turned can be lower.
fn offer_unturned(best: &mut Incumbent, keep_going: &mut KeepGoing) {
    let strip = Strip {
        rotate: false,
        ..best.job.strip.clone()
    };
    let unturned = Job::new(&strip, best.job.class);
    if unturned.piece_count == best.job.piece_count {
        best.offer(best_fit::pack(&unturned, keep_going));
    }
}
