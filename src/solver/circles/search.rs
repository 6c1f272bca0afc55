//! Search for circles: from bottom-left, squeeze the container, and swap circles between descents.

use std::cmp::Reverse;

use super::Job;
use super::descent::Press;
use super::touch::Walls;
use crate::model::{Container, Finder, Order, PlacedDisc, Settings, X, Y};
use crate::solver::budget::Budget;
use crate::solver::chains::{self, CHAINS, Chain};

const UNTIL: f64 = 0.96;
/// With more circles, one descent would outlast the budget.
const MAX_CIRCLES: usize = 1500;
const STEPS_A_TURN: usize = 20_000;
/// For each circle along the container's edge. It overlaps them by a few hundredths of a radius.
const PRESSURE: f64 = 0.04;
/// A hop that costs less than about this share of the size is taken all the same.
const TEMPERATURE: f64 = 0.0004;

pub(super) fn run(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    tell: &mut dyn FnMut(&[PlacedDisc]),
) -> Vec<PlacedDisc> {
    let limit = match job.circles.container {
        Container::Circle { radius: limit } | Container::Rectangle { height: limit, .. } => {
            Some(limit.as_f64())
        }
        _ => None,
    };
    // In a closed container more area is better, and in an open one less size.
    let merit = |placed: &[PlacedDisc]| {
        if limit.is_some() {
            area(placed)
        } else {
            -job.size(placed)
        }
    };
    let start =
        |order, until| job.bottom_left(order, Finder::Indexed, &mut |_| !budget.interrupts(until));
    let mut best = start(Order::Width, 0.7);
    let given = start(settings.order, 0.8);
    best = if merit(&given) > merit(&best) {
        given
    } else {
        best
    };
    tell(&best);
    let (mut random, mut chains) = (
        fastrand::Rng::with_seed(settings.seed),
        Vec::<Hopper>::new(),
    );
    for turn in 0usize.. {
        if job.is_optimal(&best) || best.is_empty() || best.len() > MAX_CIRCLES {
            break;
        }
        if chains.is_empty() {
            let discs = |chain| {
                if limit.is_some() {
                    with_more(job, &best, chain, &mut random.fork())
                } else {
                    best.clone()
                }
            };
            let starts: Vec<_> = (0..CHAINS).map(discs).collect();
            chains = starts
                .into_iter()
                .map(|discs| Hopper::new(job, discs, limit, budget, random.fork()))
                .collect();
        }
        if !chains::run(&mut chains, STEPS_A_TURN, budget, UNTIL) {
            break;
        }
        let fits = |placed: &Vec<PlacedDisc>| {
            limit.is_none_or(|limit| job.size(placed) <= limit + 10.0 * job.tolerance)
        };
        let found = chains
            .iter_mut()
            .filter_map(|chain| chain.harden(job))
            .filter(fits)
            .max_by(|a, b| merit(a).total_cmp(&merit(b)));
        let is_better = found
            .as_ref()
            .is_some_and(|found| merit(found) > merit(&best));
        if let Some(found) = found.filter(|_| is_better) {
            best = found;
            best.sort_by(|a, b| a.centre[Y].total_cmp(&b.centre[Y]));
            tell(&best);
        }
        if limit.is_some() && (is_better || turn % 12 == 11) {
            chains.clear();
        } else if limit.is_none() && turn % 4 == 3 {
            // The worst chain goes on from where the best has been.
            chains.sort_by(|a, b| a.lowest.0.total_cmp(&b.lowest.0));
            (chains[CHAINS - 1].energy, chains[CHAINS - 1].state) = chains[0].lowest.clone();
        }
    }
    best
}

fn area(placed: &[PlacedDisc]) -> f64 {
    placed.iter().map(|disc| disc.radius * disc.radius).sum()
}

/// The placed circles with a leftover added, or traded for a smaller one, anywhere among them.
fn with_more(
    job: &Job,
    placed: &[PlacedDisc],
    chain: usize,
    random: &mut fastrand::Rng,
) -> Vec<PlacedDisc> {
    let left = super::not_placed(&job.sequence(Order::Width), placed);
    let mut discs = placed.to_vec();
    let Some(&extra) = (if chain < 2 {
        left.last()
    } else {
        random.choice(&left)
    }) else {
        return discs;
    };
    let smaller = (0..discs.len())
        .filter(|&index| discs[index].radius < extra.radius)
        .max_by_key(|&index| discs[index].radius.to_bits());
    match smaller.filter(|_| chain == CHAINS - 1) {
        Some(index) => {
            discs[index] = PlacedDisc {
                centre: discs[index].centre,
                ..extra
            }
        }
        None => {
            let [a, b] = [(); 2].map(|()| placed[random.usize(..placed.len())].centre);
            discs.push(PlacedDisc {
                centre: [X, Y]
                    .map(|axis| (a[axis] + b[axis]) / 2.0 + extra.radius * (random.f64() - 0.5)),
                ..extra
            });
        }
    }
    discs
}

struct Hopper<'a> {
    /// By falling radius.
    discs: Vec<PlacedDisc>,
    /// Ticks in one unit of the press.
    scale: f64,
    press: Press,
    pressure: f64,
    state: Vec<f64>,
    energy: f64,
    lowest: (f64, Vec<f64>),
    /// The lowest state made hard, if it has not been handed over yet.
    hardened: Option<Vec<f64>>,
    hardened_energy: f64,
    since_gain: usize,
    /// The size that a closed container allows.
    limit: Option<f64>,
    budget: &'a Budget<'a>,
    random: fastrand::Rng,
}

impl<'a> Hopper<'a> {
    fn new(
        job: &Job,
        mut discs: Vec<PlacedDisc>,
        limit: Option<f64>,
        budget: &'a Budget<'a>,
        random: fastrand::Rng,
    ) -> Self {
        discs.sort_by_key(|disc| Reverse(disc.radius.to_bits()));
        let scale = (area(&discs) / discs.len() as f64).sqrt();
        let width = match Walls::of(job.circles.container) {
            Some(Walls::Square { size }) => Some(size[X] / scale),
            _ => None,
        };
        let size = job.size(&discs);
        let state: Vec<_> = discs
            .iter()
            .flat_map(|disc| disc.centre)
            .chain([size])
            .map(|length| length / scale)
            .collect();
        Self {
            press: Press::new(
                discs.iter().map(|disc| disc.radius / scale).collect(),
                width,
            ),
            pressure: PRESSURE
                * width.map_or(std::f64::consts::PI * size / scale, |width| {
                    width.min(2.0 * discs.len() as f64) / 2.0
                }),
            lowest: (f64::MAX, state.clone()),
            limit: limit.map(|limit| limit / scale),
            energy: f64::MAX,
            hardened: None,
            hardened_energy: f64::MAX,
            since_gain: 0,
            discs,
            scale,
            state,
            budget,
            random,
        }
    }

    fn perturbed(&mut self) -> Vec<f64> {
        let (mut state, radii) = (self.state.clone(), &self.press.radii);
        let a = self.random.usize(..radii.len());
        // Circles of nearly the same radius trade places most easily.
        let skip = (self.random.f64().powi(3) * 6.0) as usize;
        let b = match self.random.bool() {
            true => (a..radii.len()).filter(|&b| radii[b] != radii[a]).nth(skip),
            false => (0..a).rev().filter(|&b| radii[b] != radii[a]).nth(skip),
        };
        match (b, self.random.u8(..10)) {
            (Some(b), 0..8) => [X, Y]
                .into_iter()
                .for_each(|axis| state.swap(2 * a + axis, 2 * b + axis)),
            (_, 0..5 | 8) => {
                let moved = a.max(self.random.usize(..radii.len()));
                [state[2 * moved], state[2 * moved + 1]] = self.roomy_point();
            }
            _ => {
                let (count, strength) = (state.len() - 1, 0.3 + 1.3 * self.random.f64());
                state[..count]
                    .iter_mut()
                    .for_each(|at| *at += strength * (self.random.f64() - 0.5));
            }
        }
        state
    }

    /// The emptiest of some random points in the container.
    fn roomy_point(&mut self) -> [f64; 2] {
        let size = self.state[self.state.len() - 1];
        let sample = |_| {
            let (u, v) = (self.random.f64(), self.random.f64());
            let ([x, y], wall) = match self.press.width {
                Some(width) => (
                    [u * width, v * size],
                    (width * u.min(1.0 - u)).min(size * v.min(1.0 - v)),
                ),
                None => (
                    [u, v].map(|share| size * (2.0 * share - 1.0)),
                    size * (1.0 - (2.0 * u - 1.0).hypot(2.0 * v - 1.0)),
                ),
            };
            let gaps = self
                .state
                .chunks_exact(2)
                .zip(&self.press.radii)
                .map(|(at, radius)| ((at[X] - x).powi(2) + (at[Y] - y).powi(2)).sqrt() - radius);
            (gaps.fold(wall, f64::min), [x, y])
        };
        (0..60)
            .map(sample)
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or([0.0; 2], |(_, point)| point)
    }

    /// Lets the pressure off the lowest state until the overlaps are all but gone.
    fn release(&mut self) {
        let (mut state, mut pressure) = (self.lowest.1.clone(), self.pressure);
        for _ in 0..if self.limit.is_some() { 8 } else { 5 } {
            pressure /= 12.0;
            if !self.budget.interrupts(1.0) {
                self.press.relax(&mut state, pressure, 1e-3, 250, f64::MAX);
            }
            if self
                .limit
                .is_some_and(|limit| state[state.len() - 1] > limit * 1.000_001)
            {
                break;
            }
        }
        (self.hardened, self.hardened_energy) = (Some(state), self.lowest.0);
    }

    /// A plan with no overlap at all, if there is a new one.
    fn harden(&mut self, job: &Job) -> Option<Vec<PlacedDisc>> {
        let state = self.hardened.take()?;
        let placed = self
            .discs
            .iter()
            .zip(state.chunks_exact(2))
            .map(|(&disc, at)| PlacedDisc {
                centre: [at[X] * self.scale, at[Y] * self.scale],
                ..disc
            });
        Some(match self.press.width {
            Some(width) => lifted(placed.collect(), width * self.scale, job.tolerance),
            None => spread(placed.collect()),
        })
    }
}

impl Chain for Hopper<'_> {
    fn step(&mut self) -> usize {
        let mut state = if self.energy == f64::MAX {
            self.state.clone()
        } else {
            self.perturbed()
        };
        let bar = self.energy
            - TEMPERATURE
                * self.pressure
                * state[state.len() - 1]
                * self.random.f64().max(1e-9).ln();
        let energy = self.press.relax(&mut state, self.pressure, 2e-3, 300, bar);
        self.since_gain += 1;
        if energy <= bar {
            (self.state, self.energy) = (state, energy);
        }
        if self.energy < self.lowest.0 * (1.0 - 1e-6) {
            (self.lowest, self.since_gain) = ((self.energy, self.state.clone()), 0);
        }
        // Gains come in runs, so the costly release waits for a lull.
        let is_due = self.since_gain >= 30 || self.hardened_energy > self.lowest.0 * 1.004;
        if is_due && self.lowest.0 < self.hardened_energy {
            self.release();
        }
        std::mem::take(&mut self.press.work) / 600
    }

    fn has_news(&self) -> bool {
        false
    }
}

/// Scales the centres out from the middle until no two circles overlap.
fn spread(mut placed: Vec<PlacedDisc>) -> Vec<PlacedDisc> {
    let need = |a: &PlacedDisc, b: &PlacedDisc| {
        (a.radius + b.radius).powi(2)
            / ((a.centre[X] - b.centre[X]).powi(2) + (a.centre[Y] - b.centre[Y]).powi(2))
    };
    let needs = placed
        .iter()
        .enumerate()
        .flat_map(|(index, a)| placed[..index].iter().map(move |b| need(a, b)));
    let factor = needs.fold(1.0, f64::max).sqrt();
    placed
        .iter_mut()
        .for_each(|disc| disc.centre = disc.centre.map(|at| at * factor));
    placed
}

/// From the bottom up, lifts each circle just clear of the floor and of those below.
fn lifted(mut placed: Vec<PlacedDisc>, width: f64, tolerance: f64) -> Vec<PlacedDisc> {
    placed.sort_by(|a, b| a.centre[Y].total_cmp(&b.centre[Y]));
    for index in 0..placed.len() {
        let PlacedDisc {
            centre: [x, y],
            radius,
            ..
        } = placed[index];
        let x = x.min(width - radius).max(radius);
        let over = |other: &PlacedDisc| {
            other.centre[Y]
                + ((radius + other.radius - tolerance).powi(2) - (x - other.centre[X]).powi(2))
                    .sqrt()
        };
        // The root is NaN for a circle that is not below, and `max` passes that over.
        placed[index].centre = [
            x,
            placed[..index]
                .iter()
                .map(over)
                .fold(y.max(radius), f64::max),
        ];
    }
    placed
}
