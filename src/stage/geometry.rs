//! Points and boxes in stage units.

use crate::model::{X, Y, Z};

pub type StagePoint = [f32; 3];

/// The stage has z up; Bevy and glTF have y up.
pub fn y_up([x, y, z]: StagePoint) -> [f32; 3] {
    [x, z, -y]
}

pub fn sides_y_up([x, y, z]: StagePoint) -> [f32; 3] {
    [x, z, y]
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub min: StagePoint,
    pub max: StagePoint,
}

impl Bounds {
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
        let [min, max] =
            [self.min, self.max].map(|point| [X, Y, Z].map(|axis| point[axis] + by[axis]));
        Self { min, max }
    }
}
