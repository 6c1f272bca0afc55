//! The naive finder, and the oracle of the others: every anchor against every box.

use super::ground::Ground;
use crate::model::{Cargo, Cuboid, Point, Size, X, Y, Z};

pub fn find(ground: &Ground, cargo: &Cargo, size: Size) -> Option<Point> {
    let [xs, ys, zs] = [X, Y, Z].map(|axis| ground.anchors(&ground.blockers, axis, size));
    for &x in &xs {
        for &z in &zs {
            for &y in &ys {
                let body = Cuboid::new([x, y, z], size);
                if !ground.blockers.iter().any(|other| other.overlaps(&body))
                    && ground.admits(cargo, &body)
                {
                    return Some(body.min);
                }
            }
        }
    }
    None
}
