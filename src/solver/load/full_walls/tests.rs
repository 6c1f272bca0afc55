use fastrand::Rng;

use super::{are_possible, easy_to_secure};
use crate::check::check;
use crate::model::*;
use crate::solver::Control;
use crate::solver::budget::Budget;
use crate::solver::load::job::Job;
use crate::solver::load::stage::Run;
use crate::solver::load::stock::Stock;
use crate::testing::*;

const FURNITURE: &str = "
    (size: (218, 96, 72), weight: 68, max_load: 140, quantity: 6),
    (size: (88, 86, 72), weight: 27, max_load: 60, quantity: 10),
    (size: (188, 98, 14), weight: 56, max_load: 400, orientation: Any, quantity: 12),
    (size: (62, 54, 92), weight: 15, max_load: 45, quantity: 30),
    (size: (168, 52, 84), weight: 61, max_load: 120, quantity: 8),
    (size: (212, 44, 22), weight: 48, max_load: 400, orientation: Any, quantity: 24),
    (size: (52, 46, 58), weight: 14, max_load: 60, quantity: 40),
    (size: (196, 38, 13), weight: 31, max_load: 300, orientation: Any, quantity: 40),
    (size: (128, 9, 88), weight: 14, stackable: false, quantity: 12),
    (size: (38, 38, 56), weight: 3.5, max_load: 12, quantity: 60)";

fn packed(space: &str, cargo: &str, rules: &str, effort: u64) -> Plan {
    let mut scene = scene(&format!(
        "Load(spaces: [{space}], cargo: [{cargo}], rules: ({rules}))"
    ));
    scene.settings.effort = Some(effort);
    solved(&scene)
}

#[test]
fn furniture_with_room_to_spare_needs_little_securing_and_little_lifting() {
    let plan = packed(r#"(preset: "40hc")"#, FURNITURE, "", 30_000);
    let (load, [container]) = plan.as_load().expect("it is a load") else {
        panic!("one container is enough");
    };
    let report = check(&plan);
    let items = report.securing[0].legs[0].items.len();
    assert!(
        items <= 12 && report.findings.is_empty(),
        "{items} items, {:?}",
        report.findings
    );
    let is_heavy = |piece: &&Placement| load.cargo(piece.item).weight > Weight::kg(25);
    let heavy = || container.placements.iter().filter(is_heavy);
    assert!(10 * heavy().filter(|piece| piece.body.min[Z] > cm(150)).count() <= heavy().count());
}

#[test]
fn no_pallet_stands_on_a_much_lighter_one_while_there_is_floor() {
    let cargo = "(size: (120, 80, 110), weight: 700, quantity: 12), (size: (120, 80, 100), weight: 400, quantity: 14)";
    let plan = packed(r#"(preset: "eu-semi")"#, cargo, "", 1000);
    let pallets = &spaces(&plan)[0].placements;
    let of_row = |row| {
        pallets
            .iter()
            .filter(move |pallet| pallet.item == ItemId(row))
    };
    assert_eq!(pallets.len(), 26);
    assert!(!of_row(0).any(|heavy| of_row(1).any(|light| heavy.body.rests_on(&light.body))));
}

#[test]
fn walls_hold_just_the_cargo_and_keep_every_rule_of_placement() {
    let mut loads = 0;
    for seed in seeds(40) {
        let random = &mut Rng::with_seed(seed);
        let mut scene = freight::freight(random);
        scene.settings.effort = Some(600);
        let load = load_of(&mut scene);
        load.max_lift = random.bool().then(|| MaxLift {
            weight: Weight::kg(25),
            height: cm(random.i64(0..200)),
        });
        for row in &mut load.cargo {
            (row.pallet, row.item.quantity) = (None, row.item.quantity.div_ceil(3));
        }
        let load = &load.clone();
        let job = Job::padded(load, scene.units);
        let prepared = &job.kinds()[0];
        if !are_possible(prepared, &job.stock) {
            continue;
        }
        let control = Control::default();
        let budget = Budget::start(&scene.settings, &control);
        for walls in easy_to_secure(prepared, &job.stock, Run::new(&scene, &budget, &[])) {
            assert_eq!(
                Stock::of(load, &walls).counts(),
                job.stock.counts(),
                "seed {seed}"
            );
            assert_eq!(prepared.placement_fault(&walls), None, "seed {seed}");
            loads += 1;
        }
    }
    assert!(loads > 20);
}

#[test]
fn an_order_that_was_built_wall_by_wall_from_end_to_end_fits() {
    let random = &mut Rng::with_seed(5);
    let (mut rows, mut used) = (Vec::new(), 0);
    for wall in 0..20 {
        let [length, width, height] = [35..80, 30..60, 20..50].map(|side| random.u32(side));
        let (across, layers, stop) = (248 / width, 250 / height, 5 - wall / 4);
        rows.push(format!(
            "(size: ({length}, {width}, {height}), weight: 10, max_load: {}, quantity: {}, stop: {stop}),
             (size: ({}, {width}, 20), weight: 2, max_load: 1, quantity: {across}, stop: {stop})",
            10 * layers,
            across * layers,
            length - 5,
        ));
        used += length;
    }
    let space = format!("(size: ({}, 248, 270))", used + 20);
    let plan = packed(&space, &rows.join(", "), "journey: []", 30_000);
    assert_eq!(spaces(&plan).len(), 1);
}

#[test]
fn walls_are_built_of_built_pallets_too() {
    let row = |stop| {
        format!(r#"(size: (60, 40, 40), weight: 5, quantity: 192, pallet: "eur", stop: {stop})"#)
    };
    let rows = [1, 2].map(row).join(", ");
    let plan = packed("(size: (700, 245, 280))", &rows, "pallet_height: 135", 2000);
    assert_eq!((spaces(&plan).len(), plan.pieces_left()), (1, 0));
}
