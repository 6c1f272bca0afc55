//! The search's own coordinates: small integers, in multiples of the cargo's common factor.

use crate::model::{Cuboid, Length, Size};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// Leaves room to add a few lengths in an `i32`.
const MAX_CELLS: i64 = 1 << 28;

pub type Cells = [i32; 3];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub min: Cells,
    pub max: Cells,
}

impl Region {
    pub fn new(min: Cells, size: Cells) -> Self {
        Self {
            min,
            max: [min[0] + size[0], min[1] + size[1], min[2] + size[2]],
        }
    }

    pub fn size(&self) -> Cells {
        [
            self.max[0] - self.min[0],
            self.max[1] - self.min[1],
            self.max[2] - self.min[2],
        ]
    }

    /// Positive when the two overlap, zero when they only touch.
    #[inline]
    pub fn depth_in(&self, other: &Self) -> i32 {
        let depth = |a: usize| self.max[a].min(other.max[a]) - self.min[a].max(other.min[a]);
        depth(0).min(depth(1)).min(depth(2))
    }

    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        let margin = |a: usize| (other.min[a] - self.min[a]) | (self.max[a] - other.max[a]);
        margin(0) | margin(1) | margin(2) >= 0
    }

    /// The part before or after `cut` on an axis; it may have no extent.
    #[inline]
    pub fn beside(self, cut: &Self, axis: usize, after: bool) -> Self {
        match after {
            true => self.spanning(axis, cut.max[axis], self.max[axis]),
            false => self.spanning(axis, self.min[axis], cut.min[axis]),
        }
    }

    pub fn spanning(mut self, axis: usize, from: i32, to: i32) -> Self {
        (self.min[axis], self.max[axis]) = (from, to);
        self
    }
}

#[inline]
pub fn fits(size: Cells, room: Cells) -> bool {
    (room[0] - size[0]) | (room[1] - size[1]) | (room[2] - size[2]) >= 0
}

pub fn cell_volume(size: Cells) -> f64 {
    f64::from(size[0]) * f64::from(size[1]) * f64::from(size[2])
}

#[derive(Clone, Copy)]
pub struct Grid {
    pub cell: Length,
    pub room: Cells,
}

impl Grid {
    /// `None` when `length` holds too many cells.
    pub fn new(prepared: &PreparedSpace, stock: &Stock, length: Length) -> Option<Self> {
        let sides = stock
            .rows()
            .flat_map(|(item, _)| prepared.poses(item))
            .flatten()
            .copied();
        let corners = prepared
            .obstacles
            .iter()
            .flat_map(|obstacle| [obstacle.min, obstacle.max])
            .flatten();
        let cell = sides
            .chain(corners)
            .fold(Length::ZERO, Length::common_factor)
            .max(Length::TICK);
        let room = [length, prepared.space.width, prepared.space.height].map(|side| side / cell);
        room.iter().all(|&cells| cells <= MAX_CELLS).then(|| Self {
            cell,
            room: room.map(|cells| cells as i32),
        })
    }

    pub fn cells(&self, size: Size) -> Cells {
        size.map(|side| (side / self.cell).min(MAX_CELLS + 1) as i32)
    }

    pub fn region(&self, body: &Cuboid) -> Region {
        Region {
            min: self.cells(body.min),
            max: self.cells(body.max),
        }
    }

    pub fn body(&self, region: Region) -> Cuboid {
        let [min, max] =
            [region.min, region.max].map(|point| point.map(|cells| self.cell * i64::from(cells)));
        Cuboid { min, max }
    }
}
