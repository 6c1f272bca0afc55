//! Circles into a circle, the smallest circle, a rectangle or a strip.

mod bottom_left;
mod descent;
mod search;
#[cfg(test)]
mod tests;
mod touch;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

pub use bottom_left::free_points;
use touch::Walls;

use super::budget::{Budget, GoOn};
use super::{Observer, leftovers};
use crate::model::{
    Circles, Container, Finder, ItemId, Layout, Length, Method, Order, PlacedDisc, Plan, Reason,
    Scene,
};

/// Halvings of the radius when bottom-left looks for the smallest circle.
const HALVINGS: u64 = 14;
const MANY: usize = 500;

pub(super) fn solve(
    scene: &Arc<Scene>,
    circles: &Circles,
    budget: &Budget,
    mut observer: Observer,
) -> Plan {
    let (job, settings) = (Job::new(circles), &scene.settings);
    let plan = |placed: Vec<PlacedDisc>| {
        let plan = Plan {
            optimal: job.is_optimal(&placed),
            ..Plan::new(scene.clone(), Layout::Circles(placed))
        };
        leftovers(plan, |item| {
            if job.takes(item) {
                Reason::NoRoom
            } else {
                Reason::TooLarge
            }
        })
    };
    plan(if settings.method == Method::BottomLeft {
        let rounds = if circles.container == Container::SmallestCircle {
            HALVINGS
        } else {
            1
        };
        let mut go_on = budget.to_the_end(job.sequence(Order::Given).len() * rounds as usize);
        job.bottom_left(
            settings.order,
            settings.finder.unwrap_or(Finder::Indexed),
            &mut go_on,
        )
    } else {
        search::run(&job, settings, budget, &mut |placed| {
            observer
                .iter_mut()
                .for_each(|observer| observer(plan(placed.to_vec())))
        })
    })
}

/// The least corners of the squares round up to `count` equal circles, nested from x = 0 in `room`.
pub fn nest(diameter: Length, room: [Length; 2], count: usize) -> Vec<[Length; 2]> {
    // With this much air between them, the circles stay apart when their places are rounded down to it.
    const GRAIN: Length = Length(1000);
    let radius = (diameter + GRAIN * 2).as_f64() / 2.0;
    let walls = Walls::Square {
        size: [room[1], room[0]].map(|side| (side + GRAIN * 2).as_f64()),
    };
    let discs = vec![
        PlacedDisc {
            item: ItemId(0),
            centre: [0.0; 2],
            radius
        };
        count
    ];
    let placed = bottom_left::pack(
        &discs,
        walls,
        radius * 1e-9,
        Finder::Indexed,
        true,
        &mut |_| true,
    );
    placed
        .iter()
        .map(|disc| {
            [disc.centre[1], disc.centre[0]]
                .map(|at| GRAIN * (Length((at - radius).round() as i64) / GRAIN))
        })
        .collect()
}

struct Job<'a> {
    circles: &'a Circles,
    tolerance: f64,
}

impl<'a> Job<'a> {
    fn new(circles: &'a Circles) -> Self {
        Self {
            circles,
            tolerance: circles.tolerance(),
        }
    }

    fn takes(&self, item: ItemId) -> bool {
        let radius = self.circles.discs[item.0].radius;
        match self.circles.container {
            Container::SmallestCircle => true,
            Container::Circle { radius: rim } => radius <= rim,
            Container::Strip { width } => radius * 2 <= width,
            Container::Rectangle { width, height } => radius * 2 <= width.min(height),
        }
    }

    /// Every piece that could fit, not yet placed.
    fn sequence(&self, order: Order) -> Vec<PlacedDisc> {
        let mut rows: Vec<_> = self
            .circles
            .discs
            .iter()
            .enumerate()
            .filter(|&(row, _)| self.takes(ItemId(row)))
            .collect();
        if !matches!(order, Order::Given | Order::Weight) {
            rows.sort_by_key(|(_, disc)| Reverse(disc.radius));
        }
        let piece = |row, radius| PlacedDisc {
            item: ItemId(row),
            centre: [0.0; 2],
            radius,
        };
        rows.into_iter()
            .flat_map(|(row, disc)| {
                std::iter::repeat_n(
                    piece(row, disc.radius.as_f64()),
                    disc.item.quantity as usize,
                )
            })
            .collect()
    }

    fn bottom_left(&self, order: Order, finder: Finder, go_on: &mut GoOn) -> Vec<PlacedDisc> {
        let sequence = self.sequence(order);
        if let Some(walls) = Walls::of(self.circles.container) {
            let placed = bottom_left::pack(&sequence, walls, self.tolerance, finder, false, go_on);
            return if matches!(self.circles.container, Container::Strip { .. }) {
                shelved(placed, &sequence, walls)
            } else {
                placed
            };
        }
        let squares: f64 = sequence.iter().map(|disc| disc.radius * disc.radius).sum();
        let mut too_small = sequence
            .iter()
            .map(|disc| disc.radius)
            .fold(squares.sqrt(), f64::max);
        let mut best = centred_shelves(&sequence, 2.0 * too_small);
        let mut enough = self.size(&best).max(too_small);
        // Many circles take long to pack, but make the radius easy to estimate from the area placed.
        let is_many = sequence.len() > MANY;
        let mut estimate = is_many.then(|| (squares / 0.85).sqrt());
        for round in 0..HALVINGS {
            let radius = estimate
                .filter(|radius| (too_small..enough).contains(radius))
                .unwrap_or((too_small + enough) / 2.0);
            let mut go_on = |placed| go_on(round * sequence.len() as u64 + placed);
            let placed = bottom_left::pack(
                &sequence,
                Walls::Round { radius },
                self.tolerance,
                finder,
                !is_many,
                &mut go_on,
            );
            let area: f64 = placed.iter().map(|disc| disc.radius * disc.radius).sum();
            estimate = estimate.map(|_| radius * (squares / area).sqrt() * 1.003);
            if placed.len() < sequence.len() {
                too_small = radius;
            } else if is_many {
                return placed;
            } else {
                (best, enough) = (placed, radius);
            }
        }
        best
    }

    /// The radius or the height that a plan needs.
    fn size(&self, placed: &[PlacedDisc]) -> f64 {
        let is_round = matches!(
            self.circles.container,
            Container::Circle { .. } | Container::SmallestCircle
        );
        placed
            .iter()
            .map(
                |PlacedDisc {
                     centre: [x, y],
                     radius,
                     ..
                 }| radius + if is_round { x.hypot(*y) } else { *y },
            )
            .fold(0.0, f64::max)
    }

    fn is_optimal(&self, placed: &[PlacedDisc]) -> bool {
        let all = self.sequence(Order::Width);
        let radii = || all.iter().map(|disc| disc.radius);
        let least = match self.circles.container {
            Container::SmallestCircle => radii().take(2).sum(),
            Container::Strip { .. } => 2.0 * radii().take(1).sum::<f64>(),
            _ => f64::MAX,
        };
        placed.len() == all.len() && self.size(placed) - self.tolerance <= least
    }
}

fn not_placed(sequence: &[PlacedDisc], placed: &[PlacedDisc]) -> Vec<PlacedDisc> {
    let mut counts = HashMap::<ItemId, isize>::new();
    placed
        .iter()
        .for_each(|disc| *counts.entry(disc.item).or_default() += 1);
    let is_left = |disc: &&PlacedDisc| {
        let count = counts.entry(disc.item).or_default();
        *count -= 1;
        *count < 0
    };
    sequence.iter().filter(is_left).copied().collect()
}

/// Puts the pieces that a stopped method did not reach, or that are lost in the tolerance, on shelves above the rest.
fn shelved(mut placed: Vec<PlacedDisc>, sequence: &[PlacedDisc], walls: Walls) -> Vec<PlacedDisc> {
    let Walls::Square { size: [width, _] } = walls else {
        return placed;
    };
    let mut top = placed
        .iter()
        .map(|disc| disc.centre[1] + disc.radius)
        .fold(0.0, f64::max);
    let (mut x, mut y) = (0.0, top);
    for disc in not_placed(sequence, &placed) {
        if x + 2.0 * disc.radius > width {
            (x, y) = (0.0, top);
        }
        placed.push(PlacedDisc {
            centre: [x + disc.radius, y + disc.radius],
            ..disc
        });
        (x, top) = (x + 2.0 * disc.radius, top.max(y + 2.0 * disc.radius));
    }
    placed
}

fn centred_shelves(sequence: &[PlacedDisc], width: f64) -> Vec<PlacedDisc> {
    let mut placed = shelved(
        Vec::new(),
        sequence,
        Walls::Square {
            size: [width, f64::INFINITY],
        },
    );
    let middle = [0, 1].map(|axis| {
        placed
            .iter()
            .map(|disc| disc.centre[axis] + disc.radius)
            .fold(0.0, f64::max)
            / 2.0
    });
    placed
        .iter_mut()
        .for_each(|disc| disc.centre = [0, 1].map(|axis| disc.centre[axis] - middle[axis]));
    placed
}
