//! Loads that a crew would build: all that is known to fit, tidy and in balance.

use fastrand::Rng;

use super::objective;
use crate::check::check;
use crate::model::*;
use crate::testing::*;

const WIDTH: u32 = 235;
const HEIGHT: u32 = 239;

/// An order that is built wall by wall, in a space just as long as its walls. Each kind bears only
/// its own stack.
fn order_of_walls(stops: u32, random: &mut Rng) -> Scene {
    let mut length = 0;
    let mut cargo = String::new();
    for stop in (1..=stops).flat_map(|stop| [stop; 2]) {
        let [l, w, h] = [(); 3].map(|()| random.u32(30..80));
        let weight = random.u32(3..60);
        let [walls, layers] = [random.u32(1..3), HEIGHT / h];
        let quantity = walls * (WIDTH / w) * layers;
        let max_load = weight * (layers - 1);
        length += walls * l;
        cargo += &format!(
            "(size: ({l}, {w}, {h}), weight: {weight}, max_load: {max_load},
                quantity: {quantity}, stop: {stop}),"
        );
    }
    // A van with no payload is not judged for balance.
    let space = format!("(size: ({length}, {WIDTH}, {HEIGHT}), count: 1, body: Van)");
    load(&space, &cargo)
}

#[test]
fn an_order_built_wall_by_wall_fits_with_nothing_heavy_on_light() {
    for seed in seeds(12) {
        let mut scene = order_of_walls(1 + seed as u32 % 4, &mut Rng::with_seed(seed));
        scene.settings.effort = Some(3000);
        let plan = solved(&scene);
        let flaws = objective(&plan).flaws();
        assert_eq!(
            (plan.pieces_left(), flaws.heavy_on_light),
            (0, 0),
            "seed {seed}"
        );
    }
}

#[test]
fn a_part_load_with_a_few_heavy_pallets_is_in_balance() {
    for seed in seeds(12) {
        let random = &mut Rng::with_seed(seed);
        let [weight, pallets] = [random.u32(600..1400), random.u32(1..6)];
        let [l, w, h] = [(); 3].map(|()| random.u32(30..100));
        let cargo = format!(
            "(size: (120, 80, 110), weight: {weight}, quantity: {pallets}),
            (size: ({l}, {w}, {h}), weight: 10, quantity: 12)"
        );
        let plan = solved(&load(r#"(preset: "40ft", count: 1)"#, &cargo));
        assert_eq!(check(&plan).findings, [], "seed {seed}");
    }
}

#[test]
fn loose_cargo_goes_where_it_balances_a_pinned_vehicle() {
    let plan = solved(&scene(
        "Load(spaces: [(size: (600, 100, 100), count: 2)],
            cargo: [(size: (100, 100, 100), weight: 1), (size: (100, 100, 100), weight: 2000, quantity: 2)],
            pins: [(item: 0, position: (250, 0, 0), size: (100, 100, 100)),
                   (item: 1, number: 1, position: (0, 0, 0), size: (100, 100, 100))])",
    ));
    assert_eq!(check(&plan).findings, []);
}

#[test]
fn a_load_stands_just_so_far_back_that_the_drive_axle_grips() {
    let truck = "(size: (500, 200, 200), body: Truck, axles: Rigid(
        truck: (weight: 3000, wheelbase: 500, centre: 100, headboard: 50), limits: (drive: 9000)))";
    let plan = solved(&load(truck, "(size: (80, 80, 80), weight: 1000)"));
    assert_eq!(check(&plan).findings, []);
    // 3,000 kg at 100 cm and 1,000 kg at 200 cm put a quarter of both on an axle at 500 cm.
    assert_eq!(spaces(&plan)[0].placements[0].body.min[X], cm(110));
}

#[test]
fn each_stop_is_a_wall_across_the_vehicle_where_there_is_room() {
    // One row of the ovens along a side would make the shortest load.
    let cargo = "(size: (60, 60, 90), weight: 40, quantity: 8, stop: 2),
        (size: (80, 80, 90), weight: 40, quantity: 12, stop: 1)";
    let plan = solved(&load("(size: (600, 220, 190), count: 1, body: Van)", cargo));
    assert!(objective(&plan).flaws().is_none());
    let of_row = |row: usize| {
        let pieces = spaces(&plan)[0].placements.iter().copied();
        let own: Vec<_> = pieces.filter(|piece| piece.item == ItemId(row)).collect();
        let stacked = own.into_iter().filter(|piece| piece.body.min[Z] > cm(0));
        extent(&stacked.collect::<Vec<_>>(), X)
    };
    let [(_, ovens_end), (first_stop_begins, _)] = [0, 1].map(of_row);
    assert!(ovens_end <= first_stop_begins);
}
