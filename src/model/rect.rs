//! Points and rectangles in a plane.

use super::{Area, Cuboid, Length, X, Y, area};

/// A point in a plane, as x and y.
pub type FlatPoint = [Length; 2];

/// A rectangle parallel to the axes, given by its least and its greatest corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rect {
    pub min: FlatPoint,
    pub max: FlatPoint,
}

impl Rect {
    pub fn new(min: FlatPoint, size: [Length; 2]) -> Self {
        Self {
            min,
            max: [min[X] + size[X], min[Y] + size[Y]],
        }
    }

    pub fn size(&self) -> [Length; 2] {
        [self.max[X] - self.min[X], self.max[Y] - self.min[Y]]
    }

    /// The four corners, anticlockwise from the least.
    pub fn corners(&self) -> [FlatPoint; 4] {
        [
            self.min,
            [self.max[X], self.min[Y]],
            self.max,
            [self.min[X], self.max[Y]],
        ]
    }

    /// The same rectangle with x and y exchanged.
    pub fn transposed(self) -> Self {
        Self {
            min: [self.min[Y], self.min[X]],
            max: [self.max[Y], self.max[X]],
        }
    }

    pub fn area(&self) -> Area {
        let [width, height] = self.size();
        area(width, height)
    }

    pub fn moved(&self, by: FlatPoint) -> Self {
        Self::new([self.min[X] + by[X], self.min[Y] + by[Y]], self.size())
    }

    /// Whether the two share some area. Touching is not overlapping.
    pub fn overlaps(&self, other: &Self) -> bool {
        [X, Y]
            .iter()
            .all(|&axis| self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis])
    }

    /// The no-fit rectangle: a shape placed strictly inside it has its `part` overlap `self`.
    pub fn no_fit(&self, part: &Self) -> Self {
        Self {
            min: [X, Y].map(|axis| self.min[axis] - part.max[axis]),
            max: [X, Y].map(|axis| self.max[axis] - part.min[axis]),
        }
    }

    /// The rectangle as a cuboid one tick high, for code that works on cuboids.
    pub fn slab(&self) -> Cuboid {
        Cuboid {
            min: [self.min[X], self.min[Y], Length::ZERO],
            max: [self.max[X], self.max[Y], Length::TICK],
        }
    }
}
