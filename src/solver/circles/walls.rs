//! A container whose size is known.

use crate::model::{Container, Outline};

/// In ticks.
#[derive(Clone, Copy)]
pub enum Walls {
    /// Its centre is at the origin.
    Round { radius: f64 },
    /// Its least corner is at the origin. A strip has an infinite height.
    Rectangular { size: [f64; 2] },
}

impl Walls {
    /// `None` for the smallest circle, whose radius depends on the plan.
    pub fn of(container: Container) -> Option<Self> {
        match container {
            Container::SmallestCircle => None,
            Container::Circle { radius } => Some(Self::Round {
                radius: radius.as_f64(),
            }),
            Container::Strip { width } => Some(Self::Rectangular {
                size: [width.as_f64(), f64::INFINITY],
            }),
            Container::Rectangle { width, height } => Some(Self::Rectangular {
                size: [width.as_f64(), height.as_f64()],
            }),
        }
    }
}

impl From<Outline> for Walls {
    fn from(outline: Outline) -> Self {
        match outline {
            Outline::Round { radius } => Self::Round { radius },
            Outline::Rectangle { size } => Self::Rectangular { size },
        }
    }
}
