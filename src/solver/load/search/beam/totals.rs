//! The running sums by which a load is judged.

use crate::model::{Weight, X, Y};
use crate::solver::load::search::blocks::Block;
use crate::solver::load::search::grid::Region;
use crate::solver::load::stock::Stock;

/// Sums over the blocks placed so far.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    /// The boxes that are still in stock.
    pub pieces_left: u64,
    pub worth: f64,
    /// In cells.
    pub volume: f64,
    pub weight: Weight,
    /// Weight times x and times y, in micrograms and cells.
    pub moment: [f64; 2],
    /// The greatest x of any block.
    pub reach: i32,
    /// The same for any load of the same boxes.
    pub contents_hash: u64,
}

impl Totals {
    pub fn at_start(stock: &Stock) -> Self {
        Self {
            pieces_left: stock.pieces(),
            ..Self::default()
        }
    }

    /// Counts a block of this worth that is placed in `region`.
    #[inline]
    pub fn add(&mut self, block: &Block, worth: f64, region: &Region) {
        self.pieces_left -= u64::from(block.boxes);
        self.worth += worth;
        self.volume += block.volume;
        self.weight += block.weight;
        for axis in [X, Y] {
            self.moment[axis] +=
                block.weight.as_f64() * f64::from(region.min[axis] + region.max[axis]) / 2.0;
        }
        self.reach = self.reach.max(region.max[X]);
        self.contents_hash = self.contents_hash.wrapping_add(block.contents_hash);
    }
}
