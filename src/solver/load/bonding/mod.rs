//! Builds mixed pallets again as a palletiser would: bonded, heavy low, balanced and evenly filled.
//!
//! The general methods settle which cases go, and on how many pallets. They give each case full
//! support, and so build columns. In the [`search`] here, a [`palletiser`] takes cases off a few such
//! pallets ([`unloading`]) and sets them back, over and over. Each pallet is a [`draft`], on which it finds
//! [`places`], and has a [`cost`]. The columns stay if nothing better is found that holds every case.

mod cost;
mod draft;
mod palletiser;
mod places;
mod pools;
mod search;
#[cfg(test)]
mod tests;
mod unloading;

use super::finish;
use super::job::Job;
use super::objective::placed_volume;
use super::stage::Run;
use crate::model::{Load, LoadedSpace, Placement, Support, Weight, volume, weight_and_centre};
use draft::Goods;

/// The share of the budget for building columns.
const COLUMNS_SHARE: f64 = 0.3;
/// Columns are the better way to save one of many pallets, so they get more for cargo that would
/// fill this many solidly.
const MANY_PALLETS: f64 = 6.0;
const COLUMNS_SHARE_FOR_MANY: f64 = 0.55;
/// They get most where they alone might bring all the cargo onto one pallet.
const COLUMNS_SHARE_FOR_ONE: f64 = 0.8;
/// The share of the budget left for each try at saving a pallet.
const SAVING_SHARE: f64 = 0.55;
/// The cases of a saved pallet go onto this many others at most.
const MAX_TAKERS: usize = 7;
/// Saving a pallet is not tried if the others would be fuller than this.
const MAX_BONDED_FILL: f64 = 0.81;
/// In evening pallets out, cases move among this many at most.
const PALLETS_IN_A_GROUP: usize = 6;

/// Whether the spaces are pallets on which a case may bridge others, and the cases are not all alike.
pub fn applies_to(job: &Job) -> bool {
    let may_bridge = |space| {
        let support = job.load.support_in(space);
        support.has_gravity() && support < Support::FULL && space.length.is_some()
    };
    let rows = job.stock.rows().map(|(item, _)| item);
    job.is_on_pallets()
        && job.load.spaces.iter().all(may_bridge)
        && pools::are_mixed(job.load, rows)
}

/// The share of the budget that the general methods may use before [`steady_pallets`].
pub fn share_for_columns(job: &Job, run: Run) -> f64 {
    if !run.searches() || !applies_to(job) {
        return 1.0;
    }
    let room = volume(job.kinds()[0].space.size()) as f64;
    let solid_pallets = job.stock.volume(job.load) as f64 / room;
    if (MAX_BONDED_FILL..1.0).contains(&solid_pallets) {
        COLUMNS_SHARE_FOR_ONE
    } else if solid_pallets > MANY_PALLETS {
        COLUMNS_SHARE_FOR_MANY
    } else {
        COLUMNS_SHARE
    }
}

/// Where the spaces are pallets, it bonds the mixed ones, and moves each load toward the middle of its deck.
pub fn steady_pallets(job: &Job, pallets: &mut Vec<LoadedSpace>, run: Run) {
    if !run.searches() || !job.is_on_pallets() {
        return;
    }
    if applies_to(job) {
        bond(job, pallets, run);
    }
    for alike in pallets.chunk_by_mut(|a, b| a == b) {
        if let Some(moved) = finish::balanced_on_deck(job.prepared(&alike[0]), &alike[0].placements)
        {
            for pallet in alike {
                pallet.placements.clone_from(&moved);
            }
        }
    }
}

fn bond(job: &Job, pallets: &mut Vec<LoadedSpace>, run: Run) {
    let _span = tracing::info_span!("bonding mixed pallets").entered();
    let needed = job.load.support_in(&job.load.spaces[0]);
    let bridging = Load {
        support: needed.max(Support::BRIDGING),
        ..job.load.clone()
    };
    let padded_job = Job::padded(&bridging, job.units);
    let goods = &Goods::new(&padded_job);
    let pools = pools::of(job, pallets);
    let mut waiting: usize = pools.iter().map(Vec::len).sum();
    for mut pool in pools {
        let share = pool.len() as f64 / waiting as f64;
        waiting -= pool.len();
        let mut bonder = Bonder {
            job,
            goods,
            pallets,
        };
        run.spend(share, |run| {
            while run.spend(SAVING_SHARE, |run| bonder.save_a_pallet(&mut pool, run)) {}
            bonder.even_out(&pool, run);
        });
    }
    pallets.retain(|pallet| !pallet.placements.is_empty());
}

/// Works on one pool of a loading's pallets. A pool lists their indices, the emptiest first.
struct Bonder<'a> {
    job: &'a Job<'a>,
    goods: &'a Goods<'a>,
    pallets: &'a mut [LoadedSpace],
}

impl Bonder<'_> {
    /// Shares the cases of the emptiest pallet out among the next emptiest, and says whether they all went on.
    fn save_a_pallet(&mut self, pool: &mut Vec<usize>, run: Run) -> bool {
        let (emptiest, takers) = (pool[0], &pool[1..pool.len().min(1 + MAX_TAKERS)]);
        if !self.could_take(takers, emptiest) {
            return false;
        }
        let loose: Vec<_> = self.pallets[emptiest]
            .placements
            .iter()
            .map(|case| case.item)
            .collect();
        let new = search::taking_in(self.goods, &self.padded(takers), &loose, run);
        let is_saved = new.is_some_and(|new| self.replace(takers, new));
        if is_saved {
            self.pallets[emptiest].placements.clear();
            pool.remove(0);
            pool.sort_by_cached_key(|&index| placed_volume(&self.pallets[index].placements));
        }
        is_saved
    }

    fn could_take(&self, takers: &[usize], emptiest: usize) -> bool {
        let prepared = |&index: &usize| self.job.prepared(&self.pallets[index]);
        let cases_of = |&index: &usize| self.pallets[index].placements.clone();
        let cases: Vec<_> = takers
            .iter()
            .chain([&emptiest])
            .flat_map(cases_of)
            .collect();
        let room: f64 = takers
            .iter()
            .map(|own| volume(prepared(own).space.size()) as f64)
            .sum();
        let payload: Weight = takers.iter().map(|own| prepared(own).payload).sum();
        !prepared(&emptiest).has_pins()
            && placed_volume(&cases) as f64 <= MAX_BONDED_FILL * room
            && weight_and_centre(self.job.load, &cases).0 <= payload
    }

    fn even_out(&mut self, pool: &[usize], run: Run) {
        let groups = pool.len().div_ceil(PALLETS_IN_A_GROUP);
        for first in 0..groups {
            // Each group has full pallets and nearly empty ones.
            let group: Vec<_> = pool.iter().copied().skip(first).step_by(groups).collect();
            let old = self.padded(&group);
            let share = 1.0 / (groups - first) as f64;
            if let Some(new) = run.spend(share, |run| search::improved(self.goods, &old, run)) {
                self.replace(&group, new);
            }
        }
    }

    /// These pallets as the palletiser sees them, with the clearance added to each case.
    fn padded(&self, indices: &[usize]) -> Vec<LoadedSpace> {
        let padded = |&index: &usize| {
            let mut pallet = self.pallets[index].clone();
            let padding = self.goods.job.prepared(&pallet).padding;
            pallet
                .placements
                .iter_mut()
                .for_each(|case| *case = padding.padded(*case));
            pallet
        };
        indices.iter().map(padded).collect()
    }

    /// Puts the palletiser's `new` pallets at these indices if all are sound, and says whether they are.
    fn replace(&mut self, indices: &[usize], new: Vec<LoadedSpace>) -> bool {
        let finished = |pallet: LoadedSpace| {
            let padding = self.goods.job.prepared(&pallet).padding;
            let real = pallet.placements.iter().map(|&case| padding.real(case));
            finish::if_sound(self.job.prepared(&pallet), real.collect())
        };
        let finished: Option<Vec<Vec<Placement>>> = new.into_iter().map(finished).collect();
        let Some(finished) = finished else {
            return false;
        };
        for (&index, placements) in indices.iter().zip(finished) {
            self.pallets[index].placements = placements;
        }
        true
    }
}
