//! Enough of each piece's base is carried by the floor, by obstacles or by other pieces.

use super::base::{Answer, Finding, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{Load, Space, rounded};
use crate::words::message;

pub const ID: RuleId = RuleId::fault("support");

#[derive(Clone)]
pub struct Support;

impl Rule for Support {
    fn id(&self) -> RuleId {
        ID
    }

    fn tracker(&self, load: &Load, _space: &Space) -> Option<Box<dyn Tracker>> {
        load.support.has_gravity().then(|| Box::new(Self) as _)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let support = inspection.load.support_in(inspection.space);
        let needed_percent = rounded(support.share() * 100.0, 4);
        let mut findings = Vec::new();
        for (step, footing) in inspection.footings().iter().enumerate() {
            let base = inspection.body(step).base_area();
            if footing.carried >= support.needed(base) {
                continue;
            }
            // Rounded down, so that too little never reads as enough.
            let percent = (footing.carried as f64 / base as f64 * 1000.0).floor() / 10.0;
            let message = match footing.carried {
                0 => message!("piece-floats", needed = needed_percent),
                _ => message!("piece-poorly-carried", percent, needed = needed_percent),
            };
            findings.push(inspection.finding(ID, step, message));
        }
        findings
    }
}

impl Tracker for Support {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let carried = placed.carried_area(stack);
        let base = stack.body.base_area();
        // A weight that is off its middle could end up over the part that is not carried.
        let may_overhang = placed.cargo(stack).centre.is_none();
        if carried >= base || (may_overhang && carried >= placed.load.support.needed(base)) {
            Answer::Yes
        } else if carried >= placed.load.support_in(placed.space).needed(base) {
            // The lower support on a pallet is only for the methods that see to its stability.
            Answer::Unsure
        } else {
            Answer::No
        }
    }
}
