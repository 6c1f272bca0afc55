//! Ruin and recreate, piece by piece. It suits few, unlike pieces, for which blocks offer nothing.
//!
//! A move takes some pieces out ([`ruin`]) and puts them in again together with those that were left
//! over ([`insert`]), each in the one of its [`places`] that a random [`preference`] favours. The move
//! is kept by the rule of simulated annealing. Pieces that stay out gain in [`urgency`], until others
//! make way for them. Once all are in, the same moves work on the load's flaws. Its [`share`] of the
//! work falls with the number of pieces.

mod insert;
mod places;
mod preference;
mod ruin;
mod share;
mod urgency;

use fastrand::Rng;
use insert::Inserter;
use preference::Preference;
use urgency::Urgency;

use super::aim::{Aim, Task};
use super::context::Context;
use super::estimate;
use super::gridded::{Batch, GriddedSpace};
use super::local_search::{Arranger, Score};
use crate::model::{ItemId, Placement};
use crate::solver::chains::{Chain, tolerated_loss};

/// A move tries to insert at most this many leftovers. While there are no more, they gain in urgency.
const MAX_LEFTOVERS_TRIED: usize = 8;
/// A move works on at most this many spaces.
const MAX_SPACES_PER_MOVE: usize = 4;
/// What a move costs before any piece is inserted.
const STEPS_PER_MOVE: usize = 1;
/// Estimating the flaws costs a step for this many pairs of pieces.
const PAIRS_PER_STEP: usize = 600;
/// Scoring a move costs a step for this many leftovers.
const LEFTOVERS_PER_STEP: usize = 1000;

// About how much worse a move may be and still be kept.
/// In a fleet, or while many pieces are left over, in mean pieces.
const FILLING_TEMPERATURE: f64 = 0.03;
/// While only a few are left over from one space, in mean pieces.
const NEARLY_COMPLETE_TEMPERATURE: f64 = 0.1;
/// Once all are in, in heaps.
const TIDYING_TEMPERATURE: f64 = 0.15;

pub struct Repair<'a> {
    spaces: Vec<&'a GriddedSpace<'a>>,
    /// The pieces in each space.
    loads: Vec<Vec<Batch>>,
    /// The estimated cost of each space's flaws. It is kept only while nothing is left over.
    costs: Vec<f64>,
    leftovers: Vec<ItemId>,
    urgency: Urgency,
    random: Rng,
    best: Score,
    record: Option<Vec<Vec<Batch>>>,
    /// Whether to report at once when the last leftover is in.
    awaits_last_piece: bool,
}

impl<'a> Arranger<'a> for Repair<'a> {
    fn share(context: &Context, task: Task, aim: &Aim) -> f64 {
        share::of(context.job, task, aim)
    }

    fn start(
        context: &mut Context,
        spaces: Vec<&'a GriddedSpace<'a>>,
        aim: &Aim,
        _steps: usize,
    ) -> Self {
        let mut left = aim.stock.clone();
        let mut loads = Vec::new();
        for (gridded, space) in spaces.iter().zip(&aim.spaces) {
            left.remove(&space.placements);
            loads.push(gridded.batches(&space.placements));
        }
        let pieces_of = |(item, count)| std::iter::repeat_n(item, count as usize);
        let mut repair = Self {
            costs: Vec::new(),
            spaces,
            loads,
            leftovers: left.rows().flat_map(pieces_of).collect(),
            urgency: Urgency::new(context.job, &aim.stock, aim.spaces.len()),
            random: context.random.fork(),
            best: Score::WORST,
            record: None,
            awaits_last_piece: left.pieces() > 0,
        };
        repair.best = repair.score();
        repair
    }

    fn new_record(&self) -> Option<Score> {
        self.record.as_ref().map(|_| self.best)
    }

    fn take_record(&mut self) -> Vec<Vec<Placement>> {
        self.awaits_last_piece &= !self.leftovers.is_empty();
        let loads = self.record.take().unwrap_or_default();
        let spaces = self.spaces.iter().zip(loads);
        spaces
            .map(|(space, load)| space.placements(&load))
            .collect()
    }
}

impl Chain for Repair<'_> {
    fn try_move(&mut self) -> usize {
        let mut trial = self.ruin();
        let is_kept = self.recreate(&mut trial);
        let mut steps = STEPS_PER_MOVE + trial.inserters.iter().map(Inserter::steps).sum::<usize>();
        if is_kept && self.leftovers.is_empty() {
            let pieces = trial
                .inserters
                .iter()
                .map(|inserter| inserter.pieces().len());
            steps += pieces
                .map(|count| 1 + count * count / PAIRS_PER_STEP)
                .sum::<usize>();
            self.keep_if_tidier(trial);
        } else if is_kept {
            steps += self.leftovers.len() / LEFTOVERS_PER_STEP;
            self.keep(trial);
        }
        if self.is_nearly_complete() {
            self.urgency.raise(&self.leftovers);
        }
        steps
    }

    fn has_reached_target(&self) -> bool {
        self.awaits_last_piece && self.leftovers.is_empty()
    }
}

/// A move in progress.
struct Trial<'a> {
    /// The spaces that it works on, by index.
    indices: Vec<usize>,
    /// One for each of those.
    inserters: Vec<Inserter<'a>>,
    /// The pieces to insert, and afterwards those that found no place.
    outside: Vec<ItemId>,
    /// How many leftovers, from the end of their list, are among those.
    leftovers_tried: usize,
}

impl<'a> Repair<'a> {
    fn is_nearly_complete(&self) -> bool {
        self.leftovers.len() <= MAX_LEFTOVERS_TRIED
    }

    fn ruin(&mut self) -> Trial<'a> {
        let random = &mut self.random;
        let count = random.usize(1..=MAX_SPACES_PER_MOVE).min(self.spaces.len());
        let mut indices: Vec<_> = (0..count)
            .map(|_| random.usize(..self.spaces.len()))
            .collect();
        indices.sort_unstable();
        indices.dedup();
        let leftovers_tried = self.leftovers.len().min(MAX_LEFTOVERS_TRIED);
        let first_tried = self.leftovers.len() - leftovers_tried;
        for index in first_tried..self.leftovers.len() {
            let other = random.usize(..=index);
            self.leftovers.swap(index, other);
        }
        let mut outside = self.leftovers[first_tried..].to_vec();
        let mut inserters = Vec::new();
        for &index in &indices {
            let space = self.spaces[index];
            let ruined = ruin::ruin(space, &self.loads[index], random);
            outside.extend(ruined.removed.iter().map(|piece| piece.item));
            inserters.push(Inserter::new(space, ruined.kept, ruined.window));
        }
        Trial {
            indices,
            inserters,
            outside,
            leftovers_tried,
        }
    }

    /// Inserts what it can. It gives up, and says so, once too much is lost for the move to be kept.
    fn recreate(&mut self, trial: &mut Trial) -> bool {
        let tried = &self.leftovers[self.leftovers.len() - trial.leftovers_tried..];
        let mut may_lose = self.urgency.sum(tried);
        if !self.leftovers.is_empty() {
            let temperature = if self.is_nearly_complete() && self.spaces.len() == 1 {
                NEARLY_COMPLETE_TEMPERATURE
            } else {
                FILLING_TEMPERATURE
            };
            may_lose += tolerated_loss(temperature, &mut self.random);
        }
        let preference = Preference::random(self.leftovers.is_empty(), &mut self.random);
        let mut queue = std::mem::take(&mut trial.outside);
        self.urgency
            .sort(&mut queue, preference.keeps_stop_order, &mut self.random);
        for (index, &item) in queue.iter().enumerate() {
            let places = trial.inserters.iter_mut().filter_map(|inserter| {
                let place = inserter.best_place(
                    item,
                    &queue[index..],
                    &preference,
                    self.urgency.depth_of(item),
                    &mut self.random,
                )?;
                Some((inserter, place))
            });
            match places.max_by(|(_, a), (_, b)| a.score.total_cmp(&b.score)) {
                Some((inserter, place)) => inserter.insert(item, place.region),
                None => {
                    trial.outside.push(item);
                    may_lose -= self.urgency.sum(&[item]);
                    if may_lose < 0.0 {
                        return false;
                    }
                }
            }
        }
        true
    }

    fn keep_if_tidier(&mut self, trial: Trial) {
        let costs: Vec<_> = trial
            .indices
            .iter()
            .zip(&trial.inserters)
            .map(|(&index, inserter)| estimate::cost(self.spaces[index], inserter.pieces()))
            .collect();
        let cost_before: f64 = trial.indices.iter().map(|&index| self.costs[index]).sum();
        let tolerated = tolerated_loss(TIDYING_TEMPERATURE, &mut self.random);
        if costs.iter().sum::<f64>() <= cost_before + tolerated {
            for (&index, cost) in trial.indices.iter().zip(costs) {
                self.costs[index] = cost;
            }
            self.keep(trial);
        }
    }

    fn keep(&mut self, trial: Trial) {
        for (index, inserter) in trial.indices.into_iter().zip(trial.inserters) {
            self.loads[index] = inserter.into_pieces();
        }
        self.leftovers
            .truncate(self.leftovers.len() - trial.leftovers_tried);
        self.leftovers.extend(trial.outside);
        let score = self.score();
        if score < self.best {
            self.best = score;
            self.record = Some(self.loads.clone());
        }
    }

    fn score(&mut self) -> Score {
        if self.leftovers.is_empty() && self.costs.is_empty() {
            let spaces = self.spaces.iter().zip(&self.loads);
            self.costs = spaces
                .map(|(space, load)| estimate::cost(space, load))
                .collect();
        }
        Score {
            left_behind: self.urgency.true_worth(&self.leftovers),
            cost: self.costs.iter().sum(),
        }
    }
}
