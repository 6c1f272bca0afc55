//! How wide the next beam should be, for the budget that is left.

/// Work grows with the square of the width, and memory with it.
const WIDEST: usize = 1024;

pub struct Pace {
    pub width: usize,
}

impl Pace {
    pub fn new() -> Self {
        Self { width: 1 }
    }

    /// Doubles the width, but makes the last one as wide as just fits. Says whether it grew.
    ///
    /// `cost` is what the current width took and `left` what remains, in shares of the budget.
    pub fn widen(&mut self, cost: f64, left: f64) -> bool {
        let growth = (0.95 * left / cost.max(1e-9)).sqrt();
        let before = self.width;
        // A greedy run says little about a beam's cost.
        self.width = match growth {
            _ if before == 1 => 2,
            5.0.. => before * 2,
            _ => (before as f64 * growth) as usize,
        }
        .clamp(2, WIDEST);
        self.width > before
    }
}
