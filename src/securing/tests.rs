//! Cases that are worked out by hand from EN 12195-1 and the CTU Code, and what holds of any securing.

use super::item::{Cause, Shortfall};
use super::*;
use crate::model::{Direction, X, Y};
use crate::testing::*;

/// A deck with no wall that holds anything.
const OPEN_DECK: &str =
    "(size: (1360, 240, 260), payload: 24000, walls: (front: 0, side: 0, rear: 0))";

/// The securing of pieces, each given by its row and its position in cm.
fn secured(space: &str, cargo: &str, rules: &str, pieces: &[(usize, [i64; 3])]) -> Securing {
    let plan = plan_of(load_with_rules(space, cargo, rules), &[pieces]);
    Securing::of_plan(&plan).remove(0)
}

fn at_departure(space: &str, cargo: &str, rules: &str, pieces: &[(usize, [i64; 3])]) -> Leg {
    secured(space, cargo, rules, pieces).legs.remove(0)
}

/// The straps and mats for one piece of 2,000 kg in the middle of an open deck.
fn lashed(size: [i64; 3], friction: f64, journey: &str, directions: &[Direction]) -> Vec<Kind> {
    let [length, width, height] = size;
    let cargo =
        format!("(size: ({length}, {width}, {height}), weight: 2000, friction: {friction})");
    let scene = load_with_rules(OPEN_DECK, &cargo, &format!("journey: [{journey}]"));
    let plan = plan_of(scene, &[&[(0, [500, 120 - width / 2, 0])]]);
    let (load, spaces) = plan.as_load().expect("it is a load");
    let stow = Stow::new(
        load,
        &load.spaces[0],
        &spaces[0].placements,
        load.journeys_of(&load.spaces[0]),
    );
    let aboard = stow::Aboard {
        stow: &stow,
        after_stop: 0,
    };
    let mut lashings = straps::StrapsAndMats::none(aboard);
    let burdens = forces::burdens(aboard, &lashings.grips);
    lashings.hold(&straps::Stack::all(aboard)[0], &burdens, directions);
    lashings.items.iter().map(|item| item.kind).collect()
}

#[test]
fn straps_against_sliding_follow_the_formula() {
    let straps = |size, friction, journey, direction| {
        let kinds = lashed(size, friction, journey, &[direction]);
        let count = |kind| kinds.iter().filter(|&&own| own == kind).count();
        (count(Kind::Strap), count(Kind::Mat))
    };
    let upright_legs = [240, 240, 100];
    // 104 cm up over 60 cm is 60°.
    let sloping_legs = [240, 120, 104];
    for size in [upright_legs, sloping_legs] {
        assert_eq!(straps(size, 0.45, "Road", Direction::Forward), (3, 0));
        assert_eq!(straps(size, 0.45, "Road", Direction::Left), (1, 0));
    }
    assert_eq!(
        straps(upright_legs, 0.6, "Road", Direction::Forward),
        (2, 0)
    );
    assert_eq!(straps(upright_legs, 0.6, "Road", Direction::Left), (0, 0));
    // On a slippery deck it would be 10 and 5, so a mat is less work.
    assert_eq!(
        straps(upright_legs, 0.2, "Road", Direction::Forward),
        (2, 1)
    );
    assert_eq!(straps(upright_legs, 0.2, "Road", Direction::Left), (0, 1));
    assert_eq!(
        straps(upright_legs, 0.45, "SeaC", Direction::Forward),
        (2, 0)
    );
    assert_eq!(straps(upright_legs, 0.45, "SeaC", Direction::Left), (3, 0));
}

#[test]
fn a_lone_piece_on_an_open_deck_is_strapped_and_weaker_straps_are_more() {
    let cargo = "(size: (240, 240, 100), weight: 2000, friction: 0.45)";
    let counts = |rules| at_departure(OPEN_DECK, cargo, rules, &[(0, [500, 0, 0])]).counts();
    assert_eq!(counts(""), [(Kind::Strap, 3)]);
    assert_eq!(counts("strap: 200"), [(Kind::Strap, 5)]);
}

#[test]
fn a_pallet_tips_if_it_is_tall_for_its_base() {
    let tips = |height: i64, journey: &str| {
        let cargo = format!("(size: (120, 80, {height}), weight: 300, friction: 1)");
        let leg = at_departure(
            OPEN_DECK,
            &cargo,
            &format!("journey: [{journey}]"),
            &[(0, [500, 80, 0])],
        );
        assert!(journey != "Road" || leg.items.iter().all(|item| item.cause == Cause::Tips));
        leg.items
            .first()
            .map_or(Vec::new(), |item| item.against.clone())
    };
    use Direction::{Back, Forward, Left, Right};
    assert_eq!(tips(180, "Road"), [Forward, Left, Right]);
    assert_eq!(tips(140, "Road"), []);
    assert!(tips(80, "SeaC").starts_with(&[Forward, Back]));
}

/// Rows of one wide piece each, from the headboard on.
fn against_headboard(space: &str, width: i64, rows: i64, kilograms: i64, rules: &str) -> Leg {
    let weight = kilograms as f64 / rows as f64;
    let cargo =
        format!("(size: (117, {width}, 50), weight: {weight}, friction: 0.45, quantity: {rows})");
    let pieces: Vec<_> = (0..rows).map(|row| (0, [117 * row, 0, 0])).collect();
    at_departure(space, &cargo, rules, &pieces)
}

#[test]
fn a_headboard_that_would_bear_too_much_is_relieved() {
    let semi = |walls: &str, kilograms| {
        against_headboard(
            &format!("(preset: \"eu-semi\", {walls})"),
            240,
            10,
            kilograms,
            "",
        )
    };
    let relief = |leg: &Leg| {
        leg.items.iter().find_map(|item| match item.cause {
            Cause::WeakWall(load) => Some(load.excess().round()),
            _ => None,
        })
    };
    let holding = semi("", 12_000);
    assert_eq!(
        (holding.walls[0].force.round(), holding.walls[0].strength),
        (4120.0, 5000.0)
    );
    assert_eq!(relief(&holding), None);
    assert_eq!(relief(&semi("", 14_562)), None);
    assert!(relief(&semi("", 14_570)).is_some());

    let overloaded = semi("", 20_000);
    assert_eq!(relief(&overloaded), Some(1867.0));
    assert!(overloaded.walls[0].force <= 5000.0);

    let code_xl = semi("walls: (front: 0.5)", 20_000);
    assert_eq!(
        (code_xl.walls[0].strength.round(), relief(&code_xl)),
        (11_772.0, None)
    );
}

#[test]
fn a_tight_container_holds_in_the_roughest_sea() {
    let leg = against_headboard("(preset: \"20ft\")", 235, 5, 20_000, "journey: [SeaC]");
    let figures =
        |index: usize| [leg.walls[index].force, leg.walls[index].strength].map(f64::round);
    assert_eq!(
        [figures(0), figures(2)],
        [[6082.0, 11_058.0], [6867.0, 16_587.0]]
    );
    assert_eq!(leg.items, []);
}

#[test]
fn a_gap_across_gets_nothing_an_airbag_or_timber_by_its_width() {
    let cargo = "(size: (120, 80, 60), weight: 1000, friction: 0.45, quantity: 3),
        (size: (80, 120, 60), weight: 1000, friction: 0.45)";
    let across = |preset: &str, pieces: &[(usize, [i64; 3])]| {
        let mut leg = at_departure(&format!("(preset: \"{preset}\")"), cargo, "", pieces);
        leg.items
            .retain(|item| item.against.iter().any(|direction| direction.axis() == Y));
        leg.items
    };
    assert_eq!(
        across(
            "eu-semi",
            &[(0, [0, 0, 0]), (0, [0, 80, 0]), (0, [0, 160, 0])]
        ),
        []
    );

    let [airbag] = &across("20ft", &[(1, [0, 0, 0]), (0, [0, 155, 0])])[..] else {
        panic!("one item is expected");
    };
    assert!(matches!(airbag.grip, Grip::Blocks { force, .. } if force.round() == 454.0));
    assert_eq!(
        (airbag.kind, (100.0 * airbag.bounds.side(Y)).round()),
        (Kind::Airbag, 35.0)
    );

    let timber = across("20ft", &[(0, [0, 0, 0]), (0, [0, 155, 0])]);
    assert_eq!(
        timber.iter().map(|item| item.kind).collect::<Vec<_>>(),
        [Kind::Brace]
    );
}

#[test]
fn small_gaps_that_add_up_are_filled_at_the_widest() {
    let cargo = "(size: (100, 72, 50), weight: 50, quantity: 3)";
    let space = "(size: (100, 240, 200))";
    let leg = at_departure(
        space,
        cargo,
        "",
        &[(0, [0, 6, 0]), (0, [0, 90, 0]), (0, [0, 168, 0])],
    );
    let fillers: Vec<_> = leg
        .items
        .iter()
        .map(|item| (item.kind, item.bounds.to_cuboid().size()[Y]))
        .collect();
    assert_eq!(fillers, [(Kind::Airbag, cm(12))]);
}

#[test]
fn each_stop_takes_away_what_held_the_rest() {
    let cargo = "(size: (100, 200, 100), weight: 90, stop: 2), (size: (100, 200, 100), weight: 90, stop: 1)";
    let securing = secured(
        "(size: (200, 200, 200))",
        cargo,
        "",
        &[(0, [0, 0, 0]), (1, [100, 0, 0])],
    );
    let [departure, second] = &securing.legs[..] else {
        panic!("two legs are expected");
    };
    assert_eq!(departure.items, []);
    assert_eq!(
        (second.after_stop, &second.items[0].against[..]),
        (1, &[Direction::Back][..])
    );
}

#[test]
fn what_cannot_be_secured_is_said_and_an_empty_journey_plans_nothing() {
    let press = "(size: (30, 30, 20), weight: 40000, friction: 0, max_load: 0)";
    let leg = at_departure(OPEN_DECK, press, "", &[(0, [500, 100, 0])]);
    assert!(matches!(
        leg.shortfalls[0],
        Shortfall::TooHeavy { piece: 0, .. }
    ));
    assert_eq!(
        secured(OPEN_DECK, press, "journey: []", &[(0, [500, 100, 0])]).legs,
        []
    );
}

#[test]
fn fillers_lie_in_gaps_and_no_wall_bears_too_much() {
    for seed in seeds(40) {
        let plan = solved(&road_order(seed));
        let (load, spaces) = plan.as_load().expect("it is a load");
        for (space, securing) in spaces.iter().zip(Securing::of_plan(&plan)) {
            let rear = load.space(space.space).size()[X].metres();
            for leg in &securing.legs {
                assert!(
                    leg.walls.iter().all(|wall| wall.excess() <= 0.0),
                    "seed {seed}"
                );
                let is_aboard = |piece: &&Placement| {
                    load.cargo(piece.item).handling.stop > Stop(leg.after_stop)
                };
                for airbag in leg.items.iter().filter(|item| item.kind == Kind::Airbag) {
                    let axis = airbag.against[0].axis();
                    assert!(airbag.bounds.side(axis) < 0.501, "seed {seed}");
                    assert!(
                        axis == Y || airbag.bounds.max[X] < rear,
                        "seed {seed}: at the doors"
                    );
                    let body = airbag.bounds.to_cuboid();
                    let mut boxes = space.placements.iter().filter(is_aboard);
                    assert!(
                        !boxes.any(|piece| piece.body.overlaps(&body)),
                        "seed {seed}: {airbag:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn no_strap_goes_over_a_flimsy_piece_or_through_a_pillar() {
    let straps = |obstacles: &str, weight: i64| {
        let space = OPEN_DECK.replace("payload", &format!("obstacles: [{obstacles}], payload"));
        let cargo = format!("(size: (120, 80, 100), weight: {weight})");
        let leg = at_departure(&space, &cargo, "", &[(0, [500, 80, 0])]);
        assert_ne!(leg.items, []);
        leg.items
            .iter()
            .filter(|item| item.kind == Kind::Strap)
            .count()
    };
    let pillar = "(position: (480, 20, 0), size: (200, 20, 200))";
    assert_eq!(
        [straps("", 200), straps("", 2), straps(pillar, 200)],
        [1, 0, 0]
    );
}
