//! Removing the tiny overlaps that a descent leaves, at the cost of a slightly larger container.

use crate::model::{PlacedDisc, X, Y};
use crate::solver::circles::probe::squared_distance;

/// For a round container: scales the centres out from the middle until no two circles overlap.
pub fn spread_apart(placed: &mut [PlacedDisc]) {
    let mut squared_factor: f64 = 1.0;
    for (index, a) in placed.iter().enumerate() {
        for b in &placed[..index] {
            let needed = (a.radius + b.radius).powi(2) / squared_distance(a.centre, b.centre);
            squared_factor = squared_factor.max(needed);
        }
    }
    let factor = squared_factor.sqrt();
    for disc in placed {
        disc.centre = disc.centre.map(|coordinate| coordinate * factor);
    }
}

/// For a strip: from the bottom up, moves each circle in from the sides, and lifts it just clear of
/// the floor and of the circles below it.
pub fn lift_clear(placed: &mut [PlacedDisc], width: f64, tolerance: f64) {
    placed.sort_by(|a, b| a.centre[Y].total_cmp(&b.centre[Y]));
    for index in 0..placed.len() {
        let PlacedDisc { centre, radius, .. } = placed[index];
        let x = centre[X].min(width - radius).max(radius);
        let mut y = centre[Y].max(radius);
        for below in &placed[..index] {
            let least_distance = radius + below.radius - tolerance;
            let squared_rise = least_distance.powi(2) - (x - below.centre[X]).powi(2);
            // It is negative if the two are too far apart in x to touch.
            if squared_rise >= 0.0 {
                y = y.max(below.centre[Y] + squared_rise.sqrt());
            }
        }
        placed[index].centre = [x, y];
    }
}
