//! Rounds that each load the whole fleet, one space after another.
//!
//! Between rounds the beam widens, and cargo that ended in a poorly used space gains worth, so that
//! the next round takes it while there is still a choice (sequential value correction).

use super::catalogue::Aim;
use super::filler::{Attempt, Filler};
use super::pace::Pace;
use super::{FEW_PIECES, Search};
use crate::model::{Length, LoadedSpace, Weight, X, area, mass, volume};
use crate::solver::load::job::Job;
use crate::solver::load::objective::{self, placed_volume, used_length};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;
use crate::solver::load::{dbl, fleet, rows};

/// The share of the budget for rounds, when the last space can then still be shortened.
const ROUNDS_UNTIL: f64 = 0.85;
/// With several spaces, each width is given about this share before the next.
const SHARE_A_WIDTH: f64 = 0.1;
const MAX_ROUNDS_A_WIDTH: usize = 200;

pub struct Rounds {
    /// For each kind of space.
    fillers: Vec<Option<Filler>>,
    /// Each kind's worth against its volume.
    prices: Vec<f64>,
    /// What is offered; less than all where a low priority would crowd out a high one.
    offer: Stock,
    done: usize,
}

struct Round {
    spaces: Vec<LoadedSpace>,
    exhausted: bool,
}

impl Rounds {
    pub fn new(job: &Job) -> Self {
        Self {
            fillers: Vec::new(),
            prices: vec![1.0; job.load.cargo.len()],
            offer: job.stock.clone(),
            done: 0,
        }
    }

    /// Builds the blocks and loads greedily.
    pub fn first(&mut self, search: &mut Search) {
        let job = search.job;
        if search.is_optimal() || search.budget.interrupts(search.end) {
            return;
        }
        let aim = self.aim(search);
        let filler = |prepared| {
            let in_time = !search.budget.interrupts(search.end);
            in_time
                .then(|| {
                    Filler::new(
                        prepared,
                        &job.stock,
                        working_length(prepared, &job.stock),
                        &aim,
                        search.budget,
                    )
                })
                .flatten()
        };
        self.fillers = job.spaces.iter().map(filler).collect();
        let until = search.end * 0.6;
        let mut pack = |offer: &Stock| self.round(search, offer, 1, until, &[]).spaces;
        let (spaces, offer) = match job.varies(|cargo| cargo.handling.stop) {
            true => fleet::hold_back_late_stops(
                job,
                fleet::hold_back_low_priorities(job, &mut pack),
                &mut pack,
            ),
            false => (pack(&job.stock), job.stock.clone()),
        };
        self.offer = offer;
        self.conclude(search, spaces);
    }

    pub fn improve(&mut self, search: &mut Search) {
        let (job, budget) = (search.job, search.budget);
        let mut pace = Pace::new();
        let (mut at_this_width, mut width_began, mut stalled) = (0, budget.spent(), false);
        while self.fillers.iter().any(Option::is_some)
            && !search.is_optimal()
            && !objective::is_cheapest_single(job, &search.best.spaces)
        {
            let leaves_cargo = search.best.objective.leaves_cargo();
            let until = search.end
                * if leaves_cargo && !has_weights(job) {
                    1.0
                } else {
                    ROUNDS_UNTIL
                };
            let began = budget.spent();
            if began >= until {
                break;
            }
            let is_single = search.best.spaces.len() <= 1 && job.spaces.len() == 1;
            let mut aim = self.aim(search);
            if stalled || (!is_single && self.done % 3 == 2) {
                aim.tuning = aim.tuning.shaken(&mut search.random);
            }
            for (filler, prepared) in self.fillers.iter_mut().zip(&job.spaces) {
                filler
                    .iter_mut()
                    .for_each(|filler| filler.aim_at(prepared, &job.stock, &aim, budget));
            }
            let favour: Vec<_> = job
                .spaces
                .iter()
                .map(|_| {
                    if self.done.is_multiple_of(2) {
                        1.0
                    } else {
                        0.6 + search.random.f64()
                    }
                })
                .collect();
            let offer = if self.done % 4 == 3 {
                &job.stock
            } else {
                &self.offer
            };
            let round = self.round(search, offer, pace.width, until, &favour);
            if !is_single {
                self.correct_prices(search, &round.spaces);
            }
            self.conclude(search, round.spaces);
            at_this_width += 1;
            let now = budget.spent();
            if is_single && round.exhausted && self.done > 4 {
                break;
            }
            if is_single
                || now - width_began >= SHARE_A_WIDTH - (now - began)
                || at_this_width >= MAX_ROUNDS_A_WIDTH
            {
                // A fleet gains more from several rounds than from one wide one.
                stalled = !pace.widen(
                    now - began,
                    (until - now) / if is_single { 1.0 } else { 3.0 },
                );
                (at_this_width, width_began) = (0, now);
            }
        }
    }

    fn conclude(&mut self, search: &mut Search, mut spaces: Vec<LoadedSpace>) {
        let (job, budget) = (search.job, search.budget);
        self.done += 1;
        // A round in which no beam ran must cost something too, or a budget in work would never end.
        budget.charge(1);
        // Cut short, or offered less than all.
        if job.left_by(&spaces).pieces() > 0 {
            spaces = rows::complete(job, spaces);
            if self.offer != job.stock
                || (job.stock.pieces() <= FEW_PIECES as u64 && self.done.is_multiple_of(2))
            {
                spaces = dbl::top_up(job, spaces, &mut || !budget.interrupts(search.end));
            }
        }
        let length =
            |index: &usize| used_length(job.prepared(&spaces[*index]), &spaces[*index].placements);
        if let Some(shortest) = (0..spaces.len()).rev().min_by_key(length) {
            spaces[shortest..].rotate_left(1);
        }
        search.best.offer(spaces);
    }

    fn aim(&self, search: &mut Search) -> Aim {
        let job = search.job;
        let mut aim = search.aim(&job.stock);
        aim.worth.clone_from(&self.prices);
        if job
            .spaces
            .iter()
            .all(|prepared| prepared.space.count.is_none())
        {
            return aim;
        }
        let mut priorities: Vec<_> = job
            .load
            .cargo
            .iter()
            .map(|cargo| cargo.handling.priority)
            .collect();
        priorities.sort_unstable();
        priorities.dedup();
        // Where all may fit, mixing the priorities packs tighter.
        let is_short = self.done == 0 || search.best.objective.leaves_cargo();
        aim.by_priority = is_short && self.done % 3 != 2;
        let step = 1e9f64
            .powf(1.0 / priorities.len() as f64)
            .min(if aim.by_priority { 1e4 } else { 2.0 });
        for (worth, cargo) in aim
            .worth
            .iter_mut()
            .zip(&job.load.cargo)
            .filter(|_| is_short)
        {
            *worth *= step.powi(
                priorities.partition_point(|&priority| priority < cargo.handling.priority) as i32,
            );
        }
        let payload: Weight = job
            .spaces
            .iter()
            .map(|prepared| prepared.payload * prepared.space.count.map_or(i64::MAX, i64::from))
            .sum();
        if job.stock.weight(job.load) > payload {
            aim.lightness = [1.0, 4.0, 0.3, 12.0][self.done % 4];
        }
        aim
    }

    fn round(
        &self,
        search: &Search,
        offer: &Stock,
        width: usize,
        until: f64,
        favour: &[f64],
    ) -> Round {
        let mut exhausted = true;
        let spaces = fleet::load(
            search.job,
            Vec::new(),
            offer.clone(),
            favour,
            &mut |prepared, stock| {
                // A load that leaves room is built from the headboard; a full one packs tighter from both ends.
                let is_full = stock.volume(prepared.load) as f64
                    > 0.85 * volume(prepared.space.size()) as f64;
                let both_ends = is_full && prepared.space.length.is_some();
                let attempt = Attempt {
                    width,
                    until,
                    length: None,
                    both_ends,
                    seeks_balance: false,
                    all_or_nothing: false,
                };
                let Some(filler) = &self.fillers[prepared.id.0] else {
                    return Some(Vec::new());
                };
                let filled = filler.fill(prepared, stock, attempt, search.budget)?;
                exhausted &= filled.exhausted;
                Some(filled.placements)
            },
        );
        Round { spaces, exhausted }
    }

    fn correct_prices(&mut self, search: &mut Search, spaces: &[LoadedSpace]) {
        let job = search.job;
        let mut wanted = vec![0.0; self.prices.len()];
        for space in spaces {
            let prepared = job.prepared(space);
            let by_weight =
                mass(job.load, &space.placements).0.as_f64() / prepared.payload.as_f64().max(1.0);
            let by_volume =
                placed_volume(&space.placements) as f64 / volume(prepared.space.size()) as f64;
            let price = 1.0 / by_volume.max(by_weight).max(0.5);
            space
                .placements
                .iter()
                .for_each(|placement| wanted[placement.item.0] += price);
        }
        let left = job.left_by(spaces);
        // Which few pieces stay behind is a puzzle that wants bolder changes.
        let unrest = if left.pieces() > 0 && job.stock.pieces() <= FEW_PIECES as u64 {
            0.7
        } else {
            0.04
        };
        let mean = wanted.iter().sum::<f64>() / (job.stock.pieces() - left.pieces()).max(1) as f64;
        for (item, count) in job.stock.rows() {
            let wanted = (wanted[item.0] + f64::from(left[item]) * mean * 1.1) / f64::from(count);
            let noise = 1.0 + unrest * (search.random.f64() - 0.5);
            self.prices[item.0] =
                (self.prices[item.0].powf(0.9) * (wanted / mean).powf(0.5) * noise)
                    .clamp(0.1, 10.0);
        }
    }
}

fn has_weights(job: &Job) -> bool {
    job.stock.weight(job.load) > Weight::ZERO
}

/// The length of a closed space, or enough of an open one for the whole stock.
fn working_length(prepared: &PreparedSpace, stock: &Stock) -> Length {
    prepared.space.length.unwrap_or_else(|| {
        let longest = |item| {
            prepared
                .poses(item)
                .iter()
                .map(|pose| pose[X])
                .max()
                .unwrap_or_default()
        };
        let in_single_file: Length = stock
            .rows()
            .map(|(item, count)| longest(item) * i64::from(count))
            .sum();
        let if_solid =
            stock.volume(prepared.load) / area(prepared.space.width, prepared.space.height);
        let roomy = Length(if_solid.min(1 << 58) as i64) * 20
            + stock
                .rows()
                .map(|(item, _)| longest(item))
                .max()
                .unwrap_or_default();
        in_single_file.min(roomy)
            + prepared
                .obstacles
                .iter()
                .map(|obstacle| obstacle.max[X])
                .max()
                .unwrap_or_default()
    })
}
