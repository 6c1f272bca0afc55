//! Makes a strategy of a method that improves an arrangement by small changes.
//!
//! A few chains run side by side, each toward one [`Aim`]. When their run ends they begin again with
//! the next aims, and once every aim has had a run the runs grow longer.

use std::cmp::Reverse;

use super::aim::{Aim, Task};
use super::context::Context;
use super::gridded::GriddedSpace;
use super::schedule::TakesTurns;
use crate::model::{LoadedSpace, Placement};
use crate::solver::chains::{self, CHAINS, Chain};
use crate::solver::load::finish;
use crate::solver::load::flaws::Flaws;
use crate::solver::load::objective::{Essentials, move_shortest_last, placed_volume};
use crate::solver::load::prepared_space::PreparedSpace;

/// The steps of each chain in the first run.
const FIRST_RUN_STEPS: usize = 250;
/// A run has at most this many steps.
const MAX_RUN_STEPS: usize = 1 << 22;
/// A turn is at most this long, so that what the chains find is soon offered.
const MAX_TURN_STEPS: usize = 8000;
/// What finishing a load and finding its flaws cost for each piece.
const FINISHING_STEPS_PER_PIECE: usize = 10;
/// While cargo may yet be gained, rearranging gets this much of its usual share.
const SHARE_WHILE_GAINING: f64 = 0.1;
/// The more spaces a fleet has beyond this, the likelier it is that one can be saved.
const SMALL_FLEET: f64 = 2.0;

/// A chain that arranges cargo in the spaces of an aim.
pub trait Arranger<'a>: Chain + Sized {
    /// How much of the work the method deserves for this aim. Zero if it does not suit.
    fn share(context: &Context, task: Task, aim: &Aim) -> f64;

    /// `spaces` are those of the aim. The chain will run for `steps`.
    fn start(
        context: &mut Context,
        spaces: Vec<&'a GriddedSpace<'a>>,
        aim: &Aim,
        steps: usize,
    ) -> Self;

    /// The score of its best arrangement, if that is new since it was last taken.
    fn new_record(&self) -> Option<Score>;

    /// Its best arrangement, space by space.
    fn take_record(&mut self) -> Vec<Vec<Placement>>;

    /// Forgets a best arrangement that is not wanted.
    fn drop_record(&mut self) {
        self.take_record();
    }

    /// Lets later chains learn from that arrangement, once it has been offered.
    fn share_record(&self, _context: &mut Context, _is_best_loading: bool) {}
}

/// Less is better. The fields are compared in the order in which they stand.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Score {
    /// In any unit.
    pub left_behind: f64,
    /// See [`super::estimate`].
    pub cost: f64,
}

impl Score {
    pub const WORST: Self = Self {
        left_behind: f64::INFINITY,
        cost: f64::INFINITY,
    };
}

pub struct LocalSearch<A> {
    task: Task,
    /// What `targets` were made for.
    made_for: Option<Basis>,
    targets: Vec<Target>,
    /// The index of the target that is next to get a chain.
    next_target: usize,
    chains: Vec<A>,
    /// The index of each chain's target.
    chain_targets: Vec<usize>,
    run_steps: usize,
    steps_left_in_run: usize,
}

/// What must change in the best loading for the aims to be out of date.
#[derive(PartialEq)]
enum Basis {
    Essentials(Essentials),
    Allocation(usize),
}

struct Target {
    aim: Aim,
    /// The best score that has been offered for it.
    offered: Score,
}

impl<'a, A: Arranger<'a>> LocalSearch<A> {
    pub fn new(task: Task) -> Self {
        Self {
            task,
            made_for: None,
            targets: Vec::new(),
            next_target: 0,
            chains: Vec::new(),
            chain_targets: Vec::new(),
            run_steps: FIRST_RUN_STEPS,
            steps_left_in_run: 0,
        }
    }

    fn basis(&self, context: &Context) -> Basis {
        match self.task {
            Task::Gain => Basis::Essentials(context.best.objective.essentials.clone()),
            Task::Rearrange => Basis::Allocation(context.best.allocations()),
        }
    }

    fn is_up_to_date(&self, context: &Context) -> bool {
        self.made_for == Some(self.basis(context))
    }

    fn share_for(&self, context: &Context, aim: &Aim) -> f64 {
        let has_grid = |space: &LoadedSpace| context.gridded[space.space.0].is_some();
        if aim.stock.pieces() > 0 && aim.spaces.iter().all(has_grid) {
            A::share(context, self.task, aim)
        } else {
            0.0
        }
    }

    fn renew_targets(&mut self, context: &Context) {
        self.made_for = Some(self.basis(context));
        self.targets = Aim::all_for(self.task, context)
            .into_iter()
            .filter(|aim| self.share_for(context, aim) > 0.0)
            .map(|aim| Target {
                aim,
                offered: Score::WORST,
            })
            .collect();
        self.next_target = 0;
    }

    fn begin_run(&mut self, context: &mut Context<'a>) {
        self.chains.clear();
        self.chain_targets.clear();
        for _ in 0..CHAINS {
            let index = self.next_target % self.targets.len();
            self.next_target += 1;
            let aim = &mut self.targets[index].aim;
            if let Some(replaced) = aim.replaces {
                aim.spaces[0].clone_from(&context.best.spaces[replaced]);
            }
            let gridded = context.gridded;
            let spaces = aim.spaces.iter().flat_map(|space| &gridded[space.space.0]);
            let chain = A::start(context, spaces.collect(), aim, self.run_steps);
            self.chains.push(chain);
            self.chain_targets.push(index);
        }
        self.steps_left_in_run = self.run_steps;
    }

    fn end_run(&mut self) {
        if self.next_target >= self.targets.len() {
            self.next_target %= self.targets.len();
            self.run_steps = (2 * self.run_steps).min(MAX_RUN_STEPS);
        }
    }

    /// The best record comes first, which spares finishing the others for the same aim.
    fn offer_records(&mut self, context: &mut Context) {
        let mut records: Vec<_> = (0..CHAINS)
            .filter_map(|index| Some((self.chains[index].new_record()?, index)))
            .collect();
        records.sort_by(|a, b| a.partial_cmp(b).expect("a score is a number"));
        for (score, index) in records {
            let is_stale = self.task == Task::Rearrange && !self.is_up_to_date(context);
            let target = &mut self.targets[self.chain_targets[index]];
            if is_stale || score >= target.offered || context.is_interrupted() {
                self.chains[index].drop_record();
                continue;
            }
            target.offered = score;
            let loads = self.chains[index].take_record();
            let is_best_loading = offer(context, &target.aim, loads);
            self.chains[index].share_record(context, is_best_loading);
        }
    }
}

impl<'a, A: Arranger<'a>> TakesTurns<'a> for LocalSearch<A> {
    fn share(&self, context: &Context<'a>) -> f64 {
        let share_for = |aim: &Aim| self.share_for(context, aim);
        let share = if self.is_up_to_date(context) {
            let aims = self.targets.iter().map(|target| &target.aim);
            aims.map(share_for).fold(0.0, f64::max)
        } else {
            let aims = Aim::all_for(self.task, context);
            aims.iter().map(share_for).fold(0.0, f64::max)
        };
        match self.task {
            Task::Gain => share,
            Task::Rearrange => share * worth_of_rearranging(context),
        }
    }

    fn take_turn(&mut self, context: &mut Context<'a>) {
        if !self.is_up_to_date(context) {
            self.renew_targets(context);
            self.steps_left_in_run = 0;
        }
        if self.targets.is_empty() {
            return;
        }
        if self.steps_left_in_run == 0 {
            self.begin_run(context);
        }
        let steps = self.steps_left_in_run.min(MAX_TURN_STEPS);
        chains::run_turn(&mut self.chains, steps, context.budget, context.deadline);
        self.steps_left_in_run -= steps;
        self.offer_records(context);
        if self.steps_left_in_run == 0 {
            self.end_run();
        }
    }
}

/// A factor on the share of rearranging, whose work is lost whenever cargo is gained or a space saved.
fn worth_of_rearranging(context: &Context) -> f64 {
    if context.best.objective.leaves_cargo() || context.is_trial {
        SHARE_WHILE_GAINING
    } else if context.could_gain() {
        (SMALL_FLEET / context.best.spaces.len() as f64).clamp(SHARE_WHILE_GAINING, 1.0)
    } else {
        1.0
    }
}

/// Finishes the loads of an aim's spaces, and says whether they have become the best loading.
fn offer(context: &mut Context, aim: &Aim, loads: Vec<Vec<Placement>>) -> bool {
    let job = context.job;
    let mut spaces: Vec<_> = aim
        .spaces
        .iter()
        .zip(loads)
        .map(|(space, placements)| LoadedSpace {
            space: space.space,
            placements,
        })
        .filter(|space| !space.placements.is_empty())
        .collect();
    let is_worth_finishing = match (aim.replaces, &spaces[..]) {
        (Some(_), [only]) => only.placements.len() as u64 == aim.stock.pieces(),
        (Some(_), _) => false,
        (None, _) => Essentials::of(job, &spaces).at_best() >= context.best.objective.essentials,
    };
    if !is_worth_finishing {
        return false;
    }
    for space in &mut spaces {
        let prepared = job.prepared(space);
        let arranged = std::mem::take(&mut space.placements);
        context
            .budget
            .charge(arranged.len() * FINISHING_STEPS_PER_PIECE);
        // Moving a load onto the grid can break a rule.
        if context.is_interrupted() || prepared.placement_fault(&arranged).is_some() {
            return false;
        }
        space.placements = finished(prepared, arranged);
    }
    match aim.replaces {
        Some(index) => context
            .best
            .offer_rearranged(index, spaces.remove(0).placements),
        None => {
            spaces.retain(|space| !space.placements.is_empty());
            move_shortest_last(job, &mut spaces);
            context.best.offer(spaces)
        }
    }
}

/// The load is rearranged for balance only if that does it good.
fn finished(prepared: &PreparedSpace, arranged: Vec<Placement>) -> Vec<Placement> {
    let rank = |load: &[Placement]| {
        let volume = Reverse(placed_volume(load));
        (volume, Flaws::of(prepared, load))
    };
    let as_arranged = finish::tidy_as_arranged(prepared, arranged.clone());
    let rank_to_beat = rank(&as_arranged);
    let (_, flaws) = rank_to_beat;
    if as_arranged.len() == arranged.len() && flaws.is_only_disorder() {
        return as_arranged;
    }
    let rearranged = finish::tidy(prepared, arranged);
    if rank(&rearranged) < rank_to_beat {
        rearranged
    } else {
        as_arranged
    }
}
