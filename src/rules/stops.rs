//! Each piece can be unloaded at its stop: nothing for a later stop is above it, and its straight
//! way to one access is free of such cargo. A hall takes no notice of stops.

use super::base::{Answer, Finding, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{Access, BoxTree, Cuboid, Length, Load, Side, Size, Space, Stop, X, Z};
use crate::words::message;

pub const ID: RuleId = RuleId::fault("stops");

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
        if !stops_differ || space.hall.is_some() {
            None
        } else if space.access == Access::REAR {
            Some(Box::new(ThroughTheRear))
        } else {
            Some(Box::new(OpenWays::default()))
        }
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
            let body = inspection.body(step);
            let later_toward = |side: Side| pieces.any_below(rank(step), &side.way_out(body));
            if let Some(later) = later_toward(Side::Top) {
                let message = message!("piece-under-later-stop", other = inspection.piece(later));
                findings.push(inspection.finding(ID, step, message));
            }
            let sides = inspection.space.sides_by_preference(&body);
            let blockers: Option<Vec<_>> = sides.iter().map(|&side| later_toward(side)).collect();
            if let Some(blockers) = blockers.filter(|_| !sides.contains(&Side::Top)) {
                let (other, side) = (inspection.piece(blockers[0]), sides[0].word());
                let message = message!("piece-behind-later-stop", other, side, ways = sides.len());
                findings.push(inspection.finding(ID, step, message));
            }
        }
        findings
    }
}

/// The fast answer where there is only the rear.
#[derive(Clone)]
struct ThroughTheRear;

impl Tracker for ThroughTheRear {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let stop = placed.cargo(stack).handling.stop;
        let room = placed.space.size();
        let is_barred = placed
            .stacks()
            .iter()
            .filter_map(|other| barred_regions(other.body, stop_of(placed, other), stop, room))
            .flatten()
            .any(|region| region.overlaps(&stack.body));
        Answer::yes_if(!is_barred)
    }
}

/// Where a placed `body` for `its_stop` bars cargo for `new_stop`: one region along the space,
/// which holds where there is only the rear, then one upright. `None` for the same stop.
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

/// The fast answer for any access: the sides by which each stack can still leave.
#[derive(Clone, Default)]
struct OpenWays {
    by_stack: Vec<Access>,
    /// What `take_back` must restore, the latest last.
    undo_log: Vec<Closing>,
}

/// Records that adding the stack `cause` closed a way of the stack `index`.
#[derive(Clone)]
struct Closing {
    cause: usize,
    index: usize,
    ways_before: Access,
}

/// The ways that `early` keeps once `late` stands there too. With that above it, it has none.
fn ways_past(ways: Access, early: Cuboid, late: Cuboid) -> Access {
    if Side::Top.way_out(early).overlaps(&late) {
        return Access::NONE;
    }
    ways.sides()
        .filter(|side| !side.way_out(early).overlaps(&late))
        .collect()
}

fn stop_of(placed: &Placed, stack: &Stack) -> Stop {
    placed.cargo(stack).handling.stop
}

impl OpenWays {
    /// The ways of a new stack. The latest stacks are the likeliest to close them, so they come first.
    fn own_ways(placed: &Placed, stack: &Stack) -> Access {
        let mut ways = placed.space.access_for(stack.pose());
        for other in placed.stacks().iter().rev() {
            if stop_of(placed, other) > stop_of(placed, stack) {
                ways = ways_past(ways, stack.body, other.body);
                if ways == Access::NONE {
                    break;
                }
            }
        }
        ways
    }

    /// The index of each stack for an earlier stop, with the ways that the new one would leave it.
    fn ways_left<'a>(
        &'a self,
        placed: &'a Placed,
        stack: &'a Stack,
    ) -> impl Iterator<Item = (usize, Access)> {
        let others = placed.stacks().iter().enumerate();
        others
            .filter(|(_, other)| stop_of(placed, other) < stop_of(placed, stack))
            .map(|(index, other)| {
                (
                    index,
                    ways_past(self.by_stack[index], other.body, stack.body),
                )
            })
    }
}

impl Tracker for OpenWays {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let shut_in = if Self::own_ways(placed, stack) == Access::NONE {
            Some(stack)
        } else {
            let closed = self
                .ways_left(placed, stack)
                .find(|&(_, ways)| ways == Access::NONE);
            closed.map(|(index, _)| &placed.stacks()[index])
        };
        match shut_in {
            None => Answer::Yes,
            // Its layers might still leave by different sides.
            Some(stack) if stack.layers > 1 => Answer::Unsure,
            // The box round a staggered drum reaches into its neighbour's, which is not in its way for that.
            Some(_)
                if placed
                    .stacks()
                    .iter()
                    .any(|other| other.body.overlaps(&stack.body)) =>
            {
                Answer::Unsure
            }
            Some(_) => Answer::No,
        }
    }

    fn add(&mut self, placed: &Placed, stack: &Stack) {
        let cause = self.by_stack.len();
        let closings: Vec<_> = self
            .ways_left(placed, stack)
            .filter(|&(index, ways)| ways != self.by_stack[index])
            .collect();
        for (index, ways) in closings {
            let ways_before = std::mem::replace(&mut self.by_stack[index], ways);
            self.undo_log.push(Closing {
                cause,
                index,
                ways_before,
            });
        }
        self.by_stack.push(Self::own_ways(placed, stack));
    }

    fn take_back(&mut self) {
        self.by_stack.pop();
        let cause = self.by_stack.len();
        while let Some(closing) = self.undo_log.pop_if(|closing| closing.cause == cause) {
            self.by_stack[closing.index] = closing.ways_before;
        }
    }

    fn commit(&mut self) {
        self.undo_log.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::ID;
    use crate::testing::*;

    /// The piece for stop 1 has later cargo behind it and on its right.
    fn faults_with(fittings: &str) -> Vec<String> {
        let cargo = "(size: (50, 50, 50), stop: 1), (size: (50, 50, 50), stop: 2, quantity: 2)";
        let scene = load(&format!("(size: (100, 100, 50), {fittings})"), cargo);
        verdict(
            ID,
            &scene,
            &[(0, [0, 0, 0]), (1, [50, 0, 0]), (1, [0, 50, 0])],
        )
    }

    #[test]
    fn one_free_way_out_is_enough() {
        for access in ["[Left]", "[Top]", "[Rear, Left, Right]"] {
            assert_eq!(
                faults_with(&format!("access: {access}")),
                [""; 0],
                "{access}"
            );
        }
        assert_eq!(
            faults_with("access: [Right]"),
            [
                "step 1 (Item 1) has step 3 (Item 2), for a later stop, between it and the right side"
            ]
        );
        assert!(faults_with("access: [Rear, Right]")[0].ends_with("are blocked too"));
    }

    #[test]
    fn the_rear_is_no_way_out_for_what_does_not_pass_the_door() {
        let cargo = "(size: (50, 50, 50), stop: 1), (size: (50, 50, 50), stop: 2)";
        let pieces = [(0, [0, 0, 0]), (1, [0, 50, 0])];
        for (door, faults) in [(50, 0), (49, 1)] {
            let space =
                format!("(size: (100, 100, 50), access: [Rear, Right], door: (100, {door}))");
            assert_eq!(verdict(ID, &load(&space, cargo), &pieces).len(), faults);
        }
    }

    #[test]
    fn a_way_out_may_be_narrower_than_the_clearance() {
        let scene = scene(
            "Load(spaces: [(size: (300, 110, 50), count: 1)], rules: (clearance: (between: 4)),
                cargo: [(size: (50, 50, 50), stop: 1, quantity: 2), (size: (50, 50, 50), stop: 2)],
                pins: [(item: 0, position: (0, 0, 0), size: (50, 50, 50)),
                       (item: 1, position: (100, 51, 0), size: (50, 50, 50))])",
        );
        for method in LOAD_METHODS {
            assert_eq!(placed(&solved_by(&scene, method)), 3, "{method:?}");
        }
    }

    #[test]
    fn side_access_lets_every_method_load_ahead_of_an_early_stop_or_behind_it() {
        let scene = |access: &str| {
            scene(&format!(
                "Load(spaces: [(size: (300, 100, 100), count: 1, access: {access})],
                    cargo: [(size: (100, 100, 100), stop: 1), (size: (100, 100, 100), stop: 2, quantity: 2)],
                    pins: [(item: 0, position: (0, 0, 0), size: (100, 100, 100))])"
            ))
        };
        for method in LOAD_METHODS {
            let counts = ["[Rear]", "[Left]", "[Rear, Top]"]
                .map(|access| placed(&solved_by(&scene(access), method)));
            assert_eq!(counts, [1, 3, 3], "{method:?}");
        }
    }
}
