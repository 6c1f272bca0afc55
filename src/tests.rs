//! Random scenes through every method, and damaged files through every reader.

use std::path::Path;

use fastrand::Rng;
use rayon::prelude::*;

use crate::export::Format;
use crate::import::{self, Content, Options};
use crate::model::*;
use crate::testing::*;
use crate::{check, export, solver};

fn random_flat(random: &mut Rng) -> Scene {
    let (width, kind) = (random.u8(3..15), random.usize(..6));
    let mut rows = |row: &dyn Fn([u8; 3]) -> String| {
        (0..random.u8(..6))
            .map(|_| {
                format!(
                    "({}, quantity: {}),",
                    row([(); 3].map(|()| random.u8(1..7))),
                    random.u8(1..4)
                )
            })
            .collect::<String>()
    };
    scene(&match kind {
        0 => format!(
            "Rectangles(width: {width}, items: [{}])",
            rows(&|[a, b, _]| format!("size: ({a}, {b}.5)"))
        ),
        1 => format!(
            "Rectilinear(width: {width}, items: [{}])",
            rows(&|[a, b, c]| format!(
                "shape: Polygon(points: [(0, 0), ({a}, 0), ({c}, {b})], step: 1.5)"
            ))
        ),
        _ => {
            let containers = [
                "SmallestCircle".into(),
                format!("Circle(radius: {width})"),
                format!("Strip(width: {width})"),
                format!("Rectangle(width: {width}, height: 9)"),
            ];
            format!(
                "Circles(container: {}, items: [{}])",
                containers[kind - 2],
                rows(&|[a, ..]| format!("radius: {}", f64::from(a) / 2.0))
            )
        }
    })
}

/// A random load at the size of real cargo, with some of it on pallets or in drums, and perhaps in a hall.
fn random_store(random: &mut Rng) -> Scene {
    let hall = "(size: (1500, 900, 500), hall: (docks: [(position: (0, 300))], aisles: [(position: (0, 150), size: (1500, 300))], pillars: [(position: (250, 600), size: (40, 40))],
        racks: [(position: (100, 30), bays: 3, levels: 2, clear_height: 160, beam_load: 900)], zones: [(position: (200, 460), size: (400, 400), height: 330)]))";
    let space = [
        "(preset: \"van\")",
        "(preset: \"20ft\", count: 1)",
        "(preset: \"eur\", overhang: 9)",
        hall,
    ][random.usize(..4)];
    let mut row = |_| {
        let [a, b, c] = [(); 3].map(|()| random.u8(3..13) * 8);
        let (b, kind) = [
            (b, ""),
            (a, "cylinder: true,"),
            (b, "pallet: \"eur\","),
            (a, "cylinder: true, pallet: \"t11\","),
        ][random.usize(..4)];
        format!(
            "(size: ({a}, {b}, {c}), {kind} quantity: {}, weight: {}, max_load: {}, stop: {}),",
            random.u8(1..14),
            random.u8(..90),
            random.u16(..400),
            random.u8(1..3)
        )
    };
    let cargo: String = (0..3).map(&mut row).collect();
    scene(&format!(
        "Load(spaces: [{space}], cargo: [{cargo}], rules: (interlock: {}))",
        random.bool()
    ))
}

/// Lengths and weights from the least to the greatest that a scene may have, side by side.
fn random_extremes(random: &mut Rng) -> Scene {
    const LENGTHS: [&str; 8] = [
        "0.0001",
        "0.0003",
        "1",
        "7.7777",
        "1000",
        "1234567.8901",
        "4999999.9999",
        "5000000",
    ];
    const WEIGHTS: [&str; 5] = ["0", "0.000000001", "1", "99999999.9", "100000000"];
    let axles = "axles: Rigid(truck: (weight: W, wheelbase: L, centre: L, headboard: L), limits: (drive: W))";
    let spaces = [
        "size: (L, L, L)",
        "section: (L, L), payload: W",
        &format!("size: (L, L, L), {axles}"),
        "preset: \"eur\"",
    ];
    let rules = [
        "",
        "max_load: W",
        "orientation: Any, stop: 1",
        "pallet: \"eur\"",
    ];
    let [space, first, second] = [spaces, rules, rules].map(|choices| choices[random.usize(..4)]);
    let rows = |row: &str| format!("({row}, quantity: 3), ({row})");
    let problem = match random.u8(..7) {
        0 => format!("Rectangles(width: L, items: [{}])", rows("size: (L, L)")),
        1 => format!(
            "Rectilinear(width: L, items: [{}])",
            rows("shape: Rects([(0, 0, L, L), (L, L, L, L)])")
        ),
        2 => format!(
            "Circles(container: SmallestCircle, items: [{}])",
            rows("radius: L")
        ),
        3 => format!(
            "Circles(container: Strip(width: L), items: [{}])",
            rows("radius: L")
        ),
        _ => {
            let cargo = "size: (L, L, L), weight: W, quantity: 5";
            format!("Load(spaces: [({space})], cargo: [({cargo}, {first}), ({cargo}, {second})])")
        }
    };
    let mut pick = |word: &str| match word.trim_end_matches([',', ')', ']']) {
        "L" | "(L" => word.replace('L', LENGTHS[random.usize(..LENGTHS.len())]),
        "W" => word.replace('W', WEIGHTS[random.usize(..WEIGHTS.len())]),
        _ => word.into(),
    };
    let problem = Vec::from_iter(problem.split(' ').map(&mut pick)).join(" ");
    import::scene::from_ron(&format!("(version: 1, problem: {problem})"))
        .unwrap_or_else(|error| panic!("{error}"))
}

/// Most seeds get one of the quick formats.
fn is_exported(plan: &Plan, seed: u64) -> bool {
    let format = if seed.is_multiple_of(41) {
        Format::ALL[seed as usize / 41 % Format::ALL.len()]
    } else {
        Format::Svg
    };
    export::to_bytes(plan, format).is_ok_and(|bytes| !bytes.is_empty())
}

#[test]
fn random_scenes_of_every_problem_pass_the_check() {
    seeds(1500).into_par_iter().for_each(|seed| {
        let random = &mut Rng::with_seed(seed);
        let mut scene = match seed % 8 {
            0..=1 => random_flat(random),
            2 => random_store(random),
            3 => random_extremes(random),
            _ => random_load_with_rules(random),
        };
        // The quick methods get more of the seeds.
        let methods = solver::methods(&scene.problem);
        let method = methods[random
            .usize(..methods.len())
            .max(usize::from(random.bool()))];
        scene.settings = Settings {
            method,
            effort: Some(3),
            seed,
            threads: Some(1),
            ..scene.settings
        };
        let plan =
            solver::solve(&scene.into(), &Default::default(), None).expect("it can be solved");
        let reopened = import::plan::from_json(&export::plan::to_json(&plan))
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert!(is_exported(&plan, seed), "seed {seed}");
        for report in [check::check(&plan), check::check(&reopened)] {
            assert!(
                report.is_sound(),
                "seed {seed}: {:?}\n{}",
                report.faults().next(),
                export::scene::to_ron(&plan.scene)
            );
        }
    });
}

const ODS_CONTENT: &str = r#"<table:table table:name="A"><table:table-row>
    <table:table-cell office:value-type="string"><text:p>Size<text:s text:c="2"/>(cm)</text:p></table:table-cell>
    </table:table-row><table:table-row table:number-rows-repeated="3">
    <table:table-cell table:number-columns-repeated="2" office:value-type="string"><text:p>1x2x3</text:p></table:table-cell>
    </table:table-row></table:table>"#;

const SAMPLES: [(&str, &[u8]); 11] = [
    ("a.ods", ODS_CONTENT.as_bytes()),
    ("a.xls", include_bytes!("../tests/lists/clean.xls")),
    ("a.ron", include_bytes!("../scenes/warehouse.ron")),
    ("a.ron", include_bytes!("../scenes/curved-parts.ron")),
    (
        "a.json",
        include_bytes!("../tests/fixtures/v1/pallets.json"),
    ),
    (
        "a.json",
        include_bytes!("../tests/fixtures/v1/circles.json"),
    ),
    (
        "a.json",
        include_bytes!("../tests/fixtures/v1/rectilinear.json"),
    ),
    ("a.csv", include_bytes!("../tests/lists/german-excel.csv")),
    ("a.csv", include_bytes!("../tests/lists/japanese.csv")),
    (
        "a.csv",
        "Item,Qty,Size,Weight\n\"A, b\",2 pcs,4' 6\" x 27½in x H 1/2 ft,\"1,200.5 lb\"\n"
            .as_bytes(),
    ),
    ("a.txt", b" 1\n 1 77\n 10 6 16\n 1\n 1 2 1 6 1 8 1 20\n"),
];

#[test]
fn damaged_files_are_read_or_refused() {
    const SPLINTERS: [&str; 18] = [
        "-",
        "0",
        "99999999999",
        "1e308",
        "NaN",
        ".",
        ",",
        "\"",
        "'",
        "/",
        "(",
        ")",
        "[",
        "]",
        "\n",
        "é",
        "x",
        "/*",
    ];
    let opens = |seed: &u64| {
        let random = &mut Rng::with_seed(*seed);
        let (name, sample) = SAMPLES[*seed as usize % SAMPLES.len()];
        let mut bytes = sample.to_vec();
        for _ in 0..random.u8(1..4) {
            // Half of the damage lands on a number, where it gets past the syntax.
            let start = random.usize(..bytes.len());
            let at = bytes[start..]
                .iter()
                .position(u8::is_ascii_digit)
                .filter(|_| random.bool())
                .map_or(start, |offset| start + offset);
            bytes.splice(
                at..(at + random.usize(..3)).min(bytes.len()),
                SPLINTERS[random.usize(..SPLINTERS.len())].bytes(),
            );
        }
        let bytes = if name == "a.ods" { ods(&bytes) } else { bytes };
        match import::read(Path::new(name), &bytes, &Options::default())
            .map(|opened| opened.content)
        {
            Ok(Content::Plan(plan)) => {
                assert!(is_exported(&plan, *seed), "seed {seed}");
                true
            }
            Ok(Content::Scene(scene)) => import::scene::from_ron(&export::scene::to_ron(&scene))
                .map(|_| true)
                .unwrap_or_else(|error| panic!("seed {seed}: {error}")),
            Err(error) => error.to_string().is_empty(),
        }
    };
    let (opened, all) = (
        seeds(6000).into_par_iter().filter(opens).count(),
        seeds(6000).count(),
    );
    assert!(
        opened > all / 50 && opened < all,
        "{opened} of {all} opened"
    );
}
