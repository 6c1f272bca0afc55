//! Points, sizes and cuboids. x runs from the headboard to the door, y across, z up.

use super::Length;

pub const X: usize = 0;
pub const Y: usize = 1;
pub const Z: usize = 2;

pub type Point = [Length; 3];
/// Length, width and height.
pub type Size = [Length; 3];
/// In square ticks.
pub type Area = u128;
/// In cubic ticks.
pub type Volume = u128;

pub const ORIGIN: Point = [Length::ZERO; 3];

/// A negative side counts as none.
pub fn area(a: Length, b: Length) -> Area {
    a.0.max(0) as u128 * b.0.max(0) as u128
}

pub fn volume(size: Size) -> Volume {
    area(size[X], size[Y]).saturating_mul(size[Z].0.max(0) as u128)
}

pub fn fits_in(size: Size, room: Size) -> bool {
    size[X] <= room[X] && size[Y] <= room[Y] && size[Z] <= room[Z]
}

/// A box that stands square to the axes, by its least and its greatest corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cuboid {
    pub min: Point,
    pub max: Point,
}

impl Cuboid {
    pub fn new(min: Point, size: Size) -> Self {
        Self {
            min,
            max: [X, Y, Z].map(|axis| min[axis] + size[axis]),
        }
    }

    pub fn size(&self) -> Size {
        [X, Y, Z].map(|axis| self.max[axis] - self.min[axis])
    }

    pub fn volume(&self) -> Volume {
        volume(self.size())
    }

    pub fn base_area(&self) -> Area {
        self.shared_base(self)
    }

    /// In ticks.
    pub fn centre(&self) -> [f64; 3] {
        [X, Y, Z].map(|axis| (self.min[axis].as_f64() + self.max[axis].as_f64()) / 2.0)
    }

    pub fn overlaps_on(&self, other: &Self, axis: usize) -> bool {
        self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis]
    }

    /// Whether the two share some volume. Touching is not overlapping.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.overlaps_on(other, X) && self.overlaps_on(other, Y) && self.overlaps_on(other, Z)
    }

    pub fn contains(&self, other: &Self) -> bool {
        (0..3).all(|axis| self.min[axis] <= other.min[axis] && other.max[axis] <= self.max[axis])
    }

    /// The area that the two share when seen from above.
    pub fn shared_base(&self, other: &Self) -> Area {
        let shared = |a: usize| self.max[a].min(other.max[a]) - self.min[a].max(other.min[a]);
        area(shared(X), shared(Y))
    }

    /// As seen from the door: y across and z up.
    pub fn section(&self) -> super::Rect {
        super::Rect {
            min: [self.min[Y], self.min[Z]],
            max: [self.max[Y], self.max[Z]],
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        Self {
            min: [X, Y, Z].map(|axis| self.min[axis].min(other.min[axis])),
            max: [X, Y, Z].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    /// The part that lies in `other` too. It has a side of zero or less if there is none.
    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            min: [X, Y, Z].map(|axis| self.min[axis].max(other.min[axis])),
            max: [X, Y, Z].map(|axis| self.max[axis].min(other.max[axis])),
        }
    }

    /// The part of it that is straight over or under another.
    pub fn over(&self, other: &Self) -> Self {
        self.intersection(&other.spanning(Z, self.min[Z], self.max[Z]))
    }

    /// Larger by `margin` on each of its four upright sides.
    pub fn widened(self, margin: Length) -> Self {
        self.spanning(X, self.min[X] - margin, self.max[X] + margin)
            .spanning(Y, self.min[Y] - margin, self.max[Y] + margin)
    }

    /// The same cuboid with other ends on one axis.
    pub fn spanning(mut self, axis: usize, from: Length, to: Length) -> Self {
        self.min[axis] = from;
        self.max[axis] = to;
        self
    }

    pub fn moved(self, axis: usize, by: Length) -> Self {
        self.spanning(axis, self.min[axis] + by, self.max[axis] + by)
    }

    /// Moved on all three axes.
    pub fn shifted(self, [x, y, z]: Point) -> Self {
        self.moved(X, x).moved(Y, y).moved(Z, z)
    }

    /// The thinnest slice against the low face on `axis`: whatever overlaps it touches that face.
    pub fn skin_before(self, axis: usize) -> Self {
        self.spanning(axis, self.min[axis] - Length::TICK, self.min[axis])
    }

    /// The mirror image on one axis, in which a coordinate `at` becomes `span - at`.
    pub fn mirrored(self, axis: usize, span: Length) -> Self {
        self.spanning(axis, span - self.max[axis], span - self.min[axis])
    }

    /// With x and y swapped.
    pub fn transposed(self) -> Self {
        let swapped = |[x, y, z]: Point| [y, x, z];
        Self {
            min: swapped(self.min),
            max: swapped(self.max),
        }
    }

    /// Whether this stands on the top face of `other`, with some area of contact.
    pub fn rests_on(&self, other: &Self) -> bool {
        self.min[Z] == other.max[Z] && self.shared_base(other) > 0
    }

    /// Everything before the low face on `axis`.
    pub fn before(self, axis: usize) -> Self {
        self.spanning(axis, Length(-Length::MAX.0), self.min[axis])
    }

    /// Everything beyond the high face on `axis`.
    pub fn beyond(self, axis: usize) -> Self {
        self.spanning(axis, self.max[axis], Length::MAX)
    }
}
