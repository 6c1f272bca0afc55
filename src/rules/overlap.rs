//! No two pieces share any room. Parallel cylinders meet as circles, a piece may nest in another, and all
//! else meets as boxes.
//!
//! It needs no tracker, since finding free room is the solvers' own work.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::words::message;

pub const ID: RuleId = RuleId::fault("overlap");

pub struct Overlap;

impl Rule for Overlap {
    fn id(&self) -> RuleId {
        ID
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let mut findings = Vec::new();
        for &(step, earlier) in inspection.overlaps() {
            let message = message!("piece-overlaps", other = inspection.piece(earlier));
            findings.push(inspection.finding(ID, step, message));
        }
        findings
    }
}
