//! Rounds that each load the whole fleet, one space after another.
//!
//! Between rounds the beam widens, and cargo that ended in a poorly used space gains in [`prices`],
//! so that the next round takes it while there is still a choice. Where not all may fit, [`goals`]
//! weighs priority and weight too. Several choices also vary with the number of the round, so that
//! no one of them has to suit every problem.

mod goals;
mod prices;
mod working_length;

use prices::Prices;
use working_length::working_length;

use super::attempt::{Attempt, Purpose};
use super::beam_width::BeamWidth;
use super::context::Context;
use super::goal::Goal;
use super::packer::Packer;
use crate::model::{LoadedSpace, Weight, volume};
use crate::solver::load::hold_back::{self, Offered};
use crate::solver::load::job::Job;
use crate::solver::load::objective::used_length;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;
use crate::solver::load::{bounds, dbl, fleet, rows};

/// The share of the time to the deadline at which the first round stops, so that DBL gets its turn.
const FIRST_ROUND_UNTIL: f64 = 0.6;
/// The share of the time to the deadline at which rounds stop, if refinement has work to do.
const ROUNDS_UNTIL: f64 = 0.85;

/// A fleet is loaded at one beam width for about this share of the budget.
const SHARE_PER_WIDTH: f64 = 0.1;
/// Rounds can be so quick that the share alone would hardly ever widen the beam.
const MAX_ROUNDS_PER_WIDTH: usize = 200;
/// A fleet gains more from several rounds than from one wide one, so its beam widens only as far as
/// leaves time for this many.
const FLEET_ROUNDS_TO_PLAN: f64 = 3.0;
/// An exhaustive beam ends the search of a single space only from this many rounds on, by when each
/// of the choices that vary by round has been tried.
const MIN_ROUNDS: usize = 5;

/// A fleet is loaded with a perturbed tuning once in this many rounds.
const PERTURBATION_PERIOD: usize = 3;
/// Cargo that is held back is offered all the same once in this many rounds.
const FULL_OFFER_PERIOD: usize = 4;
/// Every other round scales the merit of each kind of space by a random factor from this to one
/// more, so that other mixes of spaces are tried.
const LEAST_SPACE_BIAS: f64 = 0.6;
/// A stock of more than this share of a space's volume is expected to fill it.
const FULL_LOAD: f64 = 0.85;

/// What is carried from one round to the next.
pub struct Rounds {
    /// One for each kind of space that blocks could be built for.
    packers: Vec<Option<Packer>>,
    prices: Prices,
    /// The cargo that is offered. It is less than all where some would crowd out better cargo.
    offer: Stock,
    /// How many rounds have ended.
    done: usize,
}

/// How one round is to be run.
struct RoundSettings<'a> {
    offer: &'a Stock,
    width: usize,
    /// The share of the budget at which it stops.
    until: f64,
    /// A factor on the merit of each kind of space. It may be empty.
    space_bias: &'a [f64],
}

/// What one round loaded.
struct Round {
    spaces: Vec<LoadedSpace>,
    /// Whether a wider beam would have found nothing more.
    is_exhaustive: bool,
}

impl Rounds {
    pub fn new(job: &Job) -> Self {
        Self {
            packers: Vec::new(),
            prices: Prices::new(job),
            offer: job.stock.clone(),
            done: 0,
        }
    }

    /// Builds the blocks, loads greedily, and settles which cargo later rounds are offered.
    pub fn first(&mut self, context: &mut Context) {
        let job = context.job;
        if context.is_optimal() || context.is_interrupted() {
            return;
        }
        let goal = goals::for_round(context, &self.prices, self.done);
        self.packers = job
            .spaces
            .iter()
            .map(|prepared| new_packer(context, prepared, &goal))
            .collect();
        let mut pack = |offer: &Stock| {
            let settings = RoundSettings {
                offer,
                width: BeamWidth::GREEDY.get(),
                until: context.deadline * FIRST_ROUND_UNTIL,
                space_bias: &[],
            };
            self.load_fleet(context, &settings).spaces
        };
        // With one stop the phases put high priorities first. With several, the stops come first.
        let Offered { spaces, offer } = if job.varies(|cargo| cargo.handling.stop) {
            let best = hold_back::low_priorities(job, &mut pack);
            hold_back::late_stops(job, best, &mut pack)
        } else {
            Offered::packed(job.stock.clone(), &mut pack)
        };
        self.offer = offer;
        self.end_round(context, spaces);
    }

    /// Runs rounds with an ever wider beam, until their time is up or they can gain nothing more.
    pub fn improve(&mut self, context: &mut Context) {
        let budget = context.budget;
        let mut width = BeamWidth::GREEDY;
        let mut rounds_at_width = 0;
        let mut width_began = budget.share_spent();
        let mut is_stalled = false;
        while self.can_improve(context) {
            let until = rounds_until(context);
            let began = budget.share_spent();
            if budget.has_reached(until) {
                break;
            }
            let is_fleet = context.best.spaces.len() > 1 || context.job.has_choice_of_spaces();
            let mut goal = goals::for_round(context, &self.prices, self.done);
            if is_stalled || (is_fleet && self.is_last_of(PERTURBATION_PERIOD)) {
                goal.tuning = goal.tuning.perturbed(&mut context.random);
            }
            let round = self.next_round(context, &goal, width.get(), until);
            if is_fleet {
                self.prices.correct(context, &round.spaces);
            }
            self.end_round(context, round.spaces);
            if !is_fleet && round.is_exhaustive && self.done >= MIN_ROUNDS {
                break;
            }
            rounds_at_width += 1;
            let now = budget.share_spent();
            let cost = now - began;
            let has_had_its_share = now - width_began >= SHARE_PER_WIDTH - cost;
            if !is_fleet || has_had_its_share || rounds_at_width >= MAX_ROUNDS_PER_WIDTH {
                let rounds_to_plan = if is_fleet { FLEET_ROUNDS_TO_PLAN } else { 1.0 };
                is_stalled = !width.widen(cost, (until - now) / rounds_to_plan);
                rounds_at_width = 0;
                width_began = now;
            }
        }
    }

    fn can_improve(&self, context: &Context) -> bool {
        self.packers.iter().any(Option::is_some)
            && !context.is_optimal()
            && !bounds::is_cheapest_single(context.job, &context.best.spaces)
    }

    /// Whether the round that is about to run is the last of each `period` rounds.
    fn is_last_of(&self, period: usize) -> bool {
        (self.done + 1).is_multiple_of(period)
    }

    fn next_round(
        &mut self,
        context: &mut Context,
        goal: &Goal,
        width: usize,
        until: f64,
    ) -> Round {
        let job = context.job;
        for (packer, prepared) in self.packers.iter_mut().zip(&job.spaces) {
            if let Some(packer) = packer {
                packer.set_goal(prepared, &job.stock, goal, context.budget);
            }
        }
        let mut space_bias = vec![1.0; job.spaces.len()];
        if self.is_last_of(2) {
            space_bias.fill_with(|| LEAST_SPACE_BIAS + context.random.f64());
        }
        let offer = if self.is_last_of(FULL_OFFER_PERIOD) {
            &job.stock
        } else {
            &self.offer
        };
        let settings = RoundSettings {
            offer,
            width,
            until,
            space_bias: &space_bias,
        };
        self.load_fleet(context, &settings)
    }

    fn load_fleet(&self, context: &Context, settings: &RoundSettings) -> Round {
        let mut is_exhaustive = true;
        let mut fill = |prepared: &PreparedSpace, stock: &Stock| {
            let Some(packer) = &self.packers[prepared.id.0] else {
                return Some(Vec::new());
            };
            let attempt = Attempt {
                purpose: Purpose::MostWorth,
                width: settings.width,
                until: settings.until,
                length: None,
                // A full load packs tighter from both ends. Any other is built from the headboard.
                from_both_ends: is_filled_by(prepared, stock),
                uses_every_access: self.is_last_of(2),
            };
            let packed = packer.pack(prepared, stock, attempt, context.budget)?;
            is_exhaustive &= packed.is_exhaustive;
            Some(packed.placements)
        };
        let spaces = fleet::load(
            context.job,
            Vec::new(),
            settings.offer.clone(),
            settings.space_bias,
            &mut fill,
        );
        Round {
            spaces,
            is_exhaustive,
        }
    }

    /// Adds what it can of the cargo that a round left, and offers the loading.
    fn end_round(&mut self, context: &mut Context, mut spaces: Vec<LoadedSpace>) {
        let job = context.job;
        self.done += 1;
        // A round in which no beam ran must cost something too, or a budget in work would never end.
        context.budget.charge(1);
        // The round may have been cut short, or been offered less than all.
        if job.left_by(&spaces).pieces() > 0 {
            spaces = rows::complete(job, spaces);
            let holds_back = self.offer != job.stock;
            if holds_back || (context.has_few_pieces() && self.done.is_multiple_of(2)) {
                spaces = dbl::top_up(job, spaces, &mut || !context.is_interrupted());
            }
        }
        move_shortest_last(job, &mut spaces);
        context.best.offer(spaces);
    }
}

/// `None` when time has run out, there is no such space to use, or no grid suits it.
fn new_packer(context: &Context, prepared: &PreparedSpace, goal: &Goal) -> Option<Packer> {
    if context.is_interrupted() || !prepared.is_available() {
        return None;
    }
    let stock = &context.job.stock;
    let length = working_length(prepared, stock);
    Packer::new(prepared, stock, length, goal, context.budget)
}

/// The share of the budget at which rounds stop. They get it all while cargo is left over and there
/// is no weight to balance.
fn rounds_until(context: &Context) -> f64 {
    let job = context.job;
    if context.best.objective.leaves_cargo() && job.stock.weight(job.load) <= Weight::ZERO {
        context.deadline
    } else {
        context.deadline * ROUNDS_UNTIL
    }
}

/// Whether a stock is expected to fill a space up to its door.
fn is_filled_by(prepared: &PreparedSpace, stock: &Stock) -> bool {
    let space = prepared.space;
    space.length.is_some()
        && stock.volume(prepared.load) as f64 > FULL_LOAD * volume(space.size()) as f64
}

/// The objective counts the length of the last space, so the shortest load goes there. Pinned
/// vehicles stay ahead of the others.
fn move_shortest_last(job: &Job, spaces: &mut [LoadedSpace]) {
    let length = |&index: &usize| {
        let space = &spaces[index];
        let prepared = job.prepared(space);
        (
            prepared.has_pins(),
            used_length(prepared, &space.placements),
        )
    };
    if let Some(shortest) = (0..spaces.len()).rev().min_by_key(length) {
        spaces[shortest..].rotate_left(1);
    }
}
