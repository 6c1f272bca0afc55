//! Best-fit picks the next piece instead of following an order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Job;
use super::bottom_left::{Kinds, Sweeps};
use super::skyline::Skyline;
use crate::model::{ItemId, Length, Order, PlacedShape, X, Y};
use crate::solver::budget::GoOn;

pub(super) fn pack(job: &Job, go_on: &mut GoOn) -> Vec<PlacedShape> {
    job.completed(if job.all_rectangles {
        fill_lowest_gaps(job, go_on)
    } else {
        place_least_points(job, go_on)
    })
}

/// The lowest gap takes the widest piece that fits, the tallest of equals, against its taller side.
fn fill_lowest_gaps(job: &Job, go_on: &mut GoOn) -> Vec<PlacedShape> {
    let entry = |&row: &ItemId| {
        (
            job.strip.shape(row).size,
            Reverse(row),
            job.strip.shape(row).item.quantity,
        )
    };
    let mut rows: Vec<_> = job.rows.iter().map(entry).collect();
    rows.sort_unstable();
    let mut widths: Vec<_> = rows
        .iter()
        .enumerate()
        .rev()
        .map(|(index, row)| (row.0[X], index + 1))
        .collect();
    widths.dedup_by_key(|width| width.0);
    widths.reverse();
    // From 1: each slot leads to the nearest at or below it that has pieces left, or to 0.
    let mut below: Vec<_> = (0..=rows.len()).collect();
    let (mut skyline, mut placed) = (
        Skyline::new(job.strip.width),
        Vec::with_capacity(job.pieces),
    );
    while placed.len() < job.pieces
        && (!placed.len().is_multiple_of(1024) || go_on(placed.len() as u64))
    {
        let gap = skyline.lowest();
        let mut slot = widths[..widths.partition_point(|width| width.0 <= gap.width)]
            .last()
            .map_or(0, |width| width.1);
        while below[slot] != slot {
            below[slot] = below[below[slot]];
            slot = below[slot];
        }
        let Some((size, Reverse(item), left)) = slot.checked_sub(1).map(|index| &mut rows[index])
        else {
            skyline.raise(&gap);
            continue;
        };
        placed.push(PlacedShape::new(
            *item,
            skyline.place(&gap, *size, gap.sides[1] > gap.sides[0]),
        ));
        *left -= 1;
        below[slot] -= usize::from(*left == 0);
    }
    placed
}

/// Of all the shapes left, the one whose bottom-left point is least; the larger of equals.
fn place_least_points(job: &Job, go_on: &mut GoOn) -> Vec<PlacedShape> {
    let kinds = Kinds::of(job);
    let mut pieces = vec![Vec::new(); kinds.shapes.len()];
    job.sequence(Order::Given)
        .into_iter()
        .rev()
        .for_each(|item| pieces[kinds.of_row[item.0]].push(item));
    let entry = |kind: usize, [x, y]: [Length; 2]| {
        Reverse((y, x, Reverse(kinds.shapes[kind].area()), kind))
    };
    // A point only ever moves on, so an old one is a bound until it is looked up again.
    let mut waiting: BinaryHeap<_> = (0..pieces.len())
        .filter(|&kind| !pieces[kind].is_empty())
        .map(|kind| entry(kind, [Length::ZERO; 2]))
        .collect();
    let (mut sweeps, mut placed) = (Sweeps::new(job, &kinds), Vec::new());
    while let Some(Reverse((y, x, _, kind))) = waiting.pop().filter(|_| go_on(placed.len() as u64))
    {
        let point = sweeps.find(kind);
        if let Some(item) = pieces[kind].pop_if(|_| (point[X], point[Y]) == (x, y)) {
            sweeps.place(kind, point, pieces[kind].is_empty());
            placed.push(PlacedShape::new(item, point));
        }
        waiting.extend((!pieces[kind].is_empty()).then(|| entry(kind, point)));
    }
    placed
}
