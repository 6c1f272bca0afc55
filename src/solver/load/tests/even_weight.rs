//! The heaviest space or pallet, against sums that are worked out by hand or by trying all.

use fastrand::Rng;

use crate::model::*;
use crate::testing::*;

const EVEN: &str = "even_weight: true";

fn heaviest_in_kg(plan: &Plan) -> i64 {
    let (load, spaces) = plan.as_load().expect("it is a load");
    let weights = spaces
        .iter()
        .map(|space| weight_and_centre(load, &space.placements).0);
    weights.max().unwrap_or_default() / Weight::kg(1)
}

/// The oracle: every way to deal the weights into three spaces of four places.
fn least_peak(weights: &[i64]) -> i64 {
    let peak_of = |mut way: usize| {
        let mut sums = [0; 3];
        let mut counts = [0; 3];
        for weight in weights {
            sums[way % 3] += weight;
            counts[way % 3] += 1;
            way /= 3;
        }
        counts
            .iter()
            .all(|&count| count <= 4)
            .then(|| sums.into_iter().max())?
    };
    (0..3usize.pow(weights.len() as u32))
        .filter_map(peak_of)
        .min()
        .expect("they fit")
}

#[test]
fn every_method_makes_the_heaviest_space_as_light_as_can_be() {
    for seed in seeds(30) {
        let random = &mut Rng::with_seed(seed);
        let weights: Vec<_> = (0..random.usize(9..=11))
            .map(|_| random.i64(1..900))
            .collect();
        let cargo: String = weights
            .iter()
            .map(|weight| format!("(size: (120, 80, 100), weight: {weight}),"))
            .collect();
        let scene = load_with_rules("(size: (240, 160, 150))", &cargo, EVEN);
        let plan = solved_by(&scene, LOAD_METHODS[seed as usize % LOAD_METHODS.len()]);
        assert_eq!(
            (plan.pieces_left(), spaces(&plan).len()),
            (0, 3),
            "seed {seed}"
        );
        assert_eq!(heaviest_in_kg(&plan), least_peak(&weights), "seed {seed}");
    }
}

#[test]
fn built_pallets_are_evened_too() {
    let cartons = r#"(size: (40, 40, 30), weight: 10, quantity: 39, pallet: "eur")"#;
    let pallet_weights = |rules: &str| {
        let plan = solved(&load_with_rules(r#"(preset: "20ft")"#, cartons, rules));
        let (load, spaces) = plan.as_load().expect("it is a load");
        let mut weights: Vec<_> = spaces[0]
            .placements
            .iter()
            .map(|pallet| load.cargo(pallet.item).weight / Weight::kg(1))
            .collect();
        weights.sort_unstable();
        weights
    };
    assert_eq!(pallet_weights("pallet_height: 110"), [55, 205, 205]);
    assert_eq!(
        pallet_weights("pallet_height: 110, even_weight: true"),
        [155; 3]
    );
}

#[test]
fn orders_stay_whole_and_groups_stay_apart() {
    let cargo = r#"(size: (40, 40, 50), weight: 50, quantity: 6, together: "PO-1", group: "food"),
        (size: (40, 40, 50), weight: 20, quantity: 3, group: "food"),
        (size: (40, 40, 50), weight: 10, quantity: 2, group: "chemicals"),
        (size: (40, 40, 50), weight: 30, quantity: 1)"#;
    let rules = r#"even_weight: true, apart: [("food", "chemicals")]"#;
    assert_eq!(
        heaviest_in_kg(&solved(&load_with_rules(
            "(size: (200, 80, 50))",
            cargo,
            rules
        ))),
        360
    );
}

#[test]
fn weights_are_evened_where_the_floor_is_the_limit() {
    let cargo =
        "(size: (120, 80, 60), weight: 1500, quantity: 14, stackable: false, floor_only: true),
        (size: (120, 80, 100), weight: 50, quantity: 20)";
    let plan = solved(&load_with_rules(r#"(preset: "20ft")"#, cargo, EVEN));
    // Some container has five of the heavy pieces, and the one with four has room for 14 light ones.
    assert_eq!(spaces(&plan).len(), 3);
    assert!(heaviest_in_kg(&plan) <= 7800, "{}", heaviest_in_kg(&plan));
}
