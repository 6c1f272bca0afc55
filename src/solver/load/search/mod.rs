//! The default method: block beam search, which improves for as long as it is allowed.

mod beam;
mod best;
mod blocks;
mod canon;
mod catalogue;
mod filler;
mod grid;
mod pace;
mod polish;
mod puzzle;
mod rooms;
mod rounds;
mod score;
mod state;
mod tuning;

use best::Best;
use canon::Canon;
use catalogue::Aim;
use rounds::Rounds;
use tuning::Tuning;

use super::job::Job;
use super::objective::{self, Objective};
use super::stock::Stock;
use super::{dbl, finish, rows};
use crate::model::{Finder, LoadedSpace, Order, Settings};
use crate::solver::budget::{Budget, GoOn};

pub type Observer<'a> = Option<&'a mut dyn FnMut(Vec<LoadedSpace>)>;

/// The share of the budget at which DBL in the scene's own order is given up.
const DBL_UNTIL: f64 = 0.7;
/// The share for DBL in other orders, and up to how many pieces those go beyond the sorted ones.
const ORDERS_SHARE: f64 = 0.08;
const FEW_PIECES: usize = 60;
const FEW_KINDS: usize = 6;

struct Search<'a, 'o> {
    job: &'a Job<'a>,
    budget: &'a Budget<'a>,
    best: Best<'a, 'o>,
    random: fastrand::Rng,
    /// The share of the budget that leaves time to finish.
    end: f64,
}

pub fn run(
    scene_job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: Observer,
) -> Vec<LoadedSpace> {
    search(scene_job, settings, budget, observer, true)
}

/// Ends as soon as everything is placed, however long the load is.
pub fn most_that_fit(job: &Job, budget: &Budget) -> Vec<LoadedSpace> {
    search(job, &Settings::default(), budget, None, false)
}

fn search(
    scene_job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: Observer,
    polishes: bool,
) -> Vec<LoadedSpace> {
    let canon = Canon::of(scene_job.load);
    let job = &Job::new(&canon.load, scene_job.units);
    let mut best = Best::new(job, &canon, observer);
    best.offer(rows::complete(job, Vec::new()));
    let end = if budget.counts_work() {
        1.0
    } else {
        (0.99 - 1.5 * budget.spent()).max(0.3)
    };
    let mut search = Search {
        job,
        budget,
        best,
        random: fastrand::Rng::with_seed(settings.seed),
        end,
    };
    let mut rounds = Rounds::new(job);
    rounds.first(&mut search);
    search.match_dbl(scene_job, settings.order);
    search.try_orders();
    puzzle::try_small(&mut search);
    rounds.improve(&mut search);
    if polishes {
        polish::run(&mut search);
    }
    search.best.into_spaces()
}

impl Search<'_, '_> {
    fn is_optimal(&self) -> bool {
        objective::is_optimal(self.job, &self.best.spaces)
    }

    /// An aim of plain volume.
    fn aim(&self, stock: &Stock) -> Aim {
        let pieces_a_kind = stock.pieces() as f64 / stock.rows().count().max(1) as f64;
        let tuning = Tuning::new(self.job.load.support.has_gravity(), pieces_a_kind);
        Aim {
            worth: vec![1.0; self.job.load.cargo.len()],
            lightness: 0.0,
            by_priority: false,
            tuning,
        }
    }

    /// Makes sure that the search is never worse than DBL with the same options.
    fn match_dbl(&mut self, scene_job: &Job, order: Order) {
        let rule = dbl::Rule::InOrder(order, Finder::Indexed);
        if let Some(spaces) = self.in_time(DBL_UNTIL, |go_on| dbl::pack(scene_job, rule, go_on)) {
            self.best
                .offer_rival(Objective::of(scene_job, &spaces), spaces);
        }
    }

    /// DBL sets pieces one by one, which suits partial support and few, unlike pieces better than blocks.
    fn try_orders(&mut self) {
        let (job, until) = (self.job, self.budget.spent() + ORDERS_SHARE);
        let (pieces, rows) = (job.stock.pieces() as usize, job.stock.rows().count());
        let sorted = [
            Order::Volume,
            Order::Area,
            Order::Height,
            Order::Width,
            Order::Weight,
        ];
        // With few kinds every order is tried, so that no order of the rows can do better by DBL.
        let others = if pieces <= FEW_PIECES {
            (1..=rows.min(FEW_KINDS)).product::<usize>()
        } else {
            0
        };
        for attempt in 0..sorted.len() + others {
            let number = if rows <= FEW_KINDS {
                attempt as u128
            } else {
                self.random.u128(..)
            };
            let spaces = self.in_time(until, |go_on| match sorted.get(attempt) {
                Some(&order) => dbl::pack(job, dbl::Rule::InOrder(order, Finder::Indexed), go_on),
                None => dbl::pack_permuted(job, number, go_on),
            });
            self.budget.charge(pieces / 4 + 1);
            spaces
                .into_iter()
                .for_each(|spaces| self.offer_finished(spaces));
            if self.budget.spent() >= until {
                break;
            }
        }
    }

    fn offer_finished(&mut self, mut spaces: Vec<LoadedSpace>) {
        if Objective::of(self.job, &spaces) > self.best.objective {
            for space in &mut spaces {
                let tidied = finish::tidy(self.job.prepared(space), space.placements.clone());
                if tidied.len() == space.placements.len() {
                    space.placements = tidied;
                }
            }
            self.best.offer(spaces);
        }
    }

    /// The loading, unless it is cut short or is not needed.
    fn in_time(
        &self,
        until: f64,
        pack: impl FnOnce(&mut GoOn) -> Vec<LoadedSpace>,
    ) -> Option<Vec<LoadedSpace>> {
        let interrupted = || self.budget.interrupts(until.min(self.end));
        let mut in_time = !interrupted() && !self.is_optimal();
        let spaces = in_time.then(|| {
            pack(&mut |_| {
                in_time = in_time && !interrupted();
                in_time
            })
        });
        spaces.filter(|_| in_time)
    }
}
