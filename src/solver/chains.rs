//! Local search as a few independent chains that run in parallel.
//!
//! The chains run in turns. Between turns the caller collects their results and sets new targets.

use rayon::prelude::*;

use super::budget::Budget;

/// Fixed, so that the same effort gives the same plan on any number of threads.
pub const CHAINS: usize = 4;

/// One run of a local search, with its own current solution and its own random numbers.
pub trait Chain: Send {
    /// Tries one move, and returns its cost in the budget's steps.
    fn try_move(&mut self) -> usize;

    /// Whether it has reached its target, which ends its turn early.
    fn has_reached_target(&self) -> bool {
        false
    }
}

/// Gives each chain a turn of about `steps`.
/// Returns false, having done nothing, if the share `until` of the budget is already spent.
pub fn run_turn(chains: &mut [impl Chain], steps: usize, budget: &Budget, until: f64) -> bool {
    if budget.has_reached(until) {
        return false;
    }
    chains.par_iter_mut().for_each(|chain| {
        let mut steps_done = 0;
        while steps_done < steps && !chain.has_reached_target() && !budget.is_interrupted_at(until)
        {
            steps_done += chain.try_move().max(1);
        }
        budget.charge(steps_done);
    });
    true
}

/// How much worse a move may be and still be kept, by the rule of simulated annealing.
pub fn tolerated_loss(temperature: f64, random: &mut fastrand::Rng) -> f64 {
    -temperature * (1.0 - random.f64()).ln()
}
