//! Is this plan sound? Works from the plan alone and shares no placement logic with the solvers.

mod counts;
mod finding;
mod flat;
mod hall;
mod pallets;

mod sequence;
mod stowage;
#[cfg(test)]
pub mod tests;
mod weights;

pub use finding::{Finding, Report, Rule};
pub use pallets::PalletRows;
pub use sequence::{Route, WayIn};
pub use stowage::burdens;
pub use weights::{BALANCE_WINDOW, balance_axes};

use crate::model::{Load, Placement, Plan, Space, Units};

/// Verifies a plan against the scene inside it.
pub fn check(plan: &Plan) -> Report {
    let mut findings = counts::check(plan);
    if let Some((load, spaces)) = plan.as_load() {
        for (index, loaded) in spaces.iter().enumerate() {
            let space = load.space(loaded.space);
            let (placements, units) = (&loaded.placements[..], plan.scene.units);
            let found = [
                check_stowing(load, space, placements, units),
                sequence::check(&Subject {
                    load,
                    space,
                    placements,
                    units,
                }),
            ];
            findings.extend(
                found
                    .into_iter()
                    .flatten()
                    .map(|finding| finding.in_space(index)),
            );
        }
    }
    findings.extend(
        plan.as_flat()
            .into_iter()
            .flat_map(|flat| flat::check(plan, flat)),
    );
    Report { findings }
}

/// The rules for one space that hold in any loading order.
pub fn check_stowing(
    load: &Load,
    space: &Space,
    placements: &[Placement],
    units: Units,
) -> Vec<Finding> {
    let subject = &Subject {
        load,
        space,
        placements,
        units,
    };
    let in_hall = space.hall.iter().flat_map(|own| hall::check(subject, own));
    [stowage::check, weights::check, pallets::check]
        .into_iter()
        .flat_map(|part| part(subject))
        .chain(in_hall)
        .chain(stowage::crushing(subject))
        .collect()
}

/// Whether the boxes may stand where they do, whatever their order and the axles say.
pub fn stowed_soundly(load: &Load, space: &Space, placements: &[Placement]) -> bool {
    stowage::check(&Subject {
        load,
        space,
        placements,
        units: Units::default(),
    })
    .is_empty()
}

/// One loaded space under inspection.
struct Subject<'a> {
    load: &'a Load,
    space: &'a Space,
    placements: &'a [Placement],
    units: Units,
}

impl Subject<'_> {
    fn cargo(&self, step: usize) -> &crate::model::Cargo {
        self.load.cargo(self.placements[step].item)
    }

    fn name(&self, step: usize) -> String {
        finding::piece_name(step, &self.cargo(step).item)
    }

    /// A finding whose message opens with the name of the box.
    fn finding(&self, rule: Rule, step: usize, predicate: &str) -> Finding {
        Finding::new(rule, format!("{} {predicate}", self.name(step))).at_step(step)
    }
}
