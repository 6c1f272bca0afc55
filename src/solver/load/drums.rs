//! Drums nested by the circle method. Each nest is packed as one block, and then taken apart.

use super::bearing::most_layers;
use super::job::Job;
use super::pack;
use super::prepared_space::PreparedSpace;
use crate::model::{
    Cargo, Cuboid, Handling, Item, ItemId, Length, Load, LoadedSpace, Orientation, Placement,
    Settings, Weight, X, Y, Z,
};
use crate::solver::budget::Budget;
use crate::solver::circles::nest;

/// Floor places in one nest.
const MAX_PLACES: usize = 1500;

/// `None` when no row of drums takes less floor nested than in rows.
pub fn nested(job: &Job, settings: &Settings, budget: &Budget) -> Option<Vec<LoadedSpace>> {
    let prepared = job
        .spaces
        .iter()
        .max_by_key(|prepared| prepared.space.width)?;
    let drums: Vec<_> = job
        .stock
        .rows()
        .filter(|&(item, _)| job.load.cargo(item).is_round && prepared.takes(item))
        .collect();
    let (mut load, mut nests): (Load, Vec<Vec<Placement>>) =
        ((!drums.is_empty()).then(|| job.load.clone())?, Vec::new());
    for (item, count) in drums.into_iter().take_while(|_| !budget.interrupts(0.2)) {
        let drum = job.load.cargo(item);
        let full = arrangement(prepared, item, count as usize);
        let (whole, rest) = (
            count as usize / full.len().max(1),
            count as usize % full.len().max(1),
        );
        for (placements, quantity) in [(arrangement(prepared, item, rest), 1), (full, whole as u32)]
        {
            let Some(bounds) = placements.iter().map(|p| p.body).reduce(|a, b| a.union(&b)) else {
                continue;
            };
            let places = placements
                .iter()
                .filter(|p| p.body.min[Z] == Length::ZERO)
                .count() as u64;
            if bounds.max[X]
                < drum.size[X]
                    * places.div_ceil((prepared.space.width / drum.size[X]) as u64) as i64
            {
                load.cargo[item.0].item.quantity -= placements.len() as u32 * quantity;
                load.cargo.push(Cargo {
                    weight: drum.weight * placements.len() as i64,
                    orientation: Orientation::Fixed,
                    handling: Handling {
                        stackable: false,
                        floor_only: true,
                        ..drum.handling
                    },
                    ..Cargo::plain(
                        Item {
                            quantity,
                            ..drum.item.clone()
                        },
                        bounds.max,
                    )
                });
                nests.push(placements);
            }
        }
    }
    // Each drum passes the door by itself, so the door must not judge a nest.
    let passes = |prepared: &PreparedSpace| {
        job.stock.rows().all(|(item, _)| {
            job.load
                .cargo(item)
                .poses()
                .iter()
                .all(|&pose| prepared.space.door_passes(pose))
        })
    };
    job.spaces
        .iter()
        .filter(|prepared| passes(prepared))
        .for_each(|prepared| load.spaces[prepared.id.0].door = None);
    let mut spaces = (!nests.is_empty()).then(|| {
        pack(
            &Job::new(&load, job.units),
            settings,
            &budget.rest(0.5),
            None,
        )
    })?;
    for space in &mut spaces {
        let apart = |placement: &Placement| match placement.item.0.checked_sub(job.load.cargo.len())
        {
            Some(nest) => nests[nest]
                .iter()
                .map(|drum| Placement {
                    body: drum
                        .body
                        .moved(X, placement.body.min[X])
                        .moved(Y, placement.body.min[Y]),
                    ..*drum
                })
                .collect(),
            None => vec![*placement],
        };
        space.placements = space.placements.iter().flat_map(apart).collect();
    }
    spaces
        .iter()
        .all(|space| job.prepared(space).bears(&space.placements))
        .then_some(spaces)
}

/// Up to `count` drums from the headboard on, stacked as high as they may be.
fn arrangement(prepared: &PreparedSpace, item: ItemId, count: usize) -> Vec<Placement> {
    let (drum, [length, width, height]) = (prepared.load.cargo(item), prepared.space.size());
    let count = if drum.weight > Weight::ZERO {
        count.min((prepared.payload / drum.weight) as usize)
    } else {
        count
    };
    let layers = (height / drum.size[Z]).min(most_layers(drum).into()).max(1);
    let mut corners = nest(
        drum.size[X],
        [length, width],
        count.div_ceil(layers as usize).min(MAX_PLACES),
    );
    corners.sort_unstable();
    let stack = |[x, y]: [Length; 2]| {
        (0..layers).map(move |layer| Placement {
            item,
            body: Cuboid::new([x, y, drum.size[Z] * layer], drum.size),
        })
    };
    corners.into_iter().flat_map(stack).take(count).collect()
}
