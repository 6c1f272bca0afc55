//! Random scenes of every problem, through every method and into every format.

use fastrand::Rng;
use rayon::prelude::*;

use crate::check::check;
use crate::export::{self, Format};
use crate::model::*;
use crate::testing::features::Mix;
use crate::testing::*;
use crate::{import, solver};

/// One seed in this many is exported in any format. The others get SVG, which is quick.
const SEEDS_PER_SLOW_EXPORT: u64 = 41;

/// From the least to the greatest that a scene may have.
const EXTREME_LENGTHS: [&str; 8] = [
    "0.0001",
    "0.0003",
    "1",
    "7.7777",
    "1000",
    "1234567.8901",
    "4999999.9999",
    "5000000",
];
const EXTREME_WEIGHTS: [&str; 5] = ["0", "0.000000001", "1", "99999999.9", "100000000"];

fn one_of<T: Clone>(choices: &[T], random: &mut Rng) -> T {
    choices[random.usize(..choices.len())].clone()
}

/// Up to five rows, each described by `fields` from three small numbers.
fn random_rows(random: &mut Rng, fields: impl Fn([u8; 3]) -> String) -> String {
    let mut rows = String::new();
    for _ in 0..random.u8(..6) {
        let fields = fields([(); 3].map(|()| random.u8(1..7)));
        rows += &format!("({fields}, quantity: {}),", random.u8(1..4));
    }
    rows
}

fn random_flat(random: &mut Rng) -> Scene {
    let width = random.u8(3..15);
    let problem = match random.u8(..6) {
        0 => {
            let rows = random_rows(random, |[a, b, _]| format!("size: ({a}, {b}.5)"));
            let rotate = random.bool();
            format!("Rectangles(width: {width}, rotate: {rotate}, items: [{rows}])")
        }
        1 => {
            let rows = random_rows(random, |[a, b, c]| {
                format!("shape: Polygon(points: [(0, 0), ({a}, 0), ({c}, {b})], step: 1.5)")
            });
            format!("Rectilinear(width: {width}, items: [{rows}])")
        }
        _ => {
            let containers = [
                "SmallestCircle".into(),
                format!("Circle(radius: {width})"),
                format!("Strip(width: {width})"),
                format!("Rectangle(width: {width}, height: 9)"),
            ];
            let container = one_of(&containers, random);
            let rows = random_rows(random, |[a, ..]| format!("radius: {}", f64::from(a) / 2.0));
            format!("Circles(container: {container}, items: [{rows}])")
        }
    };
    scene(&problem)
}

/// A problem with `$L` for each length and `$W` for each weight.
fn random_template(random: &mut Rng) -> String {
    let rows = |fields: &str| format!("[({fields}, quantity: 3), ({fields})]");
    let shape = "shape: Rects([(0, 0, $L, $L), ($L, $L, $L, $L)])";
    let discs = rows("radius: $L");
    match random.u8(..7) {
        0 => format!("Rectangles(width: $L, items: {})", rows("size: ($L, $L)")),
        1 => format!("Rectilinear(width: $L, items: {})", rows(shape)),
        2 => format!("Circles(container: SmallestCircle, items: {discs})"),
        3 => format!("Circles(container: Strip(width: $L), items: {discs})"),
        _ => random_load_template(random),
    }
}

fn random_load_template(random: &mut Rng) -> String {
    let spaces = [
        "size: ($L, $L, $L)",
        "section: ($L, $L), payload: $W",
        "size: ($L, $L, $L), axles: Rigid(
            truck: (weight: $W, wheelbase: $L, centre: $L, headboard: $L), limits: (drive: $W))",
        "preset: \"eur\"",
    ];
    let rules = [
        "",
        "max_load: $W",
        "orientation: Any, stop: 1",
        "pallet: \"eur\"",
        "stack_with: \"A\"",
    ];
    let space = one_of(&spaces, random);
    let [first, second] = [(); 2].map(|()| one_of(&rules, random));
    let cargo = "size: ($L, $L, $L), weight: $W, quantity: 5";
    format!("Load(spaces: [({space})], cargo: [({cargo}, {first}), ({cargo}, {second})])")
}

/// The least and the greatest lengths and weights, side by side.
fn random_extremes(random: &mut Rng) -> Scene {
    let mut problem = random_template(random);
    for (mark, values) in [("$L", &EXTREME_LENGTHS[..]), ("$W", &EXTREME_WEIGHTS)] {
        while problem.contains(mark) {
            problem = problem.replacen(mark, one_of(values, random), 1);
        }
    }
    import::scene::from_ron(&format!("(version: 1, problem: {problem})"))
        .unwrap_or_else(|error| panic!("{error}"))
}

pub fn assert_exports(plan: &Plan, seed: u64) {
    let format = if seed.is_multiple_of(SEEDS_PER_SLOW_EXPORT) {
        Format::ALL[(seed / SEEDS_PER_SLOW_EXPORT) as usize % Format::ALL.len()]
    } else {
        Format::Svg
    };
    let is_written = export::to_bytes(plan, format, export::progress::UNWATCHED)
        .is_ok_and(|bytes| !bytes.is_empty());
    assert!(is_written, "seed {seed}");
}

#[test]
fn random_scenes_of_every_problem_pass_the_check() {
    let mixes = Mix::all();
    seeds(1500).into_par_iter().for_each(|seed| {
        let random = &mut Rng::with_seed(seed);
        let mut scene = match seed % 8 {
            0 | 1 => random_flat(random),
            2 => one_of(&mixes, random).scene(random),
            3 => random_extremes(random),
            _ => random_load_with_rules(random),
        };
        // The search comes first among the methods. The quicker ones get more of the seeds.
        let methods = solver::methods(&scene.problem);
        let first = usize::from(random.bool());
        scene.settings = Settings {
            method: one_of(&methods[first..], random),
            effort: Some(3),
            seed,
            threads: Some(1),
            ..scene.settings
        };
        let plan = try_solve(&scene).expect("it can be solved");
        assert_exports(&plan, seed);
        for report in [check(&plan), check(&reopened(&plan))] {
            let fault = report.faults().next();
            assert_eq!(
                fault,
                None,
                "seed {seed}\n{}",
                export::scene::to_ron(&scene)
            );
        }
    });
}
