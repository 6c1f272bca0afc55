//! Puts pieces together that take less room so, and has the methods pack each bundle as one box.
//!
//! Pieces that nest, or that stack only with each other, make [`stacks`]. Lying cylinders make
//! [`piles`]: like ones in regular [`courses`], and unlike ones by [`dropping`] each into the lowest
//! hollow. The loose pieces are packed too, unless the bundles are known to be as good as any.

mod bay;
mod bundle;
mod courses;
mod dropping;
mod piles;
mod stacks;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use super::derive::{Derived, Offer, Origin, one_space, open_doors, rest_after};
use super::finish;
use super::job::Job;
use super::objective::{Essentials, open_length, price};
use super::price::least_price;
use super::stage::Run;
use crate::model::{Cargo, LoadedSpace, Method, volume};
use bundle::Bundle;
use piles::Style;

/// The share of the budget left for packing each set of bundles.
const PACKING_SHARE: f64 = 0.6;
/// Pieces of a bundle that did not go in are tried one by one in the last so many spaces.
const SPACES_TOPPED_UP: usize = 8;

pub fn try_bundles(job: &Job, run: Run) -> Vec<LoadedSpace> {
    let is_bundled = |cargo: &Cargo| stacks::takes(cargo) || piles::takes(cargo);
    let available = job.spaces.iter().filter(|prepared| prepared.is_available());
    let roomiest = available.max_by_key(|prepared| volume(prepared.space.size()));
    let Some(roomiest) = roomiest.filter(|_| job.load.cargo.iter().any(is_bundled)) else {
        return run.next(job);
    };
    let kind = &job.spaces[roomiest.kind.0];
    let stacks = stacks::of(kind, &job.stock);
    let with_piles = |style| [stacks.clone(), piles::of(kind, &job.stock, style)].concat();
    let (mut tried, mut loadings) = (vec![Vec::new()], Vec::new());
    for bundles in [
        with_piles(Style::Even),
        with_piles(Style::Full),
        stacks.clone(),
    ] {
        if tried.contains(&bundles) {
            continue;
        }
        match run.spend(PACKING_SHARE, |run| {
            packed(job, &bundles, run.observed_by(None))
        }) {
            Some(spaces) if is_as_good_as_any(job, &spaces) => return spaces,
            other => loadings.extend(other),
        }
        tried.push(bundles);
    }
    loadings.extend(run.spend(PACKING_SHARE, |run| {
        piled_round_pins(job, run.observed_by(None))
    }));
    loadings.push(run.next(job));
    // Of those that are as good, the first is taken: a crew would rather have bundles than loose pieces.
    let rank = |spaces: &Vec<_>| {
        Reverse((
            Essentials::of(job, spaces),
            Reverse(open_length(job, spaces)),
        ))
    };
    loadings.into_iter().min_by_key(rank).unwrap_or_default()
}

fn is_as_good_as_any(job: &Job, spaces: &[LoadedSpace]) -> bool {
    job.left_by(spaces).pieces() == 0
        && price(job, spaces) <= least_price(job.load)
        && spaces
            .iter()
            .all(|space| job.prepared(space).space.length.is_some())
}

/// `None` if the loading would break a rule, as a pile does that leans on the walls of another kind of space.
fn packed(job: &Job, bundles: &[Bundle], run: Run) -> Option<Vec<LoadedSpace>> {
    let _span = tracing::info_span!("packing bundles").entered();
    let problem = with_bundles(job, bundles);
    let mut spaces = problem.pack(&Job::new(&problem.load, job.units), run);
    let is_sound = |space: &LoadedSpace| job.prepared(space).is_sound(&space.placements);
    if !spaces.iter().all(is_sound) {
        return None;
    }
    if !job.load.has_halls() {
        for index in spaces.len().saturating_sub(SPACES_TOPPED_UP)..spaces.len() {
            top_up(job, &mut spaces, index, run);
        }
    }
    Some(spaces)
}

/// A loading in which the piles that pins have begun are completed first. `None` if there are none.
fn piled_round_pins(job: &Job, run: Run) -> Option<Vec<LoadedSpace>> {
    let mut begun = Vec::new();
    for vehicle in job
        .pinned_vehicles()
        .iter()
        .filter(|_| !job.load.has_halls())
    {
        let placements = piles::round_pins(vehicle, &job.left_by(&begun));
        if !placements.is_empty() {
            let space = vehicle.id;
            begun.push(LoadedSpace { space, placements });
        }
    }
    begun.first()?;
    let rest = rest_after(job, &begun);
    let spaces = job.joined(begun, rest.pack(&Job::new(&rest.load, job.units), run));
    let is_sound = |space: &LoadedSpace| job.prepared(space).is_sound(&space.placements);
    spaces.iter().all(is_sound).then_some(spaces)
}

fn with_bundles(job: &Job, bundles: &[Bundle]) -> Derived {
    let mut problem = rest_after(job, &[]);
    for Bundle { members, row } in bundles {
        for member in members {
            problem.load.cargo[member.item.0].item.quantity -= row.item.quantity;
        }
        problem.add_row(row.clone(), Origin::Group(members.clone()));
    }
    open_doors(&mut problem.load, job);
    problem
}

/// Adds to one space what it can take of the pieces that are left.
fn top_up(job: &Job, spaces: &mut [LoadedSpace], index: usize, run: Run) {
    let offer = |(item, count)| Offer {
        item,
        count,
        priority: job.load.cargo(item).handling.priority,
        goes_first: false,
    };
    let offers: Vec<_> = job.left_by(spaces).rows().map(offer).collect();
    let space = &mut spaces[index];
    let prepared = job.prepared(space);
    if offers.is_empty() || run.budget.is_interrupted_at(1.0) {
        return;
    }
    let begun = prepared.with_more_pins(&space.placements);
    let added = one_space(&begun, &offers).pack_one(run.by(Method::BottomLeft));
    let all = [&space.placements[..], &added].concat();
    if !added.is_empty() && prepared.is_sound(&all) {
        let settled = finish::settle(prepared, all);
        if settled.len() > space.placements.len() && prepared.is_sound(&settled) {
            space.placements = settled;
        }
    }
}
