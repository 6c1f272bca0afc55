//! Which blocks suit a free cuboid best: those that are worth much, touch much, and leave lengths
//! that other boxes can fill. This is where the search spends most of its time.

use super::lanes::{LANES, Lanes, lesser, log2};
use super::surroundings::Surroundings;
use crate::model::{X, Y, Z};
use crate::solver::load::search::catalogue::{Catalogue, Entry, WORD_BITS};
use crate::solver::load::search::grid::{Cells, Region, fits};
use crate::solver::load::search::room::Container;
use crate::solver::load::search::tuning::FitWeights;

/// Added to the share of a surface that touches, so that its logarithm is finite.
const MIN_CONTACT: f32 = 1e-3;

/// A free cuboid to find blocks for, and what is needed to score them there.
pub struct Query<'a> {
    pub catalogue: &'a Catalogue,
    pub container: &'a Container,
    pub free: &'a Region,
    /// See [`Container::anchor_is_far`].
    pub anchor_is_far: [bool; 3],
    /// The obstacles and the placed blocks.
    pub solids: &'a [Region],
    pub weights: &'a FitWeights,
}

/// Which blocks may be chosen: those that are in both bit sets and pass a test.
pub struct Candidates<'a, F> {
    pub in_stock: &'a [u64],
    pub in_phase: &'a [u64],
    /// Is given the catalogue index, and only of blocks that score well enough to be chosen.
    pub admits: F,
}

/// Ranks blocks. One scorer serves many queries, so that it allocates only at first.
#[derive(Default)]
pub struct Scorer {
    surroundings: Surroundings,
    /// Whether `surroundings` are those of the current query. Where no block fits, they never are.
    is_surveyed: bool,
    /// The best blocks so far, the best first.
    best: Vec<Scored>,
    /// The score of the last of `best`, once there are as many as are wanted.
    score_to_beat: f32,
}

struct Scored {
    score: f32,
    /// The block's index in the catalogue.
    entry: u32,
}

impl Scorer {
    /// Finds the `count` best candidates that fit, for [`Self::best_entries`] to give.
    #[inline]
    pub fn rank<F: FnMut(u32) -> bool>(
        &mut self,
        query: &Query,
        mut candidates: Candidates<F>,
        count: usize,
    ) {
        self.best.clear();
        self.score_to_beat = f32::NEG_INFINITY;
        self.is_surveyed = false;
        let catalogue = query.catalogue;
        let size = query.free.size();
        let [fit_x, fit_y, fit_z] = [X, Y, Z].map(|axis| catalogue.by_size.up_to(axis, size[axis]));
        // With all sets cut to one length, the loop needs no bounds checks.
        let words = fit_x.len();
        let in_stock = &candidates.in_stock[..words];
        let in_phase = &candidates.in_phase[..words];
        let mut batch = [0; LANES];
        let mut batched = 0;
        for word in catalogue.by_size.first_word(size)..words {
            let mut bits =
                in_stock[word] & in_phase[word] & fit_x[word] & fit_y[word] & fit_z[word];
            while bits != 0 {
                let index = word as u32 * WORD_BITS as u32 + bits.trailing_zeros();
                // This clears the lowest bit.
                bits &= bits - 1;
                let entry = &catalogue.entries[index as usize];
                // The sets let through blocks that are slightly too long. To save a branch, such a
                // block is written to the batch too, and overwritten by the next.
                batch[batched] = index;
                batched += usize::from(fits(entry.size, size));
                if batched == LANES {
                    self.rank_batch(query, &batch, &mut candidates.admits, count);
                    batched = 0;
                    // Base scores only fall from here on.
                    if entry.base_score - query.weights.cutoff_margin <= self.score_to_beat {
                        return;
                    }
                }
            }
        }
        if batched > 0 {
            self.rank_batch(query, &batch[..batched], &mut candidates.admits, count);
        }
    }

    /// The catalogue indices that the last ranking found, the best first.
    #[inline]
    pub fn best_entries(&self) -> impl Iterator<Item = u32> {
        self.best.iter().map(|scored| scored.entry)
    }

    /// Scores up to [`LANES`] entries, and keeps those that are among the `count` best so far.
    #[inline]
    fn rank_batch(
        &mut self,
        query: &Query,
        batch: &[u32],
        admits: &mut impl FnMut(u32) -> bool,
        count: usize,
    ) {
        if !self.is_surveyed {
            let tolerance = query.weights.contact_tolerance;
            self.surroundings.survey(
                query.container,
                query.free,
                query.anchor_is_far,
                query.solids,
                tolerance,
            );
            self.is_surveyed = true;
        }
        let scores = self.scores(query, batch);
        for (&score, &entry) in scores.iter().zip(batch) {
            if score > self.score_to_beat && admits(entry) {
                self.best.truncate(count - 1);
                let rank = self.best.partition_point(|other| other.score >= score);
                self.best.insert(rank, Scored { score, entry });
                if let Some(last) = self.best.get(count - 1) {
                    self.score_to_beat = last.score;
                }
            }
        }
    }

    /// Scores a batch side by side, in loops that the compiler turns into vector instructions.
    #[inline]
    fn scores(&self, query: &Query, batch: &[u32]) -> Lanes {
        let catalogue = query.catalogue;
        let weights = query.weights;
        let size = query.free.size();
        let above_floor = usize::from(query.free.min[Z] > 0);
        // Lanes that a short batch leaves unused keep these harmless values.
        let mut sides = [[1.0; LANES]; 3];
        let mut usable = [1.0; LANES];
        let mut scores = [f32::NEG_INFINITY; LANES];
        for (lane, &index) in batch.iter().enumerate().take(LANES) {
            let entry = &catalogue.entries[index as usize];
            sides[X][lane] = entry.size[X] as f32;
            sides[Y][lane] = entry.size[Y] as f32;
            sides[Z][lane] = entry.size[Z] as f32;
            usable[lane] = usable_volume(catalogue, entry, size);
            scores[lane] = entry.base_score - entry.penalty[above_floor];
        }
        let contact = self.surroundings.contact_areas(&sides);
        let level_bonus = self
            .surroundings
            .level_bonuses(&sides[Z], weights.level_bonus);
        let inverse_volume = 1.0 / (size[X] as f32 * size[Y] as f32 * size[Z] as f32);
        for lane in 0..LANES {
            let x = sides[X][lane];
            let y = sides[Y][lane];
            let z = sides[Z][lane];
            let surface = 2.0 * (x * y + x * z + y * z);
            let contact_share = contact[lane] / surface + MIN_CONTACT;
            let usable_share = usable[lane] * inverse_volume;
            scores[lane] += weights.contact * log2(contact_share)
                + weights.usable * log2(usable_share)
                + level_bonus[lane];
        }
        scores
    }
}

/// The volume of a free cuboid that a block, extended by rows of boxes along each axis, could fill.
#[inline]
fn usable_volume(catalogue: &Catalogue, entry: &Entry, free_size: Cells) -> f32 {
    let extension = |axis: usize| {
        catalogue.row_lengths[axis].longest_within(free_size[axis] - entry.size[axis])
    };
    let length = (entry.size[X] + extension(X)) as f32;
    let width = (entry.size[Y] + extension(Y)) as f32;
    let height = entry.size[Z] as f32 + lesser(extension(Z) as f32, entry.bearable_height);
    length * width * height
}
