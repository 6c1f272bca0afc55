//! Shelf packing. It wastes room but takes no time, so it finishes the plan of a stopped method.

use super::job::Job;
use crate::model::{Length, Order, PlacedShape, X, Y};

/// Adds the pieces that `placed` lacks, tallest first, in rows above it.
pub fn complete(job: &Job, mut placed: Vec<PlacedShape>) -> Vec<PlacedShape> {
    if placed.len() == job.piece_count {
        return placed;
    }
    let mut to_skip = vec![0u32; job.strip.shapes.len()];
    for piece in &placed {
        to_skip[piece.item.0] += 1;
    }
    let mut top = job.strip.height(&placed);
    let mut position = [Length::ZERO, top];
    for item in job.sequence(Order::Height) {
        if to_skip[item.0] > 0 {
            to_skip[item.0] -= 1;
            continue;
        }
        let pose = job.flattest(item);
        let size = pose.size;
        if position[X] + size[X] > job.strip.width {
            position = [Length::ZERO, top];
        }
        placed.push(pose.at(position));
        position[X] += size[X];
        top = top.max(position[Y] + size[Y]);
    }
    placed
}
