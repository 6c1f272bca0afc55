//! The sweep that finds a bottom-left point among no-fit regions.
//!
//! A horizontal line rises through the regions. A tree over x keeps, for each x, the height at
//! which the regions met so far let go of it; the lowest such x on the line is free.

use std::cmp::Reverse;

use crate::model::{Length, Rect};

/// An open rectangle of positions at which an item would overlap something.
#[derive(Clone, Copy)]
struct NoFit {
    bottom: Length,
    top: Length,
    left: Length,
    right: Length,
}

/// Regions may be added between questions; the line never goes down again.
pub struct Sweep {
    /// Divides every x.
    step: Length,
    last_cell: i64,
    line: Length,
    /// The regions that the line has not met, the lowest last once `is_sorted`.
    ahead: Vec<NoFit>,
    is_sorted: bool,
    /// The root is at 0, so 0 as a child means none.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// All of the node's range is blocked below this height...
    whole: Length,
    /// ...and this is the least height over the range, not counting the ancestors' `whole`.
    least: Length,
    /// The two children stand side by side.
    children: u32,
}

impl Sweep {
    /// Positions run from 0 to `last_x` in multiples of `step`, and upward from 0.
    pub fn new(last_x: Length, step: Length) -> Self {
        Self {
            step,
            last_cell: last_x / step,
            line: Length::ZERO,
            ahead: Vec::new(),
            is_sorted: true,
            nodes: vec![Node::default()],
        }
    }

    /// Forbids the positions inside `region`, but not those on its border.
    pub fn add(
        &mut self,
        Rect {
            min: [left, bottom],
            max: [right, top],
        }: Rect,
    ) {
        let region = NoFit {
            bottom,
            top,
            left,
            right,
        };
        if region.bottom < self.line {
            self.meet(region);
        } else {
            self.ahead.push(region);
            self.is_sorted = false;
        }
    }

    pub fn rise_to(&mut self, line: Length) {
        self.line = line;
        if !std::mem::replace(&mut self.is_sorted, true) {
            self.ahead.sort_by_key(|region| Reverse(region.bottom));
        }
        while let Some(region) = self.ahead.pop_if(|next| next.bottom < line) {
            self.meet(region);
        }
    }

    /// Rises to the lowest free position, and gives the leftmost one there as (x, y).
    pub fn lowest_free(&mut self) -> [Length; 2] {
        while self.nodes[0].least > self.line {
            self.rise_to(self.nodes[0].least);
        }
        let (mut node, mut first, mut last) = (self.nodes[0], 0, self.last_cell);
        while node.children != 0 {
            let (middle, left) = (
                first + (last - first) / 2,
                self.nodes[node.children as usize],
            );
            if left.least <= self.line {
                (node, last) = (left, middle);
            } else {
                (node, first) = (self.nodes[node.children as usize + 1], middle + 1);
            }
        }
        [self.step * first, self.line]
    }

    /// Whether `x` is free on the line.
    pub fn is_free(&self, x: Length) -> bool {
        let cell = x / self.step;
        let (mut node, mut first, mut last) = (self.nodes[0], 0, self.last_cell);
        while node.children != 0 && node.whole <= self.line {
            let middle = first + (last - first) / 2;
            (first, last) = if cell <= middle {
                (first, middle)
            } else {
                (middle + 1, last)
            };
            node = self.nodes[node.children as usize + usize::from(cell > middle)];
        }
        node.whole <= self.line
    }

    fn meet(&mut self, region: NoFit) {
        if region.top > self.line {
            let cells = [
                (region.left / self.step + 1).max(0),
                (region.right / self.step - 1).min(self.last_cell),
            ];
            if cells[0] <= cells[1] {
                self.block(0, [0, self.last_cell], cells, region.top);
            }
        }
    }

    fn block(&mut self, index: usize, [first, last]: [i64; 2], cells: [i64; 2], until: Length) {
        if self.nodes[index].least >= until {
            return;
        }
        if cells[0] <= first && last <= cells[1] {
            (self.nodes[index].whole, self.nodes[index].least) = (until, until);
            return;
        }
        if self.nodes[index].children == 0 {
            self.nodes[index].children = self.nodes.len() as u32;
            self.nodes.extend([Node::default(); 2]);
        }
        let (left, middle) = (
            self.nodes[index].children as usize,
            first + (last - first) / 2,
        );
        if cells[0] <= middle {
            self.block(left, [first, middle], cells, until);
        }
        if cells[1] > middle {
            self.block(left + 1, [middle + 1, last], cells, until);
        }
        let below = self.nodes[left].least.min(self.nodes[left + 1].least);
        self.nodes[index].least = self.nodes[index].whole.max(below);
    }
}
