//! Points and rectangles in a plane.

use super::{Area, Cuboid, Length, X, Y, area};

pub type FlatPoint = [Length; 2];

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

    /// Anticlockwise from the least.
    pub fn corners(&self) -> [FlatPoint; 4] {
        [
            self.min,
            [self.max[X], self.min[Y]],
            self.max,
            [self.min[X], self.max[Y]],
        ]
    }

    pub fn area(&self) -> Area {
        area(self.size()[X], self.size()[Y])
    }

    pub fn moved(&self, by: FlatPoint) -> Self {
        Self::new([self.min[X] + by[X], self.min[Y] + by[Y]], self.size())
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        [X, Y]
            .iter()
            .all(|&axis| self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis])
    }

    /// The positions at which `part` of a shape would overlap this one, without its border.
    pub fn no_fit(&self, part: &Self) -> Self {
        Self {
            min: [X, Y].map(|a| self.min[a] - part.max[a]),
            max: [X, Y].map(|a| self.max[a] - part.min[a]),
        }
    }

    /// As a thin slab, for the tools that work on cuboids.
    pub fn slab(&self) -> Cuboid {
        Cuboid {
            min: [self.min[X], self.min[Y], Length::ZERO],
            max: [self.max[X], self.max[Y], Length::TICK],
        }
    }
}
