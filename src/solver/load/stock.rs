//! What is left to load.

use std::ops::Index;

use crate::model::{ItemId, Load, Placement, Volume, Weight};

/// How many pieces of each row there are.
#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    counts: Vec<u32>,
    pieces: u64,
}

impl Stock {
    pub fn of(load: &Load, placements: &[Placement]) -> Self {
        let mut counts = vec![0; load.cargo.len()];
        placements
            .iter()
            .for_each(|placement| counts[placement.item.0] += 1);
        counts.into_iter().collect()
    }

    pub fn pieces(&self) -> u64 {
        self.pieces
    }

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

    pub fn remove(&mut self, placements: &[Placement]) {
        // A pinned piece that no space takes was never in stock.
        for placement in placements {
            self.pieces -= u64::from(self.counts[placement.item.0] > 0);
            self.counts[placement.item.0] = self.counts[placement.item.0].saturating_sub(1);
        }
    }

    pub fn volume(&self, load: &Load) -> Volume {
        self.rows().fold(0, |sum, (item, count)| {
            sum.saturating_add(load.cargo(item).volume() * Volume::from(count))
        })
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
