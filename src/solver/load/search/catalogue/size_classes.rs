//! Lengths grouped into classes, so that a table by length stays small however fine the grid is.

/// Classes that each hold the same power of two of consecutive lengths.
#[derive(Clone, Copy)]
pub struct SizeClasses {
    shift: u32,
}

impl SizeClasses {
    /// The narrowest classes of which `max_classes` cover all lengths up to `longest`.
    pub fn new(longest: i32, max_classes: i32) -> Self {
        let mut shift = 0;
        while (longest >> shift) >= max_classes {
            shift += 1;
        }
        Self { shift }
    }

    #[inline]
    pub fn of(self, length: i32) -> usize {
        (length >> self.shift) as usize
    }
}
