//! The last stage, which improves the best loading and keeps its choice of spaces.
//!
//! It puts leftovers into the gaps, and then packs single spaces again with the cargo that they have
//! ([`repack`]): first to [`shorten()`] them, then to [`rebalance()`] them.

mod rebalance;
mod repack;
mod shorten;

use rebalance::rebalance;
use shorten::shorten;

use super::context::Context;
use crate::solver::load::dbl;
use crate::solver::load::job::Job;

/// Placing leftovers is worth a little of the time kept for finishing. It may go on until halfway
/// from the deadline to this share of the budget.
const TOP_UP_LIMIT: f64 = 1.02;
/// The share of the budget kept for balance, where the cargo's density varies.
const BALANCE_SHARE: f64 = 0.08;
/// The beam widths for balance. Every space gets a narrow beam before any gets a wide one.
const BALANCE_WIDTHS: [usize; 3] = [3, 6, 12];

pub fn run(context: &mut Context) {
    if context.best.objective.leaves_cargo() {
        top_up(context);
    }
    if density_varies(context.job) {
        shorten_all(context, context.deadline - BALANCE_SHARE);
        rebalance_all(context);
    } else {
        shorten_all(context, context.deadline);
    }
}

/// Puts leftovers into the gaps.
fn top_up(context: &mut Context) {
    let until = (context.deadline + TOP_UP_LIMIT) / 2.0;
    let mut keep_going = || !context.budget.is_interrupted_at(until);
    let fuller = dbl::top_up(context.job, context.best.spaces.clone(), &mut keep_going);
    context.best.offer(fuller);
}

fn density_varies(job: &Job) -> bool {
    job.varies(|cargo| (cargo.weight.as_f64() / cargo.volume() as f64).to_bits())
}

/// Shortens every space of open length, and the last space if it is loaded from a door at its end.
fn shorten_all(context: &mut Context, until: f64) {
    let count = context.best.spaces.len();
    for index in 0..count {
        let space = context.job.prepared(&context.best.spaces[index]).space;
        let is_last = index + 1 == count;
        if space.length.is_none() || (is_last && space.has_door_end()) {
            let spent = context.budget.share_spent();
            let share = (until - spent) / (count - index) as f64;
            shorten(context, index, spent + share);
        }
    }
}

fn rebalance_all(context: &mut Context) {
    for width in BALANCE_WIDTHS {
        for index in 0..context.best.spaces.len() {
            rebalance(context, index, width);
        }
    }
}
