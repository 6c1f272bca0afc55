//! Beam search over blocks: a partial load is judged by finishing it greedily.

use rayon::prelude::*;

use super::score::Scorer;
use super::state::{self, Move, State, Task, Totals};
use crate::model::{Placement, Weight, X, Y};
use crate::solver::budget::Budget;
use crate::solver::load::finish::axles::least_excess;
use crate::solver::load::stock::Stock;

/// Balance only separates loads of the same worth.
const BALANCE_WEIGHT: f64 = 1e-9;
/// The earlier bests that are kept, in case finishing spoils the last.
const RUNNERS_UP: usize = 3;
/// A load this near the middle needs no more search for balance.
const BALANCED: f64 = 0.03;

pub struct Beam<'a> {
    pub task: &'a Task<'a>,
    pub budget: &'a Budget<'a>,
    /// The share of the budget at which it stops.
    pub until: f64,
    /// Whether to go on for a better balance once everything is placed.
    pub seeks_balance: bool,
}

pub struct Found {
    /// Arrangements, the best first; none when time ran out before the first.
    pub loads: Vec<Vec<Placement>>,
    /// A wider beam would find nothing more.
    pub exhausted: bool,
}

#[derive(Clone, Copy)]
struct Outcome {
    value: f64,
    likeness: u64,
    is_enough: bool,
}

struct Node {
    state: State,
    /// Of finishing it greedily.
    outcome: Outcome,
}

struct Child {
    parent: usize,
    step: Move,
    outcome: Outcome,
    /// Kept only when it beats the best so far.
    finished: Option<Vec<Move>>,
}

#[derive(Default)]
struct Scratch {
    state: State,
    scorer: Scorer,
    moves: Vec<Move>,
}

impl Beam<'_> {
    /// A width of 1 is the greedy load.
    pub fn run(&self, stock: &Stock, width: usize) -> Found {
        let root = State::empty(self.task, stock);
        let mut scratch = Scratch::default();
        let Some(mut best) = self.finish(&root, None, &mut scratch) else {
            return Found {
                loads: Vec::new(),
                exhausted: false,
            };
        };
        let mut bests = vec![scratch.state.moves().to_vec()];
        let mut level = vec![Node {
            state: root,
            outcome: best,
        }];
        let (mut branches, mut exhausted) = (
            ((width * width) as f32 * self.task.catalogue.tuning.branching) as usize + 2,
            width > 1,
        );
        while width > 1 && !level.is_empty() {
            if best.is_enough || self.budget.spent() >= self.until {
                exhausted = false;
                break;
            }
            let (mut children, all_tried) = self.expand(&mut level, branches, best.value);
            children.sort_by(|a, b| b.outcome.value.total_cmp(&a.outcome.value));
            if let Some(first) = children
                .first_mut()
                .filter(|first| first.outcome.value > best.value)
            {
                best = first.outcome;
                bests.extend(first.finished.take());
            }
            // Of those that finish alike one is enough, unless there is room for all.
            exhausted &= all_tried && children.len() <= width;
            if children.len() > width {
                let mut seen = std::collections::HashSet::new();
                let (unlike, alike): (Vec<_>, Vec<_>) = children
                    .into_iter()
                    .partition(|child| seen.insert(child.outcome.likeness));
                children = unlike.into_iter().chain(alike).take(width).collect();
            }
            level = children
                .iter()
                .map(|child| self.grow(&level[child.parent].state, child))
                .collect();
            branches =
                ((width as f32 * self.task.catalogue.tuning.branching) as usize).max(width.min(3));
        }
        let loads = bests
            .iter()
            .rev()
            .take(1 + RUNNERS_UP)
            .map(|moves| state::placements(self.task, moves));
        Found {
            loads: loads.collect(),
            exhausted,
        }
    }

    fn grow(&self, parent: &State, child: &Child) -> Node {
        let mut state = State::default();
        state.copy_from(parent);
        state.apply(self.task, child.step);
        Node {
            state,
            outcome: child.outcome,
        }
    }

    /// The children of a level, and whether they are all that it has.
    fn expand(&self, level: &mut [Node], branches: usize, to_beat: f64) -> (Vec<Child>, bool) {
        let (mut scorer, mut moves, mut steps, mut all_tried) =
            (Scorer::default(), Vec::new(), Vec::new(), true);
        for (parent, node) in level.iter_mut().enumerate() {
            node.state
                .choose(self.task, &mut scorer, branches, &mut moves);
            all_tried &= moves.len() < branches;
            steps.extend(
                moves
                    .iter()
                    .enumerate()
                    .map(|(rank, &step)| (parent, step, rank == 0)),
            );
        }
        self.budget.charge(steps.len());
        // Retries with lighter blocks can make the first of several differ from the greedy choice.
        let repeats_parent = !self.task.prepared.limits_burdens;
        let child = |scratch: &mut Scratch, &(parent, step, is_greedy): &(usize, Move, bool)| {
            if is_greedy && repeats_parent {
                return Some(Child {
                    parent,
                    step,
                    outcome: level[parent].outcome,
                    finished: None,
                });
            }
            let outcome = self.finish(&level[parent].state, Some(step), scratch)?;
            Some(Child {
                parent,
                step,
                outcome,
                finished: (outcome.value > to_beat).then(|| scratch.state.moves().to_vec()),
            })
        };
        let children: Vec<_> = steps.par_iter().map_init(Scratch::default, child).collect();
        let complete = children.iter().all(Option::is_some);
        (
            children.into_iter().flatten().collect(),
            all_tried && complete,
        )
    }

    /// Leaves the finished load in `scratch`. `None` when time runs out.
    fn finish(
        &self,
        start: &State,
        first: Option<Move>,
        Scratch {
            state,
            scorer,
            moves,
        }: &mut Scratch,
    ) -> Option<Outcome> {
        state.copy_from(start);
        first
            .into_iter()
            .for_each(|step| state.apply(self.task, step));
        for step in 0.. {
            if step % 32 == 0 && self.budget.interrupts(self.until) {
                return None;
            }
            state.choose(self.task, scorer, 1, moves);
            let Some(&next) = moves.first() else {
                self.budget.charge(step + 1);
                break;
            };
            state.apply(self.task, next);
        }
        Some(self.judge(&state.totals))
    }

    fn judge(&self, totals: &Totals) -> Outcome {
        let (space, cell) = (
            self.task.prepared.space,
            self.task.blocks.grid.cell.as_f64(),
        );
        let mut outcome = Outcome {
            value: totals.worth,
            likeness: totals.contents,
            is_enough: totals.pieces_left == 0,
        };
        if totals.weight == Weight::ZERO {
            return outcome;
        }
        let centre = totals
            .moment
            .map(|moment| moment / totals.weight.as_f64() * cell);
        let off = |axis: usize| (centre[axis] / space.size()[axis].as_f64() - 0.5).abs();
        let mut off_centre = off(Y);
        if let Some(axles) = &space.axles {
            let behind = if space.obstacles.is_empty() {
                space.size()[X].as_f64() - f64::from(totals.reach) * cell
            } else {
                0.0
            };
            let overload = least_excess(axles, totals.weight, centre[X], [0.0, behind])
                / totals.weight.as_f64();
            outcome.value *= 1.0 - overload.min(0.9);
            outcome.is_enough &= overload == 0.0;
        } else {
            off_centre += off(X);
        }
        outcome.value *= 1.0 - BALANCE_WEIGHT * off_centre;
        if self.seeks_balance {
            outcome.is_enough &= off_centre <= BALANCED;
            outcome.likeness = outcome.value.to_bits();
        }
        outcome
    }
}
