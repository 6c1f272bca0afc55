//! Takes some cases off a few pallets and sets them back, and keeps the change unless it is much worse.

use fastrand::Rng;

use super::cost;
use super::draft::{Draft, Goods};
use super::places::{Finder, Place};
use super::unloading::{partly_unloaded, sort_for_stacking};
use crate::model::{ItemId, LoadedSpace, Z, volume};
use crate::solver::chains::{self, Chain, tolerated_loss};
use crate::solver::load::objective::fill;
use crate::solver::load::stage::Run;

const TURN_STEPS: usize = 2000;
/// A small order is as good as it gets after this many moves for each case.
const MOVES_PER_CASE: usize = 150;
/// In the units of [`cost`], at the start and at the end.
const TEMPERATURES: [f64; 2] = [0.015, 0.002];
/// What a case that is left costs, as a multiple of its share of a pallet's room, and besides.
const LEFT_VOLUME: f64 = 5.0;
const LEFT_CASE: f64 = 0.04;
/// Each move that leaves some of a row adds this much to the cost of leaving one of its cases.
const URGENCY_STEP: f64 = 0.0001;
/// How often a move goes to a pallet that is not steady, if there is one.
const CHANCE_OF_UNSTEADY_PALLET: f64 = 0.7;
/// Fuller pallets than this are seldom finished in time when they are begun afresh.
const ROOMY_FILL: f64 = 0.72;
/// What looking for a place on one pallet costs, in the budget's steps.
const STEPS_PER_SEARCH: usize = 4;
const KEPT_CASES_PER_STEP: usize = 4;

/// The same cases on the same pallets, built as well as the budget allows.
pub fn improved(goods: &Goods, pallets: &[LoadedSpace], run: Run) -> Option<Vec<LoadedSpace>> {
    let fill = |pallet: &LoadedSpace| fill(goods.job.prepared(pallet), &pallet.placements);
    let is_roomy = pallets.iter().map(fill).sum::<f64>() <= ROOMY_FILL * pallets.len() as f64;
    let other = if is_roomy {
        Approach::Afresh
    } else {
        Approach::Bold
    };
    search(goods, pallets, &[], [Approach::Careful, other], run)
}

/// The pallets with the `loose` cases too, as soon as a way is found in which they all stay up.
pub fn taking_in(
    goods: &Goods,
    pallets: &[LoadedSpace],
    loose: &[ItemId],
    run: Run,
) -> Option<Vec<LoadedSpace>> {
    search(goods, pallets, loose, [Approach::TakingIn; 2], run)
}

#[derive(Clone, Copy, PartialEq)]
enum Approach {
    /// It goes on from the pallets as they are, and never leaves a case off.
    Careful,
    /// It may leave cases off for a while.
    Bold,
    /// It begins with empty pallets, which gives the best layers if all the cases go on in the end.
    Afresh,
    /// It has further cases to put on, and ends once they are on and every pallet is steady.
    TakingIn,
}

fn search(
    goods: &Goods,
    pallets: &[LoadedSpace],
    loose: &[ItemId],
    approaches: [Approach; 2],
    run: Run,
) -> Option<Vec<LoadedSpace>> {
    let mut random = Rng::with_seed(run.settings.seed);
    let mut palletisers =
        approaches.map(|approach| Palletiser::new(goods, pallets, loose, approach, random.fork()));
    let cases: usize = pallets.iter().map(|pallet| pallet.placements.len()).sum();
    while !palletisers.iter().any(Chain::has_reached_target) {
        let moves_made = palletisers[0].moves as f64 / (MOVES_PER_CASE * cases) as f64;
        let progress = run.budget.share_spent().max(moves_made);
        let [first, last] = TEMPERATURES;
        for palletiser in &mut palletisers {
            palletiser.temperature = first * (last / first).powf(progress);
        }
        if progress >= 1.0 || !chains::run_turn(&mut palletisers, TURN_STEPS, run.budget, 1.0) {
            break;
        }
    }
    let found = palletisers
        .into_iter()
        .filter_map(|palletiser| palletiser.best);
    found
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, pallets)| pallets)
}

struct Palletiser<'a> {
    goods: &'a Goods<'a>,
    /// Each with its cost.
    pallets: Vec<(Draft<'a>, f64)>,
    /// The cases that are on none of them.
    left: Vec<ItemId>,
    /// For each row, what leaving one of its cases costs.
    urgency: Vec<f64>,
    /// The cheapest pallets so far that hold every case, with their cost.
    best: Option<(f64, Vec<LoadedSpace>)>,
    approach: Approach,
    moves: usize,
    temperature: f64,
    finder: Finder,
    random: Rng,
}

impl<'a> Palletiser<'a> {
    fn new(
        goods: &'a Goods<'a>,
        columns: &[LoadedSpace],
        loose: &[ItemId],
        approach: Approach,
        random: Rng,
    ) -> Self {
        let mut left = loose.to_vec();
        let mut pallets = Vec::new();
        for pallet in columns {
            let mut cases = pallet.placements.clone();
            cases.sort_by_key(|case| case.body.min[Z]);
            if approach == Approach::Afresh {
                left.extend(cases.drain(..).map(|case| case.item));
            }
            let draft = Draft::new(goods, pallet.space, cases);
            let cost = cost::of(&draft);
            pallets.push((draft, cost));
        }
        let room = volume(goods.job.prepared(&columns[0]).space.size()) as f64;
        let rows = goods.job.load.cargo.iter();
        let mut palletiser = Self {
            goods,
            pallets,
            left,
            urgency: rows
                .map(|row| LEFT_CASE + LEFT_VOLUME * row.volume() as f64 / room)
                .collect(),
            best: None,
            approach,
            moves: 0,
            temperature: 0.0,
            finder: Finder::default(),
            random,
        };
        palletiser.note_if_best();
        palletiser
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
        let mut steps = drafts
            .iter()
            .map(|draft| draft.cases.len() / KEPT_CASES_PER_STEP)
            .sum();
        sort_for_stacking(self.goods, &mut loose, &mut self.random);

        let old_cost: f64 = chosen.iter().map(|&index| self.pallets[index].1).sum();
        let allowed = old_cost
            + self.cost_of_leaving(&self.left)
            + tolerated_loss(self.temperature, &mut self.random);
        let mut left = Vec::new();
        for item in loose {
            let mut best = None;
            // Where one case found no place, the next of its row will find none.
            for (index, draft) in drafts
                .iter()
                .enumerate()
                .filter(|_| left.last() != Some(&item))
            {
                let to_beat = best.map_or(f64::INFINITY, |(_, place): (_, Place)| place.cost);
                let place = self
                    .finder
                    .best_place(draft, item, to_beat, &mut self.random);
                best = place.map(|place| (index, place)).or(best);
                steps += STEPS_PER_SEARCH;
            }
            match best {
                Some((index, place)) => drafts[index].add(place.piece),
                None if self.approach == Approach::Careful => return steps,
                None => left.push(item),
            }
        }

        let costs: Vec<_> = drafts.iter().map(cost::of).collect();
        if costs.iter().sum::<f64>() + self.cost_of_leaving(&left) <= allowed {
            for (&index, pallet) in chosen.iter().zip(drafts.into_iter().zip(costs)) {
                self.pallets[index] = pallet;
            }
            self.left = left;
            self.note_if_best();
        }
        for row in self.left.chunk_by(|a, b| a == b) {
            self.urgency[row[0].0] += URGENCY_STEP;
        }
        steps
    }
}
