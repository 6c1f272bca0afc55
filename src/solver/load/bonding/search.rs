//! Runs two palletisers side by side, and gives the best pallets that either has built.

use fastrand::Rng;

use super::draft::Goods;
use super::palletiser::{Approach, Palletiser};
use crate::model::{ItemId, LoadedSpace};
use crate::solver::chains::{self, Chain};
use crate::solver::load::stage::Run;

const TURN_STEPS: usize = 2000;
/// A small order is as good as it gets after this many moves for each case.
const MOVES_PER_CASE: usize = 150;
/// In the units of [`cost`], at the start and at the end.
const TEMPERATURES: [f64; 2] = [0.022, 0.003];
/// From this share of the budget on, both palletisers go on from the better one's pallets.
const SEPARATE_SHARE: f64 = 0.4;

/// The same cases on the same pallets, built as well as the budget allows.
pub fn improved(goods: &Goods, pallets: &[LoadedSpace], run: Run) -> Option<Vec<LoadedSpace>> {
    search(
        goods,
        pallets,
        &[],
        [Approach::AsTheyAre, Approach::Afresh],
        run,
    )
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
        if progress >= SEPARATE_SHARE {
            palletisers.sort_by(|a, b| a.whole_cost().total_cmp(&b.whole_cost()));
            let [better, worse] = &mut palletisers;
            worse.follow(better);
        }
    }
    let found = palletisers
        .into_iter()
        .filter_map(|palletiser| palletiser.best);
    found
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, pallets)| pallets)
}
