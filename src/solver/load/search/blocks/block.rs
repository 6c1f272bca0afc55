//! What the search knows of one block.

use crate::model::{ItemId, Stop, Weight, X, Y};
use crate::rules::stack_class::Classes;
use crate::solver::load::search::grid::{Cells, base_area};

/// A rigid group of boxes, all of one stop and one priority.
#[derive(Clone)]
pub struct Block {
    /// The size of its bounding cuboid.
    pub size: Cells,
    /// The length and width of the part of its top that can be built on, from its least corner.
    pub platform: [i32; 2],
    /// The least length and the least width among the boxes at its base.
    pub footing: [i32; 2],
    /// How many boxes of each kind it takes, sorted by kind.
    pub parts: Vec<(ItemId, u32)>,
    /// How many boxes it takes in all.
    pub boxes: u32,
    /// The volume of its boxes, in cells.
    pub volume: f64,
    pub weight: Weight,
    /// About what it can carry on each cell of its top, in micrograms.
    pub strength: f64,
    /// Whether one of its boxes must stand on the floor.
    pub floor_only: bool,
    pub stack_classes: Classes,
    pub stop: Stop,
    pub priority: i32,
    /// The wrapping sum of a random number for each box's kind, so the same for any block of the
    /// same boxes.
    pub contents_hash: u64,
    pub(super) shape: Shape,
}

/// How a block is put together.
#[derive(Clone, Copy)]
pub enum Shape {
    /// Boxes of one kind, in one pose, repeated along each axis.
    Lattice { item: ItemId, pose: Cells },
    /// Two earlier blocks, by index, one after the other along an axis.
    Pair {
        first: usize,
        second: usize,
        axis: usize,
    },
}

impl Block {
    pub fn platform_area(&self) -> i64 {
        i64::from(self.platform[X]) * i64::from(self.platform[Y])
    }

    /// The least share of any box's base that is carried, when it stands in the corner of a solid
    /// floor of this size.
    #[inline]
    pub fn carried_share(&self, floor: Cells) -> f64 {
        let along = |axis: usize| {
            let overhang = (self.size[axis] - floor[axis]).clamp(0, self.footing[axis]);
            f64::from(self.footing[axis] - overhang)
        };
        along(X) * along(Y) / (f64::from(self.footing[X]) * f64::from(self.footing[Y]))
    }

    /// Its mean weight on each cell of its base, in micrograms.
    #[inline]
    pub fn pressure(&self) -> f64 {
        self.weight.as_f64() / base_area(self.size)
    }
}
