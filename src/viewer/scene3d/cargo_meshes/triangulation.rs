//! Cuts a polygon into triangles by ear clipping.

use bevy::math::Vec2;

/// The polygon must run anticlockwise. If it crosses itself, a part may be left out.
pub fn triangulate(mut corners: Vec<Vec2>) -> Vec<[Vec2; 3]> {
    let mut triangles = Vec::new();
    let mut tip = 0;
    let mut misses_in_a_row = 0;
    while corners.len() >= 3 && misses_in_a_row < corners.len() {
        let count = corners.len();
        tip %= count;
        let previous = corners[(tip + count - 1) % count];
        let next = corners[(tip + 1) % count];
        let triangle = [previous, corners[tip], next];
        if is_ear(triangle, &corners) {
            triangles.push(triangle);
            corners.remove(tip);
            misses_in_a_row = 0;
        } else {
            tip += 1;
            misses_in_a_row += 1;
        }
    }
    triangles
}

/// An ear turns left at its tip, and holds no other corner of the polygon.
fn is_ear(triangle: [Vec2; 3], corners: &[Vec2]) -> bool {
    let [a, b, c] = triangle;
    let turns_left = (b - a).perp_dot(c - b) >= 0.0;
    let mut others = corners.iter().filter(|corner| !triangle.contains(corner));
    turns_left && !others.any(|&corner| holds(triangle, corner))
}

/// Whether a point is inside an anticlockwise triangle or on its edge.
fn holds([a, b, c]: [Vec2; 3], point: Vec2) -> bool {
    [(a, b), (b, c), (c, a)]
        .iter()
        .all(|&(from, to)| (to - from).perp_dot(point - from) >= 0.0)
}
