//! Local search as a few independent chains that run side by side and meet at intervals.

use rayon::prelude::*;

use super::budget::Budget;

/// Fixed, so that the same effort gives the same plan on any number of threads.
pub const CHAINS: usize = 4;

pub trait Chain: Send {
    /// Tries one move, and says how many steps of work that was.
    fn step(&mut self) -> usize;

    /// Whether it has something to tell before its turn is over.
    fn has_news(&self) -> bool;
}

/// Gives each chain a turn of about `steps`. Says whether there was any budget for it.
pub fn run(chains: &mut [impl Chain], steps: usize, budget: &Budget, until: f64) -> bool {
    let in_time = budget.spent() < until;
    chains.par_iter_mut().filter(|_| in_time).for_each(|chain| {
        let mut done = 0;
        while done < steps && !chain.has_news() && !budget.interrupts(until) {
            done += chain.step().max(1);
        }
        budget.charge(done);
    });
    in_time
}
