//! Circles in a container.

use super::{Item, ItemId, Length, Outline};

#[derive(Clone, Debug, PartialEq)]
pub struct Circles {
    pub container: Container,
    pub discs: Vec<Disc>,
}

/// A round container has its centre at the origin, and the others their least corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Circle { radius: Length },
    SmallestCircle,
    Strip { width: Length },
    Rectangle { width: Length, height: Length },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Disc {
    pub item: Item,
    pub radius: Length,
}

/// In ticks. Circles that touch have irrational centres, so these alone are floats.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedDisc {
    pub item: ItemId,
    pub centre: [f64; 2],
    pub radius: f64,
}

impl Circles {
    /// Lengths within this of each other count as equal: a billionth of the largest radius.
    pub fn tolerance(&self) -> f64 {
        1e-9 * self
            .discs
            .iter()
            .map(|disc| disc.radius)
            .max()
            .unwrap_or_default()
            .as_f64()
    }

    pub fn outline(&self, placed: &[PlacedDisc]) -> Outline {
        let furthest = |reach: fn([f64; 2]) -> f64| {
            placed
                .iter()
                .map(|disc| reach(disc.centre) + disc.radius)
                .fold(0.0, f64::max)
        };
        match self.container {
            Container::Circle { radius } => Outline::Round {
                radius: radius.as_f64(),
            },
            Container::SmallestCircle => Outline::Round {
                radius: furthest(|[x, y]| x.hypot(y)),
            },
            Container::Strip { width } => Outline::Square {
                size: [width.as_f64(), furthest(|[_, y]| y)],
            },
            Container::Rectangle { width, height } => Outline::Square {
                size: [width.as_f64(), height.as_f64()],
            },
        }
    }
}
