//! Timber under a piece that is too heavy for the floor.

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
