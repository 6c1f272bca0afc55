//! Pallets of one kind of carton, in the best layer pattern.

use super::bearing::most_layers;
use super::job::Job;
use super::pack;
use super::prepared_space::PreparedSpace;
use crate::check::stowed_soundly;
use crate::model::{
    Cargo, ItemId, Length, Load, LoadedSpace, Orientation, Placement, Settings, Size, Space,
    SpaceId, X, Y, Z, area, extent,
};
use crate::solver::budget::Budget;

/// The share of the budget for layer patterns.
const PATTERNS: f64 = 0.5;

/// A layer of more cartons than this is left to the block search.
const MAX_IN_A_LAYER: u128 = 600;

/// Where the one space is a pallet: whole pallets of one kind in its best layer pattern, and the rest mixed.
pub fn layered(job: &Job, settings: &Settings, budget: &Budget) -> Option<Vec<LoadedSpace>> {
    let [prepared] = &job.spaces[..] else {
        return None;
    };
    if prepared.space.deck.is_none() || !prepared.space.obstacles.is_empty() {
        return None;
    }
    let (mut spaces, mut rest, rows) = (Vec::new(), job.load.clone(), job.stock.rows().count());
    let (patterns, most) = (
        budget.rest(PATTERNS),
        prepared
            .space
            .count
            .map_or(usize::MAX, |count| count as usize),
    );
    for (index, (item, count)) in job
        .stock
        .rows()
        .enumerate()
        .filter(|_| rows == 1 || most == usize::MAX)
    {
        let share = job.load.cargo(item).volume() as f64 * f64::from(count)
            / crate::model::volume(prepared.space.size()) as f64;
        let is_heavy = job.load.cargo(item).weight * count.into() >= prepared.payload;
        let full = if share > 0.5 || is_heavy || rows == 1 {
            full_pallet(
                prepared,
                item,
                job,
                &patterns.rest(1.0 / (rows - index) as f64),
            )
        } else {
            Vec::new()
        };
        let left = &mut rest.cargo[item.0].item.quantity;
        while !full.is_empty()
            && *left > 0
            && (*left as usize >= full.len() || rows == 1)
            && spaces.len() < most
        {
            let placements = full[..full.len().min(*left as usize)].to_vec();
            *left -= placements.len() as u32;
            spaces.push(LoadedSpace {
                space: SpaceId(0),
                placements,
            });
        }
    }
    if rows > 1 && !spaces.is_empty() {
        spaces.extend(pack(
            &Job::new(&rest, job.units),
            settings,
            &budget.rest(0.5),
            None,
        ));
    }
    Some(spaces).filter(|spaces| !spaces.is_empty())
}

/// As many of one carton as a pallet takes in equal layers, lowest first.
fn full_pallet(
    prepared: &PreparedSpace,
    item: ItemId,
    job: &Job,
    budget: &Budget,
) -> Vec<Placement> {
    let cargo = prepared.load.cargo(item);
    let mut poses = prepared.poses(item).to_vec();
    poses.sort_by_key(|pose| pose[Z]);
    poses.dedup_by_key(|pose| pose[Z]);
    let stacked = |(index, &pose): (usize, &Size)| {
        let layer = best_layer(
            prepared,
            item,
            pose,
            job,
            &budget.rest(1.0 / (poses.len() - index) as f64),
        );
        let layers = (prepared.space.height / pose[Z]).min(most_layers(cargo).into());
        let most = if cargo.weight.0 > 0 {
            (prepared.payload / cargo.weight).min(cargo.item.quantity.into())
        } else {
            cargo.item.quantity.into()
        };
        let stack = |odd: &[Placement]| -> Vec<Placement> {
            let level = |level: i64| {
                (if level % 2 == 0 { &layer[..] } else { odd })
                    .iter()
                    .map(move |p| Placement {
                        body: p.body.moved(Z, pose[Z] * level),
                        ..*p
                    })
            };
            (0..layers)
                .take_while(|_| !layer.is_empty())
                .flat_map(level)
                .take(most as usize)
                .collect()
        };
        let mirrors = [&[X, Y][..], &[X], &[Y]]
            .into_iter()
            .filter(|_| prepared.load.pallets.interlock)
            .map(|axes| mirrored(&layer, axes));
        let mut interlocked = mirrors
            .filter(|other| other.iter().any(|carton| !layer.contains(carton)))
            .map(|other| stack(&other));
        interlocked
            .find(|pallet| stowed_soundly(prepared.load, prepared.space, pallet))
            .unwrap_or_else(|| stack(&layer))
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
            body: carton.body.spanning(
                axis,
                ends - carton.body.max[axis],
                ends - carton.body.min[axis],
            ),
            ..carton
        }
    };
    layer
        .iter()
        .map(|&carton| axes.iter().fold(carton, flip))
        .collect()
}

/// The load search on a space one carton high, centred on the deck.
fn best_layer(
    prepared: &PreparedSpace,
    item: ItemId,
    pose: Size,
    job: &Job,
    budget: &Budget,
) -> Vec<Placement> {
    let [length, width, _] = prepared.space.size();
    if area(length, width) / area(pose[X], pose[Y]) > MAX_IN_A_LAYER {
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
    let own = prepared.load.cargo(item);
    let mut carton = Cargo::plain(own.item.clone(), pose);
    carton.item.quantity = (area(usable(length), usable(width)) / area(pose[X], pose[Y])) as u32;
    carton.orientation = if own.orientation == Orientation::Fixed {
        Orientation::Fixed
    } else {
        Orientation::Upright
    };
    let load = Load::new(
        vec![Space {
            height: pose[Z],
            count: Some(1),
            payload: None,
            ..prepared.space.clone()
        }],
        vec![carton],
    );
    let layer = super::search::most_that_fit(&Job::new(&load, job.units), budget)
        .pop()
        .map(|space| space.placements)
        .unwrap_or_default();
    let centring = [X, Y].map(|axis| {
        (prepared.space.size()[axis] - extent(&layer, axis).0 - extent(&layer, axis).1) / 2
    });
    layer
        .iter()
        .map(|carton| Placement {
            item,
            body: carton.body.moved(X, centring[X]).moved(Y, centring[Y]),
        })
        .collect()
}
