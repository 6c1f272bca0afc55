//! What walls, neighbours and the gear in gaps hold.

use super::*;

#[test]
fn a_heavy_piece_does_not_lean_on_light_ones() {
    let causes = |light: u32| {
        let cargo = format!(
            "(size: (100, 240, 150), weight: {light}), (size: (200, 240, 150), weight: 3000)"
        );
        let space = "(size: (300, 240, 200))";
        let leg = at_departure(space, &cargo, "", &[(0, [0, 0, 0]), (1, [100, 0, 0])]);
        assert_eq!(leg.shortfalls, []);
        let holds_it =
            |item: &&Item| item.holds.contains(&1) && item.against.contains(&Direction::Forward);
        leg.items.iter().filter(holds_it).count()
    };
    assert!(causes(300) > 0);
    assert_eq!(causes(1500), 0);
}

#[test]
fn a_flat_carton_leans_on_lighter_cartons_as_any_carton_does() {
    let lamps = "(size: (40, 92, 62), weight: 4)";
    let table = "(size: (165, 92, 18), weight: 38)";
    let leg = at_departure(
        "(size: (205, 92, 200))",
        &format!("{lamps}, {table}"),
        "",
        &[(0, [0, 0, 0]), (1, [40, 0, 0])],
    );
    assert_eq!((leg.items, leg.shortfalls), (vec![], vec![]));
}

#[test]
fn staggered_drums_press_on_the_sides_when_the_vehicle_brakes() {
    let drums = "(size: (100, 100, 50), weight: 1000, friction: 0.5, cylinder: true, quantity: 3)";
    let pieces = [(0, [0, 0, 0]), (0, [0, 100, 0]), (0, [87, 50, 0])];
    let leg = at_departure("(size: (187, 200, 100))", drums, "gear: []", &pieces);
    // The third pushes with 294 daN, half of it on each of the others, at 50 across for 87 along.
    let left = leg.walls[Direction::Left.index()];
    assert_eq!(
        (left.thrown, left.force.round()),
        (Direction::Forward, 85.0)
    );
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
    assert!(matches!(&airbag.grip, Grip::Blocks(hold) if hold.forces[3].round() == 454.0));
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
fn gear_on_a_stacked_piece_also_holds_the_one_under_it_if_that_has_play() {
    let force_on_upper = |length: i64, gap: i64| {
        let cargo = format!("(size: ({length}, 240, 80), weight: 1000, quantity: 3)");
        let pieces = [[0, 0, 0], [length + gap, 0, 0], [length + gap, 0, 80]].map(|at| (0, at));
        let plan = plan_of(load("(size: (1360, 240, 260))", &cargo), &[&pieces]);
        let (load, spaces) = plan.as_load().expect("it is a load");
        let space = &load.spaces[0];
        let stow = Stow::new(load, space, &spaces[0].placements, load.journeys_of(space));
        let aboard = Aboard::after(&stow, 0);
        let contacts = stow::by_direction(|direction| blockers::find(aboard, direction));
        let burdens = forces::burdens(aboard, &forces::Grips::none(pieces.len()));
        let faces = gaps::Blocking::plan(aboard, &contacts, burdens).faces();
        let forward = faces
            .iter()
            .find(|face| (face.pad.piece, face.pad.direction) == (2, Direction::Forward));
        forward.expect("the upper piece needs gear").force.round()
    };
    // Filler reaches the headboard over a short piece. Behind a long one, the face is lashed.
    for length in [100, 200] {
        // Each piece pushes with 0.8 g, less three quarters of a friction of 0.3.
        assert_eq!(force_on_upper(length, 0), 564.0, "{length}");
        assert_eq!(force_on_upper(length, 10), 1128.0, "{length}");
    }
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
fn airbags_lie_in_gaps_and_no_wall_bears_too_much_untold() {
    for seed in seeds(40) {
        let plan = solved(&road_order(seed));
        let (load, spaces) = plan.as_load().expect("it is a load");
        for (space, securing) in spaces.iter().zip(Securing::of_plan(&plan)) {
            let rear = load.space(space.space).size()[X].metres();
            for leg in &securing.legs {
                for wall in leg.walls.into_iter().filter(|wall| wall.excess() > 0.0) {
                    let is_told = |own: &Shortfall| own.subject() == Subject::Wall(wall.direction);
                    assert!(leg.shortfalls.iter().any(is_told), "seed {seed}");
                }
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
