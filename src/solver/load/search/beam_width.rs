//! How wide the next beam should be.

/// Work grows with the square of the width, and memory with the width.
const MAX_WIDTH: usize = 1024;
/// From one beam to the next. More would waste more on the last beam, which is cut short.
const GROWTH: f64 = 1.6;

/// A beam width that starts with a greedy run and grows from one run to the next.
pub struct BeamWidth(usize);

impl BeamWidth {
    pub const GREEDY: Self = Self(1);

    pub fn get(&self) -> usize {
        self.0
    }

    /// Says whether it grew.
    pub fn widen(&mut self) -> bool {
        let before = self.0;
        self.0 = ((before as f64 * GROWTH).ceil() as usize).min(MAX_WIDTH);
        self.0 > before
    }
}
