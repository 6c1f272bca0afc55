//! Beam search over blocks, in one space.
//!
//! A [`State`] is a partial load, which knows the room left. A move puts a block into the free
//! cuboid nearest a corner of the space, and the [`scorer`] ranks the blocks for it by their
//! [`surroundings`]. Each state of the beam gets a child for each of its best few moves. A child is
//! judged by a rollout, which makes the best move until none is left, and the children with the best
//! [`outcome`] form the next beam. The result is the best load that any rollout reached.

mod lanes;
mod outcome;
mod problem;
mod scorer;
mod state;
mod surroundings;
mod totals;
mod weight_limits;

use std::collections::HashSet;

use outcome::Outcome;
use problem::Move;
pub use problem::Problem;
use rayon::prelude::*;
use scorer::Scorer;
use state::State;

use super::attempt::Attempt;
use crate::model::Placement;
use crate::solver::budget::Budget;
use crate::solver::load::stock::Stock;

/// How many earlier best loads are returned too, in case finishing spoils the last.
const RUNNERS_UP: usize = 3;
/// However low the tuned branching is, a state gets this many children if the beam is as wide.
const MIN_BRANCHES: usize = 3;
/// A rollout looks at the clock once in this many moves, since that is slow beside a move.
const MOVES_PER_CLOCK_CHECK: usize = 32;

/// One run of the beam search.
pub struct Beam<'a> {
    pub problem: &'a Problem<'a>,
    pub attempt: Attempt,
    pub budget: &'a Budget<'a>,
}

/// What a run found.
pub struct Found {
    /// Loads that are not yet finished, the best first. None when time ran out before the first.
    pub loads: Vec<Vec<Placement>>,
    /// Whether a wider beam would find nothing more.
    pub is_exhaustive: bool,
}

/// A state in the beam, with the outcome of its rollout.
struct Node<'a> {
    state: State<'a>,
    outcome: Outcome,
}

/// A move from a node, still to be judged.
#[derive(Clone, Copy)]
struct Branch {
    /// The node's index in the beam.
    parent: usize,
    step: Move,
    /// Whether it is the node's best move.
    is_greedy: bool,
}

/// A branch that has been judged. Its state is built only if it enters the beam.
struct Child {
    branch: Branch,
    outcome: Outcome,
    /// All moves of its rollout, kept only when that beats the best so far.
    rollout: Option<Vec<Move>>,
}

/// The children of one beam.
struct Expansion {
    children: Vec<Child>,
    /// Whether every possible move is among them.
    is_complete: bool,
}

/// What a thread reuses from one rollout to the next, so that it need not allocate.
#[derive(Default)]
struct Scratch<'a> {
    state: State<'a>,
    scorer: Scorer,
    moves: Vec<Move>,
}

impl<'a> Beam<'a> {
    pub fn run(&self, stock: &Stock) -> Found {
        let width = self.attempt.width;
        let root = State::empty(self.problem, stock);
        let mut scratch = Scratch::default();
        let Some(mut best) = self.rollout(&root, None, &mut scratch) else {
            return Found {
                loads: Vec::new(),
                is_exhaustive: false,
            };
        };
        // The moves of each load that was the best in its time.
        let mut records = vec![scratch.state.moves().to_vec()];
        let mut nodes = vec![Node {
            state: root,
            outcome: best,
        }];
        let mut branches = self.branches_of_root();
        let mut is_exhaustive = width > 1;
        while width > 1 && !nodes.is_empty() {
            if best.is_good_enough || self.budget.has_reached(self.attempt.until) {
                is_exhaustive = false;
                break;
            }
            let expansion = self.expand(&mut nodes, branches, best.value);
            let mut children = expansion.children;
            children.sort_by(|a, b| b.outcome.value.total_cmp(&a.outcome.value));
            if let Some(first) = children.first_mut()
                && first.outcome.value > best.value
            {
                best = first.outcome;
                records.extend(first.rollout.take());
            }
            is_exhaustive &= expansion.is_complete && children.len() <= width;
            nodes = survivors(children, width)
                .iter()
                .map(|child| self.node_of(child, &nodes))
                .collect();
            branches = self.branches_of_node();
        }
        let loads = records
            .iter()
            .rev()
            .take(1 + RUNNERS_UP)
            .map(|moves| self.problem.placements(moves))
            .collect();
        Found {
            loads,
            is_exhaustive,
        }
    }

    /// The root is alone, so it gets about as many children as a whole beam does later.
    fn branches_of_root(&self) -> usize {
        let width = self.attempt.width;
        ((width * width) as f32 * self.problem.catalogue.tuning.branching) as usize + 2
    }

    fn branches_of_node(&self) -> usize {
        let width = self.attempt.width;
        let tuned = (width as f32 * self.problem.catalogue.tuning.branching) as usize;
        tuned.max(width.min(MIN_BRANCHES))
    }

    fn node_of(&self, child: &Child, parents: &[Node<'a>]) -> Node<'a> {
        let mut state = State::default();
        state.copy_from(&parents[child.branch.parent].state);
        state.apply(self.problem, child.branch.step);
        Node {
            state,
            outcome: child.outcome,
        }
    }

    /// Judges the best `count` moves of each node, in parallel.
    fn expand(&self, nodes: &mut [Node<'a>], count: usize, value_to_beat: f64) -> Expansion {
        let mut scorer = Scorer::default();
        let mut moves = Vec::new();
        let mut branches = Vec::new();
        let mut has_every_move = true;
        for (parent, node) in nodes.iter_mut().enumerate() {
            node.state
                .best_moves(self.problem, &mut scorer, count, &mut moves);
            has_every_move &= moves.len() < count;
            branches.extend(moves.iter().enumerate().map(|(rank, &step)| Branch {
                parent,
                step,
                is_greedy: rank == 0,
            }));
        }
        self.budget.charge(branches.len());
        let judged: Vec<_> = branches
            .par_iter()
            .map_init(Scratch::default, |scratch, &branch| {
                self.judge(branch, &nodes[branch.parent], value_to_beat, scratch)
            })
            .collect();
        let children: Vec<_> = judged.into_iter().flatten().collect();
        Expansion {
            is_complete: has_every_move && children.len() == branches.len(),
            children,
        }
    }

    /// `None` when time runs out.
    fn judge(
        &self,
        branch: Branch,
        parent: &Node<'a>,
        value_to_beat: f64,
        scratch: &mut Scratch<'a>,
    ) -> Option<Child> {
        // The parent's rollout began with its best move, so that need not be repeated. With rules
        // to ask, though, the best of several moves can differ from the one that a rollout makes.
        if branch.is_greedy && self.problem.rules.is_none() {
            return Some(Child {
                branch,
                outcome: parent.outcome,
                rollout: None,
            });
        }
        let outcome = self.rollout(&parent.state, Some(branch.step), scratch)?;
        Some(Child {
            branch,
            outcome,
            rollout: (outcome.value > value_to_beat).then(|| scratch.state.moves().to_vec()),
        })
    }

    /// Makes the move `first`, and then the best move until none is left. The load stays in
    /// `scratch`. `None` when time runs out.
    fn rollout(
        &self,
        start: &State<'a>,
        first: Option<Move>,
        scratch: &mut Scratch<'a>,
    ) -> Option<Outcome> {
        let Scratch {
            state,
            scorer,
            moves,
        } = scratch;
        state.copy_from(start);
        if let Some(step) = first {
            state.apply(self.problem, step);
        }
        for made in 0.. {
            if made % MOVES_PER_CLOCK_CHECK == 0
                && self.budget.is_interrupted_at(self.attempt.until)
            {
                return None;
            }
            state.best_moves(self.problem, scorer, 1, moves);
            let Some(&step) = moves.first() else {
                self.budget.charge(made + 1);
                break;
            };
            state.apply(self.problem, step);
        }
        Some(Outcome::of(
            self.problem,
            &state.totals,
            self.attempt.purpose,
        ))
    }
}

/// The first `width` of the sorted children. To keep the beam diverse, a near duplicate of an
/// earlier child gets a place only when no other child wants it.
fn survivors(children: Vec<Child>, width: usize) -> Vec<Child> {
    if children.len() <= width {
        return children;
    }
    let mut seen = HashSet::new();
    let (distinct, duplicates): (Vec<_>, Vec<_>) = children
        .into_iter()
        .partition(|child| seen.insert(child.outcome.fingerprint));
    distinct.into_iter().chain(duplicates).take(width).collect()
}
