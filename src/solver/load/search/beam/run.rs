//! What every part of one run of the beam search works with.

use super::problem::Problem;
use crate::solver::budget::Budget;
use crate::solver::load::search::attempt::Attempt;

/// One run of the beam search.
pub struct Beam<'a> {
    pub problem: &'a Problem<'a>,
    pub attempt: Attempt,
    pub budget: &'a Budget<'a>,
    /// Whether it has the threads and the budget to itself. Otherwise it keeps to one thread, and
    /// leaves the charging to its caller.
    pub is_alone: bool,
}
