//! Which pallets are built again, and which of those may exchange cases.

use std::collections::BTreeMap;

use crate::model::{ItemId, Length, Load, LoadedSpace, Placement};
use crate::rules::apart::{Conflicts, Groups};
use crate::solver::load::job::Job;
use crate::solver::load::objective::{fill, placed_volume};

/// A pallet with more cases keeps its columns, since finding places would take too long.
const MAX_CASES: usize = 400;
/// A pallet of like cases is built again only if it is less full than this, and at most this many are built so.
const PART_PALLET_FILL: f64 = 0.6;
const MAX_ALIKE: usize = 2;

/// Whether these rows differ in their size, their weight or their aisle.
pub fn are_mixed(load: &Load, rows: impl Iterator<Item = ItemId>) -> bool {
    let mut kinds = rows.map(|row| {
        let cargo = load.cargo(row);
        let mut sides = cargo.size;
        sides.sort_unstable();
        (sides, cargo.weight, &cargo.labels.aisle)
    });
    kinds
        .next()
        .is_some_and(|first| kinds.any(|other| other != first))
}

/// Each pool has the indices of some pallets, the emptiest first. All their cases may share a pallet.
pub fn of(job: &Job, pallets: &[LoadedSpace]) -> Vec<Vec<usize>> {
    let load = job.load;
    let mut alike: BTreeMap<_, usize> = BTreeMap::new();
    let kind_of = |pallet: &LoadedSpace| {
        (
            pallet.placements.first().map(|case| case.item),
            pallet.placements.len(),
        )
    };
    for pallet in pallets {
        *alike.entry(kind_of(pallet)).or_default() += 1;
    }
    // A draft knows only of cases and drums that have their weight in the middle.
    let is_plain_case = |case: &Placement| {
        let cargo = load.cargo(case.item);
        cargo.centre.is_none() && cargo.nesting == Length::ZERO && !cargo.is_lying()
    };
    let is_worth_it = |&index: &usize| {
        let (pallet, cases) = (&pallets[index], &pallets[index].placements);
        let is_part_pallet = fill(job.prepared(pallet), cases) < PART_PALLET_FILL
            && alike[&kind_of(pallet)] <= MAX_ALIKE;
        (is_part_pallet || are_mixed(load, cases.iter().map(|case| case.item)))
            && (1..=MAX_CASES).contains(&cases.len())
            && cases
                .iter()
                .all(|case| job.prepared(pallet).space.room().contains(&case.body))
            && job
                .prepared(pallet)
                .whole_load(cases)
                .iter()
                .all(is_plain_case)
    };
    let mut chosen: Vec<_> = (0..pallets.len()).filter(is_worth_it).collect();
    chosen.sort_by_cached_key(|&index| placed_volume(&pallets[index].placements));

    let conflicts = Conflicts::of(load);
    let mut alone = Vec::new();
    let mut pools: Vec<(Groups, Vec<usize>)> = Vec::new();
    for index in chosen {
        let cases = job
            .prepared(&pallets[index])
            .whole_load(&pallets[index].placements);
        let cargo = || cases.iter().map(|case| load.cargo(case.item));
        let groups = conflicts.groups_of(cargo());
        // Even weights, and an order that travels together, would be undone by an exchange.
        if load.even_weight || cargo().any(|row| row.orders().next().is_some()) {
            alone.push(vec![index]);
        } else if let Some((all, pool)) = pools
            .iter_mut()
            .find(|(all, _)| conflicts.may_meet(all, &groups))
        {
            all.extend(groups);
            pool.push(index);
        } else {
            pools.push((groups, vec![index]));
        }
    }
    alone
        .into_iter()
        .chain(pools.into_iter().map(|(_, pool)| pool))
        .collect()
}
