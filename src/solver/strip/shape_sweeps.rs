//! Bottom-left points by sweep, for many pieces of few shapes.
//!
//! Placing a piece never lowers a shape's bottom-left point. So each distinct shape keeps its own
//! sweep, which goes on from where it stopped for the last piece of that shape.

use std::borrow::Cow;
use std::collections::HashMap;

use super::job::{Job, Pose};
use crate::model::{FlatPoint, Length, Rect, Shape, X};
use crate::solver::sweep::Sweep;

/// This limits memory. While so many sweeps are kept, any other shape starts its sweep anew for
/// each piece.
const MAX_KEPT_SWEEPS: usize = 512;

/// The distinct shapes among the poses of the items. A shape's index here is its *kind*.
pub struct DistinctShapes<'a> {
    shapes: Vec<Cow<'a, Shape>>,
    /// For each item, as typed and turned.
    kind_of_pose: Vec<[usize; 2]>,
}

impl<'a> DistinctShapes<'a> {
    pub fn of(job: &Job<'a>) -> Self {
        let mut shapes = Vec::new();
        let mut kind_of_pose = vec![[0; 2]; job.strip.shapes.len()];
        let mut kind_of_parts = HashMap::new();
        for pose in job.items.iter().flat_map(|&item| job.poses(item)) {
            let parts: Vec<Rect> = job.strip.parts(&pose.at([Length::ZERO; 2])).collect();
            let kind = *kind_of_parts.entry(parts).or_insert(shapes.len());
            if kind == shapes.len() {
                let mut shape = Cow::Borrowed(job.strip.shape(pose.item));
                if pose.is_turned {
                    shape.to_mut().size = pose.size;
                }
                shapes.push(shape);
            }
            kind_of_pose[pose.item.0][usize::from(pose.is_turned)] = kind;
        }
        Self {
            shapes,
            kind_of_pose,
        }
    }

    pub fn count(&self) -> usize {
        self.shapes.len()
    }

    pub fn kind_of(&self, pose: Pose) -> usize {
        self.kind_of_pose[pose.item.0][usize::from(pose.is_turned)]
    }

    pub fn shape(&self, kind: usize) -> &Shape {
        &self.shapes[kind]
    }
}

/// A shape's sweep, which catches up with the placed parts only when it is asked for a point.
struct KeptSweep {
    sweep: Sweep,
    /// How many of the placed parts it has been given.
    parts_seen: usize,
}

/// A growing plan that can find the bottom-left point of any kind of shape.
pub struct ShapeSweeps<'a> {
    job: &'a Job<'a>,
    shapes: &'a DistinctShapes<'a>,
    sweep_of_kind: HashMap<usize, KeptSweep>,
    placed_parts: Vec<Rect>,
}

impl<'a> ShapeSweeps<'a> {
    pub fn new(job: &'a Job<'a>, shapes: &'a DistinctShapes<'a>) -> Self {
        Self {
            job,
            shapes,
            sweep_of_kind: HashMap::new(),
            placed_parts: Vec::new(),
        }
    }

    pub fn bottom_left_point(&mut self, kind: usize) -> FlatPoint {
        let shape = self.shapes.shape(kind);
        let last_x = self.job.strip.width - shape.size[X];
        let kept = self.sweep_of_kind.entry(kind).or_insert_with(|| KeptSweep {
            sweep: Sweep::new(last_x, self.job.grid_step[X]),
            parts_seen: 0,
        });
        for placed_part in &self.placed_parts[kept.parts_seen..] {
            for part in shape.parts() {
                kept.sweep.add(placed_part.no_fit(&part));
            }
        }
        kept.parts_seen = self.placed_parts.len();
        let point = kept.sweep.lowest_free();
        if self.sweep_of_kind.len() > MAX_KEPT_SWEEPS {
            self.discard_sweep(kind);
        }
        point
    }

    pub fn place(&mut self, kind: usize, position: FlatPoint) {
        let parts = self.shapes.shape(kind).parts();
        self.placed_parts
            .extend(parts.map(|part| part.moved(position)));
    }

    /// Frees the memory of a kind's sweep. Call it once the last piece of that kind is placed.
    pub fn discard_sweep(&mut self, kind: usize) {
        self.sweep_of_kind.remove(&kind);
    }
}
