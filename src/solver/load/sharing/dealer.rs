//! The stage that keeps `together` and `apart`, and uses `outsize`.

use super::allocate;
use super::lots::Lots;
use super::outsize::Reach;
use super::packer::Packer;
use super::polish::polished;
use super::redeal::redeal;
use crate::model::{Cargo, LoadedSpace};
use crate::solver::load::contest::Contest;
use crate::solver::load::job::Job;
use crate::solver::load::objective::Essentials;
use crate::solver::load::price::least_price;
use crate::solver::load::stage::Run;

/// The share of the budget for a first try that ignores the rules.
const TRIAL_SHARE: f64 = 0.08;
/// The same where one space might take everything, since no order could then be split.
const TRIAL_SHARE_FOR_ONE_SPACE: f64 = 0.4;
/// If that try keeps them all the same, a second gets this share of the rest.
const UNBOUND_SHARE: f64 = 0.95;
/// The share of the rest for a step after which cargo may yet be tried standing out.
const SHARE_BEFORE_OUTSIZE: f64 = 0.45;
/// The share of the rest for dealing out with the search.
const DEALING_SHARE: f64 = 0.75;
/// With few lots, the order in which they are dealt matters more than how tightly each offer is packed.
const FEW_LOTS: usize = 50;
const DEALING_SHARE_WITH_FEW_LOTS: f64 = 0.4;
/// The share of the rest for dealing again. The remainder is for polishing.
const REDEALING_SHARE: f64 = 0.6;

pub fn deal_out(job: &Job, run: Run) -> Vec<LoadedSpace> {
    let load = job.load;
    let has_orders = load.cargo.iter().flat_map(Cargo::orders).next().is_some();
    if !has_orders && load.apart.is_empty() && !load.has_outsize() {
        return run.next(job);
    }
    let lots = &Lots::of(job);
    if !lots.have_sharing_rules() && !load.has_outsize() {
        return run.next(job);
    }
    let dealer = Dealer {
        job,
        lots,
        run: run.observed_by(None),
        searches: run.searches() && !load.has_halls(),
        contest: Contest::new(job, run),
    };
    dealer.try_all();
    dealer.contest.leader()
}

struct Dealer<'a> {
    job: &'a Job<'a>,
    lots: &'a Lots<'a>,
    run: Run<'a>,
    /// A hall has a quick method of its own instead.
    searches: bool,
    /// Only loadings that keep the rules are entered.
    contest: Contest<'a>,
}

impl Dealer<'_> {
    fn try_all(&self) {
        let job = self.job;
        let share = if least_price(job.load).spaces == 1 && !job.load.has_outsize() {
            TRIAL_SHARE_FOR_ONE_SPACE
        } else {
            TRIAL_SHARE
        };
        let mut is_unbound = self.pack_regardless(share);
        if is_unbound && self.searches {
            let share = if self.could_gain_by_outsize() {
                SHARE_BEFORE_OUTSIZE
            } else {
                UNBOUND_SHARE
            };
            is_unbound = self.pack_regardless(share);
        }
        let must_stand_out = |item| {
            let mut kinds = job.kinds().iter();
            kinds.any(|kind| kind.admits(item) && !kind.takes(item))
        };
        let must_deal = !is_unbound || job.stock.rows().any(|(item, _)| must_stand_out(item));
        if must_deal {
            let share = if job.load.has_outsize() {
                SHARE_BEFORE_OUTSIZE
            } else if self.lots.all.len() <= FEW_LOTS {
                DEALING_SHARE_WITH_FEW_LOTS
            } else {
                DEALING_SHARE
            };
            self.deal(Reach::WhereNeeded, share);
        }
        if self.could_gain_by_outsize() {
            self.deal(Reach::WhereItPays, DEALING_SHARE);
        }
        if must_deal && self.searches {
            let dealt = self.contest.leader();
            let redealt = self
                .run
                .spend(REDEALING_SHARE, |run| redeal(job, self.lots, dealt, run));
            self.enter(redealt);
            self.enter(polished(job, self.lots, self.run, self.contest.leader()));
        }
    }

    fn could_gain_by_outsize(&self) -> bool {
        if !self.job.load.has_outsize() {
            return false;
        }
        let best = self.contest.leader();
        self.job.left_by(&best).pieces() > 0 || best.len() > 1 || self.job.has_choice_of_spaces()
    }

    /// Says whether the loading keeps the rules.
    fn enter(&self, spaces: Vec<LoadedSpace>) -> bool {
        let keeps_rules = self.lots.allow(&spaces);
        if keeps_rules {
            self.contest.enter(spaces);
        }
        keeps_rules
    }

    /// Standing out is worth it for more cargo or a cheaper fleet, but not for a shorter load.
    fn enter_dealt(&self, spaces: Vec<LoadedSpace>, reach: Reach) {
        let essentials = |spaces: &[LoadedSpace]| Essentials::of(self.job, spaces);
        if reach == Reach::WhereNeeded || essentials(&spaces) > essentials(&self.contest.leader()) {
            self.enter(spaces);
        }
    }

    /// Packs as if there were no such rules, and says whether the result keeps them.
    fn pack_regardless(&self, share: f64) -> bool {
        let enter = |spaces| _ = self.enter(spaces);
        let run = self.run.observed_by(Some(&enter));
        self.enter(run.spend(share, |run| run.next(self.job)))
    }

    /// First by DBL, and then by the search with this share of the budget.
    fn deal(&self, reach: Reach, share: f64) {
        let Self { job, lots, run, .. } = *self;
        let mut quick = Packer::quick(run, reach);
        self.enter_dealt(allocate::load(job, lots, &mut quick), reach);
        if self.searches {
            let spaces = run.spend(share, |run| {
                let mut packer = Packer::searching(run, reach, quick.offers_packed);
                allocate::load(job, lots, &mut packer)
            });
            self.enter_dealt(spaces, reach);
        }
    }
}
