//! Takes some cases off a few pallets and sets them back, and keeps the change unless it is much worse.

use fastrand::Rng;

use super::cost;
use super::draft::{Draft, Goods};
use super::places::{Finder, Firmness, Place};
use super::unloading::{partly_unloaded, sort_for_stacking};
use crate::model::{ItemId, LoadedSpace, Z, volume};
use crate::solver::chains::{Chain, tolerated_loss};

/// What a case that is left costs, as a multiple of its share of a pallet's room, and besides.
const LEFT_VOLUME: f64 = 5.0;
const LEFT_CASE: f64 = 0.04;
/// Each move that leaves some of a row adds this much to the cost of leaving one of its cases.
const URGENCY_STEP: f64 = 0.0002;
/// How often a move goes to a pallet that is not steady, if there is one.
const CHANCE_OF_UNSTEADY_PALLET: f64 = 0.7;
/// How often the cases that were left go on first, so that others have to make way for them.
const CHANCE_OF_LEFT_FIRST: f64 = 0.1;
/// How often the last cases that are left may go where they tip too easily. One weak place is
/// better than the columns, which stay if the cases never all go on.
const CHANCE_OF_WEAK_PLACES: f64 = 0.2;
const LAST_CASES: usize = 2;
/// One move seldom saves more than this share of its pallets' cost, so it is given up once the cases
/// that it leaves outweigh that.
const LIKELY_SAVING: f64 = 0.1;
/// What looking for a place on one pallet costs, in the budget's steps.
const STEPS_PER_SEARCH: usize = 4;
const KEPT_CASES_PER_STEP: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Approach {
    /// It goes on from the pallets as they are, except those that are off balance.
    AsTheyAre,
    /// It begins with empty pallets, which gives the best layers if all the cases go on in the end.
    Afresh,
    /// It has further cases to put on, and ends once they are on and every pallet is steady.
    TakingIn,
}

pub struct Palletiser<'a> {
    goods: &'a Goods<'a>,
    /// Each with its cost.
    pallets: Vec<(Draft<'a>, f64)>,
    /// The cases that are on none of them.
    left: Vec<ItemId>,
    /// For each row, what leaving one of its cases costs.
    urgency: Vec<f64>,
    /// The cheapest pallets so far that hold every case, with their cost.
    pub best: Option<(f64, Vec<LoadedSpace>)>,
    approach: Approach,
    pub moves: usize,
    /// What the move in hand has cost so far, in the budget's steps.
    steps: usize,
    pub temperature: f64,
    finder: Finder,
    random: Rng,
}

impl<'a> Palletiser<'a> {
    pub fn new(
        goods: &'a Goods<'a>,
        columns: &[LoadedSpace],
        loose: &[ItemId],
        approach: Approach,
        random: Rng,
    ) -> Self {
        let mut pallets = Vec::new();
        for pallet in columns {
            let mut cases = pallet.placements.clone();
            cases.sort_by_key(|case| case.body.min[Z]);
            let draft = Draft::new(goods, pallet.space, cases);
            let cost = cost::of(&draft);
            pallets.push((draft, cost));
        }
        let room = volume(goods.job.prepared(&columns[0]).space.size()) as f64;
        let rows = goods.job.load.cargo.iter();
        let mut palletiser = Self {
            goods,
            pallets,
            left: loose.to_vec(),
            urgency: rows
                .map(|row| LEFT_CASE + LEFT_VOLUME * row.volume() as f64 / room)
                .collect(),
            best: None,
            approach,
            moves: 0,
            steps: 0,
            temperature: 0.0,
            finder: Finder::default(),
            random,
        };
        palletiser.note_if_best();
        match approach {
            // Small changes seldom mend a pallet that has its dense cases all on one side.
            Approach::AsTheyAre => palletiser.unload_pallets(|draft| !cost::is_balanced(draft)),
            Approach::Afresh => palletiser.unload_pallets(|_| true),
            Approach::TakingIn => {}
        }
        palletiser
    }

    fn unload_pallets(&mut self, is_chosen: fn(&Draft) -> bool) {
        for (draft, cost) in &mut self.pallets {
            if is_chosen(draft) {
                let cases = draft.loose_cases().iter();
                self.left.extend(cases.map(|case| case.piece.item));
                *draft = Draft::new(self.goods, draft.prepared.id, []);
                *cost = cost::of(draft);
            }
        }
    }

    fn note_if_best(&mut self) {
        let cost = self.pallets.iter().map(|(_, cost)| cost).sum();
        let counts = |(draft, _): &(Draft, f64)| {
            self.approach != Approach::TakingIn || cost::is_steady(draft)
        };
        let is_whole = self.left.is_empty() && self.pallets.iter().all(counts);
        if is_whole && self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
            self.best = Some((
                cost,
                self.pallets
                    .iter()
                    .map(|(draft, _)| draft.loaded())
                    .collect(),
            ));
        }
    }

    /// The indices of the pallets for the next move. The first move shares loose cases out among all.
    fn choose_pallets(&mut self) -> Vec<usize> {
        let mut chosen: Vec<_> = (0..self.pallets.len()).collect();
        if self.moves > 0 || self.left.is_empty() {
            self.random.shuffle(&mut chosen);
            let is_unsteady = |&index: &usize| !cost::is_steady(&self.pallets[index].0);
            if self.random.f64() < CHANCE_OF_UNSTEADY_PALLET
                && let Some(unsteady) = chosen.iter().position(is_unsteady)
            {
                chosen.swap(0, unsteady);
            }
            chosen.truncate(self.random.usize(1..=2));
        }
        chosen
    }

    pub fn whole_cost(&self) -> f64 {
        let of_pallets: f64 = self.pallets.iter().map(|(_, cost)| cost).sum();
        of_pallets + self.cost_of_leaving(&self.left)
    }

    /// Goes on from the other's pallets.
    pub fn follow(&mut self, other: &Self) {
        self.pallets.clone_from(&other.pallets);
        self.left.clone_from(&other.left);
        self.urgency.clone_from(&other.urgency);
    }

    /// Sets the cases on the drafts in turn, and gives those that find no place. Once they cost more
    /// than `most_left`, the rest are not tried.
    fn stack(
        &mut self,
        cases: Vec<ItemId>,
        drafts: &mut [Draft],
        firmness: Firmness,
        most_left: f64,
    ) -> Vec<ItemId> {
        let mut left = Vec::new();
        for item in cases {
            // Where one case found no place, the next of its row will find none.
            if left.last() == Some(&item) || self.cost_of_leaving(&left) > most_left {
                left.push(item);
                continue;
            }
            let mut best = None;
            for (index, draft) in drafts.iter().enumerate() {
                let to_beat = best.map_or(f64::INFINITY, |(_, place): (_, Place)| place.cost);
                let place =
                    self.finder
                        .best_place(draft, item, to_beat, firmness, &mut self.random);
                best = place.map(|place| (index, place)).or(best);
                self.steps += STEPS_PER_SEARCH;
            }
            match best {
                Some((index, place)) => drafts[index].add(place.piece),
                None => left.push(item),
            }
        }
        left
    }

    /// Keeps the pallets as the best so far if they are, once the cases that are left stand anyhow.
    fn try_weak_places(&mut self) {
        let mut drafts: Vec<_> = self
            .pallets
            .iter()
            .map(|(draft, _)| draft.clone())
            .collect();
        if self
            .stack(self.left.clone(), &mut drafts, Firmness::Any, f64::INFINITY)
            .is_empty()
        {
            let cost = drafts.iter().map(cost::of).sum();
            if self.best.as_ref().is_none_or(|(best, _)| cost < *best) {
                self.best = Some((cost, drafts.iter().map(Draft::loaded).collect()));
            }
        }
    }

    fn cost_of_leaving(&self, cases: &[ItemId]) -> f64 {
        cases.iter().map(|item| self.urgency[item.0]).sum()
    }
}

impl Chain for Palletiser<'_> {
    fn has_reached_target(&self) -> bool {
        self.approach == Approach::TakingIn && self.best.is_some()
    }

    fn try_move(&mut self) -> usize {
        let chosen = self.choose_pallets();
        self.moves += 1;
        let mut loose = self.left.clone();
        let mut drafts: Vec<_> = chosen
            .iter()
            .map(|&index| partly_unloaded(&self.pallets[index].0, &mut loose, &mut self.random))
            .collect();
        self.steps = drafts
            .iter()
            .map(|draft| draft.cases.len() / KEPT_CASES_PER_STEP)
            .sum();
        sort_for_stacking(self.goods, &mut loose, &mut self.random);
        if self.random.f64() < CHANCE_OF_LEFT_FIRST {
            loose.sort_by_key(|item| !self.left.contains(item));
        }

        let old_cost: f64 = chosen.iter().map(|&index| self.pallets[index].1).sum();
        let allowed = old_cost
            + self.cost_of_leaving(&self.left)
            + tolerated_loss(self.temperature, &mut self.random);
        let most_left = allowed - (1.0 - LIKELY_SAVING) * old_cost;
        let left = self.stack(loose, &mut drafts, Firmness::Firm, most_left);

        let costs: Vec<_> = drafts.iter().map(cost::of).collect();
        if costs.iter().sum::<f64>() + self.cost_of_leaving(&left) <= allowed {
            for (&index, pallet) in chosen.iter().zip(drafts.into_iter().zip(costs)) {
                self.pallets[index] = pallet;
            }
            self.left = left;
            self.note_if_best();
            if self.approach != Approach::TakingIn
                && (1..=LAST_CASES).contains(&self.left.len())
                && self.random.f64() < CHANCE_OF_WEAK_PLACES
            {
                self.try_weak_places();
            }
        }
        for row in self.left.chunk_by(|a, b| a == b) {
            self.urgency[row[0].0] += URGENCY_STEP;
        }
        self.steps
    }
}
