//! One maximal empty cuboid, and the order in which they are kept.

use crate::model::{Area, Cuboid, Length, Point, X, Y, Z};

/// A maximal empty cuboid: it cannot grow in any direction. Gaps may overlap each other.
#[derive(Clone, Copy)]
pub struct Gap {
    pub body: Cuboid,
    /// The area of its floor that is supported.
    pub carried: Area,
    /// Best-fit found no piece for it, and skips it until something is placed against it.
    pub barren: bool,
}

impl Gap {
    pub(super) fn new(body: Cuboid, supported_area: Area) -> Self {
        Self {
            body,
            carried: supported_area,
            barren: false,
        }
    }
}

/// The sort key of deepest-bottom-left order: least x, then least z, then least y.
pub fn rank(point: Point) -> [Length; 3] {
    [point[X], point[Z], point[Y]]
}
