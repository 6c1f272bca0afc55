//! The upper outline of what is placed, as level segments from left to right.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{FlatPoint, Length, X, Y};

/// The two walls are segments too.
const WALLS: [usize; 2] = [0, 1];

#[derive(Clone, Copy)]
struct Segment {
    x: Length,
    y: Length,
    width: Length,
    /// On the left and on the right.
    neighbours: [usize; 2],
}

/// The lowest segment, the leftmost of equals.
pub struct Gap {
    index: usize,
    pub y: Length,
    pub width: Length,
    /// The heights on its left and right; a wall is [`Length::MAX`].
    pub sides: [Length; 2],
}

pub struct Skyline {
    segments: Vec<Segment>,
    /// It keeps outdated entries, which are passed over.
    by_height: BinaryHeap<Reverse<(Length, Length, usize)>>,
    spare: Vec<usize>,
}

impl Skyline {
    pub fn new(width: Length) -> Self {
        let wall = Segment {
            x: Length::ZERO,
            y: Length::MAX,
            width: Length::ZERO,
            neighbours: [2, 2],
        };
        let floor = Segment {
            y: Length::ZERO,
            width,
            neighbours: WALLS,
            ..wall
        };
        Self {
            segments: vec![wall, wall, floor],
            by_height: [Reverse((floor.y, floor.x, 2))].into(),
            spare: Vec::new(),
        }
    }

    pub fn lowest(&mut self) -> Gap {
        loop {
            let Reverse((y, x, index)) = self.by_height.pop().expect("every segment has an entry");
            let segment = self.segments[index];
            if (segment.y, segment.x) == (y, x) {
                return Gap {
                    index,
                    y,
                    width: segment.width,
                    sides: segment.neighbours.map(|side| self.segments[side].y),
                };
            }
        }
    }

    /// Gives up a gap, up to its lower side. It must not span the strip.
    pub fn raise(&mut self, gap: &Gap) {
        self.lift(gap.index, gap.sides[0].min(gap.sides[1]));
    }

    pub fn place(&mut self, gap: &Gap, size: [Length; 2], on_right: bool) -> FlatPoint {
        let Segment {
            x,
            y,
            width,
            neighbours,
        } = self.segments[gap.index];
        let rest = width - size[X];
        let position = [if on_right { x + rest } else { x }, y];
        if rest > Length::ZERO {
            let (side, new) = (
                usize::from(!on_right),
                self.spare.pop().unwrap_or(self.segments.len()),
            );
            let mut remainder = Segment {
                x: if on_right { x } else { x + size[X] },
                y,
                width: rest,
                neighbours,
            };
            remainder.neighbours[1 - side] = gap.index;
            self.segments
                .resize(self.segments.len().max(new + 1), remainder);
            self.segments[new] = remainder;
            self.segments[neighbours[side]].neighbours[1 - side] = new;
            let own = &mut self.segments[gap.index];
            (own.x, own.width, own.neighbours[side]) = (position[X], size[X], new);
            self.by_height.push(Reverse((y, remainder.x, new)));
        }
        self.lift(gap.index, y + size[Y]);
        position
    }

    /// Sets a segment's height, and joins it to level neighbours.
    fn lift(&mut self, index: usize, y: Length) {
        for side in [0, 1] {
            let other_index = self.segments[index].neighbours[side];
            let other = self.segments[other_index];
            if other.y == y {
                let own = &mut self.segments[index];
                (own.x, own.width, own.neighbours[side]) = (
                    own.x.min(other.x),
                    own.width + other.width,
                    other.neighbours[side],
                );
                self.segments[other.neighbours[side]].neighbours[1 - side] = index;
                self.segments[other_index].y = Length::MAX;
                self.spare.push(other_index);
            }
        }
        self.segments[index].y = y;
        self.by_height
            .push(Reverse((y, self.segments[index].x, index)));
    }
}
