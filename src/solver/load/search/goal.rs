//! What the search of one space maximises, and how it goes about it.

use super::tuning::Tuning;
use crate::model::Load;
use crate::solver::load::stock::Stock;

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
