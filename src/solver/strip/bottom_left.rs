//! Bottom-left: each piece in turn goes to the lowest position where it fits, the leftmost of those.
//!
//! A rectangle that may turn lies the way that gets lower, or else further left, or else flat.
//! The three finders give the same plan, at different speeds.

use std::ops::ControlFlow;

use super::job::{Job, Pose};
use super::shape_sweeps::{DistinctShapes, ShapeSweeps};
use crate::model::{
    Cuboid, Finder, FlatPoint, ItemId, Length, ORIGIN, PlacedShape, Rect, Shape, Size, Space, X, Y,
};
use crate::solver::budget::KeepGoing;
use crate::solver::gaps::Gaps;

/// Places the pieces of `sequence`, or only the first of them if `keep_going` stops it.
pub fn pack(
    job: &Job,
    sequence: &[ItemId],
    finder: Finder,
    keep_going: &mut KeepGoing,
) -> Vec<PlacedShape> {
    match finder {
        Finder::Naive => pack_naively(job, sequence, keep_going),
        Finder::Sweep => pack_by_sweep(job, &DistinctShapes::of(job), sequence, keep_going),
        Finder::Indexed => pack_by_gaps(job, sequence, keep_going),
    }
}

/// The loop that the finders share. `place` gets each piece's index in the sequence and its item.
fn place_each(
    sequence: &[ItemId],
    keep_going: &mut KeepGoing,
    mut place: impl FnMut(usize, ItemId) -> PlacedShape,
) -> Vec<PlacedShape> {
    let mut placed = Vec::with_capacity(sequence.len());
    for (index, &item) in sequence.iter().enumerate() {
        if !keep_going(index as u64) {
            break;
        }
        placed.push(place(index, item));
    }
    placed
}

/// The pose of an item whose point is least, with that point.
fn lowest_pose(
    job: &Job,
    item: ItemId,
    mut point_of: impl FnMut(Pose) -> FlatPoint,
) -> (Pose, FlatPoint) {
    job.poses(item)
        .map(|pose| (pose, point_of(pose)))
        .min_by_key(|&(_, [x, y])| (y, x))
        .expect("every item of a job has a pose")
}

/// The oracle of the other finders.
fn pack_naively(job: &Job, sequence: &[ItemId], keep_going: &mut KeepGoing) -> Vec<PlacedShape> {
    let mut placed_parts = Vec::new();
    place_each(sequence, keep_going, |_, item| {
        let (pose, position) = lowest_pose(job, item, |pose| {
            let shape = Shape {
                size: pose.size,
                ..job.strip.shape(item).clone()
            };
            naive_point(&shape, &placed_parts, job.strip.width)
        });
        placed_parts.extend(job.strip.parts(&pose.at(position)));
        pose.at(position)
    })
}

/// Tries every pair of a right edge and a top edge against every placed part.
fn naive_point(shape: &Shape, placed_parts: &[Rect], strip_width: Length) -> FlatPoint {
    let is_free = |part: Rect| placed_parts.iter().all(|other| !other.overlaps(&part));
    let fits_at = |position: &FlatPoint| {
        position[X] + shape.size[X] <= strip_width
            && shape.parts().all(|part| is_free(part.moved(*position)))
    };
    let xs = touching_coordinates(shape, placed_parts, X);
    let ys = touching_coordinates(shape, placed_parts, Y);
    ys.into_iter()
        .flat_map(|y| xs.iter().map(move |&x| [x, y]))
        .find(fits_at)
        .expect("there is room above the rest")
}

/// The coordinates, rising, at which a shape that slides toward 0 along `axis` could come to rest.
fn touching_coordinates(shape: &Shape, placed_parts: &[Rect], axis: usize) -> Vec<Length> {
    let mut coordinates = vec![Length::ZERO];
    for other in placed_parts {
        for part in shape.parts() {
            let coordinate = other.max[axis] - part.min[axis];
            if coordinate > Length::ZERO {
                coordinates.push(coordinate);
            }
        }
    }
    coordinates.sort_unstable();
    coordinates.dedup();
    coordinates
}

/// The sweep finder. A search calls it directly, so that the distinct shapes are found only once.
pub fn pack_by_sweep(
    job: &Job,
    shapes: &DistinctShapes,
    sequence: &[ItemId],
    keep_going: &mut KeepGoing,
) -> Vec<PlacedShape> {
    let mut last_index_of_kind = vec![0; shapes.count()];
    for (index, &item) in sequence.iter().enumerate() {
        for pose in job.poses(item) {
            last_index_of_kind[shapes.kind_of(pose)] = index;
        }
    }
    let mut sweeps = ShapeSweeps::new(job, shapes);
    place_each(sequence, keep_going, |index, item| {
        let point_of = |pose| sweeps.bottom_left_point(shapes.kind_of(pose));
        let (pose, position) = lowest_pose(job, item, point_of);
        sweeps.place(shapes.kind_of(pose), position);
        for kind in job.poses(item).map(|pose| shapes.kind_of(pose)) {
            if index == last_index_of_kind[kind] {
                sweeps.discard_sweep(kind);
            }
        }
        pose.at(position)
    })
}

/// The indexed finder, for rectangles: the corner of the first maximal empty rectangle that holds
/// the piece.
fn pack_by_gaps(job: &Job, sequence: &[ItemId], keep_going: &mut KeepGoing) -> Vec<PlacedShape> {
    let least_sizes = least_sizes_to_come(job, sequence);
    let whole_strip = as_cuboid_size([job.strip.width, Space::ENDLESS]);
    let mut gaps = Gaps::new(whole_strip, [Length::TICK; 3]);
    place_each(sequence, keep_going, |index, item| {
        let (pose, [x, y]) = lowest_pose(job, item, |pose| {
            let mut corner = ORIGIN;
            gaps.holding(as_cuboid_size(pose.size), 0, |gap| {
                corner = gap.body.min;
                ControlFlow::Break(())
            });
            [corner[Y], corner[X]]
        });
        gaps.least = as_cuboid_size(least_sizes[index]);
        let body = Cuboid::new([y, x, Length::ZERO], as_cuboid_size(pose.size));
        gaps.remove(&body, None);
        pose.at([x, y])
    })
}

/// [`Gaps`] works in 3D and prefers the least x, so the strip's y becomes its x. Every piece is as
/// high as the space, so that nothing is stacked.
fn as_cuboid_size([width, height]: [Length; 2]) -> Size {
    [height, width, Space::ENDLESS]
}

/// For each index, the least width and the least height among the pieces from there on.
fn least_sizes_to_come(job: &Job, sequence: &[ItemId]) -> Vec<[Length; 2]> {
    let mut sizes: Vec<_> = sequence.iter().map(|&item| job.least_size(item)).collect();
    for index in (1..sizes.len()).rev() {
        sizes[index - 1] = [X, Y].map(|axis| sizes[index - 1][axis].min(sizes[index][axis]));
    }
    sizes
}
