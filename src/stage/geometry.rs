//! Points and boxes in stage units.

use crate::model::{X, Y, Z};

/// A point, a size or an offset, in stage units.
pub type StagePoint = [f32; 3];

/// Turns a point of the stage, which has z up, to the axes of Bevy and glTF, which have y up.
pub fn y_up([x, y, z]: StagePoint) -> [f32; 3] {
    [x, z, -y]
}

/// Like [`y_up`] for a size, whose sides stay positive.
pub fn sides_y_up([x, y, z]: StagePoint) -> [f32; 3] {
    [x, z, y]
}

/// The point moved by an offset.
pub fn translated(point: StagePoint, offset: StagePoint) -> StagePoint {
    [X, Y, Z].map(|axis| point[axis] + offset[axis])
}

/// An axis-aligned bounding box.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub min: StagePoint,
    pub max: StagePoint,
}

impl Bounds {
    /// The smallest box that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            min: [X, Y, Z].map(|axis| self.min[axis].min(other.min[axis])),
            max: [X, Y, Z].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    pub fn size(self) -> StagePoint {
        [X, Y, Z].map(|axis| self.max[axis] - self.min[axis])
    }

    pub fn moved(self, by: StagePoint) -> Self {
        Self {
            min: translated(self.min, by),
            max: translated(self.max, by),
        }
    }
}
