//! Shelf packing of the squares around the circles. It wastes room, but takes no time and never fails.

use super::job::not_placed;
use crate::model::{PlacedDisc, X, Y};

/// Adds the pieces of `sequence` that `placed` lacks, in rows above it in a strip of `width`.
pub fn complete(
    mut placed: Vec<PlacedDisc>,
    sequence: &[PlacedDisc],
    width: f64,
) -> Vec<PlacedDisc> {
    let mut top = extent(&placed, Y);
    let mut corner = [0.0, top];
    for piece in not_placed(sequence, &placed) {
        let diameter = 2.0 * piece.radius;
        if corner[X] + diameter > width {
            corner = [0.0, top];
        }
        placed.push(PlacedDisc {
            centre: corner.map(|at| at + piece.radius),
            ..piece
        });
        corner[X] += diameter;
        top = top.max(corner[Y] + diameter);
    }
    placed
}

/// All of `sequence` on shelves of `width`, with their middle at the origin.
pub fn centred(sequence: &[PlacedDisc], width: f64) -> Vec<PlacedDisc> {
    let mut placed = complete(Vec::new(), sequence, width);
    let middle = [X, Y].map(|axis| extent(&placed, axis) / 2.0);
    for disc in &mut placed {
        disc.centre = [X, Y].map(|axis| disc.centre[axis] - middle[axis]);
    }
    placed
}

/// How far the circles reach from 0 along an axis.
fn extent(placed: &[PlacedDisc], axis: usize) -> f64 {
    placed
        .iter()
        .map(|disc| disc.centre[axis] + disc.radius)
        .fold(0.0, f64::max)
}
