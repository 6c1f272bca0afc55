//! Pallets, drums and halls.

use crate::check::check;
use crate::model::*;
use crate::rules::*;
use crate::testing::*;

fn pallets(plan: &Plan) -> Vec<&Cargo> {
    let (load, spaces) = plan.as_load().expect("a load");
    spaces
        .iter()
        .flat_map(|space| &space.placements)
        .map(|p| load.cargo(p.item))
        .filter(|cargo| cargo.built.is_some())
        .collect()
}

#[test]
fn layers_reach_the_optima_of_the_pallet_loading_problem() {
    // Each count is the pallet's area, cut to sums of the carton's sides, over the carton's: no layer holds more.
    for (pallet, carton, most) in [
        ((120, 80), (40, 30), 8),
        ((5, 5), (3, 2), 4),
        ((14, 10), (3, 2), 23),
        ((22, 16), (5, 3), 23),
        ((19, 13), (4, 3), 20),
        ((30, 22), (7, 4), 23),
    ] {
        let space = format!(
            "(preset: \"eur\", size: ({}, {}, 1), count: 1)",
            pallet.0, pallet.1
        );
        let mut scene = load(
            &space,
            &format!("(size: ({}, {}, 1), quantity: 99)", carton.0, carton.1),
        );
        scene.settings.effort = Some(20_000);
        assert!(
            placed(&solved(&scene)) >= most,
            "{pallet:?} {carton:?}: {}",
            placed(&solved(&scene))
        );
    }
}

#[test]
fn a_pallet_as_the_space_has_its_height_weight_and_overhang() {
    let count = |space: &str, carton: &str| {
        placed(&solved(&load(
            &format!("(preset: \"eur\", count: 1, {space})"),
            &format!("(size: {carton}, weight: 10, quantity: 99)"),
        )))
    };
    assert_eq!(
        [
            count("height: 114.4", "(40, 30, 25)"),
            count("payload: 95", "(40, 30, 25)")
        ],
        [32, 9]
    );
    assert_eq!(
        [
            count("height: 40", "(41, 31, 25)"),
            count("height: 40, overhang: 2", "(41, 31, 25)")
        ],
        [6, 8]
    );
}

#[test]
fn interlocked_layers_differ_and_columns_do_not() {
    for interlock in [false, true] {
        let plan = solved(&scene(&format!(
            "Load(spaces: [(preset: \"iso\", height: 60, count: 1)], cargo: [(size: (40, 30, 20), quantity: 20)], rules: (interlock: {interlock}))"
        )));
        let (lower, upper) = spaces(&plan)[0].placements.split_at(10);
        assert_eq!(
            upper.iter().all(|carton| lower
                .iter()
                .any(|below| below.body.shared_base(&carton.body) == carton.body.base_area())),
            !interlock
        );
    }
}

#[test]
fn cartons_go_on_few_pallets_by_stop_and_no_higher_than_the_door() {
    let cargo = "(size: (40, 30, 30), weight: 5, quantity: 60, pallet: \"eur\", stop: 1), (size: (60, 40, 30), weight: 8, quantity: 4, pallet: \"eur\", stop: 1),
                 (size: (40, 30, 30), weight: 5, quantity: 8, pallet: \"eur\", stop: 2), (size: (100, 50, 50), weight: 30)";
    let plan = solved(&load("(preset: \"20ft\")", cargo));
    assert_eq!((pallets(&plan).len(), placed(&plan)), (3, 73));
    assert_eq!(
        pallets(&plan).iter().map(|pallet| pallet.size[Z]).max(),
        Some(Length::mm(2244))
    );
    assert_eq!(
        weight_and_centre(
            plan.as_load().expect("a load").0,
            &spaces(&plan)[0].placements
        )
        .0,
        Weight::kg(300 + 32 + 40 + 30 + 3 * 25)
    );
    let reopened =
        crate::import::plan::from_json(&crate::export::plan::to_json(&plan)).expect("it opens");
    assert!(check(&reopened).is_sound());
    assert_eq!(reopened.placed_counts(), plan.placed_counts());
}

#[test]
fn a_pallet_carries_another_only_if_flat_and_strong_enough() {
    let plan = |carton: &str| {
        solved(&scene(&format!(
            "Load(spaces: [(size: (120, 80, 200), count: 1)], cargo: [(size: {carton}, weight: 5, quantity: 64, pallet: \"eur\")], rules: (pallet_height: 95))"
        )))
    };
    // Four layers of 5 kg cartons; a full pallet above adds 185 kg on eight columns.
    assert_eq!(placed(&plan("(40, 30, 20), max_load: 39")), 64);
    assert!(placed(&plan("(40, 30, 20), max_load: 38")) < 64);
    assert_eq!(pallets(&plan("(61, 41, 20)")).len(), 1);
}

#[test]
fn drums_nest_where_that_takes_less_floor() {
    let count = |diameter: f64| {
        placed(&solved(&load(
            "(preset: \"20ft\", count: 1)",
            &format!("(size: ({diameter}, {diameter}, 200), quantity: 60, cylinder: true)"),
        )))
    };
    assert_eq!(count(58.0), 40, "rows of four are best");
    assert!(count(62.0) >= 33, "rows would take 27: {}", count(62.0));
}

fn hall(cargo: &str) -> Scene {
    let hall = "(size: (2000, 1200, 700), hall: (docks: [(position: (0, 300))], aisles: [(position: (0, 150), size: (2000, 300))], pillars: [(position: (250, 700), size: (40, 40))],
        racks: [(position: (100, 30), bays: 6, levels: 3, clear_height: 160, beam_load: 2000)], zones: [(position: (200, 460), size: (400, 600), height: 330)]))";
    load(hall, cargo)
}

#[test]
fn a_hall_has_heavy_goods_low_and_urgent_goods_near_the_dock() {
    let plan = solved(&hall("(size: (120, 80, 150), weight: 900, quantity: 6, stackable: false, priority: 1), (size: (120, 80, 150), weight: 100, quantity: 3, priority: 1),
        (size: (120, 80, 150), weight: 300, quantity: 70), (size: (300, 90, 200), quantity: 2)"));
    assert_eq!(check(&plan).findings, []);
    let of = |row| {
        spaces(&plan)[0]
            .placements
            .iter()
            .filter(move |p| p.item == ItemId(row) && p.body.max[Y] < cm(150))
    };
    assert!(of(0).all(|heavy| {
        of(1).all(|light| {
            heavy.body.min[X] / cm(280) != light.body.min[X] / cm(280)
                || heavy.body.min[Z] <= light.body.min[Z]
        })
    }));
    assert!(
        plan.placed_counts()[3] == 2
            && plan
                .unplaced
                .iter()
                .all(|left| left.item == ItemId(2) && left.reason == Reason::NoRoom)
    );
}

#[test]
fn the_check_catches_a_broken_hall() {
    let scene = std::sync::Arc::new(hall(
        "(size: (80, 120, 150), weight: 1100, quantity: 2), (size: (80, 120, 150))",
    ));
    let cases = [
        ([(0, [110, 25, 172]), (0, [190, 25, 172])], beam_load::ID),
        ([(0, [110, 25, 0]), (0, [500, 200, 0])], hall_access::ID),
        ([(0, [400, 900, 0]), (1, [420, 700, 0])], lanes::ID),
        ([(0, [400, 900, 0]), (0, [220, 900, 0])], hall_access::ID),
    ];
    for (boxes, rule) in cases {
        let placements = boxes
            .map(|(row, at)| {
                Placement::new(ItemId(row), Cuboid::new(at.map(cm), [80, 120, 150].map(cm)))
            })
            .into();
        let report = check(&Plan::new(
            scene.clone(),
            Layout::Load(vec![LoadedSpace {
                space: SpaceId(0),
                placements,
            }]),
        ));
        assert_eq!(
            report
                .faults()
                .map(|fault| fault.rule)
                .filter(|&rule| rule != counts::ID)
                .collect::<Vec<_>>(),
            [rule]
        );
    }
}
