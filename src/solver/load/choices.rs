//! What must be settled before a fleet can be loaded: how to build the pallets, and which spaces to
//! offer. Neither is known to be right until the fleet is loaded, so each is a choice to be tried.

use std::cmp::Reverse;

use super::job::Job;
use super::merit::Merit;
use super::objective::placed_volume;
use super::pallets::Limits;
use super::price::{Price, least_price, least_price_of};
use crate::model::{Load, LoadedSpace, SpaceId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub limits: Limits,
    /// The one kind of space to offer. `None` offers them all.
    pub kind: Option<SpaceId>,
}

impl Choice {
    /// The most promising first. There is at least one.
    ///
    /// A search is also tried with each kind of space alone. Patterns and orders are fitted to the
    /// spaces on offer, so a further kind could otherwise lead them astray.
    pub fn all(load: &Load, searches: bool) -> Vec<Self> {
        let mut kinds: Vec<_> = (0..load.spaces.len()).map(SpaceId).collect();
        kinds.retain(|&kind| load.space(kind).count != Some(0));
        kinds.sort_by_key(|&kind| least_price_of(load, load.space(kind)));
        let mut ranked = Vec::new();
        for &kind in &kinds {
            let has_all_pins = load.pins.iter().all(|pin| pin.space == kind);
            let may_go_alone = searches && kinds.len() > 1 && has_all_pins && !load.has_halls();
            let all_limits = Limits::worth_trying(load, load.space(kind));
            for (rank, limits) in all_limits.into_iter().enumerate() {
                ranked.push((rank, Self { limits, kind: None }));
                if may_go_alone {
                    let kind = Some(kind);
                    ranked.push((rank, Self { limits, kind }));
                }
            }
        }
        ranked.sort_by_key(|&(rank, choice)| (rank, choice.kind.is_some()));
        let mut choices = Vec::new();
        for (_, choice) in ranked {
            if !choices.contains(&choice) {
                choices.push(choice);
            }
        }
        if choices.is_empty() {
            choices.push(Self {
                limits: Limits::NONE,
                kind: None,
            });
        }
        choices
    }

    /// No fleet that takes all the cargo costs less.
    pub fn least_price(&self, load: &Load) -> Price {
        match self.kind {
            Some(kind) if load.pins.is_empty() => least_price_of(load, load.space(kind)),
            _ => least_price(load),
        }
    }
}

/// How a choice fared.
pub struct Trial {
    pub choice: Choice,
    /// Each space's price, and the share of all cargo that it took. The fullest comes first.
    fleet: Vec<(Price, f64)>,
}

impl Trial {
    pub fn new(choice: Choice, job: &Job, spaces: &[LoadedSpace]) -> Self {
        let all_cargo = job.stock.volume(job.load).max(1) as f64;
        let mut spaces: Vec<_> = spaces.iter().collect();
        spaces.sort_by_cached_key(|space| Reverse(placed_volume(&space.placements)));
        let price_and_share = |space: &LoadedSpace| {
            let share = placed_volume(&space.placements) as f64 / all_cargo;
            (job.prepared(space).price, share)
        };
        Self {
            choice,
            fleet: spaces.into_iter().map(price_and_share).collect(),
        }
    }

    /// The choices of these trials, each once, and the likeliest to do better than `best` first.
    pub fn nearest_to_beating(trials: &[Self], best: &Merit) -> Vec<Choice> {
        let mut ranked: Vec<_> = trials.iter().collect();
        ranked.sort_by(|a, b| {
            b.share_taken_below(best)
                .total_cmp(&a.share_taken_below(best))
        });
        let mut choices = Vec::new();
        for trial in ranked {
            if !choices.contains(&trial.choice) {
                choices.push(trial.choice);
            }
        }
        choices
    }

    /// The share of the cargo in as many of its spaces as a loading may have that is to beat `best`.
    fn share_taken_below(&self, best: &Merit) -> f64 {
        let mut total = Price::default();
        let affordable = self.fleet.iter().take_while(|&&(price, _)| {
            total = total + price;
            best.could_be_beaten_from(total)
        });
        affordable.map(|(_, share)| share).sum()
    }
}
