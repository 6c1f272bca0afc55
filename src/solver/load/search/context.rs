//! What the strategies of one search share.

use super::best::Best;
use super::gridded::GriddedSpace;
use super::packer::{BlockLoad, Packer};
use super::recipe::BestRecipe;
use crate::solver::budget::Budget;
use crate::solver::load::job::Job;
use crate::solver::load::objective::fill;
use crate::solver::load::stage::Run;
use crate::solver::load::{bounds, spreading};

/// Up to this many pieces, single pieces matter so much that DBL may well beat the blocks.
const FEW_PIECES: u64 = 60;

/// The share of a time budget at which even the quickest problem stops searching.
const LATEST_DEADLINE: f64 = 0.99;
/// The share of a time budget that even the slowest problem may search for.
const EARLIEST_DEADLINE: f64 = 0.3;
/// Finishing the last loading is expected to take this many times as long as the first plan took.
const FINISHING_RESERVE: f64 = 1.5;

/// With nothing left to gain, a load is searched until this share, and then arranged for the road.
const DEADLINE_BEFORE_THE_ROAD: f64 = 0.4;
/// The same for one space that is at most so full that walls will almost surely replace its load.
const DEADLINE_BEFORE_WALLS: f64 = 0.1;
const SURE_FILL_FOR_WALLS: f64 = 0.81;

/// One search in progress.
pub struct Context<'a> {
    pub job: &'a Job<'a>,
    pub budget: &'a Budget<'a>,
    pub best: Best<'a>,
    pub random: fastrand::Rng,
    /// The share of the budget at which searching stops, to leave time for finishing.
    pub deadline: f64,
    /// For each of the job's spaces that a grid suits.
    pub gridded: &'a [Option<GriddedSpace<'a>>],
    /// For each of the job's spaces that blocks could be built for, once the first iteration has run.
    pub packers: Vec<Option<Packer>>,
    /// Where one space leaves cargo, the load of blocks that is to be rebuilt.
    pub block_load: Option<BlockLoad>,
    pub best_recipe: Option<BestRecipe>,
    /// See [`Run::is_trial`].
    pub is_trial: bool,
}

impl<'a> Context<'a> {
    /// `best` should hold a first plan already, since the time that it took sets the deadline.
    pub fn new(
        job: &'a Job<'a>,
        gridded: &'a [Option<GriddedSpace<'a>>],
        best: Best<'a>,
        run: Run<'a>,
    ) -> Self {
        let budget = run.budget;
        let deadline = if budget.counts_work() {
            1.0
        } else {
            (LATEST_DEADLINE - FINISHING_RESERVE * budget.share_spent()).max(EARLIEST_DEADLINE)
        };
        Self {
            job,
            budget,
            best,
            random: fastrand::Rng::with_seed(run.settings.seed),
            deadline,
            gridded,
            packers: Vec::new(),
            block_load: None,
            best_recipe: None,
            is_trial: run.is_trial,
        }
    }

    /// Whether the best loading has no flaw, and bounds prove that it cannot be bettered.
    pub fn is_optimal(&self) -> bool {
        self.best.objective.flaws().is_none() && bounds::is_optimal(self.job, &self.best.spaces)
    }

    /// Whether more cargo or a cheaper fleet is not ruled out.
    pub fn could_gain(&self) -> bool {
        let spaces = &self.best.spaces;
        !bounds::is_optimal(self.job, spaces) && !bounds::is_cheapest_single(self.job, spaces)
    }

    /// Ends the search early if all that is left to do is to tidy a load that will be arranged again.
    pub fn leave_time_for_the_road(&mut self) {
        let spaces = &self.best.spaces;
        let Some(last) = spaces.last() else {
            return;
        };
        let (prepared, cargo) = (self.job.prepared(last), &last.placements);
        let suits_walls = spreading::suits_full_walls(prepared, cargo);
        let will_be_arranged = spreading::needs_securing(prepared, cargo)
            && (suits_walls || spreading::could_be_lower(prepared, cargo));
        if will_be_arranged
            && bounds::is_cheapest_fleet(self.job, spaces)
            && self.best.objective.flaws().is_only_disorder()
        {
            let walls_will_do =
                suits_walls && spaces.len() == 1 && fill(prepared, cargo) < SURE_FILL_FOR_WALLS;
            let deadline = if walls_will_do {
                DEADLINE_BEFORE_WALLS
            } else {
                DEADLINE_BEFORE_THE_ROAD
            };
            self.deadline = self.deadline.min(deadline);
        }
    }

    /// Whether work in hand must be dropped.
    pub fn is_interrupted(&self) -> bool {
        self.budget.is_interrupted_at(self.deadline)
    }

    pub fn has_few_pieces(&self) -> bool {
        self.job.stock.pieces() <= FEW_PIECES
    }
}
