//! The weight and the centre of gravity of some bodies together.

use std::ops::Add;

use super::{Cuboid, X, Y, Z};

#[derive(Clone, Copy, Debug, Default)]
pub struct Mass {
    /// In any unit.
    pub weight: f64,
    moments: [f64; 3],
}

impl Mass {
    pub fn of(weight: f64, body: &Cuboid) -> Self {
        Self::at(weight, body.centre())
    }

    /// The `centre` is in ticks.
    pub fn at(weight: f64, centre: [f64; 3]) -> Self {
        Self {
            weight,
            moments: centre.map(|at| at * weight),
        }
    }

    /// The share of its weight that bears on one of several carriers, at the underside of `contact`.
    pub fn bearing_on(&self, contact: &Cuboid, share: f64) -> Self {
        let underside = contact.spanning(Z, contact.min[Z], contact.min[Z]);
        Self::of(self.weight * share, &underside)
    }

    /// In ticks. It must have some weight.
    pub fn centre(&self) -> [f64; 3] {
        self.moments.map(|moment| moment / self.weight)
    }

    /// The least level acceleration, in g, that tips it over an edge of the underside of `base`.
    pub fn tips_at(&self, base: &Cuboid) -> f64 {
        let centre = self.centre();
        let [along, across] = [X, Y].map(|axis| {
            (centre[axis] - base.min[axis].as_f64()).min(base.max[axis].as_f64() - centre[axis])
        });
        along.min(across) / (centre[Z] - base.min[Z].as_f64())
    }
}

impl Add for Mass {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            weight: self.weight + other.weight,
            moments: [X, Y, Z].map(|axis| self.moments[axis] + other.moments[axis]),
        }
    }
}
