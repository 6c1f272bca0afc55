//! Where a circle touches two things, in closed form.

use crate::model::{Container, PlacedDisc, X, Y};

pub type Centre = [f64; 2];

#[derive(Clone, Copy)]
pub enum Walls {
    Round {
        radius: f64,
    },
    /// A strip has an infinite height.
    Square {
        size: [f64; 2],
    },
}

impl Walls {
    /// `None` for the smallest circle.
    pub fn of(container: Container) -> Option<Self> {
        match container {
            Container::SmallestCircle => None,
            Container::Circle { radius } => Some(Self::Round {
                radius: radius.as_f64(),
            }),
            Container::Strip { width } => Some(Self::Square {
                size: [width.as_f64(), f64::INFINITY],
            }),
            Container::Rectangle { width, height } => Some(Self::Square {
                size: [width.as_f64(), height.as_f64()],
            }),
        }
    }
}

/// The circle that is looking for a place.
#[derive(Clone, Copy)]
pub struct Probe {
    pub radius: f64,
    pub walls: Walls,
    pub tolerance: f64,
}

impl Probe {
    pub fn is_inside(&self, [x, y]: Centre) -> bool {
        let least = self.radius - self.tolerance;
        match self.walls {
            Walls::Round { radius } => x * x + y * y <= (radius - least).powi(2),
            Walls::Square { size } => x.min(y).min(size[X] - x).min(size[Y] - y) >= least,
        }
    }

    pub fn clears(&self, [x, y]: Centre, other: &PlacedDisc) -> bool {
        (x - other.centre[X]).powi(2) + (y - other.centre[Y]).powi(2)
            >= (self.radius + other.radius - self.tolerance).powi(2)
    }

    /// The bottom corners, or the lowest point of a round container.
    pub fn against_walls(&self) -> Vec<Centre> {
        match self.walls {
            Walls::Round { radius } => vec![[0.0, self.radius - radius]],
            Walls::Square { size } => vec![[self.radius; 2], [size[X] - self.radius, self.radius]],
        }
    }

    pub fn against_wall_and(&self, other: &PlacedDisc, found: &mut impl FnMut(Centre)) {
        let reach = self.radius + other.radius;
        let size = match self.walls {
            Walls::Round { radius } => {
                return self.crossings([0.0; 2], radius - self.radius, other.centre, reach, found);
            }
            Walls::Square { size } => size,
        };
        for (axis, line) in [
            (Y, self.radius),
            (X, self.radius),
            (X, size[X] - self.radius),
            (Y, size[Y] - self.radius),
        ] {
            let apart = (line - other.centre[axis]).abs();
            if apart <= reach + self.tolerance {
                for along in self.either_way(reach, apart) {
                    let mut centre = [line; 2];
                    centre[1 - axis] = other.centre[1 - axis] + along;
                    found(centre);
                }
            }
        }
    }

    pub fn against_both(&self, a: &PlacedDisc, b: &PlacedDisc, found: &mut impl FnMut(Centre)) {
        self.crossings(
            a.centre,
            a.radius + self.radius,
            b.centre,
            b.radius + self.radius,
            found,
        );
    }

    /// The other leg of a right triangle, both ways; none when it is flat within the tolerance.
    fn either_way(&self, hypotenuse: f64, leg: f64) -> [f64; 2] {
        let other = if hypotenuse - leg.abs() > self.tolerance / 1e3 {
            (hypotenuse * hypotenuse - leg * leg).sqrt()
        } else {
            0.0
        };
        [-other, other]
    }

    fn crossings(
        &self,
        a: Centre,
        a_reach: f64,
        b: Centre,
        b_reach: f64,
        found: &mut impl FnMut(Centre),
    ) {
        let [dx, dy] = [b[X] - a[X], b[Y] - a[Y]];
        let squared = dx * dx + dy * dy;
        if squared > (a_reach + b_reach + self.tolerance).powi(2) || squared == 0.0 {
            return;
        }
        let distance = squared.sqrt();
        if distance + self.tolerance >= (a_reach - b_reach).abs() {
            let along = (a_reach * a_reach - b_reach * b_reach + squared) / (2.0 * distance);
            for across in self.either_way(a_reach, along) {
                found([
                    a[X] + (along * dx - across * dy) / distance,
                    a[Y] + (along * dy + across * dx) / distance,
                ]);
            }
        }
    }
}
