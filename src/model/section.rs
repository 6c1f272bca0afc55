//! Lying cylinders as circles, seen along their axis. Lengths are in ticks: sideways, and then up.

use super::{Cuboid, Length, Z};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Section {
    pub centre: [f64; 2],
    pub radius: f64,
}

impl Section {
    /// That of a cylinder in this box, which would roll along the axis `across`.
    pub fn of(body: &Cuboid, across: usize) -> Self {
        let centre = body.centre();
        Self {
            centre: [centre[across], centre[Z]],
            radius: body.size()[Z].as_f64() / 2.0,
        }
    }

    pub fn top(self) -> f64 {
        self.centre[1] + self.radius
    }

    /// The height of the centre of a circle that is let down onto it at a place. `None` if that passes by.
    pub fn stops(self, radius: f64, at: f64) -> Option<f64> {
        let rise_squared = (self.radius + radius).powi(2) - (at - self.centre[0]).powi(2);
        (rise_squared > 0.0).then(|| self.centre[1] + rise_squared.sqrt())
    }

    /// The place of a circle that lies in the hollow between it and another, if there is one.
    pub fn hollow_beside(self, other: Self, radius: f64) -> Option<f64> {
        let [left, right] = if self.centre[0] < other.centre[0] {
            [self, other]
        } else {
            [other, self]
        };
        let [run, rise] = [0, 1].map(|axis| right.centre[axis] - left.centre[axis]);
        let (apart, to_left, to_right) =
            (run.hypot(rise), left.radius + radius, right.radius + radius);
        // It is so far along the line from one centre to the other, and so far off that.
        let along = (apart.powi(2) + to_left.powi(2) - to_right.powi(2)) / (2.0 * apart);
        let off = (to_left.powi(2) - along.powi(2)).sqrt();
        let at = left.centre[0] + (along * run - off * rise) / apart;
        (left.centre[0] < at && at < right.centre[0]).then_some(at)
    }

    /// How high the underside of a cylinder ends that is let down among others, with its near side at `side`.
    pub fn resting_level(others: &[Self], diameter: Length, side: Length) -> Length {
        let radius = diameter.as_f64() / 2.0;
        let stops = others
            .iter()
            .filter_map(|other| other.stops(radius, side.as_f64() + radius));
        let level = stops.fold(radius, f64::max) - radius;
        // A tick more makes sure that rounding leaves no overlap.
        if level > 0.0 {
            Length(level.ceil() as i64) + Length::TICK
        } else {
            Length::ZERO
        }
    }
}
