//! Each slow verdict on small cases that are worked out by hand.

use crate::check::check;
use crate::model::*;
use crate::rules::*;
use crate::testing::{WORKED_SEMI, cm, load, load_of, plan_of};

const ROOM: &str = "(size: (100, 100, 100))";

/// Boxes as a row and a position, each standing as it is typed. All else is left over.
fn plan(scene: Scene, boxes: &[(usize, [i64; 3])]) -> Plan {
    plan_of(scene, &[boxes])
}

/// The rule of each finding. Balance and securing are left out, since hardly any of these loads is ready for the road.
fn broken(plan: &Plan) -> Vec<RuleId> {
    check(plan)
        .findings
        .iter()
        .map(|finding| finding.rule)
        .filter(|&rule| rule != balance::ID && rule != crate::check::securing::ID)
        .collect()
}

fn rules(space: &str, cargo: &str, boxes: &[(usize, [i64; 3])]) -> Vec<RuleId> {
    broken(&plan(load(space, cargo), boxes))
}

fn loaded(plan: &mut Plan) -> &mut Vec<LoadedSpace> {
    match &mut plan.layout {
        Layout::Load(spaces) => spaces,
        _ => panic!("it is a load"),
    }
}

const CUBES: &str = "(size: (50, 50, 50), weight: 10, quantity: 3)";

#[test]
fn touching_is_sound_and_overlapping_is_not() {
    assert_eq!(
        rules(
            ROOM,
            CUBES,
            &[(0, [0, 0, 0]), (0, [0, 0, 50]), (0, [50, 50, 0])]
        ),
        []
    );
    assert_eq!(
        rules(ROOM, CUBES, &[(0, [0, 0, 0]), (0, [49, 0, 0])]),
        [overlap::ID]
    );
}

#[test]
fn catches_a_box_outside_or_in_an_obstacle() {
    assert_eq!(rules(ROOM, CUBES, &[(0, [51, 0, 0])]), [bounds::ID]);
    assert_eq!(rules(ROOM, CUBES, &[(0, [0, -1, 0])]), [bounds::ID]);
    let arch = "(size: (100, 100, 100), obstacles: [(position: (40, 0, 0), size: (20, 20, 20))])";
    assert_eq!(rules(arch, CUBES, &[(0, [0, 0, 0])]), [obstacles::ID]);
}

#[test]
fn catches_wrong_counts() {
    assert_eq!(
        rules(
            ROOM,
            "(size: (50, 50, 50))",
            &[(0, [0, 0, 0]), (0, [50, 0, 0])]
        ),
        [counts::ID]
    );
    let mut lost = plan(load(ROOM, CUBES), &[(0, [0, 0, 0])]);
    lost.unplaced.clear();
    assert_eq!(broken(&lost), [counts::ID]);
    let mut two = plan(
        load("(size: (100, 100, 100), count: 1)", CUBES),
        &[(0, [0, 0, 0])],
    );
    loaded(&mut two).push(LoadedSpace {
        space: SpaceId(0),
        placements: Vec::new(),
    });
    assert_eq!(broken(&two), [counts::ID]);
}

#[test]
fn catches_a_forbidden_turn_and_a_wrong_size() {
    let cases = [
        ("Upright", [20, 10, 30], true),
        ("Upright", [30, 20, 10], false),
        ("Fixed", [20, 10, 30], false),
        ("Any", [30, 20, 10], true),
        ("Any", [10, 20, 29], false),
    ];
    for (orientation, size, is_allowed) in cases {
        let mut turned = plan(
            load(
                ROOM,
                &format!("(size: (10, 20, 30), orientation: {orientation})"),
            ),
            &[(0, [0, 0, 0])],
        );
        loaded(&mut turned)[0].placements[0].body = Cuboid::new(ORIGIN, size.map(cm));
        assert_eq!(
            broken(&turned),
            if is_allowed {
                vec![]
            } else {
                vec![orientation::ID]
            },
            "{orientation} {size:?}"
        );
    }
}

#[test]
fn support_is_measured_exactly() {
    assert_eq!(rules(ROOM, CUBES, &[(0, [0, 0, 1])]), [support::ID]);
    for (overhang, share, expected) in [
        (1, 1.0, vec![support::ID]),
        (10, 0.8, vec![]),
        (11, 0.8, vec![support::ID]),
        (50, 0.0, vec![]),
    ] {
        let mut scene = load(ROOM, CUBES);
        load_of(&mut scene).support = Support::from_share(share).expect("a share");
        assert_eq!(
            broken(&plan(scene, &[(0, [0, 0, 0]), (0, [overhang, 0, 50])])),
            expected
        );
    }
}

#[test]
fn obstacles_that_overlap_carry_their_area_once() {
    let ledge = "(position: (0, 0, 0), size: (25, 50, 10))";
    assert_eq!(
        rules(
            &format!("(size: (100, 100, 100), obstacles: [{ledge}, {ledge}])"),
            CUBES,
            &[(0, [0, 0, 10])]
        ),
        [support::ID]
    );
}

#[test]
fn catches_payload_and_door() {
    let two = [(0, [0, 0, 0]), (0, [50, 0, 0])];
    assert_eq!(
        rules("(size: (100, 100, 100), payload: 20)", CUBES, &two),
        []
    );
    assert_eq!(
        rules("(size: (100, 100, 100), payload: 19.9)", CUBES, &two),
        [payload::ID]
    );
    assert_eq!(
        rules("(size: (100, 100, 100), door: (100, 49))", CUBES, &two[..1]),
        [door::ID]
    );
}

#[test]
fn catches_a_box_loaded_before_its_carrier_or_behind_a_wall() {
    assert!(rules(ROOM, CUBES, &[(0, [0, 0, 50]), (0, [0, 0, 0])]).contains(&loading_order::ID));
    let front_first = [(0, [50, 0, 0]), (0, [0, 0, 0])];
    assert_eq!(
        rules("(size: (100, 50, 50))", CUBES, &front_first),
        [way_in::ID]
    );
    assert_eq!(
        rules("(size: (100, 50, 100))", CUBES, &front_first),
        [],
        "it is lifted over"
    );
    assert_eq!(
        rules("(size: (100, 100, 50))", CUBES, &front_first),
        [],
        "it goes round"
    );
}

#[test]
fn a_crane_lowers_a_drum_past_the_corners_of_a_staggered_stack() {
    let stacks = [(0, [0, 0, 0]), (0, [0, 0, 50]), (0, [44, 25, 0])];
    let drums = "(size: (50, 50, 50), quantity: 3, cylinder: true)";
    let hold = "(size: (100, 75, 100), access: [Top])";
    assert_eq!(rules(hold, drums, &stacks), []);
}

#[test]
fn catches_stacking_rules() {
    let stacked = [(0, [0, 0, 0]), (0, [0, 0, 50])];
    assert_eq!(
        rules(
            ROOM,
            "(size: (50, 50, 50), quantity: 2, stackable: false)",
            &stacked
        ),
        [stackable::ID]
    );
    assert_eq!(
        rules(
            ROOM,
            "(size: (50, 50, 50), quantity: 2, floor_only: true)",
            &stacked
        ),
        [floor_only::ID]
    );
}

#[test]
fn a_burden_is_passed_down_by_contact_area() {
    // The plank and its 30 kg weigh 40 kg, a quarter of which rests on the narrow box.
    let cargo = |limit| {
        format!(
            "(size: (25, 50, 20), max_load: {limit}), (size: (75, 50, 20)), (size: (100, 50, 5), weight: 10), (size: (9, 9, 9), weight: 30)"
        )
    };
    let bridge = [
        (0, [0, 0, 0]),
        (1, [25, 0, 0]),
        (2, [0, 0, 20]),
        (3, [80, 0, 25]),
    ];
    assert_eq!(rules(ROOM, &cargo(10.0), &bridge), []);
    assert_eq!(rules(ROOM, &cargo(9.99), &bridge), [max_load::ID]);
}

#[test]
fn catches_a_later_stop_in_the_way() {
    let cargo =
        "(size: (50, 50, 50), stop: 1), (size: (50, 50, 50), stop: 2), (size: (50, 50, 50))";
    assert_eq!(
        rules(
            ROOM,
            cargo,
            &[(1, [0, 0, 0]), (0, [50, 0, 0]), (2, [50, 50, 0])]
        ),
        []
    );
    assert_eq!(
        rules(ROOM, cargo, &[(0, [0, 0, 0]), (1, [50, 0, 0])]),
        [stops::ID]
    );
    assert_eq!(
        rules(ROOM, cargo, &[(1, [0, 0, 0]), (2, [0, 0, 50])]),
        [stops::ID]
    );
}

#[test]
fn the_worked_axle_case_turns_at_55() {
    let cube = "(size: (200, 200, 200), weight: 2000)";
    assert_eq!(rules(WORKED_SEMI, cube, &[(0, [54, 20, 0])]), [axles::ID]);
    assert_eq!(rules(WORKED_SEMI, cube, &[(0, [55, 20, 0])]), []);
    assert_eq!(
        rules(
            WORKED_SEMI,
            "(size: (200, 200, 200), weight: 3000)",
            &[(0, [1160, 20, 0])]
        ),
        [traction::ID]
    );
}

#[test]
fn balance_is_a_warning_outside_five_percent() {
    let findings = |x| check(&plan(load(ROOM, CUBES), &[(0, [x, 25, 0])]));
    assert_eq!(findings(30).findings, []);
    assert_eq!(
        findings(31)
            .warnings()
            .map(|finding| finding.rule)
            .collect::<Vec<_>>(),
        [balance::ID]
    );
    assert!(findings(31).is_sound());
}

#[test]
fn a_heavy_box_on_a_light_one_is_a_warning_until_its_strength_is_given() {
    let warns = |light: &str| {
        let cargo = format!("(size: (50, 50, 50), {light}), (size: (50, 50, 50), weight: 90)");
        let report = check(&plan(
            load(ROOM, &cargo),
            &[(0, [25, 25, 0]), (1, [25, 25, 50])],
        ));
        report.is_sound()
            && report
                .warnings()
                .any(|finding| finding.rule == crushing::ID)
    };
    assert!(warns("weight: 6") && !warns("weight: 60") && !warns("weight: 6, max_load: 100"));
}
