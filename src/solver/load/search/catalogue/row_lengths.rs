//! How much of a length a row of boxes can fill: an unbounded subset sum of their sides.

use super::size_classes::SizeClasses;
use crate::solver::load::search::blocks::Blocks;

/// Sums are worked out up to this many cells. A longer stretch counts as wholly usable.
const LONGEST_SUM: i32 = 1 << 18;
/// The table is read for every block that is scored, so it should stay in the cache.
const MAX_TABLE_ENTRIES: i32 = 4096;
/// Further sides are combined with the others only until this many sums have been visited. The
/// shortest sides come first, and they already reach nearly every long sum.
const MAX_SUMS_VISITED: usize = 1 << 21;

/// The longest row of boxes within each length, along one axis. It ignores how many are in stock.
pub struct RowLengths {
    classes: SizeClasses,
    /// For each class of lengths, the longest row within the greatest of them.
    longest: Vec<i32>,
}

impl RowLengths {
    pub fn new(blocks: &Blocks, axis: usize) -> Self {
        let limit = blocks.grid.size[axis].min(LONGEST_SUM);
        let sides = blocks
            .list
            .iter()
            .filter(|block| block.boxes == 1)
            .map(|block| block.size[axis] as usize)
            .collect();
        let is_sum = reachable_sums(sides, limit as usize);
        let classes = SizeClasses::new(limit, MAX_TABLE_ENTRIES);
        let mut longest = vec![0; classes.of(limit) + 1];
        let mut last_sum = 0;
        for (length, is_sum) in (0..).zip(is_sum) {
            if is_sum {
                last_sum = length;
            }
            longest[classes.of(length)] = last_sum;
        }
        Self { classes, longest }
    }

    /// The longest row that fits `length`. It errs on the long side where the table is coarse.
    #[inline]
    pub fn longest_within(&self, length: i32) -> i32 {
        self.longest
            .get(self.classes.of(length))
            .map_or(length, |&longest| longest.min(length))
    }
}

/// For each length up to `limit`, whether it is a sum of `sides`, each taken any number of times.
fn reachable_sums(mut sides: Vec<usize>, limit: usize) -> Vec<bool> {
    sides.retain(|&side| side <= limit);
    sides.sort_unstable();
    let mut is_sum = vec![false; limit + 1];
    is_sum[0] = true;
    let mut visited = 0;
    for side in sides {
        // A side that is itself a sum of shorter ones reaches nothing new.
        if !is_sum[side] && visited < MAX_SUMS_VISITED {
            visited += limit;
            for sum in side..=limit {
                is_sum[sum] |= is_sum[sum - side];
            }
        }
        is_sum[side] = true;
    }
    is_sum
}
