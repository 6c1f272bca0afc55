//! Search for rectangles: swap two in the order, and keep the swap unless less fits under a ceiling.
//!
//! The decoder fills the lowest gap with the piece that best matches its width and its sides, the
//! first in the order among equals.

use super::skyline::{Gap, Skyline};
use super::{Best, Job};
use crate::model::{ItemId, Length, Order, PlacedShape, X, Y};
use crate::solver::budget::Budget;
use crate::solver::chains::{self, CHAINS, Chain};

/// A decoding takes time with the square of the pieces, so more than this gain nothing in a budget.
const MAX_PIECES: usize = 8000;
const STEPS_A_TURN: usize = 4000;
/// After this many swaps for each piece with no gain, a chain starts from another order.
const PATIENCE: usize = 600;

#[derive(Clone, Copy)]
struct Piece {
    size: [Length; 2],
    item: ItemId,
}

struct Swapper {
    width: Length,
    ceiling: Length,
    order: Vec<Piece>,
    /// The area that the order leaves out.
    left_out: f64,
    placed: Vec<PlacedShape>,
    waiting: Vec<Piece>,
    since_gain: usize,
    random: fastrand::Rng,
}

pub(super) fn run(best: &mut Best, seed: u64, budget: &Budget, until: f64) {
    let job = best.job;
    if best.is_proved() || job.pieces > MAX_PIECES {
        return;
    }
    let mut random = fastrand::Rng::with_seed(seed);
    let orders = [Order::Area, Order::Width, Order::Height]
        .into_iter()
        .cycle();
    let mut chains: Vec<_> = orders
        .take(CHAINS)
        .map(|order| Swapper::new(job, order, random.fork()))
        .collect();
    while !best.is_proved() {
        let (height, step) = (best.height(), job.step[Y]);
        for (index, chain) in chains.iter_mut().enumerate() {
            // Half of the chains aim just under the best, and the others further down.
            let stride = (step
                * ((height - best.bound) / step / [1 << 40, 8, 1 << 40, 2][index % 4]))
                .max(step);
            if chain.ceiling >= height {
                (chain.ceiling, chain.left_out) = (height - stride, f64::MAX);
            }
        }
        if !chains::run(&mut chains, STEPS_A_TURN, budget, until) {
            return;
        }
        for chain in chains.iter().filter(|chain| chain.has_news()) {
            best.offer(chain.placed.clone());
        }
    }
}

impl Swapper {
    fn new(job: &Job, order: Order, random: fastrand::Rng) -> Self {
        let order = job
            .sequence(order)
            .into_iter()
            .map(|item| Piece {
                size: job.strip.shape(item).size,
                item,
            })
            .collect();
        let (placed, waiting) = Default::default();
        Self {
            width: job.strip.width,
            ceiling: Length::MAX,
            order,
            left_out: f64::MAX,
            placed,
            waiting,
            since_gain: 0,
            random,
        }
    }

    /// Gives the area left out.
    fn decode(&mut self) -> f64 {
        let mut skyline = Skyline::new(self.width);
        self.placed.clear();
        self.waiting.clone_from(&self.order);
        while !self.waiting.is_empty() {
            let mut gap = skyline.lowest();
            let sides = gap.sides;
            gap.sides = sides.map(|side| side.min(self.ceiling));
            if let Some((index, on_right)) = self.choose(&gap) {
                let piece = self.waiting.remove(index);
                self.placed.push(PlacedShape::new(
                    piece.item,
                    skyline.place(&gap, piece.size, on_right),
                ));
            } else if gap.width < self.width {
                gap.sides = sides;
                skyline.raise(&gap);
            } else {
                break;
            }
        }
        self.waiting
            .iter()
            .map(|piece| piece.size[X].as_f64() * piece.size[Y].as_f64())
            .sum()
    }

    fn choose(&self, gap: &Gap) -> Option<(usize, bool)> {
        let (headroom, [left, right]) = (self.ceiling - gap.y, gap.sides.map(|side| side - gap.y));
        let (high, low) = (left.max(right), left.min(right));
        let (mut best, mut best_score) = (None, -1);
        for (
            index,
            &Piece {
                size: [width, height],
                ..
            },
        ) in self.waiting.iter().enumerate()
        {
            let spans = width == gap.width;
            let matches =
                i32::from(spans) + i32::from(height == high) + i32::from(spans & (height == low));
            let score = if (width <= gap.width) & (height <= headroom) {
                matches
            } else {
                -1
            };
            if score > best_score {
                (best, best_score) = (Some(index), score);
                if score == 2 + i32::from(high == low) {
                    break;
                }
            }
        }
        best.map(|index| (index, right > left))
    }
}

impl Chain for Swapper {
    fn step(&mut self) -> usize {
        let count = self.order.len();
        if self.since_gain > PATIENCE * count {
            let mut shaken = |piece: &Piece| {
                std::cmp::Reverse(
                    (((piece.size[X] + piece.size[Y]).as_f64()) * (1.0 + self.random.f64()))
                        .to_bits(),
                )
            };
            self.order.sort_by_cached_key(&mut shaken);
            self.left_out = f64::MAX;
        }
        let (a, b) = if self.left_out == f64::MAX {
            (0, 0)
        } else {
            (self.random.usize(..count), self.random.usize(..count))
        };
        self.order.swap(a, b);
        let left_out = self.decode();
        self.since_gain = if left_out < self.left_out {
            0
        } else {
            self.since_gain + 1
        };
        if left_out <= self.left_out {
            self.left_out = left_out;
        } else {
            self.order.swap(a, b);
        }
        1 + count * (count + 40) / 1500
    }

    fn has_news(&self) -> bool {
        self.left_out == 0.0
    }
}
