//! The goal of each round. Where the fleet is limited, it also says which cargo should stay behind.

use super::prices::Prices;
use crate::model::Weight;
use crate::solver::load::job::Job;
use crate::solver::load::search::context::Context;
use crate::solver::load::search::goal::Goal;

/// Priorities are mixed once in this many rounds, in case all fits when it is packed tighter.
const MIXED_PRIORITIES_PERIOD: usize = 3;
/// The factor in worth from one priority to the next, when each is loaded before the next.
const STRICT_PRIORITY_FACTOR: f64 = 1e4;
/// The factor when priorities are mixed.
const MIXED_PRIORITY_FACTOR: f64 = 2.0;
/// The factors of all priorities together stay below this, so that the lowest still counts in a sum.
const MAX_WORTH_RATIO: f64 = 1e9;
/// When the payload is too small for the stock, rounds take these values of [`Goal::lightness`] in
/// turn, since the best depends on the cargo.
const LIGHTNESS_CYCLE: [f64; 4] = [1.0, 4.0, 0.3, 12.0];

/// The goal of the round with this number, counted from zero.
pub fn for_round(context: &Context, prices: &Prices, round: usize) -> Goal {
    let job = context.job;
    let mut goal = Goal::most_volume(job.load, &job.stock);
    goal.worth.copy_from_slice(prices.by_kind());
    let is_unlimited = job.kinds().iter().all(|prepared| prepared.count.is_none());
    if is_unlimited {
        return goal;
    }
    // Once all is known to fit, priorities no longer matter.
    if round == 0 || context.best.objective.leaves_cargo() {
        goal.by_priority = !(round + 1).is_multiple_of(MIXED_PRIORITIES_PERIOD);
        weigh_priorities(&mut goal, job);
    }
    if job.stock.weight(job.load) > fleet_payload(job) {
        goal.lightness = LIGHTNESS_CYCLE[round % LIGHTNESS_CYCLE.len()];
    }
    goal
}

/// Multiplies the worth of each kind by a factor for each priority below its own.
fn weigh_priorities(goal: &mut Goal, job: &Job) {
    let kinds = &job.load.cargo;
    let mut priorities: Vec<_> = kinds.iter().map(|cargo| cargo.handling.priority).collect();
    priorities.sort_unstable();
    priorities.dedup();
    let wanted_factor = if goal.by_priority {
        STRICT_PRIORITY_FACTOR
    } else {
        MIXED_PRIORITY_FACTOR
    };
    let factor = MAX_WORTH_RATIO
        .powf(1.0 / priorities.len() as f64)
        .min(wanted_factor);
    for (worth, cargo) in goal.worth.iter_mut().zip(kinds) {
        let rank = priorities.partition_point(|&priority| priority < cargo.handling.priority);
        *worth *= factor.powi(rank as i32);
    }
}

/// What all spaces together may carry. The sum saturates.
fn fleet_payload(job: &Job) -> Weight {
    job.spaces
        .iter()
        .map(|prepared| prepared.payload * prepared.count.map_or(i64::MAX, i64::from))
        .sum()
}
