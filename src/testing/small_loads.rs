//! Random loads with sides of a few centimetres, so that ties and exact fits abound.

use fastrand::Rng;

use super::features::{add_sharing_rules, random_access, random_outsize, randomise_field};
use crate::model::*;

const ORIENTATIONS: [Orientation; 4] = [
    Orientation::Fixed,
    Orientation::Upright,
    Orientation::Any,
    Orientation::Vertical([true, false, true]),
];
/// Full support is the usual case, so it comes twice.
const SUPPORT_SHARES: [f64; 5] = [1.0, 1.0, 0.75, 0.4, 0.0];
/// The chance that a load has any one rule.
const RULE_CHANCE: f32 = 0.4;
/// The same for rules that leave little of a small load.
const RARE_RULE_CHANCE: f32 = 0.2;
const MAX_PIECE_KG: i64 = 30;

fn length(random: &mut Rng, centimetres: std::ops::Range<i64>) -> Length {
    Length::mm(10 * random.i64(centimetres))
}

/// A load with no rules and no gravity.
pub fn random_load(random: &mut Rng) -> Scene {
    let space = random_space(random);
    let mut cargo = Vec::new();
    for row in 0..random.usize(1..9) {
        let orientation = ORIENTATIONS[random.usize(..ORIENTATIONS.len())];
        let item = Item::generated(ItemId(row), random.u32(1..6));
        let size = [(); 3].map(|()| length(random, 1..5));
        cargo.push(Cargo {
            orientation,
            ..Cargo::plain(item, size)
        });
    }
    let mut load = Load::new(vec![space], cargo);
    load.support = Support::NONE;
    let units = Units {
        length: LengthUnit::Cm,
        weight: WeightUnit::Kg,
    };
    let mut scene = Scene::new("", units, Problem::Load(load));
    scene.settings.effort = Some(60);
    scene.settings.order = Order::ALL[random.usize(..Order::ALL.len())];
    scene.settings.threads = Some(1);
    scene
}

/// A quarter have an open length, and a third have obstacles.
fn random_space(random: &mut Rng) -> Space {
    let closed_length = (random.u8(..4) > 0).then(|| length(random, 4..14));
    let mut space = Space::plain(closed_length, length(random, 3..9), length(random, 3..9));
    space.count = random.bool().then(|| random.u32(1..3));
    for _ in 0..random.usize(..6).saturating_sub(3) {
        let corner = [(); 3].map(|()| length(random, 0..3));
        let size = [(); 3].map(|()| length(random, 1..4));
        space.obstacles.push(Cuboid::new(corner, size));
    }
    space
}

/// A random load with a random mix of every rule.
pub fn random_load_with_rules(random: &mut Rng) -> Scene {
    let mut scene = random_load(random);
    let load = scene.problem.as_load_mut().expect("it is a load");
    let share = SUPPORT_SHARES[random.usize(..SUPPORT_SHARES.len())];
    load.support = Support::from_share(share).expect("it is a share");
    for cargo in &mut load.cargo {
        cargo.weight = Weight::kg(random.i64(0..MAX_PIECE_KG));
    }
    for field in Handling::FIELDS {
        if random.f32() < RULE_CHANCE {
            randomise_field(field, &mut load.cargo, 2 * MAX_PIECE_KG, random);
        }
    }
    let [payload, door, axles, fleet] = [(); 4].map(|()| random.f32() < RULE_CHANCE);
    let space = &mut load.spaces[0];
    space.payload = payload.then(|| Weight::kg(random.i64(20..300)));
    space.door = door.then(|| Door {
        width: space.width - Length::mm(10),
        height: space.height - Length::mm(10),
    });
    space.axles = axles.then(|| random_axles(random));
    if random.f32() < RULE_CHANCE {
        space.access = random_access(random);
    }
    if random.f32() < RARE_RULE_CHANCE && space.length.is_some() {
        space.outsize = random_outsize(cm(1), random);
    }
    if random.f32() < RARE_RULE_CHANCE {
        let [walls, roof, between] = [(); 3].map(|()| Length::mm(5 * random.i64(0..3)));
        load.clearance = Clearance {
            walls,
            roof,
            between,
        };
    }
    if random.f32() < RARE_RULE_CHANCE {
        add_sharing_rules(load, random);
    }
    if fleet {
        load.spaces.push(cheaper_space(random));
    }
    scene
}

fn random_axles(random: &mut Rng) -> Axles {
    Axles {
        truck: Truck {
            weight: Weight::kg(100),
            wheelbase: Length::mm(90),
            centre: Length::mm(40),
            mount: Length::mm(20),
        },
        trailer: None,
        limits: AxleLimits {
            steer: Some(Weight::kg(random.i64(70..150))),
            drive: Some(Weight::kg(random.i64(90..250))),
            ..Default::default()
        },
    }
}

fn cheaper_space(random: &mut Rng) -> Space {
    let closed_length = Some(length(random, 3..9));
    let plain = Space::plain(closed_length, length(random, 3..7), length(random, 3..7));
    Space {
        name: "Other".into(),
        cost: Cost::from_value(0.6),
        count: random.bool().then_some(1),
        ..plain
    }
}

pub fn cm(value: i64) -> Length {
    Length::mm(10 * value)
}
