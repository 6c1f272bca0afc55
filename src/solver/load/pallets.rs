//! Builds cartons onto as few pallets as possible, which then travel as cargo of their own.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::bearing::most_layers;
use super::job::{Hold, Job};
use super::{pack, reasons, stow};
use crate::check::{pallet_as_cargo, stowed_soundly};
use crate::model::{
    Built, Cargo, ItemId, Leftover, Length, Load, LoadedSpace, Method, Orientation, Placement, Scene, Settings, Size,
    Space, SpaceId, X, Y, Z, area, extent,
};
use crate::solver::budget::Budget;

/// The share of the budget for building pallets, and of that for layer patterns.
const BUILDING: f64 = 0.55;
const PATTERNS: f64 = 0.5;
/// A layer of more cartons than this is left to the block search.
const MOST_IN_A_LAYER: u128 = 600;

pub struct Shipment {
    /// The scene's rows with only their loose pieces, and then one row for each different pallet.
    pub load: Arc<Load>,
    /// Cartons that fit no pallet.
    unbuilt: Vec<Leftover>,
}

impl Shipment {
    /// Pallets that stay behind, as the cartons on them.
    pub fn cartons_left(&self, left: &[Leftover]) -> Vec<Leftover> {
        let mut counts = BTreeMap::new();
        for leftover in self.unbuilt.iter().chain(left) {
            let built = self.load.cargo(leftover.item).built.as_ref();
            for item in
                built.map_or(vec![leftover.item], |built| built.contents.iter().map(|carton| carton.item).collect())
            {
                *counts.entry((item, leftover.reason)).or_default() += leftover.quantity;
            }
        }
        counts.into_iter().map(|((item, reason), quantity)| Leftover { item, quantity, reason }).collect()
    }
}

/// `None` when no cargo goes on pallets.
pub fn build(load: &Load, scene: &Scene, budget: &Budget) -> Option<Shipment> {
    let mut groups: BTreeMap<_, (&Space, Vec<usize>)> = BTreeMap::new();
    for (row, cargo) in load.cargo.iter().enumerate() {
        cargo.pallet.iter().for_each(|pallet| {
            groups.entry((&pallet.name, cargo.handling.stop)).or_insert((pallet, Vec::new())).1.push(row)
        });
    }
    let (mut shipment, mut unbuilt, count) = ((!groups.is_empty()).then(|| load.clone())?, Vec::new(), groups.len());
    let mut known: HashMap<(String, Vec<Placement>), usize> = HashMap::new();
    let building = budget.rest(BUILDING);
    for (index, (preset, rows)) in groups.into_values().enumerate() {
        let pallet = load.pallet_space(preset);
        let cargo = rows.iter().map(|&row| load.cargo[row].clone()).collect();
        let own = Load { support: load.support, pallets: load.pallets, ..Load::new(vec![pallet.clone()], cargo) };
        let job = &Job::new(&own, scene.units);
        let built = stow(
            job,
            &Settings { method: Method::Search, ..scene.settings },
            &building.rest(1.0 / (count - index) as f64),
            None,
        );
        unbuilt.extend(
            reasons::leftovers(job, &built, &|| true)
                .into_iter()
                .map(|left| Leftover { item: ItemId(rows[left.item.0]), ..left }),
        );
        rows.iter().for_each(|&row| shipment.cargo[row].item.quantity = 0);
        for space in built {
            let contents: Vec<_> = space
                .placements
                .iter()
                .map(|&carton| Placement { item: ItemId(rows[carton.item.0]), ..carton })
                .collect();
            let number = known.len() + 1;
            let row = *known.entry((pallet.name.clone(), contents.clone())).or_insert_with(|| {
                shipment.cargo.push(pallet_as_cargo(load, Built { pallet: pallet.clone(), contents }, number));
                shipment.cargo.len() - 1
            });
            shipment.cargo[row].item.quantity += 1;
        }
    }
    Some(Shipment { load: Arc::new(shipment), unbuilt })
}

/// Where the one space is a pallet: whole pallets of one kind in its best layer pattern, and the rest mixed.
pub fn layered(job: &Job, settings: &Settings, budget: &Budget) -> Option<Vec<LoadedSpace>> {
    let [hold] = &job.holds[..] else { return None };
    if hold.space.deck.is_none() || !hold.space.obstacles.is_empty() {
        return None;
    }
    let (mut spaces, mut rest, rows) = (Vec::new(), job.load.clone(), job.stock.rows().count());
    let (patterns, most) = (budget.rest(PATTERNS), hold.space.count.map_or(usize::MAX, |count| count as usize));
    for (index, (item, count)) in job.stock.rows().enumerate().filter(|_| rows == 1 || most == usize::MAX) {
        let share =
            job.load.cargo(item).volume() as f64 * f64::from(count) / crate::model::volume(hold.space.size()) as f64;
        let is_heavy = job.load.cargo(item).weight * count.into() >= hold.payload;
        let full = if share > 0.5 || is_heavy || rows == 1 {
            full_pallet(hold, item, job, &patterns.rest(1.0 / (rows - index) as f64))
        } else {
            Vec::new()
        };
        let left = &mut rest.cargo[item.0].item.quantity;
        while !full.is_empty() && *left > 0 && (*left as usize >= full.len() || rows == 1) && spaces.len() < most {
            let placements = full[..full.len().min(*left as usize)].to_vec();
            *left -= placements.len() as u32;
            spaces.push(LoadedSpace { space: SpaceId(0), placements });
        }
    }
    if rows > 1 && !spaces.is_empty() {
        spaces.extend(pack(&Job::new(&rest, job.units), settings, &budget.rest(0.5), None));
    }
    Some(spaces).filter(|spaces| !spaces.is_empty())
}

/// Builds a part pallet again as low as it goes, so that it is flat rather than a tower.
pub fn lower(job: &Job, pallet: &mut LoadedSpace, budget: &Budget) {
    const HALVINGS: usize = 5;
    let (space, stock) = (job.hold(pallet).space, super::job::Stock::of(job.load, &pallet.placements));
    let mut load = Load { pins: Vec::new(), ..job.load.clone() };
    load.cargo.iter_mut().zip(stock.counts()).for_each(|(cargo, &count)| cargo.item.quantity = count);
    let mut too_low = Length((stock.volume(job.load) / area(space.size()[X], space.width)) as i64) - Length::TICK;
    for tries_left in (1..=HALVINGS).rev().filter(|_| !job.load.pallets.interlock && space.length.is_some()) {
        let height = (too_low + extent(&pallet.placements, Z).1) / 2;
        load.spaces = vec![Space { height: height.max(Length::TICK), count: Some(1), ..space.clone() }];
        match super::search::most_that_fit(&Job::new(&load, job.units), &budget.rest(1.0 / tries_left as f64)).pop() {
            Some(lower) if lower.placements.len() == pallet.placements.len() => pallet.placements = lower.placements,
            _ => too_low = height,
        }
    }
}

/// As many of one carton as a pallet takes in equal layers, lowest first.
fn full_pallet(hold: &Hold, item: ItemId, job: &Job, budget: &Budget) -> Vec<Placement> {
    let cargo = hold.load.cargo(item);
    let mut poses = hold.poses(item).to_vec();
    poses.sort_by_key(|pose| pose[Z]);
    poses.dedup_by_key(|pose| pose[Z]);
    let stacked = |(index, &pose): (usize, &Size)| {
        let layer = best_layer(hold, item, pose, job, &budget.rest(1.0 / (poses.len() - index) as f64));
        let layers = (hold.space.height / pose[Z]).min(most_layers(cargo).into());
        let most = if cargo.weight.0 > 0 {
            (hold.payload / cargo.weight).min(cargo.item.quantity.into())
        } else {
            cargo.item.quantity.into()
        };
        let stack = |odd: &[Placement]| -> Vec<Placement> {
            let level = |level: i64| {
                (if level % 2 == 0 { &layer[..] } else { odd })
                    .iter()
                    .map(move |p| Placement { body: p.body.moved(Z, pose[Z] * level), ..*p })
            };
            (0..layers).take_while(|_| !layer.is_empty()).flat_map(level).take(most as usize).collect()
        };
        let mirrors = [&[X, Y][..], &[X], &[Y]]
            .into_iter()
            .filter(|_| hold.load.pallets.interlock)
            .map(|axes| mirrored(&layer, axes));
        let mut interlocked =
            mirrors.filter(|other| other.iter().any(|carton| !layer.contains(carton))).map(|other| stack(&other));
        interlocked.find(|pallet| stowed_soundly(hold.load, hold.space, pallet)).unwrap_or_else(|| stack(&layer))
    };
    poses
        .iter()
        .enumerate()
        .map(stacked)
        .min_by_key(|pallet| (std::cmp::Reverse(pallet.len()), extent(pallet, Z).1))
        .unwrap_or_default()
}

fn mirrored(layer: &[Placement], axes: &[usize]) -> Vec<Placement> {
    let flip = |carton: Placement, &axis: &usize| {
        let ends = extent(layer, axis).0 + extent(layer, axis).1;
        Placement {
            body: carton.body.spanning(axis, ends - carton.body.max[axis], ends - carton.body.min[axis]),
            ..carton
        }
    };
    layer.iter().map(|&carton| axes.iter().fold(carton, flip)).collect()
}

/// The load search on a space one carton high, centred on the deck.
fn best_layer(hold: &Hold, item: ItemId, pose: Size, job: &Job, budget: &Budget) -> Vec<Placement> {
    let [length, width, _] = hold.space.size();
    if area(length, width) / area(pose[X], pose[Y]) > MOST_IN_A_LAYER {
        return Vec::new();
    }
    // No row is longer than the best sum of the two sides.
    let usable = |side: Length| {
        (0..=side / pose[X])
            .map(|count| pose[X] * count)
            .map(|used| used + pose[Y] * ((side - used) / pose[Y]))
            .max()
            .unwrap_or(side)
    };
    let own = hold.load.cargo(item);
    let mut carton = Cargo::plain(own.item.clone(), pose);
    carton.item.quantity = (area(usable(length), usable(width)) / area(pose[X], pose[Y])) as u32;
    carton.orientation = if own.orientation == Orientation::Fixed { Orientation::Fixed } else { Orientation::Upright };
    let load =
        Load::new(vec![Space { height: pose[Z], count: Some(1), payload: None, ..hold.space.clone() }], vec![carton]);
    let layer = super::search::most_that_fit(&Job::new(&load, job.units), budget)
        .pop()
        .map(|space| space.placements)
        .unwrap_or_default();
    let centring = [X, Y].map(|axis| (hold.space.size()[axis] - extent(&layer, axis).0 - extent(&layer, axis).1) / 2);
    layer
        .iter()
        .map(|carton| Placement { item, body: carton.body.moved(X, centring[X]).moved(Y, centring[Y]) })
        .collect()
}
