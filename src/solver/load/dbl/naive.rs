//! The naive finder, and the oracle of the others: every anchor against every blocker.

use super::positions::Positions;
use crate::model::{Cuboid, ItemId, Point, Size, X, Y, Z};

pub fn find(positions: &Positions, item: ItemId, size: Size) -> Option<Point> {
    let blockers = &positions.blockers;
    let [xs, ys, zs] = [X, Y, Z].map(|axis| positions.anchors(blockers, axis, size));
    for &x in &xs {
        for &z in &zs {
            for &y in &ys {
                let body = Cuboid::new([x, y, z], size);
                let is_free = !blockers.iter().any(|other| other.overlaps(&body));
                if is_free && positions.admits(item, body) {
                    return Some(body.min);
                }
            }
        }
    }
    None
}
