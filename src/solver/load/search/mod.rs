//! The default method, which improves for as long as it is allowed.
//!
//! Rows of stacks and a greedy iteration of blocks give first loadings. From then on the [`schedule`] gives turns to strategies that share one
//! [`context`], and offer it every loading that they find, of which it keeps the [`best`].
//!
//! | strategy | works with | suits |
//! |---|---|---|
//! | [`iterations`], [`rebuild`], [`shorten`] | blocks | full loads of many boxes |
//! | [`walls`] | one kind at a time | loads that a crew would build |
//! | [`repair`] | single pieces | few, unlike pieces, and exact fits |
//!
//! All measure a space on a [`grid`]. Blocks go through a [`packer`], which builds the [`blocks`]
//! once, values them for a [`goal`] in a [`catalogue`], and runs the [`beam`] search for each
//! [`attempt`]. The weights of a block's score are in [`tuning`]. Walls and repair are each a
//! [`local_search`] toward an [`aim`] in [`gridded`] spaces, and steer by an [`estimate`] of the flaws.

mod aim;
mod attempt;
mod beam;
mod beam_width;
mod best;
mod blocks;
mod catalogue;
mod context;
mod estimate;
mod goal;
mod grid;
mod gridded;
mod iterations;
mod local_search;
mod packer;
mod rebuild;
mod recipe;
mod repair;
mod room;
mod schedule;
mod shorten;
mod tuning;
mod walls;
mod working_length;

use aim::Task;
use best::Best;
use context::Context;
use gridded::GriddedSpace;
use iterations::Iterations;
use local_search::LocalSearch;
use rebuild::Rebuild;
use repair::Repair;
use schedule::TakesTurns;
use shorten::Shorten;
use walls::Walls;

use super::job::Job;
use super::rows;
use super::stage::Run;
use crate::model::{LoadedSpace, Strategy};

/// The best loading that the budget allows. The observer is told of each improvement on the way.
pub fn run(job: &Job, run: Run) -> Vec<LoadedSpace> {
    search(job, run, |context| context.is_optimal())
}

/// Ends as soon as everything is placed with no heavy box on light ones, however long the load is.
pub fn most_that_fit(job: &Job, run: Run) -> Vec<LoadedSpace> {
    let is_done = |context: &Context| {
        !context.could_gain() && context.best.objective.flaws().is_only_disorder()
    };
    search(job, run.observed_by(None), is_done)
}

fn search(job: &Job, run: Run, is_done: fn(&Context) -> bool) -> Vec<LoadedSpace> {
    let _span = tracing::info_span!("block search").entered();
    let gridded = GriddedSpace::all_of(job);
    let mut best = Best::new(job, run);
    best.offer(rows::complete(job, Vec::new()));
    let mut context = Context::new(job, &gridded, best, run);
    let mut iterations = Iterations::new(job);
    iterations.first(&mut context);
    let mut stop_by_stop = iterations.stop_by_stop(job);
    let strategies: [(Strategy, &mut dyn TakesTurns); _] = [
        (Strategy::Beam, &mut iterations),
        (Strategy::StopByStop, &mut stop_by_stop),
        (Strategy::Rebuilding, &mut Rebuild),
        (
            Strategy::Repair,
            &mut LocalSearch::<Repair>::new(Task::Gain),
        ),
        (Strategy::Walls, &mut LocalSearch::<Walls>::new(Task::Gain)),
        (
            Strategy::TidyWalls,
            &mut LocalSearch::<Walls>::new(Task::Rearrange),
        ),
        (Strategy::Shortening, &mut Shorten::default()),
        (
            Strategy::TidyRepair,
            &mut LocalSearch::<Repair>::new(Task::Rearrange),
        ),
    ];
    let switched_on = strategies
        .into_iter()
        .filter(|&(name, _)| run.settings.without != Some(name));
    schedule::run(switched_on, &mut context, is_done);
    context.best.spaces
}
