//! The naive finder, and the oracle of the others: every anchor against every box.

use super::positions::Positions;
use crate::model::{Cargo, Cuboid, Point, Size, X, Y, Z};

pub fn find(positions: &Positions, cargo: &Cargo, size: Size) -> Option<Point> {
    let [xs, ys, zs] = [X, Y, Z].map(|axis| positions.anchors(&positions.blockers, axis, size));
    for &x in &xs {
        for &z in &zs {
            for &y in &ys {
                let body = Cuboid::new([x, y, z], size);
                if !positions.blockers.iter().any(|other| other.overlaps(&body))
                    && positions.admits(cargo, &body)
                {
                    return Some(body.min);
                }
            }
        }
    }
    None
}
