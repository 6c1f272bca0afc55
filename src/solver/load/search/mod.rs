//! The default method: block beam search, which improves for as long as it is allowed.
//!
//! The cargo is first put in a [`canonical`] form. Then come stages that share one [`context`], and
//! offer it every loading that they find, of which it keeps the [`best`]: rows of stacks, a greedy
//! first round, the [`dbl_passes`], an [`exhaustive`] search if there are few pieces, [`rounds`] with
//! an ever wider beam, and last the stage that [`refine`]s single spaces.
//!
//! Rounds and refinement fill a space through a [`packer`]. It measures the space on a [`grid`],
//! builds [`blocks`] of boxes once, values them for a [`goal`] in a [`catalogue`], and runs the
//! [`beam`] search for each [`attempt`]. The weights of a block's score are in [`tuning`].

mod attempt;
mod beam;
mod beam_width;
mod best;
mod blocks;
mod canonical;
mod catalogue;
mod context;
mod dbl_passes;
mod exhaustive;
mod goal;
mod grid;
mod packer;
mod refine;
mod room;
mod rounds;
mod tuning;

use best::Best;
pub use best::Observer;
use canonical::CanonicalCargo;
use context::Context;
use rounds::Rounds;

use super::job::Job;
use super::rows;
use crate::model::{LoadedSpace, Settings};
use crate::solver::budget::Budget;

/// The best loading that the budget allows. `observer` is told of each improvement on the way.
pub fn run(
    scene_job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: Observer,
) -> Vec<LoadedSpace> {
    search(scene_job, settings, budget, observer, Refinement::Run)
}

/// Ends as soon as everything is placed, however long the load is.
pub fn most_that_fit(job: &Job, budget: &Budget) -> Vec<LoadedSpace> {
    search(job, &Settings::default(), budget, None, Refinement::Skip)
}

/// Whether the search ends with [`refine`].
#[derive(PartialEq, Eq)]
enum Refinement {
    Run,
    Skip,
}

fn search(
    scene_job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: Observer,
    refinement: Refinement,
) -> Vec<LoadedSpace> {
    let _span = tracing::info_span!("block search").entered();
    let canonical = CanonicalCargo::of(scene_job.load);
    let job = &Job::new(&canonical.load, scene_job.units);
    let mut best = Best::new(job, &canonical, observer);
    best.offer(rows::complete(job, Vec::new()));
    let mut context = Context::new(job, budget, best, settings.seed);
    let mut rounds = Rounds::new(job);
    rounds.first(&mut context);
    dbl_passes::in_scene_order(&mut context, scene_job, settings.order);
    dbl_passes::in_other_orders(&mut context);
    exhaustive::run(&mut context);
    rounds.improve(&mut context);
    if refinement == Refinement::Run {
        refine::run(&mut context);
    }
    context.best.into_spaces()
}
