//! Cases that are worked out by hand from EN 12195-1 and the CTU Code.

mod bedding;
mod blocking;
mod lashing;
mod seeded;

use super::item::{Cause, Method};
use super::shortfall::{Shortfall, Subject};
use super::stow::Aboard;
use super::*;
use crate::model::{Access, DAN_PER_KG, Direction, LashingPoints, Law, Stop, X, Y, Z};
use crate::testing::*;

/// A deck with no wall that holds anything.
const OPEN_DECK: &str =
    "(size: (1360, 240, 260), payload: 24000, walls: (front: 0, side: 0, rear: 0))";
/// A closed body whose walls are too far from a piece in its middle to hold it.
const WIDE_BODY: &str = "(size: (1360, 900, 260), payload: 24000)";

/// The securing of pieces, each given by its row and its position in cm.
fn secured(space: &str, cargo: &str, rules: &str, pieces: &[(usize, [i64; 3])]) -> Securing {
    let plan = plan_of(load_with_rules(space, cargo, rules), &[pieces]);
    Securing::of_plan(&plan).remove(0)
}

fn at_departure(space: &str, cargo: &str, rules: &str, pieces: &[(usize, [i64; 3])]) -> Leg {
    secured(space, cargo, rules, pieces).legs.remove(0)
}

#[test]
fn what_cannot_be_secured_is_said_and_an_empty_journey_plans_nothing() {
    let press = "(size: (30, 30, 20), weight: 40000, friction: 0, max_load: 0)";
    let leg = at_departure(OPEN_DECK, press, "", &[(0, [500, 100, 0])]);
    assert!(matches!(
        &leg.shortfalls[..],
        [Shortfall::Unheld { piece: 0, directions, .. }] if directions == Direction::ALL
    ));
    assert_eq!(
        secured(OPEN_DECK, press, "journey: []", &[(0, [500, 100, 0])]).legs,
        []
    );
}

#[test]
fn what_the_securing_leaves_out_is_told() {
    let told = |weight: u32, rules: &str| {
        let cargo = format!("(size: (120, 240, 100), weight: {weight}, friction: 0.9)");
        let plan = plan_of(
            load_with_rules(OPEN_DECK, &cargo, rules),
            &[&[(0, [500, 0, 0])]],
        );
        messages(crate::check::securing::ID, &plan).join("; ")
    };
    assert_eq!([told(500, ""), told(500, "journey: []")], ["", ""]);
    assert!(told(500, "support: 0").contains("no securing is planned"));
    assert!(told(500, "strap: 5000").contains("counts on 1,000 daN"));
    assert!(told(24, "").contains("lies loose"));
}

#[test]
fn at_equal_cost_a_vehicle_in_which_the_load_can_be_secured_wins() {
    let chosen = |cost: u32| {
        let bare = "(size: (600, 240, 200), walls: (side: 0), lashing_points: Unfitted, cost: 1)";
        let closed = format!("(preset: \"eu-semi\", cost: {cost})");
        let cargo = "(size: (120, 80, 100), weight: 300, quantity: 6)";
        let plan = solved(&load(&format!("{bare}, {closed}"), cargo));
        Vec::from_iter(spaces(&plan).iter().map(|used| used.space.0))
    };
    assert_eq!([1, 2].map(chosen), [[1], [0]]);
}
