//! More choice never gives a clearly worse plan.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fastrand::Rng;
use rayon::prelude::*;

use crate::export::scene::to_ron;
use crate::model::*;
use crate::testing::*;

/// A plan is clearly worse if it costs more, or leaves this much more of the cargo's volume behind.
const CLEAR_LOSS: f64 = 0.03;
/// A search is no proof, so a long run may have one miss in this many comparisons.
const COMPARISONS_PER_MISS: usize = 1000;
/// About a tenth of the work of the usual two seconds.
const EFFORT: u64 = 2000;

/// A change after which the old plan, or a part of it, would still do.
type Easing = fn(&mut Load, &mut Rng);

const EASINGS: [(&str, Easing); 5] = [
    ("a further space", offer_a_further_space),
    ("more payload", raise_the_payload),
    ("a looser rule", loosen_a_rule),
    ("less cargo", take_cargo_away),
    ("a split row", split_a_row),
];

fn offer_a_further_space(load: &mut Load, random: &mut Rng) {
    let position = random.usize(..=load.spaces.len());
    load.spaces.insert(position, freight::vehicle(random));
}

fn raise_the_payload(load: &mut Load, _random: &mut Rng) {
    for payload in load.spaces.iter_mut().flat_map(|space| &mut space.payload) {
        *payload += Weight(payload.0 / 4);
    }
}

/// Each rule is loosened in turn, from a random one on, until the load has changed.
fn loosen_a_rule(load: &mut Load, random: &mut Rng) {
    let for_load: &[fn(&mut Load)] = &[
        |load| load.apart.clear(),
        |load| load.even_weight = false,
        |load| load.clearance = Clearance::default(),
        |load| load.pallets.height = load.pallets.height.map(|height| height + cm(40)),
        |load| load.pallets.overhang += cm(load.has_cartons().into()),
        |load| load.support = Support::from_share(0.7).expect("it is a share"),
        |load| load.spaces[0].door = None,
    ];
    let for_rows: &[fn(&mut Cargo)] = &[
        |row| row.labels.together = None,
        |row| row.handling.stop = Stop::END,
        |row| row.handling.stackable = true,
        |row| row.handling.max_load = None,
        |row| row.handling.max_layers = None,
        |row| row.handling.floor_only = false,
        |row| row.handling.stack_class = 1,
    ];
    let before = load.clone();
    let mut order: Vec<_> = (0..for_load.len() + for_rows.len()).collect();
    random.shuffle(&mut order);
    for index in order {
        match index.checked_sub(for_load.len()) {
            None => for_load[index](load),
            Some(index) => load.cargo.iter_mut().for_each(for_rows[index]),
        }
        if *load != before {
            return;
        }
    }
}

fn take_cargo_away(load: &mut Load, random: &mut Rng) {
    let row = random.usize(..load.cargo.len());
    let quantity = &mut load.cargo[row].item.quantity;
    *quantity -= random.u32(..=*quantity / 3);
}

fn split_a_row(load: &mut Load, random: &mut Rng) {
    let rows = load.cargo.iter_mut();
    let largest = rows
        .max_by_key(|row| row.item.quantity)
        .expect("there are rows");
    let mut part = largest.clone();
    part.item.quantity = random.u32(..largest.item.quantity);
    largest.item.quantity -= part.item.quantity;
    load.cargo.push(part);
}

/// What a dispatcher would hold against a plan.
#[derive(Debug)]
struct Bill {
    /// In cubic metres, from the highest priority down.
    left: Vec<f64>,
    offered: f64,
    cost: Cost,
}

impl Bill {
    fn of(scene: &Scene) -> Self {
        let plan = solved(scene);
        let load = scene.problem.as_load().expect("it is a load");
        let mut left: BTreeMap<_, f64> = BTreeMap::new();
        let mut offered = 0.0;
        for (row, placed) in load.cargo.iter().zip(plan.placed_counts()) {
            let each: f64 = row.size.iter().map(|side| side.metres()).product();
            offered += each * f64::from(row.item.quantity);
            *left.entry(Reverse(row.handling.priority)).or_default() +=
                each * (u64::from(row.item.quantity) - placed) as f64;
        }
        let costs = spaces(&plan)
            .iter()
            .map(|used| load.space(used.space).cost.0);
        Self {
            left: left.into_values().collect(),
            offered,
            cost: Cost(costs.sum()),
        }
    }

    fn is_clearly_worse_than(&self, other: &Self) -> bool {
        let losses = self
            .left
            .iter()
            .zip(&other.left)
            .map(|(own, other)| own - other);
        match losses.into_iter().find(|loss| loss.abs() > 1e-6) {
            Some(loss) => loss > CLEAR_LOSS * other.offered,
            None => self.cost > other.cost,
        }
    }
}

/// Each easing of one seeded scene that gives a clearly worse plan, with both scenes.
fn misses(seed: u64) -> Vec<String> {
    let random = &mut Rng::with_seed(seed);
    let mut scene = freight::freight(random);
    scene.settings.effort = Some(EFFORT);
    scene.settings.threads = Some(1);
    // Arranging for the road changes neither the cargo nor the spaces.
    load_of(&mut scene).transport.journeys = Some(Journeys::NONE);
    let before = Bill::of(&scene);
    let mut misses = Vec::new();
    for (name, ease) in EASINGS {
        let mut eased = scene.clone();
        ease(load_of(&mut eased), random);
        let after = Bill::of(&eased);
        if after.is_clearly_worse_than(&before) {
            let [scene, eased] = [&scene, &eased].map(to_ron);
            misses.push(format!(
                "seed {seed}, {name}: {before:?} became {after:?}\n{scene}\n{eased}"
            ));
        }
    }
    misses
}

#[test]
fn more_choice_never_gives_a_clearly_worse_plan() {
    let seeds = seeds(20);
    let comparisons = seeds.clone().count() * EASINGS.len();
    let misses: Vec<_> = seeds.into_par_iter().flat_map_iter(misses).collect();
    for miss in &misses {
        println!("{miss}");
    }
    println!("{} misses in {comparisons} comparisons", misses.len());
    assert!(misses.len() <= comparisons / COMPARISONS_PER_MISS);
}
