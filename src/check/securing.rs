//! Warns of what cannot be secured, and of a journey that is given but not planned for.

use crate::model::{Journeys, Load, Placement, Space};
use crate::rules::{Finding, RuleId, piece_name};
use crate::securing::{Securing, words};

pub const ID: RuleId = RuleId::warning("securing");
/// Further pieces on one leg are only counted.
const MAX_NAMED: usize = 3;

pub fn warnings(
    load: &Load,
    space: &Space,
    placements: &[Placement],
    securing: &Securing,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let asks_for_journey = load
        .transport
        .journeys
        .is_some_and(|journeys| journeys != Journeys::NONE);
    if asks_for_journey && load.journeys_of(space) == Journeys::NONE {
        let message = "`journey` is not planned for: only a vehicle with gravity is secured";
        findings.push(Finding::new(ID, message.into()));
    }
    let mut named = std::collections::HashSet::new();
    for leg in &securing.legs {
        let when = match leg.after_stop {
            0 => String::new(),
            stop => format!("{}, ", words::leg_name(stop).to_lowercase()),
        };
        let new: Vec<_> = leg
            .shortfalls
            .iter()
            .filter(|shortfall| !named.contains(&shortfall.piece()))
            .collect();
        for shortfall in new.iter().take(MAX_NAMED) {
            let step = shortfall.piece();
            let name = piece_name(step, &load.cargo(placements[step].item).item);
            findings.push(
                Finding::new(ID, format!("{when}{name} {}", shortfall.predicate())).at_step(step),
            );
        }
        if new.len() > MAX_NAMED {
            findings.push(Finding::new(
                ID,
                format!("{when}{} more cannot be secured", new.len() - MAX_NAMED),
            ));
        }
        named.extend(new.iter().map(|shortfall| shortfall.piece()));
    }
    findings
}
