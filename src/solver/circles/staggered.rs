//! Equal circles in regular rows on a rectangular floor, for any number of them.
//!
//! The centres of a pattern lie on equally spaced lines that cross its rows. In a square pattern a
//! row has a circle on every line. In a staggered one, rows take the even and the odd lines in turn,
//! and the further the lines are spread, the deeper each row sinks into the one before. Depth that
//! is left over may be spent on repeating the first row, where that is the fuller of the two.

use crate::model::{Length, X, Y};

/// Spacings are multiples of this, which is 0.01 mm, so that positions are short to write.
const GRID: Length = Length(100);
/// Patterns are densest with nearly the fewest lines or nearly the most, so only this many line
/// counts are tried from each end.
const LINE_COUNTS_TRIED: i64 = 16;
/// More repeats than this cost the depth of a whole row.
const MAX_REPEATS: i64 = 8;

/// The least corners of the squares round up to `count` circles, in as little of x as any of the
/// patterns needs.
pub fn in_rows(diameter: Length, room: [Length; 2], count: usize) -> Vec<[Length; 2]> {
    let best_within = |length: Length| Pattern::best(diameter, [length, room[Y]]);
    let capacity = |length: Length| best_within(length).map_or(0, |pattern| pattern.count());
    let mut enough = room[X].min(diameter * count as i64);
    let wanted = capacity(enough).min(count as i64);
    let mut too_short = Length::ZERO;
    while enough - too_short > GRID {
        let length = too_short + (enough - too_short) / 2;
        if capacity(length) >= wanted {
            enough = length;
        } else {
            too_short = length;
        }
    }
    let mut corners = best_within(enough).map_or(Vec::new(), |pattern| pattern.corners());
    corners.sort_unstable();
    corners.truncate(count);
    corners
}

#[derive(Clone, Copy)]
struct Pattern {
    diameter: Length,
    /// The axis along which a row runs.
    row_axis: usize,
    lines: i64,
    line_spacing: Length,
    /// The rows that stand square behind each other, the first included.
    square_rows: i64,
    /// The rows that follow those, each staggered against the one before.
    staggered_rows: i64,
    /// From one staggered row to the next.
    pitch: Length,
    /// Whether a row has a circle on every line, rather than on every other.
    uses_every_line: bool,
}

impl Pattern {
    /// The pattern with the most circles. `None` when not even one fits.
    fn best(diameter: Length, room: [Length; 2]) -> Option<Self> {
        if room[X].min(room[Y]) < diameter {
            return None;
        }
        let mut best = Self::square(diameter, room);
        for row_axis in [Y, X] {
            for pattern in Self::all_staggered(diameter, room, row_axis) {
                if pattern.count() > best.count() {
                    best = pattern;
                }
            }
        }
        Some(best)
    }

    fn square(diameter: Length, room: [Length; 2]) -> Self {
        Self {
            diameter,
            row_axis: Y,
            lines: room[Y] / diameter,
            line_spacing: diameter,
            square_rows: room[X] / diameter,
            staggered_rows: 0,
            pitch: diameter,
            uses_every_line: true,
        }
    }

    fn all_staggered(diameter: Length, room: [Length; 2], row_axis: usize) -> Vec<Self> {
        let depth_axis = if row_axis == X { Y } else { X };
        // Between the centres of the outermost circles.
        let span = room[row_axis] - diameter;
        let depth = room[depth_axis] - diameter;
        let radius = (diameter + Length::TICK) / 2;
        let most = span / radius + 1;
        let fewest = span / pitch_for(diameter, radius) + 1;
        let sparse = fewest..fewest + LINE_COUNTS_TRIED;
        let dense = most + 1 - LINE_COUNTS_TRIED..most + 1;
        let mut patterns = Vec::new();
        for lines in sparse.chain(dense) {
            if !(2..=most).contains(&lines) {
                continue;
            }
            let line_spacing = (GRID * (span / (lines - 1) / GRID)).max(radius);
            // Each row must also clear the last but one, which is on the same lines.
            let pitch = pitch_for(diameter, line_spacing).max(radius);
            for repeats in 0..=MAX_REPEATS.min(depth / diameter) {
                patterns.push(Self {
                    diameter,
                    row_axis,
                    lines,
                    line_spacing,
                    square_rows: repeats + 1,
                    staggered_rows: (depth - diameter * repeats) / pitch,
                    pitch,
                    uses_every_line: false,
                });
            }
        }
        patterns
    }

    fn count(&self) -> i64 {
        if self.uses_every_line {
            return self.lines.saturating_mul(self.square_rows);
        }
        let on_odd_lines = self.lines / 2;
        let on_even_lines = self.lines - on_odd_lines;
        let even_rows = self.square_rows + self.staggered_rows / 2;
        let odd_rows = self.staggered_rows - self.staggered_rows / 2;
        let in_even_rows = on_even_lines.saturating_mul(even_rows);
        in_even_rows.saturating_add(on_odd_lines.saturating_mul(odd_rows))
    }

    fn corners(&self) -> Vec<[Length; 2]> {
        let line_step = if self.uses_every_line { 1 } else { 2 };
        let mut corners = Vec::new();
        for row in 0..self.square_rows + self.staggered_rows {
            let staggers = (row + 1 - self.square_rows).max(0);
            let depth = self.diameter * (row - staggers) + self.pitch * staggers;
            for line in (staggers % 2..self.lines).step_by(line_step) {
                let mut corner = [depth; 2];
                corner[self.row_axis] = self.line_spacing * line;
                corners.push(corner);
            }
        }
        corners
    }
}

/// How far behind a circle another must be, if it is `offset` to one side. It is rounded up.
fn pitch_for(diameter: Length, offset: Length) -> Length {
    let square = |length: Length| i128::from(length.0).pow(2);
    let exact = (square(diameter) - square(offset)).max(0).isqrt();
    GRID * (Length(exact as i64) / GRID + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeds;

    fn count_in(diameter: i64, length: i64, width: i64) -> usize {
        let room = [length, width].map(Length::mm);
        in_rows(Length::mm(diameter), room, 100_000).len()
    }

    #[test]
    fn the_best_of_square_staggered_and_mixed_rows_is_taken() {
        // Two by two; three rows of 3, 2 and 3; and rows of 5, 5, 4 and 5, which neither gives.
        assert_eq!(count_in(100, 200, 200), 4);
        assert_eq!(count_in(100, 274, 300), 8);
        assert_eq!(count_in(100, 374, 500), 19);
        assert_eq!(count_in(100, 99, 500), 0);
    }

    #[test]
    fn no_two_circles_overlap_and_all_lie_inside() {
        for seed in seeds(300) {
            let mut random = fastrand::Rng::with_seed(seed);
            let diameter = Length(random.i64(1000..900_001));
            let room = [(); 2].map(|()| Length(random.i64(0..diameter.0 * 14)));
            let count = random.usize(1..200);
            let corners = in_rows(diameter, room, count);
            let in_square_rows = (room[X] / diameter * (room[Y] / diameter)) as usize;
            assert!((in_square_rows.min(count)..=count).contains(&corners.len()));
            for (index, one) in corners.iter().enumerate() {
                for axis in [X, Y] {
                    assert!((Length::ZERO..=room[axis] - diameter).contains(&one[axis]));
                }
                for other in &corners[..index] {
                    let [dx, dy] = [X, Y].map(|axis| (one[axis] - other[axis]).0);
                    assert!(dx * dx + dy * dy >= diameter.0.pow(2), "seed {seed}");
                }
            }
        }
    }
}
