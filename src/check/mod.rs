//! Is this plan sound?
//!
//! It runs the slow verdict of every rule over a plan: across the plan, in each space, and inside
//! each built pallet. 2D plans have their few rules in `flat`, and what `securing` cannot hold is a
//! warning. It works from the plan alone, and shares no placement logic with the solvers.

mod flat;
pub mod securing;
mod verdict;

pub use verdict::Verdict;

use crate::model::{Load, Placement, Plan, Space, Units};
use crate::rules::{self, Inspection};
pub use crate::rules::{Finding, Severity};
use crate::securing::Securing;
use crate::words::message;

/// Everything that the check found.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    pub findings: Vec<Finding>,
    /// The securing of each loaded space.
    pub securing: Vec<Securing>,
    /// The scene's units, in which the findings are to be shown.
    pub units: Units,
}

impl Report {
    pub fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.is_fault())
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| !finding.is_fault())
    }

    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.findings)
    }

    pub fn is_sound(&self) -> bool {
        self.faults().next().is_none()
    }
}

/// Verifies a plan against the scene inside it.
pub fn check(plan: &Plan) -> Report {
    let mut findings: Vec<_> = rules::all()
        .flat_map(|rule| rule.inspect_plan(plan))
        .collect();
    let securing = Securing::of_plan(plan);
    if let Some((load, spaces)) = plan.as_load() {
        for (index, loaded) in spaces.iter().enumerate() {
            let space = load.space(loaded.space);
            let inspection = Inspection::new(load, space, &loaded.placements);
            let mut found = inspect_stowage(&inspection);
            found.extend(rules::inspect(rules::SEQUENCE_RULES, &inspection));
            // The faults of an unsound load come first, and would only be told twice.
            if !found.iter().any(Finding::is_fault) {
                found.extend(securing::warnings(&inspection, &securing[index]));
            }
            findings.extend(found.into_iter().map(|finding| finding.in_space(index)));
        }
    }
    if let Some(flat) = plan.as_flat() {
        findings.extend(flat::check(plan, flat));
    }
    Report {
        findings,
        securing,
        units: plan.scene.units,
    }
}

/// The faults of one space that no loading order could mend.
pub fn stowage_faults(load: &Load, space: &Space, placements: &[Placement]) -> Vec<Finding> {
    let mut findings = inspect_stowage(&Inspection::new(load, space, placements));
    findings.retain(Finding::is_fault);
    findings
}

/// The faults and warnings of one space that do not depend on the loading order.
pub fn inspect_stowage(inspection: &Inspection) -> Vec<Finding> {
    let mut findings = inspect_placement_and_weight(inspection);
    findings.extend(rules::inspect(rules::SPACE_RULES, inspection));
    findings.extend(inspect_built_pallets(inspection));
    findings.extend(rules::inspect(rules::STABILITY_RULES, inspection));
    findings.extend(rules::inspect(rules::STORAGE_RULES, inspection));
    findings
}

fn inspect_placement_and_weight(inspection: &Inspection) -> Vec<Finding> {
    let mut findings = rules::inspect(rules::PLACEMENT_RULES, inspection);
    findings.extend(rules::inspect(rules::WEIGHT_RULES, inspection));
    findings
}

/// A built pallet is a small loaded space of its own.
fn inspect_built_pallets(outer: &Inspection) -> Vec<Finding> {
    let mut findings = Vec::new();
    for step in rules::pallets::first_step_of_each_row(outer) {
        let Some(built) = &outer.cargo(step).built else {
            continue;
        };
        let inner = Inspection::new(outer.load, &built.pallet, &built.contents);
        for found in inspect_placement_and_weight(&inner) {
            if found.is_fault() {
                let message = message!("piece-built-wrongly", fault = found.message);
                findings.push(outer.finding(found.rule, step, message));
            }
        }
        for found in rules::inspect(rules::STABILITY_RULES, &inner) {
            let message = message!("piece-built-unsteadily", flaw = found.message);
            findings.push(outer.finding(found.rule, step, message));
        }
    }
    findings
}
