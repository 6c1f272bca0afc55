//! The indexed finder: the least corner among the gaps, or maximal empty cuboids, that hold the piece.

use std::ops::ControlFlow;

use super::positions::Positions;
use crate::model::{Cuboid, ItemId, Length, Point, Size, X, Y, Z, fits_in};
use crate::solver::gaps::{Gap, Gaps, rank};

/// The least point for a piece, if it ranks before `bound`.
pub fn find(
    gaps: &Gaps,
    positions: &Positions,
    item: ItemId,
    size: Size,
    bound: Option<Point>,
) -> Option<Point> {
    let mut best = None;
    let mut rank_to_beat = bound.map(rank);
    gaps.holding(size, positions.solid_floor_needed(size), |gap| {
        let beats_best = |point: Point| rank_to_beat.is_none_or(|other| rank(point) < other);
        // The gaps come in order, and none has a point before its own corner.
        if !beats_best(gap.body.min) {
            return ControlFlow::Break(());
        }
        if let Some(point) = find_in(gap, positions, item, size)
            && beats_best(point)
        {
            best = Some(point);
            rank_to_beat = Some(rank(point));
        }
        ControlFlow::Continue(())
    });
    best
}

/// The least point on a gap's floor at which a piece may stand.
pub fn find_in(gap: &Gap, positions: &Positions, item: ItemId, size: Size) -> Option<Point> {
    let room = &gap.body;
    if !fits_in(size, room.size()) || gap.carried < positions.solid_floor_needed(size) {
        return None;
    }
    if positions.admits(item, Cuboid::new(room.min, size)) {
        return Some(room.min);
    }
    let ys = anchors_in(room, positions, Y, size);
    for x in anchors_in(room, positions, X, size) {
        for &y in &ys {
            let point = [x, y, room.min[Z]];
            if positions.admits(item, Cuboid::new(point, size)) {
                return Some(point);
            }
        }
    }
    None
}

/// The gap's own side, and the edges of what is under it, in rising order.
fn anchors_in(room: &Cuboid, positions: &Positions, axis: usize, size: Size) -> Vec<Length> {
    let mut anchors: Vec<_> = positions
        .carriers_under(room)
        .map(|below| below.min[axis].max(room.min[axis]))
        .chain([room.min[axis]])
        .filter(|&at| at + size[axis] <= room.max[axis])
        .collect();
    anchors.sort_unstable();
    anchors.dedup();
    anchors
}
