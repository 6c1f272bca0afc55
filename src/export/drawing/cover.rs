//! Which parts of a picture are painted over, so that what lies under them can be left out.

use std::ops::Range;

use super::projection::Viewport;
use super::svg::SvgPoint;
use crate::model::{X, Y};

/// Along each side of a unit. A sliver that falls between the samples lies under the outlines beside it.
const SAMPLES_A_UNIT: f64 = 2.0;
const SAMPLES_A_WORD: usize = u64::BITS as usize;

/// A grid of samples over a viewport, each of which is covered or not.
pub struct Cover {
    corner: SvgPoint,
    columns: usize,
    rows: usize,
    /// One bit for each sample, row by row. Each row starts a new word.
    words: Vec<u64>,
}

impl Cover {
    pub fn empty(viewport: Viewport) -> Self {
        let [columns, rows] = viewport
            .size
            .map(|side| (side * SAMPLES_A_UNIT).ceil() as usize + 1);
        Self {
            corner: viewport.corner,
            columns,
            rows,
            words: vec![0; rows * columns.div_ceil(SAMPLES_A_WORD)],
        }
    }

    /// Whether the sample nearest to a point is covered.
    pub fn hides(&self, point: SvgPoint) -> bool {
        let [column, row] = self.in_samples(point).map(|at| at.round() as usize);
        if column >= self.columns || row >= self.rows {
            return false;
        }
        let word = self.words[self.start_of(row) + column / SAMPLES_A_WORD];
        word >> (column % SAMPLES_A_WORD) & 1 == 1
    }

    /// Lays a convex polygon under all that is there, and says whether any of it shows.
    pub fn add_underneath(&mut self, corners: &[SvgPoint]) -> bool {
        let in_samples: Vec<_> = corners.iter().map(|&at| self.in_samples(at)).collect();
        let heights = in_samples.iter().map(|corner| corner[Y]);
        let mut has_samples = false;
        let mut shows = false;
        for row in samples_between(heights, self.rows) {
            let columns = samples_between(crossings(&in_samples, row as f64), self.columns);
            if !columns.is_empty() {
                has_samples = true;
                shows |= self.fill(row, columns);
            }
        }
        // One that is too small to hold a sample goes by those at its corners.
        shows || (!has_samples && corners.iter().any(|&corner| !self.hides(corner)))
    }

    /// Covers some samples of a row, and says whether any was still open.
    fn fill(&mut self, row: usize, columns: Range<usize>) -> bool {
        let start = self.start_of(row);
        let mut was_open = false;
        for index in columns.start / SAMPLES_A_WORD..columns.end.div_ceil(SAMPLES_A_WORD) {
            let first_column = index * SAMPLES_A_WORD;
            let left_out_before = columns.start.saturating_sub(first_column);
            let left_out_after = (first_column + SAMPLES_A_WORD).saturating_sub(columns.end);
            let mask = (u64::MAX << left_out_before) & (u64::MAX >> left_out_after);
            let word = &mut self.words[start + index];
            was_open |= *word & mask != mask;
            *word |= mask;
        }
        was_open
    }

    fn start_of(&self, row: usize) -> usize {
        row * self.columns.div_ceil(SAMPLES_A_WORD)
    }

    fn in_samples(&self, point: SvgPoint) -> [f64; 2] {
        [X, Y].map(|axis| (point[axis] - self.corner[axis]) * SAMPLES_A_UNIT)
    }
}

/// Of `count` samples in a line, those from the least of some positions up to the greatest.
fn samples_between(positions: impl Iterator<Item = f64>, count: usize) -> Range<usize> {
    let mut least = f64::INFINITY;
    let mut greatest = f64::NEG_INFINITY;
    for position in positions {
        least = least.min(position);
        greatest = greatest.max(position);
    }
    // A cast rounds down, and is much quicker here than `ceil`.
    let next_sample = |position: f64| ((position + 1.0) as usize).min(count);
    next_sample(least)..next_sample(greatest)
}

/// Where the edges of a polygon cross the level line at `y`.
fn crossings(corners: &[[f64; 2]], y: f64) -> impl Iterator<Item = f64> {
    let previous_corners = corners.last().into_iter().chain(corners);
    let edges = previous_corners.zip(corners);
    edges
        .filter(move |(from, to)| (from[Y] < y) != (to[Y] < y))
        .map(move |(from, to)| from[X] + (y - from[Y]) * (to[X] - from[X]) / (to[Y] - from[Y]))
}

#[cfg(test)]
mod tests {
    use super::*;

    const VIEWPORT: Viewport = Viewport {
        corner: [10.0, 20.0],
        size: [80.0, 20.0],
    };

    fn random_triangle(random: &mut fastrand::Rng) -> [SvgPoint; 3] {
        [(); 3]
            .map(|()| [X, Y].map(|axis| VIEWPORT.corner[axis] + random.f64() * VIEWPORT.size[axis]))
    }

    fn is_inside([a, b, c]: [SvgPoint; 3], [x, y]: SvgPoint) -> bool {
        let is_left_of = |from: SvgPoint, to: SvgPoint| {
            (to[X] - from[X]) * (y - from[Y]) > (to[Y] - from[Y]) * (x - from[X])
        };
        is_left_of(a, b) == is_left_of(b, c) && is_left_of(b, c) == is_left_of(c, a)
    }

    #[test]
    fn a_polygon_shows_if_some_sample_in_it_is_in_none_above_it() {
        let mut hidden_count = 0;
        for seed in 0..20 {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut cover = Cover::empty(VIEWPORT);
            let mut samples = Vec::new();
            for row in 0..cover.rows {
                for column in 0..cover.columns {
                    let offset = [column, row].map(|index| index as f64 / SAMPLES_A_UNIT);
                    samples.push([X, Y].map(|axis| VIEWPORT.corner[axis] + offset[axis]));
                }
            }
            let mut open = samples.clone();
            for _ in 0..40 {
                let triangle = random_triangle(&mut random);
                let open_before = open.len();
                open.retain(|&sample| !is_inside(triangle, sample));
                let shows = cover.add_underneath(&triangle);
                if samples.iter().any(|&sample| is_inside(triangle, sample)) {
                    assert_eq!(shows, open.len() < open_before, "seed {seed}");
                }
                hidden_count += usize::from(!shows);
            }
            samples.retain(|&sample| !cover.hides(sample));
            assert_eq!(samples, open, "seed {seed}");
        }
        assert!(hidden_count > 0);
    }

    #[test]
    fn a_speck_between_the_samples_shows_until_it_is_covered() {
        let speck = [[30.1, 30.1], [30.2, 30.1], [30.2, 30.2]];
        let mut cover = Cover::empty(VIEWPORT);
        assert!(cover.add_underneath(&speck));
        cover.add_underneath(&[[20.0, 25.0], [40.0, 25.0], [40.0, 35.0], [20.0, 35.0]]);
        assert!(!cover.add_underneath(&speck));
    }
}
