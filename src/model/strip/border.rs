//! The edges of a shape, without the seams between its parts.
//!
//! The sides of each part are followed anticlockwise. Where two parts meet, their sides then run
//! against each other and cancel, so a sweep along each line finds the sides that are left.

use super::shape::Shape;
use crate::model::{FlatPoint, Length, X, Y};

/// One end of one side of a part. They sort by line, and then along it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SideEnd {
    /// The coordinate of the line that the side lies on.
    line: Length,
    /// The coordinate of this end along that line.
    at: Length,
    /// How the sum of the sides' directions changes here. A side counts 1 if it runs the way of
    /// its axis, and -1 if it runs against it.
    change: i32,
}

impl Shape {
    /// The edges between the shape and the outside, each running with the shape on its left.
    pub fn border(&self) -> Vec<[FlatPoint; 2]> {
        [X, Y]
            .into_iter()
            .flat_map(|axis| uncancelled_edges(&sorted_side_ends(self, axis), axis))
            .collect()
    }
}

/// Both ends of every side that is parallel to `axis`.
fn sorted_side_ends(shape: &Shape, axis: usize) -> Vec<SideEnd> {
    let across = 1 - axis;
    // Anticlockwise, the bottom side runs the way of x, but the left side runs against y.
    let low_direction = if axis == X { 1 } else { -1 };
    let mut ends = Vec::new();
    for part in shape.parts() {
        let low_side = (part.min[across], low_direction);
        let high_side = (part.max[across], -low_direction);
        for (line, direction) in [low_side, high_side] {
            ends.push(SideEnd {
                line,
                at: part.min[axis],
                change: direction,
            });
            ends.push(SideEnd {
                line,
                at: part.max[axis],
                change: -direction,
            });
        }
    }
    ends.sort_unstable();
    ends
}

/// Sweeps over the ends, and makes an edge of each stretch where the directions do not sum to 0.
fn uncancelled_edges(ends: &[SideEnd], axis: usize) -> Vec<[FlatPoint; 2]> {
    let mut edges = Vec::new();
    let mut direction = 0;
    let mut start = Length::ZERO;
    for coincident in ends.chunk_by(|a, b| a.line == b.line && a.at == b.at) {
        let change: i32 = coincident.iter().map(|end| end.change).sum();
        if change == 0 {
            continue;
        }
        let SideEnd { line, at, .. } = coincident[0];
        let point = |along: Length| match axis {
            X => [along, line],
            _ => [line, along],
        };
        if direction > 0 {
            edges.push([point(start), point(at)]);
        } else if direction < 0 {
            edges.push([point(at), point(start)]);
        }
        direction += change;
        start = at;
    }
    edges
}
