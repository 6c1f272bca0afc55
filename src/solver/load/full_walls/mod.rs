//! Builds the cargo of one space in flat, full walls that hold each other.
//!
//! The [`search`] takes parts of a few [`wall`]s down and builds them up again by [`filling`]. It
//! steers by an [`estimate`] of the securing that the gaps and steps would need. In [`refining`], the
//! real securing then judges each further change.

mod estimate;
mod filling;
mod problem;
mod refining;
mod search;
#[cfg(test)]
mod tests;
mod wall;

use fastrand::Rng;

use super::prepared_space::PreparedSpace;
use super::stage::Run;
use super::stock::Stock;
use crate::model::{Length, Placement};
use crate::solver::chains::{self, Chain};
use estimate::placements;
use problem::{Aim, Problem};
use refining::Refiner;
use search::WallSearch;

/// With more rows or more pieces, too few walls could be tried.
const MAX_ROWS: usize = 60;
const MAX_PIECES: u64 = 5000;
/// The share of the budget in which the estimate alone steers.
const ESTIMATING_SHARE: f64 = 0.65;
/// For this share of the budget the two searches are refined separately. Then both go on from the better.
const SEPARATE_SHARE: f64 = 0.3;
const SEARCH_TURN_STEPS: usize = 4000;
const REFINING_TURN_STEPS: usize = 16_000;
/// A small load is as good as it gets after this many moves for each piece.
const MOVES_PER_PIECE: u64 = 2500;
/// In items of securing, at the start and at the end.
const TEMPERATURES: [f64; 2] = [1.0, 0.2];

/// Whether walls can be built of this cargo. They reach from side to side, so nothing may be in their way.
pub fn are_possible(prepared: &PreparedSpace, stock: &Stock) -> bool {
    let is_boxlike = |(item, _)| {
        let cargo = prepared.load.cargo(item);
        !cargo.is_lying() && cargo.nesting == Length::ZERO
    };
    prepared.space.uses_access()
        && prepared.space.length.is_some()
        && prepared.obstacles.is_empty()
        && prepared.load.support.has_gravity()
        && stock.rows().all(is_boxlike)
        && stock.rows().count() <= MAX_ROWS
        && (1..=MAX_PIECES).contains(&stock.pieces())
        && !prepared.is_too_small_for(stock)
}

/// A few loads of all the cargo that need little securing. None is finished, or known to be sound.
pub fn easy_to_secure(prepared: &PreparedSpace, stock: &Stock, run: Run) -> Vec<Vec<Placement>> {
    let problem = &Problem::new(prepared, stock, Aim::EasySecuring);
    let searches = run.spend(ESTIMATING_SHARE, |run| searched(problem, run, |_| false));
    let refiner = |search| Refiner::new(problem, search);
    let mut refiners: Vec<_> = searches.into_iter().filter_map(refiner).collect();
    if let [only] = &refiners[..] {
        refiners.push(only.forked());
    }
    while !refiners.iter().all(Chain::has_reached_target)
        && chains::run_turn(&mut refiners, REFINING_TURN_STEPS, run.budget, 1.0)
    {
        refiners.sort_by(|a, b| a.score.total_cmp(&b.score));
        if run.budget.has_reached(SEPARATE_SHARE) && refiners[0].score < refiners[1].score {
            refiners[1] = refiners[0].forked();
        }
    }
    let loads = refiners
        .iter()
        .map(|refiner| placements(problem, &refiner.walls));
    loads.collect()
}

/// The first load of all the cargo that is found. It is not finished, or known to be sound.
pub fn first_that_fit(prepared: &PreparedSpace, stock: &Stock, run: Run) -> Option<Vec<Placement>> {
    let problem = &Problem::new(prepared, stock, Aim::Fitting);
    let searches = searched(problem, run, |search| search.record.is_some());
    let (_, walls) = searches.into_iter().find_map(|search| search.record)?;
    Some(placements(problem, &walls))
}

/// Two searches, which end with the budget or as soon as one of them `is_done`.
fn searched<'a>(
    problem: &'a Problem<'a>,
    run: Run,
    is_done: fn(&WallSearch) -> bool,
) -> [WallSearch<'a>; 2] {
    let _span = tracing::info_span!("building full walls").entered();
    let mut random = Rng::with_seed(run.settings.seed);
    let mut searches = [(); 2].map(|()| WallSearch::new(problem, random.fork()));
    let most_moves = (MOVES_PER_PIECE * problem.stock.pieces()) as f64;
    while !searches.iter().any(is_done) {
        let progress = run
            .budget
            .share_spent()
            .max(searches[0].moves as f64 / most_moves);
        let [first, last] = TEMPERATURES;
        for search in &mut searches {
            search.temperature = first * (last / first).powf(progress);
        }
        if progress >= 1.0 || !chains::run_turn(&mut searches, SEARCH_TURN_STEPS, run.budget, 1.0) {
            break;
        }
    }
    searches
}
