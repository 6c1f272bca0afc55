//! The least height, with a proof: the left-of/below model as clauses for a SAT solver.
//!
//! A coordinate is written in the order encoding, one variable for each "at most v". Any plan can be
//! pushed left and down, so v need only range over the sums of the other pieces' sides.

use std::cell::Cell;
use std::cmp::Reverse;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use super::Best;
use crate::model::{ItemId, Length, Order, PlacedShape, X, Y};
use crate::solver::budget::Budget;

/// A larger model would take the budget just to be written down.
const MAX_CLAUSES: usize = 6_000_000;
const MAX_PIECES: usize = 200;
/// The share of the budget at which the solver is stopped.
const UNTIL: f64 = 0.95;
/// Conflicts allowed for a first try at raising the bound; each later try gets twice as many.
const FIRST_CONFLICTS: u64 = 2000;

/// Lowers the plan and raises the bound until they meet or time ends. False if the model is too large.
pub(super) fn prove(best: &mut Best, budget: &Budget) -> bool {
    if best.is_proved() {
        return true;
    }
    let Some(mut model) = Model::new(best, budget) else {
        return false;
    };
    let mut conflicts = FIRST_CONFLICTS;
    while budget.spent() < UNTIL {
        // The heights still in question, of which the lowest is the bound.
        let open: Vec<_> = model
            .heights
            .iter()
            .copied()
            .filter(|(height, _)| (best.bound..best.height()).contains(height))
            .collect();
        best.bound = open.first().map_or(best.height(), |lowest| lowest.0);
        let Some(&highest) = open.last() else { break };
        let mut decided = false;
        for ((height, within), allowance) in
            [(highest, 4 * conflicts), (open[open.len() / 4], conflicts)]
        {
            model.solver.cb().conflicts_left.set(allowance);
            let verdict = model.solver.solve_limited(&[within]);
            if verdict == lbool::TRUE {
                best.offer(model.placements());
            } else if verdict == lbool::FALSE {
                best.bound = (height + Length::TICK).min(best.height());
            }
            decided = verdict != lbool::UNDEF;
            if decided {
                break;
            }
        }
        conflicts *= if decided { 1 } else { 2 };
    }
    true
}

struct Limits<'a> {
    budget: &'a Budget<'a>,
    conflicts_left: Cell<u64>,
}

impl Callbacks for Limits<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        if matches!(kind, ClauseKind::Learnt) {
            self.budget.charge(20);
            self.conflicts_left
                .set(self.conflicts_left.get().saturating_sub(1));
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left.get() == 0 || self.budget.spent() >= UNTIL
    }
}

/// Each value with the literal that says "at most this", rising.
type Ladder = Vec<(Length, Lit)>;

struct Model<'a> {
    solver: Solver<Limits<'a>>,
    always: Lit,
    pieces: Vec<(ItemId, [Ladder; 2])>,
    heights: Ladder,
}

impl<'a> Model<'a> {
    fn new(best: &Best, budget: &'a Budget<'a>) -> Option<Self> {
        let job = best.job;
        if job.pieces > MAX_PIECES {
            return None;
        }
        let mut items = job.sequence(Order::Area);
        items.sort_by_key(|&item| {
            Reverse((job.strip.shape(item).area(), job.strip.shape(item).size))
        });
        let sizes: Vec<_> = items
            .iter()
            .map(|&item| job.strip.shape(item).size)
            .collect();
        let room = [job.strip.width, best.height() - Length::TICK];
        let most_values = MAX_CLAUSES / (2 * sizes.len() * sizes.len());
        let mut solver = Solver::new(
            SolverOpts::default(),
            Limits {
                budget,
                conflicts_left: Cell::new(0),
            },
        );
        let always = Lit::new(solver.new_var_default(), true);
        let mut model = Self {
            solver,
            always,
            pieces: Vec::new(),
            heights: Vec::new(),
        };
        model.require([always]);
        for (piece, &item) in items.iter().enumerate() {
            let others = |axis: usize| {
                sizes
                    .iter()
                    .enumerate()
                    .filter(move |(other, _)| *other != piece)
                    .map(move |(_, size)| size[axis])
            };
            let [xs, ys] =
                [X, Y].map(|axis| sums(others(axis), room[axis] - sizes[piece][axis], most_values));
            let ladders = [model.ladder(xs?), model.ladder(ys?)];
            model.pieces.push((item, ladders));
        }
        let heights = sums(sizes.iter().map(|size| size[Y]), room[Y], 4 * most_values)?;
        model.heights = model.ladder(
            heights
                .into_iter()
                .filter(|&height| height >= best.bound)
                .collect(),
        );
        model.limit_heights(&sizes, job.strip.width);
        for (a, b) in (0..sizes.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            model.keep_apart([a, b], &sizes, room);
            if budget.interrupts(UNTIL) {
                return None;
            }
        }
        Some(model)
    }

    fn require(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.solver
            .add_clause_reuse(&mut clause.into_iter().collect());
    }

    fn ladder(&mut self, values: Vec<Length>) -> Ladder {
        let mut ladder: Ladder = values
            .into_iter()
            .map(|value| (value, Lit::new(self.solver.new_var_default(), true)))
            .collect();
        ladder
            .last_mut()
            .into_iter()
            .for_each(|last| last.1 = self.always);
        ladder
            .windows(2)
            .for_each(|rungs| self.require([!rungs[0].1, rungs[1].1]));
        ladder
    }

    fn at_most(&self, piece: usize, axis: usize, value: Length) -> Lit {
        let ladder = &self.pieces[piece].1[axis];
        ladder[..ladder.partition_point(|rung| rung.0 <= value)]
            .last()
            .map_or(!self.always, |rung| rung.1)
    }

    fn limit_heights(&mut self, sizes: &[[Length; 2]], width: Length) {
        // Of a plan and its mirror images, one has the largest piece in its lower left quarter.
        let is_unique = sizes.get(1) != sizes.first();
        if is_unique {
            self.require([self.at_most(0, X, (width - sizes[0][X]) / 2)]);
        }
        for (height, within) in self.heights.clone() {
            for (piece, size) in sizes.iter().enumerate() {
                let highest = (height - size[Y]) / if piece == 0 && is_unique { 2 } else { 1 };
                self.require([!within, self.at_most(piece, Y, highest)]);
            }
        }
    }

    fn keep_apart(&mut self, [a, b]: [usize; 2], sizes: &[[Length; 2]], room: [Length; 2]) {
        let mut relations = Vec::new();
        for (axis, first, second) in [(X, a, b), (Y, a, b), (Y, b, a), (X, b, a)] {
            // Like pieces can be numbered from left to right.
            let is_redundant = sizes[a] == sizes[b] && (axis, first) == (X, b);
            if is_redundant || sizes[a][axis] + sizes[b][axis] > room[axis] {
                continue;
            }
            let precedes = Lit::new(self.solver.new_var_default(), true);
            relations.push(precedes);
            for rung in 0..self.pieces[second].1[axis].len() {
                let (value, at_most) = self.pieces[second].1[axis][rung];
                self.require([
                    !precedes,
                    !at_most,
                    self.at_most(first, axis, value - sizes[first][axis]),
                ]);
            }
        }
        self.require(relations);
    }

    fn placements(&self) -> Vec<PlacedShape> {
        let value = |ladder: &Ladder| {
            ladder
                .iter()
                .find(|rung| self.solver.value_lit(rung.1) == lbool::TRUE)
                .map_or(Length::ZERO, |rung| rung.0)
        };
        let mut placed: Vec<_> = self
            .pieces
            .iter()
            .map(|(item, [xs, ys])| PlacedShape::new(*item, [value(xs), value(ys)]))
            .collect();
        placed.sort_by_key(|shape| (shape.position[Y], shape.position[X]));
        placed
    }
}

/// Every sum of some of `sides` up to `greatest`, rising; `None` if there are more than `most`.
fn sums(sides: impl Iterator<Item = Length>, greatest: Length, most: usize) -> Option<Vec<Length>> {
    let mut sums = vec![Length::ZERO];
    for side in sides {
        let more: Vec<_> = sums
            .iter()
            .map(|&sum| sum + side)
            .take_while(|&sum| sum <= greatest)
            .collect();
        sums.extend(more);
        sums.sort();
        sums.dedup();
        if sums.len() > most {
            return None;
        }
    }
    Some(sums)
}
