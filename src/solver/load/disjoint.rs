//! Cuts overlapping cuboids into ones that fill the same room and do not overlap.

use crate::model::{Cuboid, X, Y, Z};

/// Each cuboid, less what the ones before it take.
pub fn disjoint(bodies: &[Cuboid]) -> Vec<Cuboid> {
    let mut parts: Vec<Cuboid> = Vec::new();
    for &body in bodies {
        let mut remainders = vec![body];
        for earlier in parts.iter().filter(|earlier| earlier.overlaps(&body)) {
            remainders = remainders
                .into_iter()
                .flat_map(|remainder| parts_outside(remainder, earlier))
                .collect();
        }
        parts.extend(remainders);
    }
    parts
}

/// `body` less `cut`, in parts that do not overlap.
fn parts_outside(mut body: Cuboid, cut: &Cuboid) -> Vec<Cuboid> {
    if !body.overlaps(cut) {
        return vec![body];
    }
    let mut parts = Vec::new();
    for axis in [X, Y, Z] {
        let from = body.min[axis].max(cut.min[axis]);
        let to = body.max[axis].min(cut.max[axis]);
        parts.push(body.spanning(axis, body.min[axis], from));
        parts.push(body.spanning(axis, to, body.max[axis]));
        body = body.spanning(axis, from, to);
    }
    parts.retain(|part| part.volume() > 0);
    parts
}
