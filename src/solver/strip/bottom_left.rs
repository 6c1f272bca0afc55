//! Bottom-left: each piece in turn goes to the lowest position where it fits, the leftmost of those.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::Job;
use crate::model::{
    Cuboid, Finder, FlatPoint, ItemId, Length, PlacedShape, Rect, Shape, Space, X, Y,
};
use crate::solver::budget::GoOn;
use crate::solver::gaps::Gaps;
use crate::solver::sweep::Sweep;

/// With more shapes than this waiting for their next piece, the others start their sweep anew.
const MAX_KEPT_SWEEPS: usize = 512;

/// It may stop early, when `go_on` says so.
pub(super) fn pack(
    job: &Job,
    sequence: &[ItemId],
    finder: Finder,
    go_on: &mut GoOn,
) -> Vec<PlacedShape> {
    match finder {
        Finder::Naive => naive(job, sequence, go_on),
        Finder::Sweep => swept(job, &Kinds::of(job), sequence, go_on),
        Finder::Indexed => indexed(job, sequence, go_on),
    }
}

fn place_each(
    sequence: &[ItemId],
    go_on: &mut GoOn,
    mut place: impl FnMut(usize, ItemId) -> FlatPoint,
) -> Vec<PlacedShape> {
    let steps = sequence
        .iter()
        .enumerate()
        .take_while(|&(step, _)| go_on(step as u64));
    steps
        .map(|(step, &item)| PlacedShape::new(item, place(step, item)))
        .collect()
}

/// The oracle of the other finders: every pair of a right edge and a top edge, against every part.
fn naive(job: &Job, sequence: &[ItemId], go_on: &mut GoOn) -> Vec<PlacedShape> {
    let mut taken: Vec<Rect> = Vec::new();
    place_each(sequence, go_on, |_, item| {
        let shape = job.strip.shape(item);
        let stops = |axis: usize| {
            let against = taken.iter().flat_map(|other| {
                shape
                    .parts()
                    .map(move |part| other.max[axis] - part.min[axis])
            });
            let mut stops: Vec<_> = against
                .filter(|&at| at > Length::ZERO)
                .chain([Length::ZERO])
                .collect();
            stops.sort_unstable();
            stops.dedup();
            stops
        };
        let xs = stops(X);
        let fits = |at: &FlatPoint| {
            at[X] + shape.size[X] <= job.strip.width
                && shape
                    .parts()
                    .all(|part| taken.iter().all(|other| !other.overlaps(&part.moved(*at))))
        };
        let position = stops(Y)
            .into_iter()
            .flat_map(|y| xs.iter().map(move |&x| [x, y]))
            .find(fits)
            .expect("there is room above the rest");
        taken.extend(shape.parts().map(|part| part.moved(position)));
        position
    })
}

/// The distinct shapes among the rows.
pub(super) struct Kinds<'a> {
    pub shapes: Vec<&'a Shape>,
    pub of_row: Vec<usize>,
}

impl<'a> Kinds<'a> {
    pub fn of(job: &Job<'a>) -> Self {
        let (mut shapes, mut seen) = (Vec::new(), HashMap::new());
        let kind = |shape: &'a Shape| {
            *seen
                .entry(shape.parts().collect::<Vec<_>>())
                .or_insert_with(|| {
                    shapes.push(shape);
                    shapes.len() - 1
                })
        };
        Self {
            of_row: job.strip.shapes.iter().map(kind).collect(),
            shapes,
        }
    }
}

/// One sweep for each distinct shape. A shape's point never moves down, so its sweep resumes.
pub(super) struct Sweeps<'a> {
    job: &'a Job<'a>,
    kinds: &'a Kinds<'a>,
    /// Each with how many of the parts it has been given.
    sweeps: HashMap<usize, (Sweep, usize)>,
    taken: Vec<Rect>,
}

impl<'a> Sweeps<'a> {
    pub fn new(job: &'a Job<'a>, kinds: &'a Kinds<'a>) -> Self {
        Self {
            job,
            kinds,
            sweeps: HashMap::new(),
            taken: Vec::new(),
        }
    }

    pub fn find(&mut self, kind: usize) -> FlatPoint {
        let (shape, job) = (self.kinds.shapes[kind], self.job);
        let (sweep, given) = self
            .sweeps
            .entry(kind)
            .or_insert_with(|| (Sweep::new(job.strip.width - shape.size[X], job.step[X]), 0));
        for other in &self.taken[*given..] {
            shape
                .parts()
                .for_each(|part| sweep.add(other.no_fit(&part)));
        }
        *given = self.taken.len();
        let point = sweep.lowest_free();
        if self.sweeps.len() > MAX_KEPT_SWEEPS {
            self.sweeps.remove(&kind);
        }
        point
    }

    pub fn place(&mut self, kind: usize, position: FlatPoint, is_last_of_kind: bool) {
        self.taken.extend(
            self.kinds.shapes[kind]
                .parts()
                .map(|part| part.moved(position)),
        );
        if is_last_of_kind {
            self.sweeps.remove(&kind);
        }
    }
}

pub(super) fn swept(
    job: &Job,
    kinds: &Kinds,
    sequence: &[ItemId],
    go_on: &mut GoOn,
) -> Vec<PlacedShape> {
    let mut last_step = vec![0; kinds.shapes.len()];
    sequence
        .iter()
        .enumerate()
        .for_each(|(step, item)| last_step[kinds.of_row[item.0]] = step);
    let mut sweeps = Sweeps::new(job, kinds);
    place_each(sequence, go_on, |step, item| {
        let kind = kinds.of_row[item.0];
        let position = sweeps.find(kind);
        sweeps.place(kind, position, last_step[kind] == step);
        position
    })
}

/// The maximal empty rectangles, as the gaps of a space that runs up the strip and is one piece high.
fn indexed(job: &Job, sequence: &[ItemId], go_on: &mut GoOn) -> Vec<PlacedShape> {
    let solid = |[width, height]: [Length; 2]| [height, width, Space::ENDLESS];
    let mut least_from: Vec<_> = sequence
        .iter()
        .map(|&item| job.strip.shape(item).size)
        .collect();
    for step in (1..least_from.len()).rev() {
        least_from[step - 1] =
            [X, Y].map(|axis| least_from[step - 1][axis].min(least_from[step][axis]));
    }
    let mut gaps = Gaps::new(solid([job.strip.width, Space::ENDLESS]), [Length::TICK; 3]);
    place_each(sequence, go_on, |step, item| {
        let (size, mut corner) = (solid(job.strip.shape(item).size), [Length::ZERO; 3]);
        gaps.holding(size, 0, |gap| {
            corner = gap.body.min;
            ControlFlow::Break(())
        });
        gaps.least = solid(least_from[step]);
        gaps.remove(&Cuboid::new(corner, size), None);
        [corner[Y], corner[X]]
    })
}
