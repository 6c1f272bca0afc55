//! Loads of real size with a chosen mix of features, for tests that go through every mix.

use fastrand::Rng;

use crate::import;
use crate::model::*;

const HALL: &str = "(size: (1500, 900, 500), hall: (
    docks: [(position: (0, 300))],
    aisles: [(position: (0, 150), size: (1500, 300))],
    pillars: [(position: (250, 600), size: (40, 40))],
    racks: [(position: (100, 30), bays: 2, levels: 2, clear_height: 160, beam_load: 900)],
    zones: [(position: (200, 460), size: (300, 300), height: 230)]))";
const VEHICLES: &str = "(size: (420, 200, 190), count: 2)";
const PALLETS: &str = "(preset: \"eur\", height: 170, overhang: 9)";
const MAX_PIECE_KG: i64 = 90;

/// What the cargo goes into.
#[derive(Clone, Copy, Debug)]
pub enum Setting {
    Vehicles,
    Pallets,
    Hall,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    Axles,
    Payload,
    /// A door, and where the space may have them, wheel arches, any access and an outsize.
    Fittings,
    /// Stops, priorities, every other field of [`Handling`], and a limit on lifting.
    Handling,
    /// Drums, lying cylinders, nesting, `stack_with`, `centre` and `packaging`.
    Shapes,
    BuiltPallets,
    PartialSupport,
    Clearance,
    /// Orders that travel together, groups that are kept apart, and even weights.
    Sharing,
}

const FEATURES: [Feature; 9] = [
    Feature::Axles,
    Feature::Payload,
    Feature::Fittings,
    Feature::Handling,
    Feature::Shapes,
    Feature::BuiltPallets,
    Feature::PartialSupport,
    Feature::Clearance,
    Feature::Sharing,
];

/// One setting with some of the features.
#[derive(Clone, Debug)]
pub struct Mix {
    pub setting: Setting,
    pub features: Vec<Feature>,
}

impl Mix {
    /// Every subset of the features, in every setting.
    pub fn all() -> Vec<Self> {
        let mut mixes = Vec::new();
        for setting in [Setting::Vehicles, Setting::Pallets, Setting::Hall] {
            for subset in 0..1 << FEATURES.len() {
                let chosen = (0..FEATURES.len()).filter(|bit| subset & (1 << bit) != 0);
                let features = chosen.map(|bit| FEATURES[bit]).collect();
                mixes.push(Self { setting, features });
            }
        }
        mixes
    }

    /// Three random rows of cargo with these features.
    pub fn scene(&self, random: &mut Rng) -> Scene {
        let space = match self.setting {
            Setting::Vehicles => VEHICLES,
            Setting::Pallets => PALLETS,
            Setting::Hall => HALL,
        };
        let rows: String = (0..3).map(|_| random_row(random)).collect();
        let text = format!(
            "(version: 1, units: (length: Cm), problem: Load(spaces: [{space}], cargo: [{rows}]))"
        );
        let mut scene = import::scene::from_ron(&text).expect("the scene is valid");
        let load = scene.problem.as_load_mut().expect("it is a load");
        for &feature in &self.features {
            add_feature(feature, load, random);
        }
        scene
    }
}

fn random_row(random: &mut Rng) -> String {
    let [length, width, height] = [(); 3].map(|()| random.u8(3..10) * 8);
    let quantity = random.u8(1..20);
    let weight = random.i64(0..MAX_PIECE_KG);
    format!("(size: ({length}, {width}, {height}), quantity: {quantity}, weight: {weight}),")
}

/// The first row is always round.
fn add_shapes(rows: &mut [Cargo], random: &mut Rng) {
    let ways = [Lying::Along, Lying::Across, Lying::Either];
    for (index, row) in rows.iter_mut().enumerate() {
        match random.u8(..if index == 0 { 2 } else { 6 }) {
            0 => (row.shape, row.size[Y]) = (CargoShape::Drum, row.size[X]),
            1 => {
                (row.shape, row.size[Z]) = (CargoShape::Lying(ways[random.usize(..3)]), row.size[Y])
            }
            _ => {}
        }
        let [nests, has_family, has_centre, has_packaging] = [(); 4].map(|()| random.u8(..4) == 0);
        if nests && !row.is_lying() {
            row.nesting = row.size[Z] / 8 * random.i64(1..8);
        }
        row.labels.stack_with = has_family.then(|| "family".into());
        let mut centre = row.size.map(|side| side / 8 * random.i64(3..6));
        if row.is_lying() {
            centre = [centre[X], row.size[Y] / 2, row.size[Z] / 2];
        }
        row.centre = has_centre.then_some(centre);
        row.packaging = random
            .choice(Packaging::ALL)
            .copied()
            .filter(|_| has_packaging);
    }
}

fn add_feature(feature: Feature, load: &mut Load, random: &mut Rng) {
    let space = &mut load.spaces[0];
    match feature {
        Feature::Axles => space.axles = Some(light_truck(space.size()[X], random)),
        Feature::Payload => space.payload = Some(Weight::kg(random.i64(200..1200))),
        Feature::Fittings => add_fittings(space, random),
        Feature::Handling => {
            for field in Handling::FIELDS {
                if random.bool() {
                    randomise_field(field, &mut load.cargo, 4 * MAX_PIECE_KG, random);
                }
            }
            load.max_lift = random.bool().then(|| MaxLift {
                weight: Weight::kg(random.i64(0..MAX_PIECE_KG)),
                height: Length::mm(10 * random.i64(0..150)),
            });
        }
        Feature::Shapes => add_shapes(&mut load.cargo, random),
        Feature::BuiltPallets => {
            // Half of the time, the first row is on pallets too.
            let pallet = import::Equipment::default()
                .find_pallet("eur")
                .expect("it is a preset");
            for cargo in &mut load.cargo[random.usize(..2)..2] {
                cargo.pallet = Some(pallet.clone());
            }
            load.pallets.height = Some(Length::mm(1200));
            load.pallets.interlock = random.bool();
        }
        Feature::Clearance => {
            let [walls, roof, between] =
                [(); 3].map(|()| Length::mm([0, 10, 25, 120][random.usize(..4)]));
            load.clearance = Clearance {
                walls,
                roof,
                between,
            };
        }
        Feature::Sharing => add_sharing_rules(load, random),
        Feature::PartialSupport => {
            let share = [0.0, 0.5, 0.8][random.usize(..3)];
            load.support = Support::from_share(share).expect("it is a share");
        }
    }
}

/// Its steer axle is weak enough that many a load must be shifted back.
fn light_truck(length: Length, random: &mut Rng) -> Axles {
    Axles {
        truck: Truck {
            weight: Weight::kg(2000),
            wheelbase: length,
            centre: length / 2,
            mount: length / 4,
        },
        trailer: None,
        limits: AxleLimits {
            steer: Some(Weight::kg(random.i64(1100..1600))),
            drive: Some(Weight::kg(random.i64(1500..2500))),
            ..Default::default()
        },
    }
}

/// Puts some rows into orders and groups, keeps two of the groups apart, and may even the weights.
pub fn add_sharing_rules(load: &mut Load, random: &mut Rng) {
    load.even_weight = random.bool();
    let groups = ["food", "chemicals", "toys"];
    for cargo in &mut load.cargo {
        // An order has one group, so that the rules do not contradict each other.
        let group = random.usize(..groups.len());
        cargo.labels.group = (random.u8(..3) > 0).then(|| groups[group].into());
        cargo.labels.together = random.bool().then(|| format!("PO-{group}"));
    }
    let is_in_use = |group: &&str| {
        load.cargo
            .iter()
            .flat_map(Cargo::groups)
            .any(|own| own == *group)
    };
    if let [one, other, ..] = groups.into_iter().filter(is_in_use).collect::<Vec<_>>()[..] {
        load.apart = vec![[one.into(), other.into()]];
    }
}

/// Up to two of `step` each way.
pub fn random_outsize(step: Length, random: &mut Rng) -> Outsize {
    let [rear, sides, top] = [(); 3].map(|()| step * random.i64(0..3));
    Outsize { rear, sides, top }
}

/// Any set of one or more sides.
pub fn random_access(random: &mut Rng) -> Access {
    let certain = Side::ALL[random.usize(..Side::ALL.len())];
    let sides = Side::ALL.iter().copied();
    sides
        .filter(|&side| side == certain || random.u8(..3) == 0)
        .collect()
}

fn add_fittings(space: &mut Space, random: &mut Rng) {
    if space.uses_access() && random.bool() {
        space.access = random_access(random);
        space.outsize = random_outsize(Length::mm(150), random);
    }
    space.door = Some(Door {
        width: space.width - Length::mm(200),
        height: space.height - Length::mm(200),
    });
    if space.hall.is_none() {
        let arch = [400, 150, 250].map(Length::mm);
        let x = space.size()[X] / 2;
        for y in [Length::ZERO, space.width - arch[Y]] {
            space
                .obstacles
                .push(Cuboid::new([x, y, Length::ZERO], arch));
        }
    }
}

/// Gives one field of the handling a random value in each row, which is often its default.
pub fn randomise_field(field: &HandlingField, rows: &mut [Cargo], max_kg: i64, random: &mut Rng) {
    for cargo in rows {
        let handling = &mut cargo.handling;
        match field.value {
            FieldValue::Flag { get, set } => {
                let is_flipped = random.u8(..4) == 0;
                set(handling, get(handling) != is_flipped);
            }
            FieldValue::Count { set, .. } => {
                set(handling, (random.u8(..5) > 0).then(|| random.u32(1..4)));
            }
            FieldValue::Integer { set, .. } => set(handling, random.i32(-1..2)),
            FieldValue::Friction { set, .. } => {
                set(
                    handling,
                    Friction::from_value(random.f64()).filter(|_| random.bool()),
                );
            }
            FieldValue::Weight { set, .. } => {
                set(
                    handling,
                    random.bool().then(|| Weight::kg(random.i64(0..max_kg))),
                );
            }
        }
    }
}
