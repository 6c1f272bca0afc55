//! Search for rectilinear shapes: local search over the order that bottom-left follows.

use super::bottom_left::{self, Kinds};
use super::{Best, Job};
use crate::model::{ItemId, Length, PlacedShape, Y};
use crate::solver::budget::Budget;
use crate::solver::chains::{self, CHAINS, Chain};

const STEPS_A_TURN: usize = 20_000;

struct Reorderer<'a> {
    job: &'a Job<'a>,
    kinds: &'a Kinds<'a>,
    budget: &'a Budget<'a>,
    until: f64,
    order: Vec<ItemId>,
    /// The height to get under, and how much of the order's area is not.
    to_beat: Length,
    excess: f64,
    lower: Option<Vec<PlacedShape>>,
    random: fastrand::Rng,
}

pub(super) fn run(best: &mut Best, start: &[ItemId], seed: u64, budget: &Budget, until: f64) {
    let (job, kinds, mut random) = (
        best.job,
        &Kinds::of(best.job),
        fastrand::Rng::with_seed(seed),
    );
    // The best so far may be best-fit's, whose order bottom-left would follow to the same plan.
    let starts = [
        best.placed.iter().map(|placed| placed.item).collect(),
        start.to_vec(),
    ];
    let chain = |order: &Vec<ItemId>| Reorderer {
        job,
        kinds,
        budget,
        until,
        order: order.clone(),
        to_beat: Length::MAX,
        excess: f64::MAX,
        lower: None,
        random: random.fork(),
    };
    let mut chains: Vec<_> = starts.iter().cycle().take(CHAINS).map(chain).collect();
    while !best.is_proved() && kinds.shapes.len() > 1 {
        for chain in chains
            .iter_mut()
            .filter(|chain| chain.to_beat != best.height())
        {
            (chain.to_beat, chain.excess) = (best.height(), f64::MAX);
        }
        if !chains::run(&mut chains, STEPS_A_TURN, budget, until) {
            return;
        }
        for lower in chains.iter_mut().filter_map(|chain| chain.lower.take()) {
            best.offer(lower);
        }
    }
}

impl Chain for Reorderer<'_> {
    fn step(&mut self) -> usize {
        let (strip, mut order) = (self.job.strip, self.order.clone());
        let (a, b) = (
            self.random.usize(..order.len()),
            self.random.usize(..order.len()),
        );
        match self.random.u8(..3) {
            0 => order.swap(a, b),
            1 => order[a.min(b)..=a.max(b)].rotate_right(1),
            _ => order[a.min(b)..=a.max(b)].rotate_left(1),
        }
        let placed = bottom_left::swept(self.job, self.kinds, &order, &mut |_| {
            !self.budget.interrupts(self.until)
        });
        let parts = placed.iter().flat_map(|shape| strip.parts(shape));
        let line = self.to_beat - self.job.step[Y].max(self.to_beat / 100);
        let excess: f64 = parts
            .clone()
            .map(|part| {
                crate::model::area(part.size()[0], part.max[Y] - part.min[Y].max(line)) as f64
            })
            .sum();
        let work = parts.count().pow(2) * self.kinds.shapes.len() / order.len() / 30;
        if placed.len() == order.len()
            && (excess <= self.excess || strip.height(&placed) < self.to_beat)
        {
            (self.order, self.excess) = (order, excess);
            self.lower = (strip.height(&placed) < self.to_beat).then_some(placed);
        }
        work
    }

    fn has_news(&self) -> bool {
        self.lower.is_some()
    }
}
