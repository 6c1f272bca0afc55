//! How much of the search's work goes to walls.

use crate::solver::load::search::aim::{Aim, Task};
use crate::solver::load::search::context::Context;

/// With more kinds, times spaces, too few recipes could be tried.
const MAX_KINDS: usize = 400;
/// Walls hardly ever fill more of a space than this.
const MAX_FILL: f64 = 0.94;
/// A load that fills more, and was picked from more cargo still, can seldom be rebuilt as walls.
const FULL_FILL: f64 = 0.8;
/// Cargo with fewer pieces of each kind than this, on average, makes poor walls.
const MIN_PIECES_PER_KIND: f64 = 2.0;
/// With this many, each kind makes a wall of its own.
const MANY_PIECES_PER_KIND: f64 = 8.0;

// Shares of the work, where the beam has 1. They are for an aim that walls suit well, fairly and badly.
const LARGE_SHARE: f64 = 8.0;
const FAIR_SHARE: f64 = 1.5;
const SMALL_SHARE: f64 = 0.05;

pub fn of(context: &Context, task: Task, aim: &Aim) -> f64 {
    let job = context.job;
    let kinds = aim.stock.rows().count();
    let applies = job.load.support.has_gravity()
        && kinds * aim.spaces.len() <= MAX_KINDS
        && aim.fill(job) <= MAX_FILL
        && aim.might_hold_all(job);
    if !applies {
        return 0.0;
    }
    let best = &context.best.objective;
    let pieces_per_kind = aim.stock.pieces() as f64 / kinds as f64;
    let is_too_full = task == Task::Rearrange && best.leaves_cargo() && aim.fill(job) > FULL_FILL;
    let has_much_to_gain = task == Task::Gain || !best.flaws().is_only_disorder();
    if pieces_per_kind < MIN_PIECES_PER_KIND || is_too_full {
        SMALL_SHARE
    } else if pieces_per_kind >= MANY_PIECES_PER_KIND && has_much_to_gain {
        LARGE_SHARE
    } else {
        FAIR_SHARE
    }
}
