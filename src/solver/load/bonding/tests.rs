use fastrand::Rng;

use super::cost;
use super::draft::{Draft, Goods};
use crate::check::check;
use crate::model::*;
use crate::rules::{self, Inspection, balance, towers};
use crate::solver::load::job::Job;
use crate::testing::*;

const EUR: &str = r#"(preset: "eur")"#;

/// Twelve articles, with `cases` of each. Nine of each take two pallets. `more` are further fields of each row.
fn groceries(seed: u64, cases: u32, more: impl Fn(usize) -> String) -> String {
    let random = &mut Rng::with_seed(seed);
    let row = |article| {
        let [length, width, height] = [24..50, 16..34, 12..32].map(|side| random.u32(side));
        let weight = 1 + length * width * height * random.u32(1..7) / 10_000;
        let (max_load, more) = (weight * random.u32(5..20), more(article));
        format!(
            "(size: ({length}, {width}, {height}), weight: {weight}, max_load: {max_load}, quantity: {cases}, {more})"
        )
    };
    (0..12).map(row).collect::<Vec<_>>().join(", ")
}

fn packed(spaces: &str, cargo: &str, rules: &str) -> Plan {
    let mut scene = scene(&format!(
        "Load(spaces: [{spaces}], cargo: [{cargo}], rules: ({rules}))"
    ));
    scene.settings.effort = Some(10_000);
    solved(&scene)
}

fn unsteady(plan: &Plan) -> Vec<String> {
    [towers::ID, balance::ID]
        .iter()
        .flat_map(|&rule| messages(rule, plan))
        .collect()
}

/// How many cases are not carried all over.
fn overhanging(cases: &[Placement]) -> usize {
    let carried = |case: &Placement| {
        let below = cases.iter().filter(|other| case.body.rests_on(&other.body));
        below
            .map(|other| other.body.shared_base(&case.body))
            .sum::<Area>()
    };
    let upper = cases.iter().filter(|case| case.body.min[Z] > Length::ZERO);
    upper
        .filter(|case| carried(case) < case.body.base_area())
        .count()
}

#[test]
fn mixed_pallets_stay_up_are_evenly_filled_and_are_no_more_than_columns_need() {
    for seed in seeds(4) {
        let cargo = groceries(seed, 9, |_| String::new());
        let [bonded, columns] = ["", "support: 1"].map(|rules| packed(EUR, &cargo, rules));
        assert_eq!(unsteady(&bonded), [""; 0], "seed {seed}");
        assert!(
            spaces(&bonded).len() <= spaces(&columns).len(),
            "seed {seed}"
        );
        let tops = || {
            spaces(&bonded)
                .iter()
                .map(|pallet| extent(&pallet.placements, Z).1)
        };
        assert!(
            tops().max() <= tops().min().map(|least| least + cm(45)),
            "seed {seed}"
        );
        let overhanging_in = |plan| {
            spaces(plan)
                .iter()
                .map(|own| overhanging(&own.placements))
                .sum::<usize>()
        };
        assert!(
            overhanging_in(&bonded) > 0 && overhanging_in(&columns) == 0,
            "seed {seed}"
        );
        assert!(check(&reopened(&bonded)).is_sound());
    }
}

#[test]
fn built_pallets_stay_up_too_and_columns_on_them_get_a_warning() {
    let truck = r#"(preset: "eu-12t")"#;
    let cargo = groceries(1, 9, |_| r#"pallet: "eur""#.into());
    assert_eq!(
        unsteady(&packed(truck, &cargo, "pallet_height: 180")),
        [""; 0]
    );
    let bottles = r#"(size: (24, 16, 32), weight: 8, quantity: 125, pallet: "eur")"#;
    let [warning] = &unsteady(&packed(truck, bottles, "pallet_height: 180"))[..] else {
        panic!("one warning is expected");
    };
    assert!(
        warning.contains("is unsteady") && warning.contains("0.10 g"),
        "{warning}"
    );
}

#[test]
fn like_cases_are_stacked_in_the_order_of_their_aisles() {
    let row = |aisle| format!(r#"(size: (60, 40, 20), weight: 9, quantity: 4, aisle: "A{aisle}")"#);
    let plan = packed(EUR, &[10, 2, 1].map(row).join(", "), "");
    let rows: Vec<_> = spaces(&plan)[0]
        .placements
        .iter()
        .map(|case| case.item.0)
        .collect();
    assert_eq!(rows, [2, 2, 2, 2, 1, 1, 1, 1, 0, 0, 0, 0]);
}

#[test]
fn a_pinned_case_stays_and_the_others_stay_up_and_balance_it() {
    let cargo = groceries(2, 7, |_| String::new());
    let mut scene = scene(&format!(
        "Load(spaces: [{EUR}], cargo: [(size: (40, 30, 25), weight: 20), {cargo}],
              pins: [(item: 0, position: (0, 0, 0), size: (40, 30, 25))])"
    ));
    scene.settings.effort = Some(10_000);
    assert_eq!(unsteady(&solved(&scene)), [""; 0]);
}

#[test]
fn a_draft_finds_a_weak_tower_just_when_the_check_does() {
    let mut verdicts = Vec::new();
    for seed in seeds(12) {
        let mut scene = load(EUR, &groceries(seed, 9, |_| String::new()));
        scene.settings.method = Method::BottomLeft;
        load_of(&mut scene).set_support(Support::BRIDGING);
        let plan = solved(&scene);
        let (load, pallets) = plan.as_load().expect("it is a load");
        let job = Job::new(load, scene.units);
        let goods = Goods::new(&job);
        let cases = &pallets[0].placements;
        for count in 10..cases.len() {
            let inspection = Inspection::new(load, &load.spaces[0], &cases[..count]);
            let stays_up = rules::inspect(&[&towers::Towers], &inspection).is_empty();
            let draft = Draft::new(&goods, SpaceId(0), cases[..count].iter().copied());
            assert_eq!(
                cost::stays_up(&draft),
                stays_up,
                "seed {seed}, {count} cases"
            );
            verdicts.push(stays_up);
        }
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn a_few_cases_stand_in_the_middle_of_their_pallet() {
    for (space, more) in [(EUR, ""), (r#"(preset: "20ft")"#, r#"pallet: "eur""#)] {
        let cargo = format!(
            "(size: (40, 30, 25), weight: 20, quantity: 2, {more}), (size: (30, 20, 20), weight: 5, quantity: 2, {more})"
        );
        let mut warnings = unsteady(&packed(space, &cargo, ""));
        warnings.retain(|warning| warning.contains("pallet"));
        assert_eq!(warnings, [""; 0], "{space}");
    }
}

#[test]
fn pallets_stay_up_with_groups_apart_with_even_weights_and_with_a_clearance() {
    let group = |article| format!(r#"group: "{}""#, if article < 3 { "soap" } else { "food" });
    let cargo = groceries(3, 7, group);
    for rules in [
        r#"apart: [("soap", "food")]"#,
        "even_weight: true",
        "clearance: (walls: 1)",
        "overhang: 3",
    ] {
        assert_eq!(unsteady(&packed(EUR, &cargo, rules)), [""; 0], "{rules}");
    }
}
