//! Builds cartons onto as few pallets as possible, which then travel as cargo of their own.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::job::Job;
use super::{reasons, stow};
use crate::check::PalletRows;
use crate::model::{
    Built, ItemId, Leftover, Length, Load, LoadedSpace, Method, Placement, Scene, Settings, Space,
    X, Z, area, extent,
};
use crate::solver::budget::Budget;

/// The share of the budget for building pallets.
const BUILDING: f64 = 0.55;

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
            for item in built.map_or(vec![leftover.item], |built| {
                built.contents.iter().map(|carton| carton.item).collect()
            }) {
                *counts.entry((item, leftover.reason)).or_default() += leftover.quantity;
            }
        }
        counts
            .into_iter()
            .map(|((item, reason), quantity)| Leftover {
                item,
                quantity,
                reason,
            })
            .collect()
    }
}

/// `None` when no cargo goes on pallets.
pub fn build(load: &Load, scene: &Scene, budget: &Budget) -> Option<Shipment> {
    let mut groups: BTreeMap<_, (&Space, Vec<usize>)> = BTreeMap::new();
    for (row, cargo) in load.cargo.iter().enumerate() {
        cargo.pallet.iter().for_each(|pallet| {
            groups
                .entry((&pallet.name, cargo.handling.stop))
                .or_insert((pallet, Vec::new()))
                .1
                .push(row)
        });
    }
    let (mut shipment, mut unbuilt, count) = (
        (!groups.is_empty()).then(|| PalletRows::new(load.clone()))?,
        Vec::new(),
        groups.len(),
    );
    let building = budget.rest(BUILDING);
    for (index, (preset, rows)) in groups.into_values().enumerate() {
        let pallet = load.pallet_space(preset);
        let cargo = rows.iter().map(|&row| load.cargo[row].clone()).collect();
        let own = Load {
            support: load.support,
            pallets: load.pallets,
            ..Load::new(vec![pallet.clone()], cargo)
        };
        let job = &Job::new(&own, scene.units);
        let built = stow(
            job,
            &Settings {
                method: Method::Search,
                ..scene.settings
            },
            &building.rest(1.0 / (count - index) as f64),
            None,
        );
        unbuilt.extend(
            reasons::leftovers(job, &built, &|| true)
                .into_iter()
                .map(|left| Leftover {
                    item: ItemId(rows[left.item.0]),
                    ..left
                }),
        );
        rows.iter()
            .for_each(|&row| shipment.load.cargo[row].item.quantity = 0);
        for space in built {
            let contents: Vec<_> = space
                .placements
                .iter()
                .map(|&carton| Placement {
                    item: ItemId(rows[carton.item.0]),
                    ..carton
                })
                .collect();
            shipment.add(Built {
                pallet: pallet.clone(),
                contents,
            });
        }
    }
    Some(Shipment {
        load: Arc::new(shipment.load),
        unbuilt,
    })
}

/// Builds a part pallet again as low as it goes, so that it is flat rather than a tower.
pub fn lower(job: &Job, pallet: &mut LoadedSpace, budget: &Budget) {
    const HALVINGS: usize = 5;
    let (space, stock) = (
        job.prepared(pallet).space,
        super::stock::Stock::of(job.load, &pallet.placements),
    );
    let mut load = Load {
        pins: Vec::new(),
        ..job.load.clone()
    };
    load.cargo
        .iter_mut()
        .zip(stock.counts())
        .for_each(|(cargo, &count)| cargo.item.quantity = count);
    let mut too_low =
        Length((stock.volume(job.load) / area(space.size()[X], space.width)) as i64) - Length::TICK;
    for tries_left in (1..=HALVINGS)
        .rev()
        .filter(|_| !job.load.pallets.interlock && space.length.is_some())
    {
        let height = (too_low + extent(&pallet.placements, Z).1) / 2;
        load.spaces = vec![Space {
            height: height.max(Length::TICK),
            count: Some(1),
            ..space.clone()
        }];
        match super::search::most_that_fit(
            &Job::new(&load, job.units),
            &budget.rest(1.0 / tries_left as f64),
        )
        .pop()
        {
            Some(lower) if lower.placements.len() == pallet.placements.len() => {
                pallet.placements = lower.placements
            }
            _ => too_low = height,
        }
    }
}
