//! The SAT solver, with a budget and with integer variables.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};

use crate::model::Length;
use crate::solver::budget::Budget;

/// What one conflict counts for in the budget.
const STEPS_PER_CONFLICT: usize = 20;

/// The outcome of one run of the solver.
pub enum Answer {
    Satisfiable,
    Unsatisfiable,
    /// The conflict limit or the budget ran out first.
    Unknown,
}

/// A value of an [`Integer`], and the literal that is true if the integer is at most that value.
#[derive(Clone, Copy)]
pub struct Threshold {
    pub value: Length,
    pub at_most: Lit,
}

/// An integer variable in the order encoding, which has one literal for each "at most v".
pub struct Integer {
    /// One for each value that it may take, rising.
    pub thresholds: Vec<Threshold>,
}

/// A formula that can be solved many times, under different assumptions.
pub struct Sat<'a> {
    solver: Solver<Limits<'a>>,
    /// A literal that is always true.
    truth: Lit,
}

impl<'a> Sat<'a> {
    /// Solving stops once the share `until` of the budget is spent.
    pub fn new(budget: &'a Budget<'a>, until: f64) -> Self {
        let limits = Limits {
            budget,
            until,
            conflicts_left: Cell::new(0),
        };
        let mut solver = Solver::new(SolverOpts::default(), limits);
        let truth = Lit::new(solver.new_var_default(), true);
        let mut sat = Self { solver, truth };
        sat.add_clause([truth]);
        sat
    }

    /// A literal that is always true.
    pub fn truth(&self) -> Lit {
        self.truth
    }

    pub fn new_literal(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// Requires at least one of the literals to be true.
    pub fn add_clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        let mut clause = literals.into_iter().collect();
        self.solver.add_clause_reuse(&mut clause);
    }

    /// A variable that takes one of `values`, which must be rising.
    pub fn new_integer(&mut self, values: Vec<Length>) -> Integer {
        let mut thresholds = Vec::with_capacity(values.len());
        for value in values {
            let at_most = self.new_literal();
            thresholds.push(Threshold { value, at_most });
        }
        if let Some(greatest) = thresholds.last_mut() {
            greatest.at_most = self.truth;
        }
        // At most one value implies at most the next.
        for pair in thresholds.windows(2) {
            self.add_clause([!pair[0].at_most, pair[1].at_most]);
        }
        Integer { thresholds }
    }

    /// The literal for `integer <= limit`, where `limit` need not be one of its values.
    pub fn at_most(&self, integer: &Integer, limit: Length) -> Lit {
        let thresholds = &integer.thresholds;
        let within_limit = thresholds.partition_point(|threshold| threshold.value <= limit);
        thresholds[..within_limit]
            .last()
            .map_or(!self.truth, |threshold| threshold.at_most)
    }

    pub fn solve_assuming(&mut self, assumption: Lit, conflict_limit: u64) -> Answer {
        self.solver.cb().conflicts_left.set(conflict_limit);
        let verdict = self.solver.solve_limited(&[assumption]);
        if verdict == lbool::TRUE {
            Answer::Satisfiable
        } else if verdict == lbool::FALSE {
            Answer::Unsatisfiable
        } else {
            Answer::Unknown
        }
    }

    /// A literal's value in the solution that was found last.
    pub fn is_true(&self, literal: Lit) -> bool {
        self.solver.value_lit(literal) == lbool::TRUE
    }

    /// An integer's value in the solution that was found last.
    pub fn value(&self, integer: &Integer) -> Length {
        integer
            .thresholds
            .iter()
            .find(|threshold| self.is_true(threshold.at_most))
            .map_or(Length::ZERO, |threshold| threshold.value)
    }
}

/// Charges the solver's work to the budget, and tells it when to stop.
struct Limits<'a> {
    budget: &'a Budget<'a>,
    until: f64,
    conflicts_left: Cell<u64>,
}

impl Callbacks for Limits<'_> {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        // The solver learns one clause from each conflict.
        if matches!(kind, ClauseKind::Learnt) {
            self.budget.charge(STEPS_PER_CONFLICT);
            self.conflicts_left.update(|left| left.saturating_sub(1));
        }
    }

    fn stop(&self) -> bool {
        self.conflicts_left.get() == 0 || self.budget.has_reached(self.until)
    }
}
