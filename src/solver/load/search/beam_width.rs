//! How wide the next beam should be, for the budget that is left.

/// Work grows with the square of the width, and memory with the width.
const MAX_WIDTH: usize = 1024;
/// The narrowest beam that is more than a greedy run.
const NARROWEST_BEAM: usize = 2;
/// The last beam is planned to take this share of what is left, since its cost is an estimate.
const SAFETY_FACTOR: f64 = 0.95;
/// While the width could grow by this factor, it only doubles: that leaves enough for a wider beam
/// afterwards.
const DOUBLE_FROM: f64 = 5.0;
/// Stands in for a cost too small to measure.
const MIN_COST: f64 = 1e-9;

/// A beam width that starts with a greedy run and grows from one run to the next.
pub struct BeamWidth(usize);

impl BeamWidth {
    pub const GREEDY: Self = Self(1);

    pub fn get(&self) -> usize {
        self.0
    }

    /// Doubles the width, but makes the last beam as wide as just fits. Says whether it grew.
    ///
    /// `cost` is what the current width took and `left` what remains, in shares of the budget.
    pub fn widen(&mut self, cost: f64, left: f64) -> bool {
        let before = self.0;
        let affordable_growth = (SAFETY_FACTOR * left / cost.max(MIN_COST)).sqrt();
        let wanted = if before < NARROWEST_BEAM {
            // A greedy run says little about a beam's cost.
            NARROWEST_BEAM
        } else if affordable_growth >= DOUBLE_FROM {
            before * 2
        } else {
            (before as f64 * affordable_growth) as usize
        };
        self.0 = wanted.clamp(NARROWEST_BEAM, MAX_WIDTH);
        self.0 > before
    }
}
