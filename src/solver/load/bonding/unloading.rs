//! Which cases come off a pallet for one try, and in which order they go back.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::draft::{Draft, Goods};
use crate::model::{Cargo, ItemId, Length, Placement, X, Y, Z};

/// About this many cases come off a pallet at most, besides those that rest on them.
const MAX_TAKEN_OFF: usize = 12;
/// They lie nearest to a point on the top, where depth counts up to this many times as much as distance.
const MAX_STEEPNESS: f64 = 3.0;
/// How often it is instead one case from anywhere.
const CHANCE_OF_ANY_CASE: f64 = 0.3;
/// How often it is all that reaches above some height.
const CHANCE_OF_CUT: f64 = 0.15;
/// How often cases of one height go back together, so that they make a layer.
const CHANCE_OF_LAYERS: f64 = 0.65;
/// How often the cases go back in the order of their aisles.
const CHANCE_OF_AISLE_ORDER: f64 = 0.1;
/// How much it counts toward going back early that many cases are as high.
const LARGE_LAYER: f64 = 0.7;
// The most that each of these counts toward a case's going back early.
const FOR_WEIGHT: f64 = 1.0;
const FOR_STRENGTH: f64 = 0.5;
const FOR_VOLUME: f64 = 2.0;
const FOR_CHANCE: f64 = 2.0;
/// A case with no `max_load` is taken to bear this many times its own weight.
const USUAL_STRENGTH: f64 = 20.0;

/// The pallet without some cases, nor any that rest on those. They join `loose`.
pub fn partly_unloaded<'a>(
    draft: &Draft<'a>,
    loose: &mut Vec<ItemId>,
    random: &mut Rng,
) -> Draft<'a> {
    let pieces: Vec<_> = draft.loose_cases().iter().map(|case| case.piece).collect();
    let chosen = if random.f64() < CHANCE_OF_CUT {
        let cut = Length(random.i64(0..=draft.top().0));
        (0..pieces.len())
            .filter(|&index| pieces[index].body.max[Z] > cut)
            .collect()
    } else if random.f64() < CHANCE_OF_ANY_CASE {
        random.choice(0..pieces.len()).into_iter().collect()
    } else {
        near_the_top(draft, &pieces, random)
    };
    let mut taken_off: Vec<Placement> = Vec::new();
    let mut kept = Vec::new();
    for (index, piece) in pieces.into_iter().enumerate() {
        if chosen.contains(&index)
            || taken_off
                .iter()
                .any(|below| piece.body.rests_on(&below.body))
        {
            taken_off.push(piece);
        } else {
            kept.push(piece);
        }
    }
    loose.extend(taken_off.iter().map(|piece| piece.item));
    Draft::new(draft.goods, draft.prepared.id, kept)
}

fn near_the_top(draft: &Draft, pieces: &[Placement], random: &mut Rng) -> Vec<usize> {
    let room = draft.prepared.space.size();
    let [x, y] = [X, Y].map(|axis| random.f64() * room[axis].as_f64());
    let steepness = MAX_STEEPNESS * random.f64();
    let mut nearest: Vec<_> = (0..pieces.len()).collect();
    nearest.sort_by_cached_key(|&index| {
        let centre = pieces[index].body.centre();
        ((centre[X] - x).hypot(centre[Y] - y) - steepness * centre[Z]) as i64
    });
    nearest.truncate(random.usize(1..=MAX_TAKEN_OFF));
    nearest
}

/// Heavy, strong and large cases tend to come first, each time by a different mix of those. The
/// cases of a row stay together.
pub fn sort_for_stacking(goods: &Goods, cases: &mut [ItemId], random: &mut Rng) {
    let [by_weight, by_strength, by_volume, by_chance] =
        [FOR_WEIGHT, FOR_STRENGTH, FOR_VOLUME, FOR_CHANCE].map(|most| most * random.f64().powi(2));
    let follows_aisles = random.f64() < CHANCE_OF_AISLE_ORDER;
    cases.sort_unstable();
    let mut ranked = Vec::new();
    for row in cases.chunk_by(|a, b| a == b) {
        let (item, cargo) = (row[0], goods.job.load.cargo(row[0]));
        let rank = by_weight * goods.weight(item).ln()
            + by_strength * strength(cargo).max(1.0).ln()
            + by_volume * (cargo.volume() as f64).ln()
            + by_chance * random.f64();
        let turn = goods.turns[item.0].filter(|_| follows_aisles);
        ranked.extend(row.iter().map(|&item| (turn, rank, item)));
    }
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    if random.f64() < CHANCE_OF_LAYERS {
        rank_by_layers(goods, &mut ranked);
    }
    ranked.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    for (case, (.., item)) in cases.iter_mut().zip(ranked) {
        *case = item;
    }
}

/// Gives all cases of one height the same rank, from the mean of their own.
fn rank_by_layers(goods: &Goods, cases: &mut [(Option<usize>, f64, ItemId)]) {
    let height = |item| goods.job.load.cargo(item).size[Z];
    let mut layers: BTreeMap<Length, Vec<f64>> = BTreeMap::new();
    for &(_, rank, item) in cases.iter() {
        layers.entry(height(item)).or_default().push(rank);
    }
    for (_, rank, item) in cases {
        let ranks = &layers[&height(*item)];
        let count = ranks.len() as f64;
        *rank = ranks.iter().sum::<f64>() / count + LARGE_LAYER * count.ln();
    }
}

/// In micrograms.
fn strength(cargo: &Cargo) -> f64 {
    match cargo.handling.max_load {
        _ if !cargo.handling.stackable => 0.0,
        Some(limit) => limit.as_f64(),
        None => USUAL_STRENGTH * cargo.weight.as_f64(),
    }
}
