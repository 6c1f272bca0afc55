//! Rectangles on the floor, and finding those that meet another.

use std::collections::HashMap;

use glam::Vec2;

use crate::model::{FlatPoint, Rect};

/// Rectangles that overlap by less than this only touch.
const TOUCH: f32 = 1e-3;
/// The side of the squares by which an index sorts, and the most of them that one rectangle is entered in.
const SQUARE: f32 = 3.0;
const MAX_SQUARES: i64 = 4096;

pub fn metres(point: FlatPoint) -> Vec2 {
    point.map(|length| length.metres() as f32).into()
}

/// The point with this coordinate on an axis, and that on the other.
pub fn point_on(axis: usize, along: f32, across: f32) -> Vec2 {
    let mut point = Vec2::splat(across);
    point[axis] = along;
    point
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub min: Vec2,
    pub max: Vec2,
}

impl From<Rect> for Area {
    fn from(rect: Rect) -> Self {
        Self {
            min: metres(rect.min),
            max: metres(rect.max),
        }
    }
}

impl Area {
    pub fn around(middle: Vec2, size: Vec2) -> Self {
        Self {
            min: middle - size / 2.0,
            max: middle + size / 2.0,
        }
    }

    pub fn between(one: Vec2, other: Vec2) -> Self {
        Self {
            min: one.min(other),
            max: one.max(other),
        }
    }

    pub fn size(self) -> Vec2 {
        self.max - self.min
    }

    pub fn middle(self) -> Vec2 {
        self.min.midpoint(self.max)
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }

    pub fn widened(self, by: Vec2) -> Self {
        Self {
            min: self.min - by,
            max: self.max + by,
        }
    }

    pub fn overlaps_on(self, other: Self, axis: usize) -> bool {
        self.min[axis] + TOUCH < other.max[axis] && other.min[axis] + TOUCH < self.max[axis]
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.overlaps_on(other, 0) && self.overlaps_on(other, 1)
    }
}

/// Areas by their index, sorted into squares of the floor.
#[derive(Default)]
pub struct AreaIndex {
    areas: Vec<Area>,
    squares: HashMap<[i64; 2], Vec<u32>>,
    /// Those that are too large to be entered in each of their squares.
    large: Vec<u32>,
}

fn square_of(point: Vec2) -> [i64; 2] {
    (point / SQUARE).floor().to_array().map(|at| at as i64)
}

/// `None` if there are too many.
fn squares_under(area: Area) -> Option<impl Iterator<Item = [i64; 2]>> {
    let [[left, near], [right, far]] = [area.min, area.max].map(square_of);
    let is_small = (right - left + 1) * (far - near + 1) <= MAX_SQUARES;
    is_small.then(|| (left..=right).flat_map(move |x| (near..=far).map(move |y| [x, y])))
}

impl AreaIndex {
    /// Gives its index.
    pub fn add(&mut self, area: Area) -> usize {
        let index = self.areas.len();
        self.areas.push(area);
        match squares_under(area) {
            Some(squares) => {
                for square in squares {
                    self.squares.entry(square).or_default().push(index as u32);
                }
            }
            None => self.large.push(index as u32),
        }
        index
    }

    pub fn all(&self) -> &[Area] {
        &self.areas
    }

    /// The index of each that overlaps `area`, once.
    pub fn overlapping(&self, area: Area) -> Vec<usize> {
        let overlaps = |index: &usize| self.areas[*index].overlaps(area);
        let Some(squares) = squares_under(area) else {
            return (0..self.areas.len()).filter(overlaps).collect();
        };
        let mut found: Vec<_> = self
            .large
            .iter()
            .map(|&index| index as usize)
            .filter(overlaps)
            .collect();
        for square in squares {
            for &index in self.squares.get(&square).into_iter().flatten() {
                let other = self.areas[index as usize];
                // Of the squares that the two share, only the first reports it.
                if other.overlaps(area) && square_of(other.min.max(area.min)) == square {
                    found.push(index as usize);
                }
            }
        }
        found
    }
}
