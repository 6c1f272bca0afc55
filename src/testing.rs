//! Scenes and shortcuts for the unit tests. Every plan made here has passed the check.

use std::io::Write;
use std::sync::Arc;

use fastrand::Rng;

use crate::check::{Rule, check};
use crate::model::*;
use crate::{export, import, solver};

pub fn cm(value: i64) -> Length {
    Length::mm(10 * value)
}

/// A scene in cm and kg.
pub fn scene(problem: &str) -> Scene {
    let text =
        format!("(version: 1, units: (length: Cm), problem: {problem}, solver: (effort: 600))");
    import::scene::from_ron(&text).unwrap_or_else(|error| panic!("{error}"))
}

pub fn load(spaces: &str, cargo: &str) -> Scene {
    scene(&format!("Load(spaces: [{spaces}], cargo: [{cargo}])"))
}

pub fn solved(scene: &Scene) -> Plan {
    let plan = solver::solve(&Arc::new(scene.clone()), &solver::Control::default(), None)
        .expect("the scene can be solved");
    let report = check(&plan);
    let wrong: Vec<_> = report
        .findings
        .iter()
        .filter(|found| !found.rule.is_warning() || found.rule == Rule::WayIn)
        .collect();
    assert!(
        wrong.is_empty(),
        "{wrong:#?}\n{}",
        export::scene::to_ron(scene)
    );
    plan
}

pub fn solved_by(scene: &Scene, method: Method) -> Plan {
    solved(&Scene {
        settings: Settings {
            method,
            ..scene.settings
        },
        ..scene.clone()
    })
}

pub fn spaces(plan: &Plan) -> &[LoadedSpace] {
    plan.as_load().expect("it is a load").1
}

pub fn load_of(scene: &mut Scene) -> &mut Load {
    scene.problem.as_load_mut().expect("it is a load")
}

pub fn placed(plan: &Plan) -> u64 {
    plan.placed_counts().iter().sum()
}

/// How many seeds a property test tries; `LOADBAY_SEEDS` raises it for a long run.
pub fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("LOADBAY_SEEDS")
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(usual)
}

/// Small sides in a small space, so that ties and exact fits abound. It has no rules and no gravity.
pub fn random_load(random: &mut Rng) -> Scene {
    let mut scene = load("", "");
    let length = (random.u8(..4) > 0).then(|| cm(random.i64(4..14)));
    let mut space = Space::plain(length, cm(random.i64(3..9)), cm(random.i64(3..9)));
    space.count = random.bool().then(|| random.u32(1..3));
    for _ in 0..random.usize(..6).saturating_sub(3) {
        let min = [(); 3].map(|()| cm(random.i64(0..3)));
        space
            .obstacles
            .push(Cuboid::new(min, [(); 3].map(|()| cm(random.i64(1..4)))));
    }
    let orientations = [
        Orientation::Fixed,
        Orientation::Upright,
        Orientation::Any,
        Orientation::Vertical([true, false, true]),
    ];
    let cargo = (0..random.usize(1..9)).map(|row| Cargo {
        orientation: orientations[random.usize(..4)],
        ..Cargo::plain(
            Item::generated(ItemId(row), random.u32(1..6)),
            [(); 3].map(|()| cm(random.i64(1..5))),
        )
    });
    *load_of(&mut scene) = Load {
        support: Support::NONE,
        ..Load::new(vec![space], cargo.collect())
    };
    scene.settings = Settings {
        effort: Some(60),
        order: Order::ALL[random.usize(..6)],
        threads: Some(1),
        ..scene.settings
    };
    scene
}

/// A random load with a random mix of every rule.
pub fn random_load_with_rules(random: &mut Rng) -> Scene {
    let mut scene = random_load(random);
    let load = load_of(&mut scene);
    load.support =
        Support::from_share([1.0, 1.0, 0.75, 0.4, 0.0][random.usize(..5)]).expect("a share");
    let [stacking, stops, priorities, payload, axles, door, fleet] =
        [(); 7].map(|()| random.u8(..5) < 2);
    for cargo in &mut load.cargo {
        cargo.weight = Weight::kg(random.i64(0..30));
        cargo.handling = Handling {
            stop: if stops && random.u8(..5) > 0 {
                Stop(random.u32(1..4))
            } else {
                Stop::END
            },
            priority: if priorities { random.i32(-1..2) } else { 0 },
            stackable: !stacking || random.u8(..5) > 0,
            max_load: (stacking && random.bool()).then(|| Weight::kg(random.i64(0..60))),
            floor_only: stacking && random.u8(..6) == 0,
        };
    }
    let space = &mut load.spaces[0];
    space.payload = payload.then(|| Weight::kg(random.i64(20..300)));
    space.door = door.then(|| Door {
        width: space.width - cm(1),
        height: space.height - cm(1),
    });
    space.axles = axles.then(|| Axles {
        truck: Truck {
            weight: Weight::kg(100),
            wheelbase: cm(9),
            centre: cm(4),
            mount: cm(2),
        },
        trailer: None,
        limits: AxleLimits {
            steer: Some(Weight::kg(random.i64(70..150))),
            drive: Some(Weight::kg(random.i64(90..250))),
            ..Default::default()
        },
    });
    if fleet {
        let other = Space::plain(
            Some(cm(random.i64(3..9))),
            cm(random.i64(3..7)),
            cm(random.i64(3..7)),
        );
        load.spaces.push(Space {
            name: "Other".into(),
            cost: Cost::from_value(0.6),
            count: random.bool().then_some(1),
            ..other
        });
    }
    scene
}

/// The least archive that is taken for an ods.
pub fn ods(content: &[u8]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let kind = b"application/vnd.oasis.opendocument.spreadsheet";
    for (name, bytes) in [
        ("mimetype", &kind[..]),
        ("META-INF/manifest.xml", b"<a/>"),
        ("content.xml", content),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .expect("it is in memory");
        archive.write_all(bytes).expect("it is in memory");
    }
    archive.finish().expect("it is in memory").into_inner()
}
