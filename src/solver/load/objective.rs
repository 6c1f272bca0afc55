//! Which of two loadings is better, and when none can be.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::job::Job;
use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use crate::model::{Cost, Length, LoadedSpace, Placement, Size, Volume, X, area, extent, volume};

/// Greater is better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Objective {
    /// The volume left behind, from the highest priority down.
    left: Reverse<Vec<Volume>>,
    cost: Reverse<Cost>,
    spaces: Reverse<usize>,
    last_length: Reverse<Length>,
}

impl Objective {
    pub fn of(job: &Job, spaces: &[LoadedSpace]) -> Self {
        let mut left = BTreeMap::new();
        for (cargo, &count) in job.load.cargo.iter().zip(job.left_by(spaces).counts()) {
            let tier: &mut Volume = left.entry(Reverse(cargo.handling.priority)).or_default();
            *tier = tier.saturating_add(cargo.volume() * Volume::from(count));
        }
        Self {
            left: Reverse(left.into_values().collect()),
            cost: Reverse(cost(job, spaces)),
            spaces: Reverse(spaces.len()),
            last_length: Reverse(spaces.last().map_or(Length::ZERO, |last| {
                used_length(job.prepared(last), &last.placements)
            })),
        }
    }

    pub fn without_length(self) -> Self {
        Self {
            last_length: Reverse(Length::ZERO),
            ..self
        }
    }

    pub fn leaves_cargo(&self) -> bool {
        self.left.0.iter().any(|&volume| volume > 0)
    }
}

pub fn cost(job: &Job, spaces: &[LoadedSpace]) -> Cost {
    Cost(
        spaces
            .iter()
            .map(|space| job.prepared(space).space.cost.0)
            .sum(),
    )
}

/// A closed space may have its load shifted off the headboard; an open one is as long as it reaches.
pub fn used_length(prepared: &PreparedSpace, placements: &[Placement]) -> Length {
    let (front, back) = extent(placements, X);
    if prepared.space.length.is_some() {
        back - front
    } else {
        back
    }
}

pub fn placed_volume(placements: &[Placement]) -> Volume {
    placements.iter().fold(0, |sum, placement| {
        sum.saturating_add(placement.body.volume())
    })
}

/// No arrangement of `stock` in this space is shorter.
pub fn least_length(prepared: &PreparedSpace, stock: &Stock) -> Length {
    let (width, height) = (prepared.space.width, prepared.space.height);
    let poses = || stock.rows().flat_map(|(item, _)| prepared.poses(item));
    let shortest = |item| {
        prepared
            .poses(item)
            .iter()
            .map(|pose| pose[X])
            .min()
            .unwrap_or_default()
    };
    let longest = stock
        .rows()
        .map(|(item, _)| shortest(item))
        .max()
        .unwrap_or_default();
    // A load pushed together ends on a sum of sides, across and upward as well as lengthwise.
    let step = |axis: usize| {
        poses()
            .fold(Length::ZERO, |step, pose| step.common_factor(pose[axis]))
            .max(Length::TICK)
    };
    let free = prepared.obstacles.is_empty() && prepared.space.axles.is_none();
    let steps: Size = if free {
        [0, 1, 2].map(step)
    } else {
        [Length::TICK; 3]
    };
    let section = area(
        steps[1] * (width / steps[1]),
        steps[2] * (height / steps[2]),
    )
    .max(1);
    let by_volume = stock
        .volume(prepared.load)
        .div_ceil(section)
        .div_ceil(steps[X].0 as u128);
    longest.max(steps[X] * by_volume.min(i64::MAX as u128) as i64)
}

/// Whether one space holds everything, and no other single space or pair could be preferred.
pub fn is_cheapest_single(job: &Job, spaces: &[LoadedSpace]) -> bool {
    let [only] = spaces else { return false };
    let chosen = job.prepared(only).space.cost;
    let no_cheaper = |prepared: &PreparedSpace| {
        prepared.space.cost >= chosen
            || (prepared.space.cost.0 * 2 >= chosen.0 && prepared.is_too_small_for(&job.stock))
    };
    only.placements.len() as u64 == job.stock.pieces() && job.spaces.iter().all(no_cheaper)
}

/// Whether bounds prove that no loading has more merit.
pub fn is_optimal(job: &Job, spaces: &[LoadedSpace]) -> bool {
    let [only] = spaces else {
        return job.stock.pieces() == 0;
    };
    let prepared = job.prepared(only);
    let is_full = job.spaces.len() == 1
        && prepared.space.count == Some(1)
        && !job.varies(|cargo| cargo.handling.priority)
        && placed_volume(&only.placements) == volume(prepared.space.size());
    let length = used_length(prepared, &only.placements);
    let no_shorter = |other: &PreparedSpace| {
        other.space.cost > prepared.space.cost
            || other.is_too_small_for(&job.stock)
            || least_length(other, &job.stock) >= length
    };
    is_full || (is_cheapest_single(job, spaces) && job.spaces.iter().all(no_shorter))
}
