//! Blocks: rigid groups of boxes that the search places in one move.
//!
//! [`lattices`] builds the blocks of one kind in one pose, and [`pairs`] then joins blocks that are
//! nearly solid together, again and again. Both add to a [`list`] that drops duplicates. Every box
//! of a [`Block`] is fully supported within it, where gravity applies.

mod block;
mod lattices;
mod list;
mod pairs;

pub use block::Block;
use block::Shape;
use list::BlockList;

use super::grid::{Cells, Grid, Region};
use super::tuning::Tuning;
use crate::model::{ItemId, X};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// All blocks for one kind of space.
pub struct Blocks {
    pub grid: Grid,
    pub list: Vec<Block>,
    /// Along x, over all kinds and poses, in cells.
    pub mean_box_length: f64,
}

impl Blocks {
    pub fn new(prepared: &PreparedSpace, stock: &Stock, grid: Grid, tuning: &Tuning) -> Self {
        let mut list = BlockList::default();
        lattices::add_all(&mut list, prepared, stock, grid, tuning);
        pairs::add_all(&mut list, prepared, stock, grid, tuning);
        let boxes = list.iter().filter(|block| block.boxes == 1);
        let total_length: f64 = boxes.clone().map(|block| f64::from(block.size[X])).sum();
        Self {
            grid,
            mean_box_length: total_length / boxes.count().max(1) as f64,
            list: list.into_vec(),
        }
    }

    /// Calls `visit` with the kind, the pose and the region of each lattice in the block with this
    /// index, when its least corner is at `min`.
    pub fn visit_lattices(
        &self,
        index: usize,
        mut min: Cells,
        visit: &mut impl FnMut(ItemId, Cells, Region),
    ) {
        let block = &self.list[index];
        match block.shape {
            Shape::Lattice { item, pose } => visit(item, pose, Region::new(min, block.size)),
            Shape::Pair {
                first,
                second,
                axis,
            } => {
                self.visit_lattices(first, min, visit);
                min[axis] += self.list[first].size[axis];
                self.visit_lattices(second, min, visit);
            }
        }
    }
}
