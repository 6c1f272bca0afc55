//! How much it matters to get each kind of piece in, in units of the mean piece.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use fastrand::Rng;

use crate::model::{ItemId, Stop};
use crate::solver::load::job::Job;
use crate::solver::load::search::goal::{STRICT_PRIORITY_FACTOR, priority_factors};
use crate::solver::load::stock::Stock;

/// What a kind gains for each move after which a piece of it is still out. In a fleet it is divided
/// among the spaces, since a move reaches only a few of them.
const GROWTH: f64 = 0.01;
/// Gains fade once in this many moves, to this share.
const FADING_PERIOD: usize = 64;
const FADED_SHARE: f64 = 0.94;
/// Pieces are inserted by their urgency times a random factor of up to this.
const ORDER_NOISE: f64 = 7.0;

pub struct Urgency {
    kinds: Vec<Kind>,
    growth: f64,
    moves: usize,
}

struct Kind {
    /// By volume and priority.
    worth: f64,
    /// What it has gained by staying out.
    gained: f64,
    stop: Stop,
    /// About where its stop belongs, from 0 at the headboard to 1 at the door.
    depth: f32,
}

impl Urgency {
    pub fn new(job: &Job, stock: &Stock, spaces: usize) -> Self {
        let load = job.load;
        let total_volume = stock.volume(load) as f64;
        let mean_volume = total_volume / stock.pieces() as f64;
        let mut volume_by_stop = BTreeMap::new();
        for (item, count) in stock.rows() {
            let cargo = load.cargo(item);
            *volume_by_stop.entry(cargo.handling.stop).or_insert(0.0) +=
                cargo.volume() as f64 * f64::from(count);
        }
        let depth_of = |stop: Stop| {
            let from_this_on: f64 = volume_by_stop.range(stop..).map(|(_, volume)| volume).sum();
            let own = volume_by_stop.get(&stop).unwrap_or(&0.0);
            ((from_this_on - own / 2.0) / total_volume) as f32
        };
        let factors = priority_factors(load, STRICT_PRIORITY_FACTOR);
        let kinds = load.cargo.iter().zip(factors).map(|(cargo, factor)| Kind {
            worth: cargo.volume() as f64 / mean_volume * factor,
            gained: 0.0,
            stop: cargo.handling.stop,
            depth: depth_of(cargo.handling.stop),
        });
        Self {
            kinds: kinds.collect(),
            growth: GROWTH / spaces as f64,
            moves: 0,
        }
    }

    pub fn depth_of(&self, item: ItemId) -> f32 {
        self.kinds[item.0].depth
    }

    pub fn sum(&self, pieces: &[ItemId]) -> f64 {
        let kinds = pieces.iter().map(|item| &self.kinds[item.0]);
        kinds.map(|kind| kind.worth + kind.gained).sum()
    }

    /// Without what they have gained.
    pub fn true_worth(&self, pieces: &[ItemId]) -> f64 {
        pieces.iter().map(|item| self.kinds[item.0].worth).sum()
    }

    /// Notes that these pieces are still out after a move.
    pub fn raise(&mut self, leftovers: &[ItemId]) {
        for item in leftovers {
            self.kinds[item.0].gained += self.growth;
        }
        self.moves += 1;
        if self.moves.is_multiple_of(FADING_PERIOD) {
            for kind in &mut self.kinds {
                kind.gained *= FADED_SHARE;
            }
        }
    }

    /// The most urgent roughly first. With `by_stop`, later stops come before all that.
    pub fn sort(&self, pieces: &mut [ItemId], by_stop: bool, random: &mut Rng) {
        pieces.sort_by_cached_key(|&item| {
            let noise = 1.0 + (ORDER_NOISE - 1.0) * random.f64().powi(2);
            let urgency = self.sum(&[item]) * noise;
            let stop = by_stop.then_some(self.kinds[item.0].stop);
            // The bits of positive floats sort as the floats do.
            Reverse((stop, urgency.to_bits()))
        });
    }
}
