//! What the stages of one search share.

use super::best::Best;
use crate::solver::budget::Budget;
use crate::solver::load::bounds;
use crate::solver::load::job::Job;

/// Up to this many pieces, single pieces matter so much that DBL may well beat the blocks.
const FEW_PIECES: u64 = 60;

/// The share of a time budget at which even the quickest problem stops searching.
const LATEST_DEADLINE: f64 = 0.99;
/// The share of a time budget that even the slowest problem may search for.
const EARLIEST_DEADLINE: f64 = 0.3;
/// Finishing the last loading is expected to take this many times as long as the first plan took.
const FINISHING_RESERVE: f64 = 1.5;

/// One search in progress.
pub struct Context<'a, 'o> {
    /// The problem, with its cargo in canonical form.
    pub job: &'a Job<'a>,
    pub budget: &'a Budget<'a>,
    pub best: Best<'a, 'o>,
    pub random: fastrand::Rng,
    /// The share of the budget at which searching stops, to leave time for finishing.
    pub deadline: f64,
}

impl<'a, 'o> Context<'a, 'o> {
    /// `best` should hold a first plan already, since the time that it took sets the deadline.
    pub fn new(job: &'a Job<'a>, budget: &'a Budget<'a>, best: Best<'a, 'o>, seed: u64) -> Self {
        let deadline = if budget.counts_work() {
            1.0
        } else {
            (LATEST_DEADLINE - FINISHING_RESERVE * budget.share_spent()).max(EARLIEST_DEADLINE)
        };
        Self {
            job,
            budget,
            best,
            random: fastrand::Rng::with_seed(seed),
            deadline,
        }
    }

    /// Whether bounds prove that the best loading cannot be bettered.
    pub fn is_optimal(&self) -> bool {
        bounds::is_optimal(self.job, &self.best.spaces)
    }

    /// Whether work in hand must be dropped.
    pub fn is_interrupted(&self) -> bool {
        self.budget.is_interrupted_at(self.deadline)
    }

    pub fn has_few_pieces(&self) -> bool {
        self.job.stock.pieces() <= FEW_PIECES
    }
}
