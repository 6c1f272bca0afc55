//! Passes of deepest-bottom-left (DBL) beside the block search.
//!
//! DBL sets pieces one by one, which suits partial support and few, unlike pieces better than blocks.

use super::context::Context;
use crate::model::{Finder, LoadedSpace, Order};
use crate::solver::budget::KeepGoing;
use crate::solver::load::job::Job;
use crate::solver::load::objective::Objective;
use crate::solver::load::{dbl, finish};

/// The share of the budget at which DBL in the scene's own order is given up.
const SCENE_ORDER_UNTIL: f64 = 0.7;
/// The share of the budget that DBL in other orders may take.
const OTHER_ORDERS_SHARE: f64 = 0.08;
/// These are tried on any cargo.
const SORTED_ORDERS: [Order; 5] = [
    Order::Volume,
    Order::Area,
    Order::Height,
    Order::Width,
    Order::Weight,
];
/// With few pieces of up to this many kinds, every order is tried, so that no order of the scene's
/// rows can do better by DBL. More kinds get as many orders as this many have, chosen at random.
const MAX_PERMUTED_KINDS: usize = 6;
/// DBL places about this many pieces for one step of a budget in work.
const PIECES_PER_STEP: usize = 4;

/// Makes sure that the search is never worse than DBL with the same options.
pub fn in_scene_order(context: &mut Context, scene_job: &Job, order: Order) {
    let packed = pack_in_time(context, SCENE_ORDER_UNTIL, |keep_going| {
        pack_sorted(scene_job, order, keep_going)
    });
    if let Some(spaces) = packed {
        let objective = Objective::of(scene_job, &spaces);
        context.best.offer_baseline(spaces, objective);
    }
}

/// Tries the sorted orders and then, if there are few pieces, permutations of the kinds.
pub fn in_other_orders(context: &mut Context) {
    let job = context.job;
    let budget = context.budget;
    let until = budget.share_spent() + OTHER_ORDERS_SHARE;
    let kinds = job.stock.rows().count();
    let permutations = if context.has_few_pieces() {
        (1..=kinds.min(MAX_PERMUTED_KINDS)).product()
    } else {
        0
    };
    for pass in 0..SORTED_ORDERS.len() + permutations {
        // Any n! consecutive numbers give all orders of n kinds.
        let permutation = if kinds <= MAX_PERMUTED_KINDS {
            pass as u128
        } else {
            context.random.u128(..)
        };
        let packed = pack_in_time(context, until, |keep_going| match SORTED_ORDERS.get(pass) {
            Some(&order) => pack_sorted(job, order, keep_going),
            None => dbl::pack_permuted(job, permutation, keep_going),
        });
        budget.charge(job.stock.pieces() as usize / PIECES_PER_STEP + 1);
        if let Some(spaces) = packed {
            offer_tidied(context, spaces);
        }
        if budget.has_reached(until) {
            break;
        }
    }
}

fn pack_sorted(job: &Job, order: Order, keep_going: &mut KeepGoing) -> Vec<LoadedSpace> {
    dbl::pack(
        job,
        dbl::Choice::InOrder(order, Finder::Indexed),
        keep_going,
    )
}

/// What `pack` gives, unless it is not needed or is cut short at the share `until` of the budget.
fn pack_in_time(
    context: &Context,
    until: f64,
    pack: impl FnOnce(&mut KeepGoing) -> Vec<LoadedSpace>,
) -> Option<Vec<LoadedSpace>> {
    let is_interrupted = || {
        context
            .budget
            .is_interrupted_at(until.min(context.deadline))
    };
    if is_interrupted() || context.is_optimal() {
        return None;
    }
    let mut in_time = true;
    let spaces = pack(&mut |_| {
        in_time = in_time && !is_interrupted();
        in_time
    });
    in_time.then_some(spaces)
}

/// If a loading is better, tidies each space that loses no piece by it, and offers the result.
fn offer_tidied(context: &mut Context, mut spaces: Vec<LoadedSpace>) {
    let job = context.job;
    if Objective::of(job, &spaces) <= context.best.objective {
        return;
    }
    for space in &mut spaces {
        let tidied = finish::tidy(job.prepared(space), space.placements.clone());
        if tidied.len() == space.placements.len() {
            space.placements = tidied;
        }
    }
    context.best.offer(spaces);
}
