//! The circles problem: circles packed into a round or rectangular container.

use super::{Item, ItemId, Length, Outline};

/// The share of the largest radius that rounding in floats may make two equal lengths differ by.
const RELATIVE_TOLERANCE: f64 = 1e-9;

/// A container, and the circles to pack into it.
#[derive(Clone, Debug, PartialEq)]
pub struct Circles {
    pub container: Container,
    pub discs: Vec<Disc>,
}

/// What circles are packed into.
///
/// A round container has its centre at the origin, and the others have their least corner there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Circle {
        radius: Length,
    },
    /// A circle whose radius is minimised.
    SmallestCircle,
    /// A rectangle whose height is minimised.
    Strip {
        width: Length,
    },
    Rectangle {
        width: Length,
        height: Length,
    },
}

/// A row of the items list: circles of one radius.
#[derive(Clone, Debug, PartialEq)]
pub struct Disc {
    pub item: Item,
    pub radius: Length,
}

/// One circle of a plan.
///
/// Its lengths are in ticks, but as floats, since circles that touch have irrational centres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedDisc {
    pub item: ItemId,
    pub centre: [f64; 2],
    pub radius: f64,
}

impl Circles {
    /// Lengths within this many ticks of each other count as equal.
    pub fn tolerance(&self) -> f64 {
        let largest_radius = self.discs.iter().map(|disc| disc.radius).max();
        RELATIVE_TOLERANCE * largest_radius.unwrap_or_default().as_f64()
    }

    /// The container, with a minimised radius or height just large enough for `placed`.
    pub fn outline(&self, placed: &[PlacedDisc]) -> Outline {
        match self.container {
            Container::Circle { radius } => Outline::Round {
                radius: radius.as_f64(),
            },
            Container::SmallestCircle => Outline::Round {
                radius: furthest_rim(placed, |[x, y]| x.hypot(y)),
            },
            Container::Strip { width } => Outline::Rectangle {
                size: [width.as_f64(), furthest_rim(placed, |[_, y]| y)],
            },
            Container::Rectangle { width, height } => Outline::Rectangle {
                size: [width.as_f64(), height.as_f64()],
            },
        }
    }
}

/// How far the furthest circle reaches, where `distance` measures how far out a centre lies.
fn furthest_rim(placed: &[PlacedDisc], distance: impl Fn([f64; 2]) -> f64) -> f64 {
    placed
        .iter()
        .map(|disc| distance(disc.centre) + disc.radius)
        .fold(0.0, f64::max)
}
