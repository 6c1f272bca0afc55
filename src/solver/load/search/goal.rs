//! What the search of one space maximises, and how it goes about it.

use super::tuning::Tuning;
use crate::model::Load;
use crate::solver::load::stock::Stock;

/// The factor in worth from one priority to the next, when each is loaded before the next.
pub const STRICT_PRIORITY_FACTOR: f64 = 1e4;
/// The factors of all priorities together stay below this, so that the lowest still counts in a sum.
const MAX_WORTH_RATIO: f64 = 1e9;

/// What a load is worth, and which blocks are preferred on the way to it.
pub struct Goal {
    /// What a unit of volume of each kind is worth. The search maximises the sum.
    pub worth: Vec<f64>,
    /// The weight against a block's density, for when the payload runs out before the space does.
    pub lightness: f64,
    /// Whether each priority is loaded before the next.
    pub by_priority: bool,
    pub tuning: Tuning,
}

impl Goal {
    /// The most volume of `stock`, whatever its kind.
    pub fn most_volume(load: &Load, stock: &Stock) -> Self {
        Self {
            worth: vec![1.0; load.cargo.len()],
            lightness: 0.0,
            by_priority: false,
            tuning: Tuning::new(load, stock),
        }
    }
}

/// For each kind, about `wanted_factor` for each priority below its own.
pub fn priority_factors(load: &Load, wanted_factor: f64) -> Vec<f64> {
    let priorities = load.cargo.iter().map(|cargo| cargo.handling.priority);
    let mut distinct: Vec<_> = priorities.clone().collect();
    distinct.sort_unstable();
    distinct.dedup();
    let factor = MAX_WORTH_RATIO
        .powf(1.0 / distinct.len() as f64)
        .min(wanted_factor);
    priorities
        .map(|priority| factor.powi(distinct.partition_point(|&other| other < priority) as i32))
        .collect()
}
