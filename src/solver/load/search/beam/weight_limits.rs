//! How heavy the next block may be, and how that is lowered when a block would crush what is below.

use crate::model::Weight;
use crate::solver::load::search::blocks::Block;

/// After a refusal, a block may press with this share of the refused block's pressure.
const PRESSURE_FACTOR: f64 = 0.9;
/// One refusal in this many lowers the weight. The others lower the pressure.
const WEIGHT_PERIOD: usize = 3;

/// Limits that are cheap enough to test while blocks are ranked, unlike the crush limits themselves.
pub struct WeightLimits {
    max_weight: Weight,
    /// A block's pressure must be below this.
    pressure_limit: Option<f64>,
    refusals: usize,
}

impl WeightLimits {
    #[inline]
    pub fn new(payload_left: Weight) -> Self {
        Self {
            max_weight: payload_left,
            pressure_limit: None,
            refusals: 0,
        }
    }

    #[inline]
    pub fn admit(&self, block: &Block) -> bool {
        block.weight <= self.max_weight
            && self
                .pressure_limit
                .is_none_or(|limit| block.pressure() < limit)
    }

    /// Rules out a block that was too heavy, and others like it.
    ///
    /// Less pressure, which means fewer layers, helps where the whole floor is weak. Less weight,
    /// which means fewer boxes, helps where one box carries it all.
    pub fn lower_below(&mut self, refused: &Block) {
        self.refusals += 1;
        if self.refusals.is_multiple_of(WEIGHT_PERIOD) {
            self.max_weight = refused.weight - Weight(1);
        } else {
            self.pressure_limit = Some(refused.pressure() * PRESSURE_FACTOR);
        }
    }
}
