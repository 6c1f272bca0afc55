//! No lying cylinder rolls off others, and nothing rocks on them.
//!
//! On its like, a cylinder lies straight over one, where it can be chocked, or in a hollow. The other
//! side of a hollow may be a wall or a neighbour. Anything else spans several.
//!
//! The fast answer allows square stacks. Staggered piles are built whole, and then judged.

use super::base::{Answer, Finding, Inspection, Placed, Rule, RuleId, Stack, Tracker};
use crate::model::{
    Cargo, Cuboid, Direction, Length, Load, Packaging, Posed, Space, TOUCHING, X, Y,
};
use crate::words::message;

pub const ID: RuleId = RuleId::fault("rolling");

pub struct Rolling;

impl Rule for Rolling {
    fn id(&self) -> RuleId {
        ID
    }

    fn max_layers(&self, cargo: &Cargo) -> u32 {
        if is_stacked_on(cargo) { u32::MAX } else { 1 }
    }

    fn tracker(&self, load: &Load, _space: &Space) -> Option<Box<dyn Tracker>> {
        let applies = load.support.has_gravity() && load.cargo.iter().any(Cargo::is_lying);
        applies.then(|| Box::new(SquareStacks::default()) as _)
    }

    fn inspect(&self, inspection: &Inspection) -> Vec<Finding> {
        let mut findings = Vec::new();
        if !inspection.load.support.has_gravity() {
            return findings;
        }
        for (step, footing) in inspection.footings().iter().enumerate() {
            let steps = || footing.carriers.iter().map(|&(below, _)| below);
            let Some(round) = steps().find(|&below| inspection.cargo(below).is_lying()) else {
                continue;
            };
            let (piece, other) = (inspection.posed(step), inspection.piece(round));
            let carriers: Vec<_> = steps().map(|below| inspection.posed(below)).collect();
            if carriers.iter().any(|&lower| piece.lies_parallel_to(lower)) {
                if !stays_put(inspection, piece, &carriers) {
                    findings.push(inspection.finding(ID, step, message!("piece-rolls-off", other)));
                }
            } else if rocks(piece, &carriers) {
                findings.push(inspection.finding(ID, step, message!("piece-rocks", other)));
            }
        }
        findings
    }
}

/// A coil lies in its cradle, and the solvers set nothing on it unless its `max_load` says what it bears.
pub fn is_stacked_on(cargo: &Cargo) -> bool {
    !cargo.is_lying()
        || cargo.likely_packaging() != Packaging::Coil
        || cargo.handling.max_load.is_some()
}

/// Whether a pile of cylinders may lean on this wall. It may not on a curtain, nor on a pallet's edge.
pub fn bears_a_pile(space: &Space, wall: Direction) -> bool {
    let is_open = wall.axis() == Y && space.is_open_sided();
    space.uses_access() && !is_open && space.wall_strength(wall) > 0.0
}

fn stays_put(inspection: &Inspection, cylinder: Posed, carriers: &[Posed]) -> bool {
    let (Some(axis), Some(across)) = (cylinder.axis, cylinder.rolls_along()) else {
        return true;
    };
    let offset = |other: Posed| other.body.centre()[across] - cylinder.body.centre()[across];
    let needed = inspection.load.support_in(inspection.space).share();
    let is_enough = |others: &mut dyn Iterator<Item = Posed>| {
        let shared = others.map(|other| cylinder.body.over(&other.body).size()[axis].as_f64());
        shared.sum::<f64>() >= needed * cylinder.body.size()[axis].as_f64()
    };
    let is_carried_by = |is_chosen: &dyn Fn(f64) -> bool| {
        is_enough(&mut carriers.iter().copied().filter(|&lower| {
            let is_flat = !cylinder.lies_parallel_to(lower);
            is_chosen(if is_flat { 0.0 } else { offset(lower) })
        }))
    };
    let near = inspection
        .piece_tree()
        .within(&cylinder.body.widened(TOUCHING * 2));
    let leans_on_neighbour = |side: Direction| {
        let near = near.iter().map(|&other| inspection.posed(other));
        is_enough(&mut near.filter(|&other| {
            side.sign() * offset(other) > TOUCHING.as_f64()
                && cylinder.touches_side_of(other)
                && !cylinder.rests_on(other)
                && !other.rests_on(cylinder)
        }))
    };
    let leans_on_wall = |side: Direction| {
        let inside = inspection.load.clearance.inside(inspection.space.room());
        let gap = if side.sign() > 0.0 {
            inside.max[across] - cylinder.body.max[across]
        } else {
            cylinder.body.min[across] - inside.min[across]
        };
        bears_a_pile(inspection.space, side) && (Length::ZERO..=TOUCHING).contains(&gap)
    };
    let is_carried_on =
        |side: Direction| is_carried_by(&|offset| side.sign() * offset > TOUCHING.as_f64());
    let sides = || {
        Direction::ALL
            .iter()
            .copied()
            .filter(|side| side.axis() == across)
    };
    let is_in_a_hollow = sides().any(is_carried_on)
        && sides()
            .all(|side| is_carried_on(side) || leans_on_wall(side) || leans_on_neighbour(side));
    is_in_a_hollow || is_carried_by(&|offset| offset.abs() <= TOUCHING.as_f64())
}

/// Whether its middle is not between the outermost of the places that it bears on.
fn rocks(piece: Posed, carriers: &[Posed]) -> bool {
    let footings = carriers.iter().map(|&lower| piece.footing_on(lower));
    let footing = footings.reduce(|all, one| all.union(&one));
    !footing.is_some_and(|footing| is_over(piece.centre_of_gravity(), &footing))
}

fn is_over(point: [f64; 3], footing: &Cuboid) -> bool {
    [X, Y].into_iter().all(|axis| {
        footing.min[axis].as_f64() < point[axis] && point[axis] < footing.max[axis].as_f64()
    })
}

#[derive(Clone, Default)]
struct SquareStacks {
    /// For each stack, whether it lies staggered, as a pinned one may.
    is_staggered: Vec<bool>,
}

impl Tracker for SquareStacks {
    fn allows(&self, placed: &Placed, stack: &Stack) -> Answer {
        let [piece, _] = placed.ends_of(stack);
        let is_under_overhang = || placed.above(stack).next().is_some();
        if piece.cargo.is_lying() && is_under_overhang() {
            return Answer::Unsure;
        }
        let carriers = || {
            placed
                .below(stack)
                .map(|contact| placed.ends_of(contact.stack)[1])
        };
        if !placed
            .below(stack)
            .any(|contact| placed.cargo(contact.stack).is_lying())
        {
            return Answer::Yes;
        }
        let is_firm = match piece.rolls_along() {
            Some(across) if carriers().any(|lower| piece.lies_parallel_to(lower)) => {
                let ends = |body: Cuboid| [body.min[across], body.max[across]];
                carriers().all(|lower| {
                    piece.lies_parallel_to(lower) && ends(lower.body) == ends(piece.body)
                })
            }
            // The solver may yet turn a piece with a `centre` round.
            _ if piece.cargo.centre.is_some() => false,
            _ => {
                carriers().all(|lower| piece.rests_on(lower))
                    && !rocks(piece, &Vec::from_iter(carriers()))
            }
        };
        // The other rules' fast answers do not follow a weight down through a staggered pile.
        if is_firm
            && carriers().all(|lower| is_stacked_on(lower.cargo))
            && !self.is_staggered.contains(&true)
        {
            Answer::Yes
        } else {
            Answer::Unsure
        }
    }

    fn add(&mut self, placed: &Placed, stack: &Stack) {
        let is_staggered = placed.cargo(stack).is_lying() && placed.carried_area(stack) == 0;
        self.is_staggered.push(is_staggered);
    }

    fn take_back(&mut self) {
        self.is_staggered.pop();
    }
}

#[cfg(test)]
mod tests {
    use crate::rules::{overlap, support};
    use crate::testing::*;

    const BOX: &str = "(size: (100, 31, 100))";
    const OPEN: &str = "(size: (100, 31, 100), walls: (side: 0))";
    /// Two of the first pipes touch if they are 6 cm apart one way and 8 cm the other, and two of the last at 5 and 12.
    const CARGO: &str = "(size: (100, 10, 10), quantity: 9, lying: Along), (size: (100, 20, 5)),
        (size: (100, 13, 13), quantity: 4, lying: Along)";

    fn faults(space: &str, pieces: &[(usize, [i64; 2])]) -> Vec<&'static str> {
        let pieces: Vec<_> = pieces
            .iter()
            .map(|&(row, [y, z])| (row, [0, y, z]))
            .collect();
        let scene = load(space, CARGO);
        let is_broken = |&rule: &_| !verdict(rule, &scene, &pieces).is_empty();
        let broken = [overlap::ID, support::ID, super::ID]
            .into_iter()
            .filter(is_broken);
        broken.map(|rule| rule.word()).collect()
    }

    #[test]
    fn a_pipe_lies_in_a_hollow_or_straight_over_another() {
        let on = |lower: &[i64], upper| {
            let floor = lower.iter().map(|&y| (0, [y, 0]));
            faults(OPEN, &Vec::from_iter(floor.chain([(0, upper)])))
        };
        assert_eq!(on(&[0, 12], [6, 8]), [""; 0]);
        assert_eq!(on(&[0], [0, 10]), [""; 0]);
        assert_eq!(on(&[0], [6, 8]), ["rolling"]);
        assert_eq!(on(&[0, 12], [6, 7]), ["overlap"]);
        assert_eq!(on(&[0, 12], [6, 9]), ["support"]);
    }

    #[test]
    fn the_other_side_of_a_hollow_may_be_a_wall_or_a_pipe_that_leans_on_one() {
        let pipes = [[0, 0], [13, 0], [18, 12], [5, 12]].map(|at| (2, at));
        assert_eq!(faults(BOX, &pipes), [""; 0]);
        assert_eq!(faults(OPEN, &pipes), ["rolling"]);
    }

    #[test]
    fn pipes_that_lean_on_each_other_must_do_so_all_along() {
        let scene = load(
            "(size: (300, 99, 99))",
            "(size: (100, 10, 10), quantity: 4, lying: Along)",
        );
        let faults = |x| {
            let pipes = [[0, 0, 0], [x, 22, 0], [0, 6, 8], [x, 16, 8]];
            verdict(super::ID, &scene, &pipes.map(|at| (0, at))).len()
        };
        assert_eq!([0, 99].map(faults), [0, 2]);
    }

    #[test]
    fn a_board_lies_on_two_pipes_and_rocks_on_one() {
        let board = (1, [0, 10]);
        assert_eq!(faults(BOX, &[(0, [0, 0]), (0, [10, 0]), board]), [""; 0]);
        assert!(faults(BOX, &[(0, [5, 0]), board]).contains(&"rolling"));
    }
}
