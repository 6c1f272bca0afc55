//! What is left to load.

use std::ops::Index;

use crate::model::{ItemId, Load, Placement, Volume, Weight};

/// How many pieces of each row there are.
#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    counts: Vec<u32>,
    /// The sum of the counts.
    pieces: u64,
}

impl Stock {
    /// The pieces that these placements hold.
    pub fn of(load: &Load, placements: &[Placement]) -> Self {
        let mut counts = vec![0; load.cargo.len()];
        for placement in placements {
            counts[placement.item.0] += 1;
        }
        counts.into_iter().collect()
    }

    pub fn pieces(&self) -> u64 {
        self.pieces
    }

    /// For every row.
    pub fn counts(&self) -> &[u32] {
        &self.counts
    }

    /// The rows that have pieces.
    pub fn rows(&self) -> impl Iterator<Item = (ItemId, u32)> {
        self.counts
            .iter()
            .enumerate()
            .filter(|(_, count)| **count > 0)
            .map(|(row, &count)| (ItemId(row), count))
    }

    /// A stock of the same rows, with the count that `new_count` gives for each old one.
    pub fn map(&self, mut new_count: impl FnMut(ItemId, u32) -> u32) -> Self {
        self.counts
            .iter()
            .enumerate()
            .map(|(row, &count)| new_count(ItemId(row), count))
            .collect()
    }

    pub fn remove(&mut self, placements: &[Placement]) {
        for placement in placements {
            let count = &mut self.counts[placement.item.0];
            // A pinned piece that no empty space would take was never in stock.
            if *count > 0 {
                *count -= 1;
                self.pieces -= 1;
            }
        }
    }

    pub fn volume(&self, load: &Load) -> Volume {
        self.rows()
            .map(|(item, count)| load.cargo(item).volume() * Volume::from(count))
            .fold(0, Volume::saturating_add)
    }

    pub fn weight(&self, load: &Load) -> Weight {
        self.rows()
            .map(|(item, count)| load.cargo(item).weight * i64::from(count))
            .sum()
    }
}

impl FromIterator<u32> for Stock {
    fn from_iter<I: IntoIterator<Item = u32>>(counts: I) -> Self {
        let counts: Vec<_> = counts.into_iter().collect();
        Self {
            pieces: counts.iter().map(|&count| u64::from(count)).sum(),
            counts,
        }
    }
}

impl Index<ItemId> for Stock {
    type Output = u32;

    fn index(&self, item: ItemId) -> &u32 {
        &self.counts[item.0]
    }
}

/// How many of `count` pieces of this weight a payload allows.
pub fn within_payload(count: u32, each: Weight, payload: Weight) -> u32 {
    if each > Weight::ZERO {
        (payload / each).clamp(0, count.into()) as u32
    } else {
        count
    }
}
