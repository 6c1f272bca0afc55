//! Room is kept free at the walls, under the roof and the door's lintel, and sideways between pieces.
//! Where cargo may stand out, the limit of its `outsize` counts as the wall.
//!
//! The solver keeps this by packing padded pieces into a smaller space.

use super::base::{Finding, Inspection, Rule, RuleId};
use crate::model::{Access, Cargo, Length, Load, Reason, Size, Space, Units, X, Y, Z, fits_in};
use crate::words::{Value, message};

pub const ID: RuleId = RuleId::fault("clearance");

pub struct Clearance;

impl Rule for Clearance {
    fn id(&self) -> RuleId {
        ID
    }

    fn refusal(&self, load: &Load, space: &Space, _cargo: &Cargo, pose: Size) -> Option<Reason> {
        if load.clearance.is_none() {
            return None;
        }
        let with_headroom = [pose[X], pose[Y], pose[Z] + load.clearance.roof];
        let fits = fits_in(pose, load.clearance.inside(space.envelope()).size())
            && space.access_for(with_headroom) != Access::NONE;
        (!fits).then_some(Reason::Clearance)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        if inspection.load.clearance.is_none() {
            return Vec::new();
        }
        let mut findings = Vec::new();
        for step in inspection.steps() {
            for Gap { to, width, needed } in gaps_of(inspection, step) {
                // A gap below zero is an overlap or a piece outside, which other rules report.
                if (Length::ZERO..needed).contains(&width) {
                    let message = message!("piece-too-near", other = to, width, needed);
                    findings.push(inspection.finding(ID, step, message));
                }
            }
        }
        findings
    }
}

/// The room between a piece and something near it.
struct Gap {
    to: Value,
    width: Length,
    needed: Length,
}

fn gaps_of(inspection: &Inspection, step: usize) -> Vec<Gap> {
    let clearance = inspection.load.clearance;
    let space = inspection.space;
    let body = inspection.body(step);
    let room = space.envelope();
    let gap = |to, width, needed| Gap { to, width, needed };
    let to_walls =
        [X, Y].map(|axis| (body.min[axis] - room.min[axis]).min(room.max[axis] - body.max[axis]));
    let mut gaps = vec![
        gap("wall".into(), to_walls[X].min(to_walls[Y]), clearance.walls),
        gap("roof".into(), room.max[Z] - body.max[Z], clearance.roof),
    ];
    if let Some(door) = space.door.filter(|_| space.access == Access::REAR) {
        let headroom = door.height - body.size()[Z];
        gaps.push(gap("lintel".into(), headroom, clearance.roof));
    }
    let near = inspection
        .piece_tree()
        .within(&body.widened(clearance.between));
    // The pieces of one pile or one nested stack have to touch.
    let (own, posed) = (inspection.posed(step), |other| inspection.posed(other));
    let is_apart = |other| !own.lies_parallel_to(posed(other)) && !own.could_nest_in(posed(other));
    let earlier = near
        .into_iter()
        .filter(|&other| other < step && is_apart(other));
    let nearest = earlier
        .map(|other| (distance(inspection, step, other), other))
        .min();
    if let Some((width, other)) = nearest {
        gaps.push(gap(inspection.piece(other), width, clearance.between));
    }
    gaps
}

/// Two drums are as far apart as their circles, and all else as the wider of the gaps along and across.
fn distance(inspection: &Inspection, one: usize, other: usize) -> Length {
    let [a, b] = [one, other].map(|step| inspection.body(step));
    if let Some(gap) = inspection
        .posed(one)
        .gap_between_circles(inspection.posed(other))
    {
        return gap;
    }
    let gap_on = |axis: usize| (a.min[axis] - b.max[axis]).max(b.min[axis] - a.max[axis]);
    gap_on(X).max(gap_on(Y))
}

/// Why the clearance cannot hold, if it takes up the whole of some space.
pub fn contradiction(load: &Load, units: Units) -> Option<String> {
    let is_used_up = |space: &&Space| {
        let left = load.clearance.inside(space.room()).size();
        left.iter().any(|&side| side <= Length::ZERO)
    };
    let space = load.spaces.iter().find(is_used_up)?;
    let name = Value::name(&space.name);
    let size = Value::Name(space.describe_size(units));
    Some(message!("clearance-leaves-no-room", name, size).text(units))
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::model::{Method, Reason};
    use crate::testing::*;

    const RULES: &str = "clearance: (walls: 2, roof: 8, between: 4)";

    #[test]
    fn each_gap_may_be_exactly_as_wide_as_asked() {
        let scene = load_with_rules(
            "(size: (108, 54, 108))",
            "(size: (50, 50, 50), quantity: 3)",
            RULES,
        );
        let faults = |pieces: &[_]| verdict(ID, &scene, pieces);
        assert_eq!(
            faults(&[(0, [2, 2, 0]), (0, [56, 2, 0]), (0, [2, 2, 50])]),
            [""; 0]
        );
        assert_eq!(
            faults(&[(0, [2, 2, 0]), (0, [55, 3, 0]), (0, [2, 2, 51])]),
            [
                "step 2 (Item 1) is 1 cm from a wall, and needs a clearance of 2 cm",
                "step 2 (Item 1) is 3 cm from step 1 (Item 1), and needs a clearance of 4 cm",
                "step 3 (Item 1) is 7 cm from the roof, and needs a clearance of 8 cm",
            ]
        );
    }

    #[test]
    fn every_method_uses_all_the_room_that_is_left() {
        for shape in ["", "cylinder: true"] {
            let cargo = format!("(size: (50, 50, 50), quantity: 9, {shape})");
            for (size, expected) in [
                ("108, 108, 108", 8),
                ("107, 54, 108", 2),
                ("108, 54, 107", 2),
            ] {
                let scene = load_with_rules(&format!("(size: ({size}), count: 1)"), &cargo, RULES);
                for method in LOAD_METHODS {
                    assert_eq!(
                        placed(&solved_by(&scene, method)),
                        expected,
                        "{size} {method:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn a_gap_carries_nothing() {
        let cargo = "(size: (48, 50, 10), quantity: 2, floor_only: true), (size: (100, 50, 10))";
        let scene = load_with_rules("(size: (104, 54, 40), count: 1)", cargo, RULES);
        assert_eq!(placed(&solved_by(&scene, Method::BottomLeft)), 2);
    }

    #[test]
    fn what_only_the_clearance_keeps_out_says_so() {
        let space = "(size: (200, 200, 200), door: (100, 100))";
        let plan = solved(&load_with_rules(
            space,
            "(size: (50, 50, 95)), (size: (197, 50, 50))",
            RULES,
        ));
        let reasons: Vec<_> = reopened(&plan)
            .unplaced
            .iter()
            .map(|left| left.reason)
            .collect();
        assert_eq!(reasons, [Reason::Clearance; 2]);
        let refusal = refusal_of(
            "Load(spaces: [(preset: \"van\")], cargo: [], rules: (clearance: (walls: 90)))",
        );
        assert!(
            refusal.contains("rules.clearance: the clearance leaves no room in van"),
            "{refusal}"
        );
    }
}
