//! Checks that a list of points is a simple polygon, in exact integer arithmetic.

use crate::import::error::{Mistake, Within, mistake};
use crate::import::values::within_limit;
use crate::model::{FlatPoint, X, Y, limits};

/// One side of a polygon.
#[derive(Clone, Copy)]
pub struct Edge {
    pub from: FlatPoint,
    pub to: FlatPoint,
}

/// The edges from each corner to the next, and from the last back to the first.
pub fn edges(corners: &[FlatPoint]) -> impl Iterator<Item = Edge> {
    let next_corners = corners.iter().cycle().skip(1);
    std::iter::zip(corners, next_corners).map(|(&from, &to)| Edge { from, to })
}

/// The corners of a polygon, without repeated points. It refuses one that touches itself.
pub fn simple_corners(points: &[FlatPoint]) -> Result<Vec<FlatPoint>, Mistake> {
    within_limit(points.len() as u64, limits::POLYGON_POINTS, "points")?;
    let indices = corner_indices(points);
    let corners: Vec<_> = indices.iter().map(|&index| points[index]).collect();
    if corners.len() < 3 {
        return mistake("a polygon needs at least 3 different points");
    }
    if let Some((earlier, later)) = first_crossing(&corners) {
        let message = format!(
            "the polygon crosses itself: its edges from points {} and {} meet; \
             list the corners in order round the shape",
            indices[earlier] + 1,
            indices[later] + 1
        );
        return mistake(message).within(indices[later]);
    }
    Ok(corners)
}

/// Refuses a polygon with an edge that is neither horizontal nor vertical.
pub fn check_axis_parallel(points: &[FlatPoint]) -> Result<(), Mistake> {
    if let Some(index) = edges(points).position(Edge::is_slanted) {
        let message = "the edge from this point is slanted; an `Outline` is axis-parallel, \
                       so use `Polygon(points: […], step: …)`";
        return mistake(message).within(index);
    }
    Ok(())
}

/// The indices of the points, but for one that repeats the one before or closes on the first.
fn corner_indices(points: &[FlatPoint]) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..points.len()).collect();
    indices.dedup_by_key(|index| points[*index]);
    indices.pop_if(|last| *last > 0 && points[*last] == points[0]);
    indices
}

/// The indices, in rising order, of two edges that meet other than at a corner which they share.
fn first_crossing(corners: &[FlatPoint]) -> Option<(usize, usize)> {
    let edges: Vec<_> = edges(corners).collect();
    let last = edges.len() - 1;
    for later in 1..=last {
        for earlier in 0..later {
            let is_crossing = if later == earlier + 1 {
                edges[earlier].is_retraced_by(edges[later])
            } else if earlier == 0 && later == last {
                edges[later].is_retraced_by(edges[earlier])
            } else {
                edges[later].meets(edges[earlier])
            };
            if is_crossing {
                return Some((earlier, later));
            }
        }
    }
    None
}

impl Edge {
    fn is_slanted(self) -> bool {
        self.from[X] != self.to[X] && self.from[Y] != self.to[Y]
    }

    /// Whether `next`, which starts where this edge ends, runs straight back along it.
    fn is_retraced_by(self, next: Self) -> bool {
        self.side_of(next.to) == 0 && self.direction() != next.direction()
    }

    /// Whether the two edges share any point.
    fn meets(self, other: Self) -> bool {
        self.shares_range(other, X)
            && self.shares_range(other, Y)
            && self.line_meets(other)
            && other.line_meets(self)
    }

    /// Whether the two edges have some coordinate on `axis` in common.
    fn shares_range(self, other: Self, axis: usize) -> bool {
        let low = |edge: Self| edge.from[axis].min(edge.to[axis]);
        let high = |edge: Self| edge.from[axis].max(edge.to[axis]);
        low(self) <= high(other) && low(other) <= high(self)
    }

    /// Whether the endless line through this edge crosses or touches `other`.
    fn line_meets(self, other: Self) -> bool {
        self.side_of(other.from) * self.side_of(other.to) <= 0
    }

    /// 1 if `point` lies left of the line through this edge, -1 if right of it, and 0 if on it.
    fn side_of(self, point: FlatPoint) -> i128 {
        let offset = |to: FlatPoint| [X, Y].map(|axis| i128::from((to[axis] - self.from[axis]).0));
        let along = offset(self.to);
        let to_point = offset(point);
        (along[X] * to_point[Y] - along[Y] * to_point[X]).signum()
    }

    /// The sign of the edge's movement on each axis.
    fn direction(self) -> [i64; 2] {
        [X, Y].map(|axis| (self.to[axis] - self.from[axis]).0.signum())
    }
}
