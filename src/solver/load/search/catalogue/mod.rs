//! The blocks in order of base score, with indexes that say at once which of them are candidates.
//!
//! Each block has an [`Entry`], and a set of blocks is a [`bit_set`] over the entries. The candidates
//! for a free cuboid are the intersection of three such sets: those that fit ([`size_index`]), those
//! whose boxes are still in stock ([`stock_index`]), and those whose turn it is ([`phases`]).
//! [`row_lengths`] says how much of the gap beside a block other boxes could fill.

mod bit_set;
mod entry;
mod phases;
mod row_lengths;
mod size_classes;
mod size_index;
mod stock_index;

pub use bit_set::{WORD_BITS, intersects};
pub use entry::Entry;
use entry::Valuer;
use phases::Phase;
use row_lengths::RowLengths;
use size_index::SizeIndex;
use stock_index::StockIndex;

use super::blocks::Blocks;
use super::goal::Goal;
use super::grid::Cells;
use super::tuning::Tuning;
use crate::model::{X, Y, Z};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// The blocks of one kind of space, valued for one [`Goal`].
pub struct Catalogue {
    /// By falling base score.
    pub entries: Vec<Entry>,
    /// The worth of each block, in the order of their list.
    pub worth: Vec<f64>,
    /// In the order in which they are loaded.
    pub phases: Vec<Phase>,
    pub by_size: SizeIndex,
    pub by_stock: StockIndex,
    /// For each axis.
    pub row_lengths: [RowLengths; 3],
    pub tuning: Tuning,
    /// The shortest side of any block on each axis.
    pub shortest_sides: Cells,
}

impl Catalogue {
    pub fn new(blocks: &Blocks, prepared: &PreparedSpace, stock: &Stock, goal: &Goal) -> Self {
        let valuer = Valuer::new(prepared.load, stock, blocks.grid, goal);
        let mut entries: Vec<_> = blocks
            .list
            .iter()
            .enumerate()
            .map(|(index, block)| valuer.entry(index, block))
            .collect();
        entries.sort_by(|a, b| b.base_score.total_cmp(&a.base_score));
        let sorted: Vec<_> = entries
            .iter()
            .map(|entry| &blocks.list[entry.block as usize])
            .collect();
        let shortest_side = |axis: usize| entries.iter().map(|entry| entry.size[axis]).min();
        Self {
            worth: blocks
                .list
                .iter()
                .map(|block| valuer.worth(block))
                .collect(),
            phases: phases::of(&sorted, goal),
            by_size: SizeIndex::new(&entries, blocks.grid.size),
            by_stock: StockIndex::new(&sorted, prepared.load.cargo.len()),
            row_lengths: [X, Y, Z].map(|axis| RowLengths::new(blocks, axis)),
            tuning: goal.tuning,
            shortest_sides: [X, Y, Z]
                .map(|axis| shortest_side(axis).unwrap_or(blocks.grid.size[axis] + 1)),
            entries,
        }
    }

    /// Whether all blocks are for the same stop.
    pub fn has_one_stop(&self) -> bool {
        self.phases
            .windows(2)
            .all(|pair| pair[0].stop == pair[1].stop)
    }
}
