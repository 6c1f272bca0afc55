//! Every piece lies inside its space.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{Cargo, Cuboid, Load, ORIGIN, Reason, Size, Space, fits_in};

pub const ID: RuleId = RuleId::fault("bounds");

pub struct Bounds;

impl Rule for Bounds {
    fn id(&self) -> RuleId {
        ID
    }

    fn refusal(&self, _load: &Load, space: &Space, _cargo: &Cargo, pose: Size) -> Option<Reason> {
        (!fits_in(pose, space.size())).then_some(Reason::TooLarge)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let inside = Cuboid::new(ORIGIN, inspection.space.size());
        inspection
            .steps()
            .filter(|&step| !inside.contains(&inspection.body(step)))
            .map(|step| inspection.finding(ID, step, "sticks out of the space"))
            .collect()
    }
}
