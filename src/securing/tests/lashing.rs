//! Straps, mats and chains.

use super::*;

/// The straps and mats for one piece of 2,000 kg in the middle of an open deck.
fn lashed(size: [i64; 3], friction: f64, rules: &str, directions: &[Direction]) -> Vec<Kind> {
    let [length, width, height] = size;
    let cargo =
        format!("(size: ({length}, {width}, {height}), weight: 2000, friction: {friction})");
    let scene = load_with_rules(OPEN_DECK, &cargo, rules);
    let plan = plan_of(scene, &[&[(0, [500, 120 - width / 2, 0])]]);
    let (load, spaces) = plan.as_load().expect("it is a load");
    let stow = Stow::new(
        load,
        &load.spaces[0],
        &spaces[0].placements,
        load.journeys_of(&load.spaces[0]),
    );
    let aboard = Aboard::after(&stow, 0);
    let mut lashings = straps::Fitted::new(aboard, &[]);
    let burdens = forces::burdens(aboard, &lashings.grips);
    lashings.hold(&stacks::Stack::all(aboard)[0], &burdens, directions);
    lashings.items.iter().map(|item| item.kind).collect()
}

#[test]
fn straps_against_sliding_follow_the_formula() {
    let straps = |size, friction, journey, direction| {
        let kinds = lashed(
            size,
            friction,
            &format!("journey: [{journey}]"),
            &[direction],
        );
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
fn flatter_straps_are_more_and_a_mat_saves_most_of_them() {
    let count = |size, gear: &str| {
        let rules = format!("strap: 350, gear: [{gear}]");
        let kinds = lashed(size, 0.2, &rules, &[Direction::Forward]);
        kinds.iter().filter(|&&kind| kind == Kind::Strap).count()
    };
    // 115 cm up over 10 cm is 85°.
    let [steep, flat] = [[400, 220, 115], [400, 80, 80]];
    assert_eq!([count(steep, "Strap"), count(flat, "Strap")], [11, 15]);
    assert_eq!(count(steep, "Strap, Mat"), 2);
}

#[test]
fn two_direct_lashings_at_30_degrees_need_3270_dan_each_for_10_tonnes() {
    let (sine, cosine) = 30_f64.to_radians().sin_cos();
    let way = [[0.0, 0.0, sine], [cosine * cosine, cosine * sine, 0.0]];
    let share = lashings::direct_share(way, Direction::Forward, 0.3);
    let force = 10_000.0 * DAN_PER_KG * (0.8 - 0.75 * 0.3);
    assert_eq!((force / 2.0 / share).round(), 3270.0);
    assert_eq!(lashings::direct_share(way, Direction::Back, 0.3), 0.0);
}

#[test]
fn us_law_counts_tiedowns_by_length_and_by_weight() {
    let count = |feet: f64, pounds: f64, is_blocked_in_front, working_load| {
        let weight = pounds * 0.453_592_37 * DAN_PER_KG;
        let article = law::Article {
            length: feet * 0.3048,
            weight,
            row_weight: weight,
            is_blocked_in_front,
        };
        law::least_lashings(Law::Us, &article, working_load)
    };
    let unblocked = [
        (5.0, 1100.0),
        (5.0, 1101.0),
        (10.0, 900.0),
        (10.1, 900.0),
        (42.6, 39_700.0),
    ];
    assert_eq!(
        unblocked.map(|(feet, pounds)| count(feet, pounds, false, 2400.0)),
        [1, 2, 2, 3, 6]
    );
    assert_eq!(
        [10.0, 20.1].map(|feet| count(feet, 3000.0, true, 2400.0)),
        [1, 3]
    );
    assert_eq!(count(8.0, 10_001.0, true, 2400.0), 4);
    // Half of 8,000 lb is 1,780 daN.
    assert_eq!(count(4.0, 8000.0, true, 400.0), 5);
}

#[test]
fn a_lone_piece_on_an_open_deck_is_strapped_and_weaker_straps_are_more() {
    let cargo = "(size: (240, 240, 100), weight: 2000, friction: 0.45)";
    let counts = |rules| at_departure(OPEN_DECK, cargo, rules, &[(0, [500, 0, 0])]).counts();
    assert_eq!(counts(""), [(Kind::Strap, 3)]);
    assert_eq!(counts("strap: 250"), [(Kind::Strap, 4)]);
}

#[test]
fn a_pallet_tips_if_it_is_tall_for_its_base() {
    let tips = |height: i64, journey: &str| {
        let cargo = format!("(size: (120, 80, {height}), weight: 300, friction: 1)");
        let leg = at_departure(
            WIDE_BODY,
            &cargo,
            &format!("journey: [{journey}]"),
            &[(0, [500, 410, 0])],
        );
        let mut against: Vec<_> = leg
            .items
            .iter()
            .flat_map(|item| item.against.clone())
            .collect();
        against.sort_unstable();
        against.dedup();
        against
    };
    use Direction::{Back, Forward, Left, Right};
    assert_eq!(tips(180, "Road"), [Forward, Left, Right]);
    assert_eq!(tips(140, "Road"), []);
    assert!(tips(80, "SeaC").starts_with(&[Forward, Back]));
}

#[test]
fn no_strap_goes_over_a_flimsy_piece_or_through_a_pillar() {
    let straps = |obstacles: &str, weight: i64| {
        let space = OPEN_DECK.replace("payload", &format!("obstacles: [{obstacles}], payload"));
        let cargo = format!("(size: (120, 80, 100), weight: {weight})");
        let leg = at_departure(&space, &cargo, "", &[(0, [500, 80, 0])]);
        let is_over_the_top = |item: &&Item| item.method == Some(Method::TopOver);
        let count = leg.items.iter().filter(is_over_the_top).count();
        assert_eq!(leg.shortfalls.is_empty(), count > 0);
        count
    };
    let pillar = "(position: (480, 20, 0), size: (200, 20, 200))";
    assert_eq!(
        [straps("", 200), straps("", 2), straps(pillar, 200)],
        [1, 0, 0]
    );
}

#[test]
fn a_strap_with_no_room_under_the_roof_is_laid_before_the_next_row() {
    let first_turn = |height: i64| {
        let space = "(preset: \"eu-curtain\", size: (1360, 240, 260))";
        let cargo = format!("(size: (120, 240, {height}), weight: 900, quantity: 2)");
        let leg = at_departure(
            space,
            &cargo,
            "gear: [Strap]",
            &[(0, [0, 0, 0]), (0, [120, 0, 0])],
        );
        let straps = leg
            .items
            .iter()
            .filter(|item| item.method == Some(Method::TopOver));
        straps.map(|item| item.fitting.before_step).min()
    };
    assert_eq!([200, 255].map(first_turn), [Some(2), Some(1)]);
}

#[test]
fn cargo_on_a_step_in_the_deck_is_strapped_as_on_the_deck() {
    let step = "obstacles: [(position: (0, 0, 0), size: (1360, 240, 50))], payload";
    let cargo = "(size: (240, 120, 104), weight: 2000, friction: 0.45)";
    let on_step = at_departure(
        &OPEN_DECK.replace("payload", step),
        cargo,
        "",
        &[(0, [500, 60, 50])],
    );
    assert_eq!(on_step.shortfalls, []);
    assert_eq!(on_step.counts(), [(Kind::Strap, 3)]);
}

#[test]
fn a_strap_does_not_hold_a_piece_that_it_passes_above() {
    let cargo =
        "(size: (120, 80, 100), weight: 300, quantity: 2), (size: (120, 80, 130), weight: 300)";
    let row = [(0, [500, 0, 0]), (0, [500, 80, 0]), (1, [500, 160, 0])];
    let unlashed = |rules| {
        let shortfalls = at_departure(OPEN_DECK, cargo, rules, &row).shortfalls;
        Vec::from_iter(shortfalls.iter().filter_map(Shortfall::piece))
    };
    assert_eq!(unlashed("gear: [Strap]"), [1]);
    // With timber it is packed up to the strap.
    assert_eq!(unlashed(""), [0; 0]);
}

#[test]
fn a_hook_for_a_tarpaulin_is_no_lashing_point() {
    let space = OPEN_DECK.replace(
        "payload",
        "lashing_points: (pitch: 60, strength: 50), payload",
    );
    let cargo = "(size: (120, 240, 100), weight: 100, friction: 0.9)";
    let leg = at_departure(&space, cargo, "", &[(0, [500, 0, 0])]);
    assert!(matches!(leg.shortfalls[..], [Shortfall::Unlashed { .. }]));
}
