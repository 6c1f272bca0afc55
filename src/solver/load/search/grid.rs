//! The search's own coordinates: small integers, in multiples of the cargo's common factor.

use crate::model::{Cuboid, Length, Size, X, Y, Z};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// The most cells on an axis. A few such lengths can still be added in an `i32`.
const MAX_CELLS: i64 = 1 << 28;

/// A point or a size, in cells of a [`Grid`].
pub type Cells = [i32; 3];

/// A cuboid in cells of a [`Grid`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub min: Cells,
    pub max: Cells,
}

impl Region {
    pub fn new(min: Cells, size: Cells) -> Self {
        Self {
            min,
            max: [min[X] + size[X], min[Y] + size[Y], min[Z] + size[Z]],
        }
    }

    pub fn at_origin(size: Cells) -> Self {
        Self::new([0; 3], size)
    }

    pub fn size(&self) -> Cells {
        [
            self.max[X] - self.min[X],
            self.max[Y] - self.min[Y],
            self.max[Z] - self.min[Z],
        ]
    }

    /// The least overlap on any axis: positive when the two overlap, zero when they only touch.
    #[inline]
    pub fn overlap_depth(&self, other: &Self) -> i32 {
        let depth = |axis: usize| self.overlap_on(other, axis);
        depth(X).min(depth(Y)).min(depth(Z))
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.overlap_depth(other) > 0
    }

    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        // A bitwise or is negative if any operand is, which tests all six margins with no branch.
        let margins =
            |axis: usize| (other.min[axis] - self.min[axis]) | (self.max[axis] - other.max[axis]);
        (margins(X) | margins(Y) | margins(Z)) >= 0
    }

    /// How far the two overlap on one axis. A gap between them counts as negative.
    #[inline]
    pub fn overlap_on(&self, other: &Self, axis: usize) -> i32 {
        self.max[axis].min(other.max[axis]) - self.min[axis].max(other.min[axis])
    }

    /// The cells that the two share when seen from above.
    #[inline]
    pub fn shared_base(&self, other: &Self) -> i64 {
        i64::from(self.overlap_on(other, X).max(0)) * i64::from(self.overlap_on(other, Y).max(0))
    }

    /// Whether this stands on the top face of `other`, with some area of contact.
    #[inline]
    pub fn rests_on(&self, other: &Self) -> bool {
        self.min[Z] == other.max[Z] && self.shared_base(other) > 0
    }

    /// The part before `cut` on an axis. Its extent there may be zero or negative.
    #[inline]
    pub fn before(self, cut: &Self, axis: usize) -> Self {
        self.spanning(axis, self.min[axis], cut.min[axis])
    }

    /// The part after `cut` on an axis. Its extent there may be zero or negative.
    #[inline]
    pub fn after(self, cut: &Self, axis: usize) -> Self {
        self.spanning(axis, cut.max[axis], self.max[axis])
    }

    /// Pushes cuboids that do not overlap, and together are this one less `cut`.
    pub fn push_disjoint_parts_outside(mut self, cut: &Self, parts: &mut Vec<Self>) {
        if !self.overlaps(cut) {
            parts.push(self);
            return;
        }
        for axis in [X, Y, Z] {
            if self.min[axis] < cut.min[axis] {
                parts.push(self.before(cut, axis));
                self.min[axis] = cut.min[axis];
            }
            if self.max[axis] > cut.max[axis] {
                parts.push(self.after(cut, axis));
                self.max[axis] = cut.max[axis];
            }
        }
    }

    /// The same region with other ends on one axis.
    pub fn spanning(mut self, axis: usize, from: i32, to: i32) -> Self {
        self.min[axis] = from;
        self.max[axis] = to;
        self
    }
}

/// Whether `size` is at most `within` on every axis. Like [`Region::contains`], it has no branch.
#[inline]
pub fn fits(size: Cells, within: Cells) -> bool {
    ((within[X] - size[X]) | (within[Y] - size[Y]) | (within[Z] - size[Z])) >= 0
}

/// The number of cells in a cuboid of this size.
pub fn cell_volume(size: Cells) -> f64 {
    f64::from(size[X]) * f64::from(size[Y]) * f64::from(size[Z])
}

/// The number of cells in the base of a cuboid of this size.
#[inline]
pub fn base_area(size: Cells) -> f64 {
    f64::from(size[X]) * f64::from(size[Y])
}

/// A space divided into the largest cubic cells that measure every box and obstacle exactly.
#[derive(Clone, Copy)]
pub struct Grid {
    /// The side of a cell.
    pub cell: Length,
    /// The whole cells in the space.
    pub size: Cells,
}

impl Grid {
    /// The grid over the first `length` of a space. `None` when it would have too many cells.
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
        let size = [length, prepared.space.width, prepared.space.height].map(|side| side / cell);
        if size.iter().any(|&cells| cells > MAX_CELLS) {
            return None;
        }
        Some(Self {
            cell,
            size: size.map(|cells| cells as i32),
        })
    }

    /// The volume of one cell, in the model's units.
    pub fn volume_per_cell(&self) -> f64 {
        self.cell.as_f64().powi(3)
    }

    /// A size or point in cells. What is beyond the largest grid is cut to just beyond it.
    pub fn cells(&self, size: Size) -> Cells {
        size.map(|side| (side / self.cell).min(MAX_CELLS + 1) as i32)
    }

    /// The whole cells in a stretch along the space, which is taken to be at most the grid's length.
    pub fn cells_along(&self, length: Length) -> i32 {
        (length / self.cell).min(self.size[X].into()) as i32
    }

    pub fn regions(&self, bodies: &[Cuboid]) -> Vec<Region> {
        let region = |body: &Cuboid| Region {
            min: self.cells(body.min),
            max: self.cells(body.max),
        };
        bodies.iter().map(region).collect()
    }

    /// A region in the model's units.
    pub fn body(&self, region: Region) -> Cuboid {
        let lengths = |point: Cells| point.map(|cells| self.cell * i64::from(cells));
        Cuboid {
            min: lengths(region.min),
            max: lengths(region.max),
        }
    }
}
