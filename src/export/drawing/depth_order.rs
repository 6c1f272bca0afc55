//! The painter's algorithm: orders shapes so that each is painted after all that it could hide.

use std::cmp::Reverse;

use super::projection::View;
use super::shape::Shape;
use crate::model::{BoxTree, Cuboid, Length, Volume, X, Y, Z};

/// As the bound of a query, lets a [`BoxTree`] find every box that is still in it.
const ANY_RANK: u32 = u32::MAX;

/// The shapes in the order in which to paint them. Some that cannot be seen are left out.
pub fn back_to_front(shapes: &[Shape], view: View) -> Vec<&Shape> {
    let mut order: Vec<_> = shapes.iter().collect();
    match view {
        View::Isometric => return isometric_order(shapes),
        View::Top => order.sort_by_key(|shape| shape.body.max[Z]),
        View::Side => order.sort_by_key(|shape| Reverse(shape.body.min[Y])),
    }
    order
}

/// No one key orders boxes seen at an angle, so this is a topological sort: a depth-first search
/// that lists a shape once nothing unlisted is behind it.
fn isometric_order(shapes: &[Shape]) -> Vec<&Shape> {
    let mut unvisited = Unvisited::visible(shapes);
    let mut order = Vec::new();
    let mut stack = Vec::new();
    for start in 0..shapes.len() {
        if !unvisited.contains[start] {
            continue;
        }
        unvisited.remove(start);
        stack.push(&shapes[start]);
        while let Some(&shape) = stack.last() {
            if let Some(behind) = unvisited.tree.any_below(ANY_RANK, &region_behind(shape)) {
                unvisited.remove(behind);
                stack.push(&shapes[behind]);
            } else {
                stack.pop();
                order.push(shape);
            }
        }
    }
    order
}

/// The shapes that the search has yet to reach, to be found by place or by index.
struct Unvisited {
    tree: BoxTree,
    contains: Vec<bool>,
}

impl Unvisited {
    /// All shapes but those that are covered, which are most of a dense load.
    fn visible(shapes: &[Shape]) -> Self {
        let mut unvisited = Self {
            tree: BoxTree::new(shapes.iter().map(|shape| shape.body)),
            contains: vec![true; shapes.len()],
        };
        // A covered shape still covers others, so none is removed until all are known.
        let covered: Vec<_> = (0..shapes.len())
            .filter(|&index| is_covered(&shapes[index].body, shapes, &unvisited.tree))
            .collect();
        for index in covered {
            unvisited.remove(index);
        }
        unvisited
    }

    fn remove(&mut self, index: usize) {
        self.tree.remove(index);
        self.contains[index] = false;
    }
}

/// Holds all that a shape could hide: what is nearer the front, further from the side at y = 0,
/// and lower.
fn region_behind(shape: &Shape) -> Cuboid {
    let Cuboid { min, max } = shape.body;
    // The boxes round staggered cylinders overlap, so their centres decide.
    let [along, across, up] = [X, Y, Z].map(|axis| match shape.axis {
        Some(own) if own != axis => shape.body.size()[axis] / 2,
        _ => Length::ZERO,
    });
    Cuboid {
        min: [Length(-1), min[Y] + across, Length(i64::MIN)],
        max: [max[X] - along, Length::MAX, max[Z] - up],
    }
}

/// Whether boxes lie flush against the whole of each of a body's three visible faces.
fn is_covered(body: &Cuboid, shapes: &[Shape], tree: &BoxTree) -> bool {
    let skins = [
        skin_after(body, X),
        body.skin_before(Y),
        skin_after(body, Z),
    ];
    skins.iter().all(|skin| {
        let filled: Volume = tree
            .within(skin)
            .into_iter()
            .map(|index| &shapes[index])
            .filter(|neighbour| neighbour.axis.is_none())
            .map(|neighbour| shared_volume(skin, &neighbour.body))
            .sum();
        filled >= skin.volume()
    })
}

/// The thinnest slice against a body's high face on `axis`.
fn skin_after(body: &Cuboid, axis: usize) -> Cuboid {
    body.spanning(axis, body.max[axis], body.max[axis] + Length::TICK)
}

fn shared_volume(a: &Cuboid, b: &Cuboid) -> Volume {
    let shared = Cuboid {
        min: [X, Y, Z].map(|axis| a.min[axis].max(b.min[axis])),
        max: [X, Y, Z].map(|axis| a.max[axis].min(b.max[axis])),
    };
    shared.volume()
}
