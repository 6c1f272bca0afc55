//! Pallets of one kind of carton, in the best layer pattern.

use std::cmp::Reverse;

use super::plain::unless_beaten;
use crate::model::{
    Cargo, Cuboid, ItemId, Length, LoadedSpace, Placement, Rect, Size, X, Y, Z, area, extent,
    volume,
};
use crate::rules::{self, deck_edge};
use crate::solver::layer;
use crate::solver::load::derive::rest_after;
use crate::solver::load::job::Job;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stage::Run;
use crate::solver::load::stock::within_payload;

/// The share of the budget for finding layer patterns.
const PATTERNS_SHARE: f64 = 0.5;
/// The share of the time left for the cartons that fill no pallet of their own.
const REMAINDER_SHARE: f64 = 0.5;
/// Among other rows, one that fills less than this share of a pallet's room gets no pattern.
const MIN_FILL: f64 = 0.5;
/// A layer of more cartons than this is left to the block search.
const MAX_IN_A_LAYER: u128 = 600;
/// The axes on which a layer can be mirrored, the one that interlocks best first.
const MIRRORINGS: [&[usize]; 3] = [&[X, Y], &[X], &[Y]];

pub fn try_layers(job: &Job, run: Run) -> Vec<LoadedSpace> {
    if !run.searches() {
        return run.next(job);
    }
    match layered(job, run.observed_by(None)) {
        Some(spaces) if has_only_layers(job) => spaces,
        patterned => unless_beaten(job, run, patterned),
    }
}

/// Like boxes that stay upright can stand only in layers, so no method beats the best layer. With a
/// `max_load`, a further layer may yet stand where it spreads its weight over more boxes.
fn has_only_layers(job: &Job) -> bool {
    let is_crushed_first = |cargo: &Cargo| {
        let one_layer_more =
            cargo.size[Z].as_f64() * f64::from(rules::max_layers(cargo).saturating_add(1));
        let fits_higher = |pallet: &PreparedSpace| one_layer_more <= pallet.space.height.as_f64();
        cargo.handling.max_load.is_some() && job.kinds().iter().any(fits_higher)
    };
    let is_upright_box = |cargo: &Cargo| {
        cargo.must_stay_upright() && cargo.fills_its_box() && !is_crushed_first(cargo)
    };
    let rows: Vec<_> = job
        .stock
        .rows()
        .map(|(row, _)| job.load.cargo(row))
        .collect();
    matches!(rows[..], [only] if is_upright_box(only)) && job.load.pins.is_empty()
}

/// Where the one kind of space is a pallet: whole pallets of one row each, and the rest mixed.
fn layered(job: &Job, run: Run) -> Option<Vec<LoadedSpace>> {
    let [pallet] = job.kinds() else {
        return None;
    };
    let rows: Vec<_> = job.stock.rows().collect();
    let has_one_row = rows.len() == 1;
    // With few pallets and several rows, which cargo goes matters more than its pattern.
    let must_choose_cargo = !has_one_row && pallet.count.is_some();
    if pallet.space.deck.is_none() || !pallet.space.obstacles.is_empty() || must_choose_cargo {
        return None;
    }
    let _span = tracing::info_span!("layer patterns").entered();
    let mut spaces = Vec::new();
    let share = if has_only_layers(job) {
        1.0
    } else {
        PATTERNS_SHARE
    };
    run.spend(share, |run| {
        for (index, &(item, count)) in rows.iter().enumerate() {
            if has_one_row || could_fill_a_pallet(pallet, item, count) {
                let share = 1.0 / (rows.len() - index) as f64;
                let full = run.spend(share, |run| full_pallet(pallet, item, run));
                add_pallets(job, &mut spaces, &full, count);
            }
        }
    });
    let meets_axles =
        |space: &LoadedSpace| job.prepared(space).meets_axle_limits(&space.placements);
    if spaces.is_empty() || !spaces.iter().all(meets_axles) {
        return None;
    }
    if has_one_row && pinned_are_in(job, &spaces) {
        return Some(spaces);
    }
    let rest = rest_after(job, &spaces);
    let rest_job = Job::padded(&rest.load, job.units);
    let mixed = run.spend(REMAINDER_SHARE, |run| rest.pack(&rest_job, run));
    Some(job.joined(spaces, mixed))
}

fn could_fill_a_pallet(pallet: &PreparedSpace, item: ItemId, count: u32) -> bool {
    let cargo = pallet.load.cargo(item);
    let fill = cargo.volume() as f64 * f64::from(count) / volume(pallet.space.size()) as f64;
    fill > MIN_FILL || cargo.weight * count.into() >= pallet.payload
}

/// Whether every pinned pallet is in a loading.
fn pinned_are_in(job: &Job, spaces: &[LoadedSpace]) -> bool {
    let pinned = job.pinned_loads(spaces);
    pinned.iter().all(|space| !space.placements.is_empty())
}

/// Builds up to `count` cartons as `full` shows: onto the pinned pallets whose pins are part of
/// that pattern, and then onto fresh ones.
fn add_pallets(job: &Job, spaces: &mut Vec<LoadedSpace>, full: &[Placement], count: u32) {
    let mut left = count as usize;
    for pinned in job.pinned_vehicles() {
        if let Some(placements) = completed(pinned, full, left) {
            left -= placements.len();
            spaces.push(LoadedSpace {
                space: pinned.id,
                placements,
            });
        }
    }
    // A part pallet is better mixed with other cargo, or added to pins, where there are any.
    let allows_part_pallet = job.stock.pieces() == u64::from(count) && pinned_are_in(job, spaces);
    let least = if allows_part_pallet { 1 } else { full.len() };
    let pallet = &job.kinds()[0];
    for _ in 0..pallet.count.unwrap_or(u32::MAX) {
        if full.is_empty() || left < least {
            break;
        }
        let placements = full[..full.len().min(left)].to_vec();
        left -= placements.len();
        spaces.push(LoadedSpace {
            space: pallet.id,
            placements,
        });
    }
}

/// Up to `count` further cartons of the pattern, or of a mirror image of it, that has all the pins.
fn completed(pinned: &PreparedSpace, full: &[Placement], count: usize) -> Option<Vec<Placement>> {
    let images = MIRRORINGS.iter().map(|axes| mirrored(full, axes));
    let mut pattern = std::iter::once(full.to_vec())
        .chain(images)
        .find(|pattern| pinned.pins.iter().all(|pin| pattern.contains(pin)))?;
    pattern.retain(|carton| !pinned.pins.contains(carton));
    pattern.truncate(count);
    (!pattern.is_empty() && pinned.is_sound(&pattern)).then_some(pattern)
}

/// As many of one carton as a pallet takes in equal layers, from the lowest up.
fn full_pallet(pallet: &PreparedSpace, item: ItemId, run: Run) -> Vec<Placement> {
    // One pose for each height, since a layer may turn its cartons on the spot.
    let mut poses = pallet.poses(item).to_vec();
    poses.sort_by_key(|pose| pose[Z]);
    poses.dedup_by_key(|pose| pose[Z]);
    let mut candidates = Vec::new();
    for (index, &pose) in poses.iter().enumerate() {
        let share = 1.0 / (poses.len() - index) as f64;
        let layer = run.spend(share, |run| best_layer(pallet, item, pose, run));
        candidates.extend(soundly_stacked(pallet, &layer));
    }
    candidates
        .into_iter()
        .min_by_key(|cartons| (Reverse(cartons.len()), extent(cartons, Z).1))
        .unwrap_or_default()
}

/// A layer repeated upward: interlocked if that is asked for and sound, or else in columns.
fn soundly_stacked(pallet: &PreparedSpace, layer: &[Placement]) -> Option<Vec<Placement>> {
    let mut odd_layers = Vec::new();
    if pallet.load.pallets.interlock {
        odd_layers.extend(MIRRORINGS.iter().map(|axes| mirrored(layer, axes)));
        odd_layers.retain(|image| image.iter().any(|carton| !layer.contains(carton)));
    }
    odd_layers.push(layer.to_vec());
    odd_layers
        .iter()
        .map(|odd| stacked(pallet, [layer, odd]))
        .find(|cartons| pallet.placement_fault(cartons).is_none())
}

/// Two layers in turn, for as long as the height, the rules and the stock allow.
fn stacked(pallet: &PreparedSpace, layers: [&[Placement]; 2]) -> Vec<Placement> {
    let Some(first) = layers[0].first() else {
        return Vec::new();
    };
    let cargo = pallet.load.cargo(first.item);
    let height = first.body.size()[Z];
    let levels = (pallet.space.height / height)
        .min(pallet.max_layers(first.item, Length::ZERO, height).into());
    let count = within_payload(cargo.item.quantity, cargo.weight, pallet.payload);
    (0..levels)
        .zip(layers.iter().cycle())
        .flat_map(|(level, layer)| layer.iter().map(move |own| own.moved(Z, height * level)))
        .take(count as usize)
        .collect()
}

/// The cartons mirrored within their own outline, on each of `axes`.
fn mirrored(cartons: &[Placement], axes: &[usize]) -> Vec<Placement> {
    let mut image = cartons.to_vec();
    for &axis in axes {
        let (low, high) = extent(cartons, axis);
        for carton in &mut image {
            carton.body = carton.body.mirrored(axis, low + high);
        }
    }
    image
}

/// The fullest layer of cartons as high as `pose`, centred on the deck.
fn best_layer(pallet: &PreparedSpace, item: ItemId, pose: Size, run: Run) -> Vec<Placement> {
    let size = pallet.space.size();
    let margin = deck_edge::margin(pose, &pallet.space);
    let room = [X, Y].map(|axis| size[axis] - margin * 2);
    let base = [pose[X], pose[Y]];
    if area(room[X], room[Y]) / area(base[X], base[Y]) > MAX_IN_A_LAYER {
        return Vec::new();
    }
    let may_turn = pallet.poses(item).contains(&[pose[Y], pose[X], pose[Z]]);
    let bases = if may_turn {
        layer::best_layer(room, base, run.budget)
    } else {
        layer::plain_layer(room, base)
    };
    let to_middle = [X, Y].map(|axis| {
        let used = bases.iter().map(|base| base.max[axis]).max();
        (size[axis] - used.unwrap_or_default()) / 2
    });
    let carton = |base: &Rect| {
        let ([x, y], [length, width]) = (base.moved(to_middle).min, base.size());
        let body = Cuboid::new([x, y, Length::ZERO], [length, width, pose[Z]]);
        Placement::new(item, body)
    };
    bases.iter().map(carton).collect()
}
