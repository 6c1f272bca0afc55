use fastrand::Rng;

use crate::check::check;
use crate::model::*;
use crate::testing::*;

const CONTAINER: &str = r#"(preset: "20ft", count: 1)"#;
const PIPES: &str = "(size: (580, 25, 25), weight: 45, quantity: 90, lying: Along)";
const CHAIRS: &str = "(size: (55, 50, 80), weight: 4, quantity: 64, nesting: 70)";

fn pieces(plan: &Plan) -> &[Placement] {
    &spaces(plan)[0].placements
}

#[test]
fn every_method_staggers_pipes_and_nests_chairs() {
    for method in [Method::Search, Method::BottomLeft, Method::BestFit] {
        for (space, cargo, count) in [
            (CONTAINER, PIPES, 90),
            ("(size: (110, 100, 230), count: 1)", CHAIRS, 64),
        ] {
            let plan = solved_by(&load(space, cargo), method);
            assert_eq!(placed(&plan), count, "{method:?}");
            assert!(Totals::of_plan(&plan).fill() < 1.001);
            assert!(check(&reopened(&plan)).is_sound());
        }
    }
}

/// Rows of circles, one upon another: square, in the hollows, or shifted by what room there is.
fn best_of_plain_rows([width, height]: [f64; 2], diameter: f64) -> u64 {
    let abreast = (width / diameter).floor();
    let courses = |shift: f64| {
        let rise = (diameter * diameter - shift * shift).sqrt();
        // A hair's breadth is lost in rounding.
        ((height - diameter) / (rise + 1e-3)).floor() + 1.0
    };
    let in_hollows = courses(diameter / 2.0);
    let shift = (width - abreast * diameter).min(diameter / 2.0);
    let counts = [
        abreast * (height / diameter).floor(),
        abreast * in_hollows - (in_hollows / 2.0).floor(),
        abreast * courses(shift),
    ];
    counts.into_iter().fold(0.0, f64::max) as u64
}

#[test]
fn like_cylinders_are_never_fewer_than_in_plain_rows() {
    for seed in seeds(120) {
        let random = &mut Rng::with_seed(seed);
        let diameter = random.u32(12..90);
        let [width, height] = [(); 2].map(|()| random.u32(100..260));
        let (size, way) = if random.bool() {
            ((610, width, height), "Along")
        } else {
            ((width, 310, height), "Across")
        };
        let scene = load(
            &format!("(size: {size:?}, count: 1)"),
            &format!("(size: (300, {diameter}, {diameter}), quantity: 2000, lying: {way})"),
        );
        let piles = if way == "Along" { 2 } else { 1 };
        let least = piles * best_of_plain_rows([width, height].map(f64::from), diameter.into());
        // The top course of a pile that lies across may have too little room to pass over the others.
        let plan = try_solve(&scene).expect("it has no pins");
        let count = placed(&plan);
        assert!(
            count >= least && check(&plan).is_sound(),
            "seed {seed}: {count} of {least}"
        );
    }
}

#[test]
fn on_an_open_deck_no_pipe_leans_on_a_side() {
    let space = "(size: (600, 100, 100), count: 1, walls: (side: 0))";
    let count = |quantity| {
        let cargo =
            format!("(size: (580, 25, 25), weight: 45, quantity: {quantity}, lying: Along)");
        let plan = solved(&load(space, &cargo));
        (placed(&plan), extent(pieces(&plan), Z).1 == cm(100))
    };
    // A pyramid holds ten, and square stacks sixteen.
    assert_eq!([10, 20].map(count), [(10, false), (16, true)]);
}

#[test]
fn pipes_of_several_diameters_share_a_pile() {
    let row = |(diameter, quantity)| {
        format!(
            "(size: (580, {diameter}, {diameter}), weight: 60, quantity: {quantity}, lying: Along)"
        )
    };
    let rows = [(40, 12), (27, 21), (15, 35)].map(row).join(", ");
    assert_eq!(placed(&solved(&load(CONTAINER, &rows))), 68);
}

#[test]
fn the_rules_of_stacking_hold_within_a_bundle() {
    let count = |cargo: &str, rule: &str| {
        let cargo = cargo.replace("weight", &format!("{rule}, weight"));
        let space = if cargo.contains("lying") {
            CONTAINER
        } else {
            "(size: (55, 50, 230), count: 1)"
        };
        placed(&solved(&load(space, &cargo)))
    };
    assert_eq!(count(CHAIRS, "max_layers: 6"), 6);
    assert_eq!(count(CHAIRS, "max_load: 30"), 8);
    assert_eq!(count(CHAIRS, "stackable: false"), 1);
    assert_eq!(count(PIPES, "max_layers: 3"), 27);
    assert_eq!(count(PIPES, "max_load: 0"), 9);
}

#[test]
fn rows_nest_in_each_other_only_with_one_stack_with() {
    let count = |families: [&str; 2]| {
        let row = |family| format!("(size: (120, 100, 99), quantity: 2, nesting: 4.5, {family})");
        placed(&solved(&load(
            "(size: (120, 100, 290), count: 1)",
            &families.map(row).join(", "),
        )))
    };
    let [one, other] = [r#"stack_with: "A""#, r#"stack_with: "B""#];
    assert_eq!([[one, one], [one, other], ["", ""]].map(count), [3, 2, 2]);
}

#[test]
fn a_nested_stack_passes_the_door_or_has_room_to_be_built_inside() {
    let plan = solved(&load(
        "(size: (55, 50, 230), door: (50, 200), count: 1)",
        CHAIRS,
    ));
    assert_eq!(placed(&plan), 13);
    assert_eq!(messages(crate::rules::way_in::ID, &plan), [""; 0]);
}

#[test]
fn the_weight_of_a_machine_and_not_its_box_is_in_the_middle() {
    let lathe = "(size: (400, 120, 160), weight: 6000, centre: (120, 40, 90), packaging: Machine)";
    let plan = solved(&load(CONTAINER, lathe));
    for plan in [reopened(&plan), plan] {
        let (load, _) = plan.as_load().expect("it is a load");
        let figures = Figures::of(load, &load.spaces[0], pieces(&plan));
        let [along, across, _] = figures.centre_in_percent();
        assert!((along - 50.0).abs() <= 5.0 && (across - 50.0).abs() <= 5.0);
        assert_eq!(figures.centre_of_gravity[Z], cm(90).as_f64());
    }
}

#[test]
fn a_machine_is_turned_end_for_end_where_it_cannot_be_moved() {
    let presses = "(size: (290, 220, 160), weight: 5000, quantity: 2, centre: (60, 110, 70))";
    let plan = solved(&load(CONTAINER, presses));
    let [first, second] = pieces(&plan) else {
        panic!("both fit");
    };
    assert_eq!(first.turn.end_for_end(), second.turn);
    assert_eq!(reopened(&plan).layout, plan.layout);
}

#[test]
fn coils_stay_on_the_floor() {
    let plan = solved(&load(
        CONTAINER,
        "(size: (60, 90, 90), weight: 2800, quantity: 9, lying: Across)",
    ));
    assert_eq!((placed(&plan), extent(pieces(&plan), Z).1), (9, cm(90)));
}

#[test]
fn priorities_share_a_pile_if_all_fits_and_two_thick_pipes_lie_staggered() {
    let half = PIPES.replace("90", "45");
    let rows = format!("{half}, {}", half.replace("weight", "priority: 1, weight"));
    assert_eq!(placed(&solved(&load(CONTAINER, &rows))), 90);
    let thick = "(size: (500, 120, 120), quantity: 2, lying: Along)";
    assert_eq!(placed(&solved(&load(CONTAINER, thick))), 2);
}

#[test]
fn a_pile_is_completed_round_a_pinned_pipe() {
    let pin = "(item: 0, position: (0, 0, 0), size: (580, 25, 25))";
    let scene = scene(&format!(
        "Load(spaces: [{CONTAINER}], cargo: [{PIPES}], pins: [{pin}])"
    ));
    assert_eq!(placed(&solved(&scene)), 90);
}
