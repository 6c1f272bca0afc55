//! The blocks while they are being built.

use std::collections::HashSet;
use std::ops::Deref;

use super::block::Block;
use crate::solver::load::search::grid::Cells;

/// A list in which no two blocks have both the same size and the same boxes.
#[derive(Default)]
pub struct BlockList {
    blocks: Vec<Block>,
    /// The size and contents hash of each.
    seen: HashSet<(Cells, u64)>,
}

impl BlockList {
    /// Adds a block, unless it is a duplicate.
    pub fn add(&mut self, block: Block) {
        if self.seen.insert((block.size, block.contents_hash)) {
            self.blocks.push(block);
        }
    }

    pub fn into_vec(self) -> Vec<Block> {
        self.blocks
    }
}

impl Deref for BlockList {
    type Target = [Block];

    fn deref(&self) -> &[Block] {
        &self.blocks
    }
}
