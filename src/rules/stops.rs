//! Each piece can be unloaded at its stop: nothing for a later stop is above it, or between it
//! and the door. A hall takes no notice of stops.

use super::base::{Answer, Finding, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{BoxTree, Cuboid, Length, Load, Size, Space, Stop, X, Z};

pub const ID: RuleId = RuleId::fault("stops");

#[derive(Clone)]
pub struct Stops;

impl Rule for Stops {
    fn id(&self) -> RuleId {
        ID
    }

    fn tracker(&self, load: &Load, space: &Space) -> Option<Box<dyn Tracker>> {
        let stops_differ = load
            .cargo
            .windows(2)
            .any(|pair| pair[0].handling.stop != pair[1].handling.stop);
        (stops_differ && space.hall.is_none()).then(|| Box::new(Self) as _)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        // The tree finds what ranks lower than a bound, so later stops get the lower ranks.
        let rank = |step: usize| u32::MAX - inspection.cargo(step).handling.stop.0;
        let has_one_stop = inspection.steps().all(|step| rank(step) == rank(0));
        if has_one_stop || inspection.space.hall.is_some() {
            return Vec::new();
        }
        let ranked = inspection
            .steps()
            .map(|step| (inspection.body(step), rank(step)));
        let pieces = BoxTree::ranked(ranked);
        let mut findings = Vec::new();
        for step in inspection.steps() {
            for (axis, place) in [(Z, "above it"), (X, "between it and the door")] {
                let way_out = inspection.body(step).beyond(axis);
                if let Some(later) = pieces.any_below(rank(step), &way_out) {
                    let later = inspection.name(later);
                    let predicate = format!("has {later}, for a later stop, {place}");
                    findings.push(inspection.finding(ID, step, &predicate));
                }
            }
        }
        findings
    }
}

impl Tracker for Stops {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let stop = placed.cargo(stack).handling.stop;
        let room = placed.space.size();
        let is_barred = placed
            .stacks()
            .iter()
            .filter_map(|other| {
                barred_regions(other.body, placed.cargo(other).handling.stop, stop, room)
            })
            .flatten()
            .any(|region| region.overlaps(&stack.body));
        Answer::yes_if(!is_barred)
    }
}

/// Where a placed `body` for `its_stop` bars cargo for `new_stop`: one region along the space,
/// then one upright. `None` for the same stop.
///
/// A solver that loads one stop after another treats these regions as taken.
pub fn barred_regions(
    body: Cuboid,
    its_stop: Stop,
    new_stop: Stop,
    room: Size,
) -> Option<[Cuboid; 2]> {
    if its_stop == new_stop {
        return None;
    }
    Some([X, Z].map(|axis| {
        if its_stop > new_stop {
            // The new cargo leaves first, so it must not lie ahead of the body or under it.
            body.spanning(axis, Length::ZERO, body.max[axis])
        } else {
            body.spanning(axis, body.min[axis], room[axis])
        }
    }))
}
