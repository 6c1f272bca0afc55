//! Rectangles and rectilinear shapes into a strip.

mod best_fit;
mod bottom_left;
mod exact;
mod order_search;
mod skyline;
mod skyline_search;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::sync::Arc;

use super::budget::Budget;
use super::{Observer, leftovers};
use crate::model::{
    Area, Finder, ItemId, Layout, Length, Method, Order, PlacedShape, Plan, Problem, Reason, Scene,
    Shape, Strip, X, Y,
};

/// The share of `exact`'s budget that its heuristic start may take, and of a search's for sorted orders.
const HEAD_START: f64 = 0.15;
const SORTED_UNTIL: f64 = 0.4;

pub(super) fn solve(
    scene: &Arc<Scene>,
    strip: &Strip,
    budget: &Budget,
    mut observer: Observer,
) -> Plan {
    let job = &Job::new(strip, matches!(scene.problem, Problem::Rectangles(_)));
    let settings = &scene.settings;
    let plan = |placed: Vec<PlacedShape>, bound: Length| {
        let optimal = strip.height(&placed) <= bound;
        let plan = Plan {
            optimal,
            lower_bound: Some(bound),
            ..Plan::new(scene.clone(), Layout::Strip(placed))
        };
        leftovers(plan, |_| Reason::TooLarge)
    };
    let mut go_on = budget.to_the_end(job.pieces);
    let placed = match settings.method {
        Method::BottomLeft => {
            let finder = settings.finder.unwrap_or(job.fastest_finder());
            job.completed(bottom_left::pack(
                job,
                &job.sequence(settings.order),
                finder,
                &mut go_on,
            ))
        }
        Method::BestFit => best_fit::pack(job, &mut go_on),
        Method::Search | Method::Exact => {
            let mut tell = |placed: &[PlacedShape], bound| {
                observer
                    .iter_mut()
                    .for_each(|observer| observer(plan(placed.to_vec(), bound)))
            };
            let mut best = Best {
                job,
                placed: job.completed(Vec::new()),
                bound: job.lower_bound(),
                tell: &mut tell,
            };
            let until = if settings.method == Method::Exact {
                HEAD_START
            } else {
                0.98
            };
            search(&mut best, settings.order, settings.seed, budget, until);
            if settings.method == Method::Exact && !exact::prove(&mut best, budget) {
                skyline_search::run(&mut best, settings.seed + 1, budget, 0.98);
            }
            let (placed, bound) = (best.placed, best.bound);
            return plan(placed, bound);
        }
    };
    plan(placed, job.lower_bound())
}

fn search(best: &mut Best, first: Order, seed: u64, budget: &Budget, until: f64) {
    let job = best.job;
    best.offer(best_fit::pack(job, &mut |_| {
        !budget.interrupts(until * SORTED_UNTIL)
    }));
    let mut start = job.sequence(Order::Area);
    for order in [first, Order::Height, Order::Width, Order::Area] {
        if best.is_proved() || budget.interrupts(until * SORTED_UNTIL) {
            break;
        }
        let sequence = job.sequence(order);
        let placed = bottom_left::pack(job, &sequence, job.fastest_finder(), &mut |_| {
            !budget.interrupts(until * SORTED_UNTIL)
        });
        if placed.len() == job.pieces && best.offer(placed) {
            start = sequence;
        }
    }
    if job.all_rectangles {
        skyline_search::run(best, seed, budget, until)
    } else {
        order_search::run(best, &start, seed, budget, until)
    }
}

struct Job<'a> {
    strip: &'a Strip,
    all_rectangles: bool,
    /// The rows that are no wider than the strip.
    rows: Vec<ItemId>,
    pieces: usize,
    /// On each axis, it divides every coordinate of every part.
    step: [Length; 2],
}

impl<'a> Job<'a> {
    fn new(strip: &'a Strip, all_rectangles: bool) -> Self {
        let rows: Vec<_> = (0..strip.shapes.len())
            .map(ItemId)
            .filter(|&row| strip.shape(row).size[X] <= strip.width)
            .collect();
        let parts = || rows.iter().flat_map(|&row| strip.shape(row).parts());
        let step = |axis: usize| {
            parts()
                .flat_map(|part| [part.min[axis], part.max[axis]])
                .fold(Length::ZERO, |step, at| at.common_factor(step))
        };
        let pieces = rows
            .iter()
            .map(|&row| strip.shape(row).item.quantity as usize)
            .sum();
        Self {
            strip,
            all_rectangles,
            pieces,
            step: [X, Y].map(|axis| step(axis).max(Length::TICK)),
            rows,
        }
    }

    fn fastest_finder(&self) -> Finder {
        if self.all_rectangles {
            Finder::Indexed
        } else {
            Finder::Sweep
        }
    }

    /// Every piece, in the order in which bottom-left takes them.
    fn sequence(&self, order: Order) -> Vec<ItemId> {
        let key = |shape: &Shape| match order {
            Order::Given | Order::Weight => 0,
            Order::Width => shape.size[X].0 as Area,
            Order::Height => shape.size[Y].0 as Area,
            Order::Area | Order::Volume => shape.area(),
        };
        let mut rows = self.rows.clone();
        rows.sort_by_cached_key(|&row| Reverse(key(self.strip.shape(row))));
        rows.into_iter()
            .flat_map(|row| std::iter::repeat_n(row, self.strip.shape(row).item.quantity as usize))
            .collect()
    }

    /// No plan is lower: by area, by the tallest piece, and by rectangles too wide to lie side by side.
    fn lower_bound(&self) -> Length {
        let shapes = || self.rows.iter().map(|&row| self.strip.shape(row));
        let width = (self.step[X] * (self.strip.width / self.step[X])).max(Length::TICK);
        let area: Area = shapes()
            .map(|shape| shape.area() * Area::from(shape.item.quantity))
            .sum();
        let by_area = self.step[Y] * area.div_ceil(width.0 as Area * self.step[Y].0 as Area) as i64;
        let wide = shapes().filter(|shape| self.all_rectangles && shape.size[X] * 2 > width);
        let stacked = wide
            .map(|shape| shape.size[Y] * shape.item.quantity.into())
            .sum();
        shapes()
            .map(|shape| shape.size[Y])
            .fold(by_area.max(stacked), Length::max)
    }

    /// Puts the pieces that a stopped method did not reach on shelves above the rest.
    fn completed(&self, mut placed: Vec<PlacedShape>) -> Vec<PlacedShape> {
        if placed.len() == self.pieces {
            return placed;
        }
        let mut done = vec![0u32; self.strip.shapes.len()];
        placed.iter().for_each(|shape| done[shape.item.0] += 1);
        let mut top = self.strip.height(&placed);
        let mut next = [Length::ZERO, top];
        for item in self.sequence(Order::Height) {
            if done[item.0] > 0 {
                done[item.0] -= 1;
                continue;
            }
            let size = self.strip.shape(item).size;
            if next[X] + size[X] > self.strip.width {
                next = [Length::ZERO, top];
            }
            placed.push(PlacedShape::new(item, next));
            (next[X], top) = (next[X] + size[X], top.max(next[Y] + size[Y]));
        }
        placed
    }
}

/// The lowest plan so far, and how low any could be.
struct Best<'a> {
    job: &'a Job<'a>,
    placed: Vec<PlacedShape>,
    bound: Length,
    tell: &'a mut dyn FnMut(&[PlacedShape], Length),
}

impl Best<'_> {
    fn height(&self) -> Length {
        self.job.strip.height(&self.placed)
    }

    fn is_proved(&self) -> bool {
        self.height() <= self.bound
    }

    /// Says whether the plan is no higher.
    fn offer(&mut self, placed: Vec<PlacedShape>) -> bool {
        let (height, before) = (self.job.strip.height(&placed), self.height());
        if height <= before {
            self.placed = placed;
        }
        if height < before {
            (self.tell)(&self.placed, self.bound);
        }
        height <= before
    }
}
