//! The indexed finder: the least corner among the maximal empty cuboids that hold the piece.

use std::ops::ControlFlow;

use super::positions::Positions;
use crate::model::{Cargo, Cuboid, Point, Size, X, Y, Z, area, fits_in};
use crate::solver::gaps::{Gap, Gaps, rank};

/// The least point for a piece, if it ranks before `bound`.
pub fn find(
    gaps: &Gaps,
    positions: &Positions,
    cargo: &Cargo,
    size: Size,
    bound: Option<Point>,
) -> Option<Point> {
    let mut best = bound;
    gaps.holding(
        size,
        positions.support.needed(area(size[X], size[Y])),
        |gap| {
            if best.is_some_and(|best| rank(best) <= rank(gap.body.min)) {
                return ControlFlow::Break(());
            }
            best = find_in(gap, positions, cargo, size)
                .into_iter()
                .chain(best)
                .min_by_key(|&point| rank(point));
            ControlFlow::Continue(())
        },
    );
    best.filter(|_| best != bound)
}

/// The least point on a gap's floor at which a piece may stand.
pub fn find_in(gap: &Gap, positions: &Positions, cargo: &Cargo, size: Size) -> Option<Point> {
    let room = &gap.body;
    if !fits_in(size, room.size()) || gap.carried < positions.support.needed(area(size[X], size[Y]))
    {
        return None;
    }
    if positions.admits(cargo, &Cuboid::new(room.min, size)) {
        return Some(room.min);
    }
    let anchors = |axis: usize| {
        let edges = positions
            .tops
            .under(room)
            .map(|(_, below)| below.min[axis].max(room.min[axis]));
        let mut anchors: Vec<_> = edges
            .chain([room.min[axis]])
            .filter(|&at| at + size[axis] <= room.max[axis])
            .collect();
        anchors.sort_unstable();
        anchors.dedup();
        anchors
    };
    let ys = anchors(Y);
    let mut points = anchors(X)
        .into_iter()
        .flat_map(|x| ys.iter().map(move |&y| [x, y, room.min[Z]]));
    points.find(|&point| positions.admits(cargo, &Cuboid::new(point, size)))
}
