//! Timber under a piece that is too heavy for the floor, or that would roll.

use super::*;

#[test]
fn bedding_is_as_long_as_the_floor_needs_and_without_timber_the_floor_is_overloaded() {
    let block = "(size: (300, 200, 150), weight: 16500)";
    let securing = |rules, x| secured("(preset: \"40ft\")", block, rules, &[(0, [x, 17, 0])]);
    let bedded = securing("", 450);
    let beds = bedded.legs[0]
        .items
        .iter()
        .filter(|item| item.kind == Kind::Bedding);
    let lengths: Vec<_> = beds
        .map(|bed| (10.0 * bed.bounds.side(X)).round())
        .collect();
    assert_eq!((lengths, bedded.overloaded_floor), (vec![55.0], None));

    let on_heaviest_metre = |rules, x| {
        securing(rules, x)
            .overloaded_floor
            .map(|metre| metre.weight.round())
    };
    assert_eq!(on_heaviest_metre("gear: [Strap]", 450), Some(5500.0));
    assert_eq!(on_heaviest_metre("journey: []", 450), Some(5500.0));
    // Its centre is 2 m from the front wall, so beams can spread it over only 4 m.
    assert_eq!(on_heaviest_metre("", 50), Some(4125.0));
}

#[test]
fn bedding_needs_room_under_the_roof_the_lintel_and_a_fixture() {
    let is_bedded = |space: &str, rules: &str| {
        let space = format!("(size: (1200, 235, 240), floor_load: 3000, {space})");
        let block = "(size: (300, 200, 200), weight: 16500)";
        let securing = secured(&space, block, rules, &[(0, [450, 17, 0])]);
        securing.overloaded_floor.is_none()
    };
    assert!(is_bedded("door: (235, 215)", ""));
    assert!(!is_bedded("door: (235, 214)", ""));
    assert!(!is_bedded("", "clearance: (roof: 26)"));
    assert!(!is_bedded(
        "obstacles: [(position: (500, 0, 210), size: (20, 235, 30))]",
        ""
    ));
}

#[test]
fn bedding_that_makes_an_open_load_too_high_is_told() {
    let findings = |height: i64| {
        let press = format!("(size: (300, 200, {height}), weight: 20000)");
        let plan = solved(&load("(preset: \"40ft-flat-rack\")", &press));
        messages(crate::check::securing::HEIGHT_ID, &plan).len()
    };
    assert_eq!([180, 190].map(findings), [0, 1]);
}

fn kinds(leg: &Leg) -> Vec<Kind> {
    leg.counts().into_iter().map(|(kind, _)| kind).collect()
}

#[test]
fn a_coil_gets_a_cradle_and_a_row_of_pipes_gets_chocks_or_a_warning() {
    let coil = "(size: (100, 120, 120), weight: 3000, lying: Across)";
    assert!(
        kinds(&at_departure(OPEN_DECK, coil, "", &[(0, [500, 70, 0])])).contains(&Kind::Cradle)
    );

    let pipes = "(size: (600, 50, 50), weight: 300, quantity: 3, lying: Along)";
    let pyramid = [(0, [100, 60, 0]), (0, [100, 120, 0]), (0, [100, 90, 40])];
    let leg = at_departure(OPEN_DECK, pipes, "", &pyramid);
    let chocks = Vec::from_iter(leg.items.iter().filter(|item| item.kind == Kind::Chock));
    assert_eq!(
        (chocks.len(), chocks[0].count, &chocks[0].holds[..]),
        (1, 4, &[0, 1][..])
    );
    let without_timber = at_departure(OPEN_DECK, pipes, "gear: [Strap]", &pyramid);
    assert!(
        without_timber
            .shortfalls
            .contains(&Shortfall::Rolls { piece: 0 })
    );
}

#[test]
fn a_weight_at_one_end_bears_on_less_floor() {
    let overload = |centre| {
        let lathe = format!("(size: (400, 120, 160), weight: 8000, {centre})");
        let space = "(size: (600, 240, 240), floor_load: 3000)";
        let securing = secured(space, &lathe, "journey: []", &[(0, [0, 0, 0])]);
        securing.overloaded_floor.map(|metre| metre.weight.round())
    };
    assert_eq!(
        ["", "centre: (100, 60, 80)"].map(overload),
        [None, Some(4000.0)]
    );
}
