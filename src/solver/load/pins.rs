//! Packs round the boxes that the user has pinned.

use std::collections::BTreeMap;

use super::job::Job;
use super::{dbl, finish, pack};
use crate::model::{Cost, Load, LoadedSpace, Settings, Space, SpaceId, mass};
use crate::solver::budget::Budget;

pub fn pack_around(job: &Job, settings: &Settings, budget: &Budget) -> Vec<LoadedSpace> {
    let mut by_space: BTreeMap<_, Vec<_>> = BTreeMap::new();
    job.load.pins.iter().for_each(|pin| {
        by_space
            .entry((pin.number, pin.space))
            .or_default()
            .push(pin.placement)
    });
    let pinned: Vec<_> = by_space
        .into_iter()
        .map(|((_, space), placements)| LoadedSpace { space, placements })
        .collect();
    // As obstacles the pins let any method fill round them, but hide their stops and crush limits.
    let freely = pack_rest(job, &pinned, true, settings, &budget.rest(0.6));
    let mut spaces = if freely
        .iter()
        .all(|space| job.prepared(space).bears(&space.placements))
    {
        freely
    } else {
        let topped_up = dbl::top_up(job, pinned, &mut || !budget.control.is_stopped());
        pack_rest(job, &topped_up, false, settings, &budget.rest(1.0))
    };
    spaces
        .iter_mut()
        .for_each(|space| space.placements = finish::in_loading_order(job.load, &space.placements));
    spaces
}

/// Packs what `begun` leaves into further spaces, and into those too if `fills_begun`.
fn pack_rest(
    job: &Job,
    begun: &[LoadedSpace],
    fills_begun: bool,
    settings: &Settings,
    budget: &Budget,
) -> Vec<LoadedSpace> {
    let mut rest = Load {
        pins: Vec::new(),
        ..job.load.clone()
    };
    for space in begun {
        space
            .placements
            .iter()
            .for_each(|placement| rest.cargo[placement.item.0].item.quantity -= 1);
        let count = &mut rest.spaces[space.space.0].count;
        *count = count.map(|count| count.saturating_sub(1));
    }
    rest.spaces
        .extend(begun.iter().filter(|_| fills_begun).map(|space| {
            let prepared = job.prepared(space);
            let obstacles = prepared
                .space
                .obstacles
                .iter()
                .copied()
                .chain(space.placements.iter().map(|placement| placement.body))
                .collect();
            let payload = Some(prepared.payload - mass(job.load, &space.placements).0);
            Space {
                count: Some(1),
                cost: Cost(0),
                axles: None,
                payload,
                obstacles,
                ..prepared.space.clone()
            }
        }));
    let mut spaces = begun.to_vec();
    for LoadedSpace {
        space: SpaceId(index),
        placements,
    } in pack(&Job::new(&rest, job.units), settings, budget, None)
    {
        match index.checked_sub(job.load.spaces.len()) {
            Some(own) => spaces[own].placements.extend(placements),
            None => spaces.push(LoadedSpace {
                space: SpaceId(index),
                placements,
            }),
        }
    }
    spaces
}
