//! What the plans of all 2D problems have in common.

use super::{Circles, Container, PlacedDisc, PlacedShape, Strip, X, Y};

/// The container as used, in ticks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outline {
    Round { radius: f64 },
    Square { size: [f64; 2] },
}

impl Outline {
    pub fn area(self) -> f64 {
        match self {
            Self::Round { radius } => std::f64::consts::PI * radius * radius,
            Self::Square { size } => size[X] * size[Y],
        }
    }

    /// The least and the greatest corner.
    pub fn bounds(self) -> [[f64; 2]; 2] {
        match self {
            Self::Round { radius } => [[-radius; 2], [radius; 2]],
            Self::Square { size } => [[0.0; 2], size],
        }
    }
}

/// A 2D plan, seen with its problem.
#[derive(Clone, Copy)]
pub enum Flat<'a> {
    Strip(&'a Strip, &'a [PlacedShape]),
    Circles(&'a Circles, &'a [PlacedDisc]),
}

impl Flat<'_> {
    pub fn count(self) -> usize {
        match self {
            Self::Strip(_, placed) => placed.len(),
            Self::Circles(_, placed) => placed.len(),
        }
    }

    /// The plan after its first `steps` pieces.
    pub fn first(self, steps: usize) -> Self {
        let steps = steps.min(self.count());
        match self {
            Self::Strip(strip, placed) => Self::Strip(strip, &placed[..steps]),
            Self::Circles(circles, placed) => Self::Circles(circles, &placed[..steps]),
        }
    }

    pub fn outline(self) -> Outline {
        match self {
            Self::Strip(strip, placed) => Outline::Square {
                size: [strip.width.as_f64(), strip.height(placed).as_f64()],
            },
            Self::Circles(circles, placed) => circles.outline(placed),
        }
    }

    /// Whether the container has no top.
    pub fn is_strip(self) -> bool {
        matches!(
            self,
            Self::Strip(..)
                | Self::Circles(
                    Circles {
                        container: Container::Strip { .. },
                        ..
                    },
                    _
                )
        )
    }

    /// What is minimised, by name and in ticks; nothing for a closed container.
    pub fn objective(self) -> Option<(&'static str, f64)> {
        match (self, self.outline()) {
            (
                Self::Circles(
                    Circles {
                        container: Container::SmallestCircle,
                        ..
                    },
                    _,
                ),
                Outline::Round { radius },
            ) => Some(("radius", radius)),
            (_, Outline::Square { size }) if self.is_strip() => Some(("height", size[Y])),
            _ => None,
        }
    }

    /// From 0 to 1.
    pub fn fill(self) -> f64 {
        let covered: f64 = match self {
            Self::Strip(strip, placed) => placed
                .iter()
                .map(|placed| strip.shape(placed.item).area() as f64)
                .sum(),
            Self::Circles(_, placed) => placed
                .iter()
                .map(|disc| {
                    Outline::Round {
                        radius: disc.radius,
                    }
                    .area()
                })
                .sum(),
        };
        covered / self.outline().area().max(1.0) + 0.0
    }
}
