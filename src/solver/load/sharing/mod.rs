//! Which cargo goes into which space, where rules have a say in that.
//!
//! The packing methods know nothing of `together`, `apart` and `outsize`. So [`pack`] first lets
//! them try, in case the rules do not bind. Otherwise it deals the cargo out in [`lots`]:
//! [`allocate`] offers each space the head of a [`queue`], and a [`packer`] solves that offer as a
//! problem of one space.
//! Last, [`even`] moves cargo between the spaces to even out their weights.

mod allocate;
mod even;
mod lots;
mod packer;
mod queue;

use lots::Lots;
use packer::Packer;

use super::job::Job;
use super::objective::{Essentials, Objective};
use super::one_space::{Resources, left_of};
use super::outsize::Reach;
use super::{padding, search};
use crate::model::{LoadedSpace, Method, Settings, Weight};
use crate::solver::budget::Budget;

/// The share of the budget for a first try that ignores the rules.
const TRIAL_SHARE: f64 = 0.08;
/// If that try keeps them all the same, a second gets this share of the rest.
const UNBOUND_SHARE: f64 = 0.95;
/// The share of the rest for a step after which cargo may yet be tried standing out.
const SHARE_BEFORE_OUTSIZE: f64 = 0.45;
/// The share of the rest for dealing out with the search. The remainder is for polishing.
const DEALING_SHARE: f64 = 0.8;
/// The share of the budget for a loading whose weights are then evened out.
const SHARE_BEFORE_EVENING: f64 = 0.6;
/// The share of the rest for that. The remainder is for polishing.
const EVENING_SHARE: f64 = 0.4;
/// Up to this many pieces, DBL is quick enough to be run beside the search.
const MAX_PIECES_FOR_DBL: u64 = 2000;

/// The best loading that is found, under every rule.
pub fn pack(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: search::Observer,
) -> Vec<LoadedSpace> {
    if !job.load.even_weight || !could_be_uneven(job) {
        return pack_with_sharing_rules(job, settings, budget, observer);
    }
    let spaces = budget.spend(SHARE_BEFORE_EVENING, |budget| {
        pack_with_sharing_rules(job, settings, budget, observer)
    });
    let resources = Resources {
        settings,
        budget,
        units: job.units,
    };
    let lots = Lots::of(job);
    if !searches(job, settings) {
        let mut packer = Packer::quick(resources, Reach::WhereNeeded);
        return even::improve(job, &lots, spaces, &mut packer);
    }
    let evened = budget.spend(EVENING_SHARE, |budget| {
        let resources = Resources {
            budget,
            ..resources
        };
        let mut packer = Packer::searching(resources, Reach::WhereNeeded, 0);
        even::improve(job, &lots, spaces, &mut packer)
    });
    polished(job, &lots, resources, evened)
}

/// Has the search pack each space again with the cargo that it has, since a hurried load is neither
/// short nor balanced. The last space comes first, as its length counts.
fn polished(
    job: &Job,
    lots: &Lots,
    resources: Resources,
    mut spaces: Vec<LoadedSpace>,
) -> Vec<LoadedSpace> {
    let packer = Packer::searching(resources, Reach::WhereNeeded, spaces.len());
    for (index, space) in spaces.iter_mut().enumerate().rev() {
        if resources.budget.is_interrupted_at(1.0) {
            break;
        }
        let copies = lots.copies_in(&space.placements).unwrap_or_default();
        let offers = lots.plain_offers(&copies);
        let again = LoadedSpace {
            space: space.space,
            placements: packer.search(job.prepared(space), &offers, 1.0 / (index + 1) as f64),
        };
        let objective = |space| Objective::of(job, std::slice::from_ref(space));
        if left_of(&offers, &again.placements).is_empty() && objective(&again) > objective(space) {
            *space = again;
        }
    }
    spaces
}

fn could_be_uneven(job: &Job) -> bool {
    let may_use_several = job.has_choice_of_spaces()
        || job
            .spaces
            .iter()
            .any(|space| space.count.is_none_or(|count| count > 1));
    may_use_several && job.stock.weight(job.load) > Weight::ZERO
}

/// Whether the block search is to run. A hall has a quick method of its own instead.
fn searches(job: &Job, settings: &Settings) -> bool {
    settings.method == Method::Search && !job.load.has_halls()
}

/// Keeps `together` and `apart`, and uses `outsize`.
fn pack_with_sharing_rules(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: search::Observer,
) -> Vec<LoadedSpace> {
    let has_labels = !job.load.apart.is_empty()
        || job
            .load
            .cargo
            .iter()
            .any(|cargo| cargo.orders().next().is_some());
    let has_outsize = job.load.has_outsize();
    if !has_labels && !has_outsize {
        return padding::pack(job, settings, budget, observer);
    }
    let lots = Lots::of(job);
    if !lots.have_sharing_rules() && !has_outsize {
        return padding::pack(job, settings, budget, observer);
    }
    let mut sharer = Sharer {
        job,
        lots: &lots,
        resources: Resources {
            settings,
            budget,
            units: job.units,
        },
        best: None,
        observer,
    };
    sharer.run();
    sharer.best.map(|best| best.spaces).unwrap_or_default()
}

struct Sharer<'a, 'o> {
    job: &'a Job<'a>,
    lots: &'a Lots<'a>,
    resources: Resources<'a>,
    /// The best loading so far that keeps the rules.
    best: Option<Best>,
    observer: search::Observer<'o>,
}

struct Best {
    spaces: Vec<LoadedSpace>,
    objective: Objective,
}

impl Sharer<'_, '_> {
    fn searches(&self) -> bool {
        searches(self.job, self.resources.settings)
    }

    fn run(&mut self) {
        let mut is_unbound = self.pack_regardless(TRIAL_SHARE);
        if is_unbound && self.searches() {
            let share = if self.could_gain_by_outsize() {
                SHARE_BEFORE_OUTSIZE
            } else {
                UNBOUND_SHARE
            };
            is_unbound = self.pack_regardless(share);
        }
        let has_oversized = self.job.stock.rows().any(|(item, _)| {
            self.job
                .kinds()
                .iter()
                .any(|kind| kind.admits(item) && !kind.takes(item))
        });
        let must_deal = !is_unbound || has_oversized;
        if must_deal {
            let share = if self.job.load.has_outsize() {
                SHARE_BEFORE_OUTSIZE
            } else {
                DEALING_SHARE
            };
            self.deal_out(Reach::WhereNeeded, share);
        }
        if self.could_gain_by_outsize() {
            self.deal_out(Reach::WhereItPays, DEALING_SHARE);
        }
        if self.searches() && self.job.stock.pieces() <= MAX_PIECES_FOR_DBL {
            self.offer_dbl();
        }
        if must_deal
            && self.searches()
            && let Some(best) = &self.best
        {
            self.offer(polished(
                self.job,
                self.lots,
                self.resources,
                best.spaces.clone(),
            ));
        }
    }

    /// Makes sure that the search is no worse than DBL with the same options.
    fn offer_dbl(&mut self) {
        let Self { job, resources, .. } = *self;
        let settings = Settings {
            method: Method::BottomLeft,
            finder: None,
            ..*resources.settings
        };
        // DBL runs to its end, and needs no share of the budget.
        let spaces = resources.budget.spend(0.0, |budget| {
            pack_with_sharing_rules(job, &settings, budget, None)
        });
        let objective = Objective::of(job, &spaces);
        if self
            .best
            .as_ref()
            .is_none_or(|best| objective > best.objective)
        {
            self.offer(spaces);
        }
    }

    fn could_gain_by_outsize(&self) -> bool {
        let could_gain = |best: &Best| {
            best.objective.leaves_cargo()
                || best.spaces.len() > 1
                || self.job.has_choice_of_spaces()
        };
        self.job.load.has_outsize() && self.best.as_ref().is_none_or(could_gain)
    }

    /// Standing out is worth it for more cargo or fewer spaces, but not for a shorter load.
    fn offer_dealt(&mut self, spaces: Vec<LoadedSpace>, reach: Reach) {
        let essentials = Essentials::of(self.job, &spaces);
        let pays = |best: &Best| essentials > best.objective.essentials;
        if reach == Reach::WhereNeeded || self.best.as_ref().is_none_or(pays) {
            self.offer(spaces);
        }
    }

    /// Keeps a loading unless it is worse, and says whether it keeps the rules.
    fn offer(&mut self, spaces: Vec<LoadedSpace>) -> bool {
        if !self.lots.allow(&spaces) {
            return false;
        }
        let objective = Objective::of(self.job, &spaces);
        if self
            .best
            .as_ref()
            .is_none_or(|best| objective >= best.objective)
        {
            if let Some(observer) = &mut self.observer {
                observer(spaces.clone());
            }
            self.best = Some(Best { spaces, objective });
        }
        true
    }

    /// Packs as if there were no such rules, and says whether the result keeps them.
    fn pack_regardless(&mut self, share: f64) -> bool {
        let Self { job, resources, .. } = *self;
        let spaces = resources.budget.spend(share, |budget| {
            let mut report = |spaces| _ = self.offer(spaces);
            padding::pack(job, resources.settings, budget, Some(&mut report))
        });
        self.offer(spaces)
    }

    /// First by DBL, and then by the search with this share of the budget.
    fn deal_out(&mut self, reach: Reach, share: f64) {
        let Self {
            job,
            lots,
            resources,
            ..
        } = *self;
        let mut quick = Packer::quick(resources, reach);
        self.offer_dealt(allocate::load(job, lots, &mut quick), reach);
        if self.searches() {
            let spaces = resources.budget.spend(share, |budget| {
                let mut packer = Packer::searching(
                    Resources {
                        budget,
                        ..resources
                    },
                    reach,
                    quick.offers_packed,
                );
                allocate::load(job, lots, &mut packer)
            });
            self.offer_dealt(spaces, reach);
        }
    }
}
