//! Which blocks fit a free cuboid.

use super::bit_set::{self, WORD_BITS};
use super::entry::Entry;
use super::size_classes::SizeClasses;
use crate::model::{X, Y, Z};
use crate::solver::load::search::grid::{Cells, cell_volume};

/// Each class takes a bit set on each axis, and these should stay in the cache.
const MAX_SIZE_CLASSES: i32 = 256;

/// Bit sets of the blocks up to a size. They may include blocks that are slightly too long.
pub struct SizeIndex {
    /// The length of a bit set.
    words: usize,
    axes: [AxisIndex; 3],
    /// For each word of a bit set, the least bounding volume of a block in it or before it.
    least_volumes: Vec<f64>,
}

struct AxisIndex {
    classes: SizeClasses,
    /// For each class in turn, the bit set of the blocks whose side is in that class or a lower one.
    sets: Vec<u64>,
}

impl SizeIndex {
    pub fn new(entries: &[Entry], space: Cells) -> Self {
        Self {
            words: bit_set::words_for(entries.len()),
            axes: [X, Y, Z].map(|axis| AxisIndex::new(entries, axis, space[axis])),
            least_volumes: least_volumes(entries),
        }
    }

    /// The word of a bit set before which every block has too much volume for this size.
    #[inline]
    pub fn first_word(&self, size: Cells) -> usize {
        self.least_volumes
            .partition_point(|&least| least > cell_volume(size))
    }

    /// All blocks of at most `side` on an axis, and perhaps a few that are slightly longer.
    #[inline]
    pub fn up_to(&self, axis: usize, side: i32) -> &[u64] {
        let index = &self.axes[axis];
        &index.sets[index.classes.of(side) * self.words..][..self.words]
    }
}

impl AxisIndex {
    fn new(entries: &[Entry], axis: usize, longest: i32) -> Self {
        let classes = SizeClasses::new(longest, MAX_SIZE_CLASSES);
        let words = bit_set::words_for(entries.len());
        let mut sets = vec![0; (classes.of(longest) + 1) * words];
        for (index, entry) in entries.iter().enumerate() {
            let class = classes.of(entry.size[axis]);
            bit_set::insert(&mut sets[class * words..], index);
        }
        // Each set takes in the one before it.
        for word in words..sets.len() {
            sets[word] |= sets[word - words];
        }
        Self { classes, sets }
    }
}

fn least_volumes(entries: &[Entry]) -> Vec<f64> {
    let mut least = f64::MAX;
    let mut volumes = Vec::with_capacity(bit_set::words_for(entries.len()));
    for word in entries.chunks(WORD_BITS) {
        for entry in word {
            least = least.min(cell_volume(entry.size));
        }
        volumes.push(least);
    }
    volumes
}
