//! Small loads that other packers get wrong. Each file says its right answer.

use serde_json::Value;

use crate::support::{Folder, list, placed, project_file};

fn case(name: &str) -> Value {
    Folder::new().pack(
        &project_file(&format!("tests/cases/{name}.ron")),
        &["--effort", "2000"],
    )
}

#[test]
fn all_are_placed_in_one_space() {
    for (name, pieces) in [
        ("decimal-inches", 3),
        ("four-on-a-pallet", 4),
        ("pinwheel", 5),
        ("turn-on-the-floor", 14),
        ("flat-packs", 605),
    ] {
        let plan = case(name);
        assert_eq!(
            (placed(&plan), list(&plan["spaces"]).len()),
            (pieces, 1),
            "{name}"
        );
    }
}

#[test]
fn equal_boxes_are_layered_both_ways() {
    assert!(placed(&case("equal-boxes")) >= 30);
}

#[test]
fn round_cargo_does_as_well_as_staggered_rows() {
    assert!(placed(&case("cans-on-a-pallet")) >= 298);
    assert!(placed(&case("many-rolls")) >= 2604);
}

#[test]
fn a_part_load_is_in_balance() {
    let plan = case("part-load-in-balance");
    assert_eq!((placed(&plan), list(&plan["warnings"]).len()), (18, 0));
}

#[test]
fn leftovers_have_their_reasons() {
    assert_eq!(case("does-not-all-fit")["unplaced"][0]["reason"], "no_room");
    assert_eq!(
        case("lower-than-the-roof-taller-than-the-door")["unplaced"][0]["reason"],
        "door"
    );
}

#[test]
fn weight_opens_a_second_space() {
    let plan = case("weight-opens-a-second");
    assert_eq!(
        list(&plan["spaces"])
            .iter()
            .map(|space| &space["weight"])
            .collect::<Vec<_>>(),
        [30, 20]
    );
}

#[test]
fn a_pin_switches_off_no_rule_and_no_method() {
    assert_eq!(placed(&case("pin-keeps-the-axles")), 22);
    assert!(placed(&case("pin-keeps-the-nesting")) >= 177);
    let hall = case("hall-with-payload-and-pin");
    assert_eq!(placed(&hall), 4);
    assert_eq!(hall["unplaced"][0]["reason"], "too_heavy");
}

#[test]
fn a_pin_in_the_air_is_refused_by_name() {
    let scene = project_file("tests/cases/pin-in-the-air.ron");
    for cause in ["pin 1 (Item 1 at ", "nothing carries it"] {
        Folder::new().run(&["pack", &scene]).refused(cause);
    }
}
