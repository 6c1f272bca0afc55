//! What the block search promises, tested through `solve`.

use std::sync::Arc;

use fastrand::Rng;

use super::objective;
use crate::model::*;
use crate::solver::{Control, solve};
use crate::testing::*;

/// A shorter side leaves a pinwheel too little choice of cuts.
const MIN_PINWHEEL_SIDE: i64 = 10;

/// Cuts a cuboid into `count` pieces, by straight cuts and now and then a pinwheel.
fn cut_up(size: [i64; 3], count: usize, random: &mut Rng) -> Vec<[i64; 3]> {
    let mut pieces = vec![size];
    while pieces.len() < count {
        let index = random.usize(..pieces.len());
        let axis = random.usize(..3);
        let piece = pieces[index];
        let allows_pinwheel =
            pieces.len() + 4 <= count && piece[X].min(piece[Y]) >= MIN_PINWHEEL_SIDE;
        if allows_pinwheel && random.u8(..4) == 0 {
            let [middle, around @ ..] = pinwheel(piece, random);
            pieces[index] = middle;
            pieces.extend(around);
        } else if piece[axis] > 1 {
            let mut offcut = piece;
            offcut[axis] = random.i64(1..piece[axis]);
            pieces[index][axis] -= offcut[axis];
            pieces.push(offcut);
        }
    }
    pieces
}

/// Cuts a cuboid into a middle piece and four around it, which no straight cut separates.
fn pinwheel([length, width, height]: [i64; 3], random: &mut Rng) -> [[i64; 3]; 5] {
    let mut two_cuts = |side: i64| (random.i64(1..side / 2), random.i64(side / 2 + 1..side));
    let (near_x, far_x) = two_cuts(length);
    let (near_y, far_y) = two_cuts(width);
    [
        [far_x - near_x, far_y - near_y, height],
        [far_x, near_y, height],
        [length - far_x, far_y, height],
        [length - near_x, width - far_y, height],
        [near_x, width - near_y, height],
    ]
}

#[test]
fn a_space_cut_into_pieces_goes_back_into_one() {
    for seed in seeds(400) {
        let random = &mut Rng::with_seed(seed);
        let size = [
            random.i64(20..600),
            random.i64(20..250),
            random.i64(20..250),
        ];
        let mut pieces = cut_up(size, random.usize(2..=10), random);
        random.shuffle(&mut pieces);
        let orientation = ["Fixed", "Upright", "Any"][seed as usize % 3];
        let cargo: String = pieces
            .iter()
            .map(|[l, w, h]| format!("(size: ({l}, {w}, {h}), orientation: {orientation}),"))
            .collect();
        // Sometimes the space is a little larger than the pieces need.
        let clearance = if seed % 5 == 0 { 0.7 } else { 0.0 };
        let [l, w, h] = size.map(|side| side as f64 + clearance);
        let mut scene = load(&format!("(size: ({l}, {w}, {h}))"), &cargo);
        load_of(&mut scene).support = if seed % 2 == 0 {
            Support::FULL
        } else {
            Support::NONE
        };
        assert_eq!(
            spaces(&solved(&scene)).len(),
            1,
            "seed {seed}: {size:?} {pieces:?}"
        );
    }
}

#[test]
fn a_van_that_was_loaded_stop_by_stop_can_be_loaded_again() {
    let size = [300, 160, 160];
    for seed in seeds(40) {
        let random = &mut Rng::with_seed(seed);
        // Each stop fills a third of the length, except for a piece that is dropped.
        let mut cargo = String::new();
        for stop in 1..=3 {
            let mut pieces = cut_up([size[X] / 3, size[Y], size[Z]], 7, random);
            pieces.sort_by_key(|piece| piece.iter().product::<i64>());
            pieces.pop();
            for [l, w, h] in pieces {
                cargo += &format!("(size: ({l}, {w}, {h}), stop: {stop}),");
            }
        }
        let space = format!("(size: ({}, {}, {}), count: 1)", size[X], size[Y], size[Z]);
        let mut scene = load_with_rules(&space, &cargo, "support: 0");
        scene.settings.effort = Some(4000);
        assert_eq!(solved(&scene).pieces_left(), 0, "seed {seed}: {cargo}");
    }
}

#[test]
fn neither_the_order_of_rows_nor_of_a_free_boxs_sides_matters() {
    for seed in seeds(150) {
        let random = &mut Rng::with_seed(seed);
        let mut scene = random_load(random);
        scene.settings.effort = Some(2000);
        load_of(&mut scene).support = Support::FULL;
        load_of(&mut scene).cargo.truncate(6);
        let before = objective(&solved(&scene));
        let cargo = &mut load_of(&mut scene).cargo;
        random.shuffle(cargo);
        for row in cargo {
            if row.orientation == Orientation::Any {
                random.shuffle(&mut row.size);
            }
        }
        assert_eq!(
            objective(&solved(&scene)),
            before,
            "seed {seed}: {}",
            crate::export::scene::to_ron(&scene)
        );
    }
}

/// Gives all cargo this orientation, and solves.
fn volume_loaded_with(orientation: Orientation, scene: &mut Scene) -> Volume {
    for cargo in &mut load_of(scene).cargo {
        cargo.orientation = orientation;
    }
    spaces(&solved(scene))
        .iter()
        .flat_map(|space| &space.placements)
        .map(|placement| placement.body.volume())
        .sum()
}

#[test]
fn more_rotation_never_loads_less() {
    for seed in seeds(100) {
        let mut scene = random_load(&mut Rng::with_seed(seed));
        scene.settings.effort = Some(4000);
        let load = load_of(&mut scene);
        load.cargo.truncate(4);
        load.support = Support::FULL;
        load.spaces[0].count = Some(1);
        let volumes = [Orientation::Fixed, Orientation::Upright, Orientation::Any]
            .map(|orientation| volume_loaded_with(orientation, &mut scene));
        assert!(volumes.is_sorted(), "seed {seed}: {volumes:?}");
    }
}

#[test]
fn the_floor_counts_of_the_presets_are_reached() {
    // The bases of the European, North American and Japanese pallets.
    let eur = "120, 80";
    let gma = "121.9, 101.6";
    let t11 = "110, 110";
    let cases = [
        ("20ft", eur, 11),
        ("40ft", eur, 25),
        ("40hc", eur, 25),
        ("45hc", eur, 27),
        ("eu-semi", eur, 34),
        ("us-53ft", gma, 30),
        ("jp-4t", t11, 10),
        ("jp-10t", t11, 16),
        ("van", eur, 4),
    ];
    for (preset, pallet, count) in cases {
        let plan = solved(&load(
            &format!("(preset: \"{preset}\", count: 1)"),
            &format!("(size: ({pallet}, 150), quantity: 40)"),
        ));
        assert!(placed(&plan) >= count, "{preset}: {}", placed(&plan));
    }
}

#[test]
fn the_cheapest_fleet_is_chosen_and_the_last_space_used_least() {
    let offered =
        "(name: \"Large\", size: (100, 10, 10)), (name: \"Small\", size: (30, 10, 10), cost: 0.4)";
    let large = SpaceId(0);
    let small = SpaceId(1);
    let cases = [
        (3, vec![small]),
        (6, vec![small, small]),
        (7, vec![large]),
        (12, vec![large, small]),
        (18, vec![large, large]),
    ];
    for (cubes, expected) in cases {
        let plan = solved(&load(
            offered,
            &format!("(size: (10, 10, 10), quantity: {cubes})"),
        ));
        let chosen: Vec<_> = spaces(&plan).iter().map(|space| space.space).collect();
        assert_eq!(chosen, expected);
        assert!(spaces(&plan).is_sorted_by(|a, b| a.placements.len() >= b.placements.len()));
    }
}

#[test]
fn an_open_length_is_minimised_and_proved() {
    let plan = solved(&load(
        "(section: (100, 50))",
        "(size: (60, 40, 50), quantity: 4), (size: (20, 20, 50))",
    ));
    let (_, length) = extent(&spaces(&plan)[0].placements, X);
    assert_eq!(length, cm(100));
    assert!(plan.optimal);
}

/// Twenty kinds that about fill one container, so that the search has much to improve.
fn mixed_container() -> Scene {
    let random = &mut Rng::with_seed(3);
    let row = |_| {
        format!(
            "(size: ({}, {}, {}), weight: {}, quantity: 9),",
            random.u8(30..120),
            random.u8(25..100),
            random.u8(20..80),
            random.u8(1..50)
        )
    };
    load(
        "(size: (587, 233, 220), count: 1)",
        &(0..20).map(row).collect::<String>(),
    )
}

#[test]
fn more_effort_never_gives_a_worse_plan() {
    let mut worse_in_fine_points = 0;
    for seed in seeds(150) {
        let mut scene = random_load_with_rules(&mut Rng::with_seed(seed));
        let load = load_of(&mut scene);
        // Arranging for the road has aims of its own.
        load.transport.journeys = Some(Journeys::NONE);
        // These rules divide the budget before the search has it.
        let divides_budget = load.has_outsize()
            || load.even_weight
            || !load.apart.is_empty()
            || load.cargo.iter().any(|row| row.orders().next().is_some());
        if divides_budget {
            continue;
        }
        let objectives = [60, 250, 1000].map(|effort| {
            scene.settings.effort = Some(effort);
            objective(&solved(&scene))
        });
        let never_less = objectives.is_sorted_by_key(|objective| &objective.essentials);
        assert!(never_less, "seed {seed}: {objectives:#?}");
        worse_in_fine_points += usize::from(!objectives.is_sorted());
    }
    // Work that is cut off can be lucky in those, but hardly ever is.
    assert!(worse_in_fine_points * 100 <= seeds(150).count());
}

#[test]
fn partial_support_loads_more_of_a_mixed_cargo_than_full_support() {
    let rows = (0..80).map(|row| {
        let [l, w, h] = [30 + row * 37 % 90, 25 + row * 53 % 75, 20 + row * 29 % 60];
        format!("(size: ({l}, {w}, {h}), quantity: 2),")
    });
    let mut scene = load(
        "(size: (587, 233, 220), count: 1)",
        &rows.collect::<String>(),
    );
    scene.settings.effort = Some(2000);
    let [full, partial] = [1.0, 0.7].map(|share| {
        load_of(&mut scene).support = Support::from_share(share).expect("it is a share");
        objective(&solved(&scene)).essentials
    });
    assert!(partial > full);
}

#[test]
fn the_same_effort_gives_the_same_plan_on_any_thread_count() {
    let mut scene = mixed_container();
    scene.settings.effort = Some(4000);
    let layouts = [1, 2, 5].map(|threads| {
        scene.settings.threads = Some(threads);
        solved(&scene).layout
    });
    assert!(layouts[0] == layouts[1] && layouts[0] == layouts[2]);
}

#[test]
fn it_streams_ever_better_plans_and_stops_on_demand_with_the_best() {
    let mut scene = mixed_container();
    // So much effort that only the stop can end the solve.
    scene.settings.effort = Some(1 << 50);
    let control = Control::default();
    let mut streamed = Vec::new();
    let mut observer = |plan: Plan| {
        assert!(crate::check::check(&plan).is_sound());
        streamed.push(objective(&plan));
        if streamed.len() == 3 {
            control.stop();
        }
    };
    let last = solve(&Arc::new(scene), &control, Some(&mut observer)).expect("it solves");
    assert!(streamed.is_sorted());
    assert_eq!(streamed.last(), Some(&objective(&last)));
}

#[test]
fn it_ends_when_the_sides_are_too_fine_for_blocks() {
    let cargo = "(size: (4000, 4000, 4000), quantity: 2), (size: (0.00001, 0.00001, 0.00001))";
    assert_eq!(
        placed(&solved(&load("(size: (5000, 5000, 5000))", cargo))),
        3
    );
}
