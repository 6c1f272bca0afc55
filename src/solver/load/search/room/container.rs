//! The space as the search sees it, and the order in which its free cuboids are filled.

use crate::model::{X, Y, Z};
use crate::solver::load::search::grid::{Cells, Region, fits};

/// What stays the same while a space is filled.
#[derive(Clone, Copy)]
pub struct Container {
    pub size: Cells,
    /// The shortest side of any block on each axis.
    pub shortest_sides: Cells,
    pub has_gravity: bool,
    /// On which axes a block may also go against the far wall.
    pub from_both_ends: [bool; 3],
    /// How many times the distance along the space counts in the order of filling.
    pub depth_weight: i32,
}

/// A free cuboid's place in the order of filling. The least goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn(u64);

impl Turn {
    /// For a free cuboid that no block of the current phase fits.
    pub const NEVER: Self = Self(u64::MAX);
}

impl Container {
    /// For a caller that chooses among the free cuboids itself.
    pub fn with_gravity(size: Cells, shortest_sides: Cells) -> Self {
        Self {
            has_gravity: true,
            ..Self::without_gravity(size, shortest_sides)
        }
    }

    /// For one that sees to the support as well.
    pub fn without_gravity(size: Cells, shortest_sides: Cells) -> Self {
        Self {
            size,
            shortest_sides,
            has_gravity: false,
            from_both_ends: [false; 3],
            depth_weight: 1,
        }
    }

    /// A block goes into the anchor corner of a free cuboid: the one nearest a corner of the space.
    /// This says on which axes that corner is at the cuboid's far end.
    #[inline]
    pub fn anchor_is_far(&self, free: &Region) -> [bool; 3] {
        [X, Y, Z].map(|axis| {
            self.from_both_ends[axis] && self.size[axis] - free.max[axis] < free.min[axis]
        })
    }

    /// Free cuboids nearest a corner of the space come first, and the larger of equals.
    #[inline]
    pub fn turn(&self, free: &Region) -> Turn {
        let size = free.size();
        if !fits(self.shortest_sides, size) {
            return Turn::NEVER;
        }
        let to_wall = |axis: usize| {
            if self.from_both_ends[axis] {
                free.min[axis].min(self.size[axis] - free.max[axis])
            } else {
                free.min[axis]
            }
        };
        let distance = to_wall(X) * self.depth_weight + to_wall(Y) + to_wall(Z);
        let volume = size[X] as f32 * size[Y] as f32 * size[Z] as f32;
        // The bits of positive floats sort as the floats do, so inverted they put the largest first.
        Turn(((distance as u64) << u32::BITS) | u64::from(!volume.to_bits()))
    }

    /// Whether a free cuboid could ever take a block.
    #[inline]
    pub fn is_worth_keeping(&self, free: &Region) -> bool {
        let least_size = if self.has_gravity {
            // A narrow floor may yet be joined to a level neighbour.
            [1, 1, self.shortest_sides[Z]]
        } else {
            self.shortest_sides
        };
        fits(least_size, free.size())
    }
}
