//! A wall across the vehicle: piles side by side, each of blocks on top of each other.

use crate::model::{Cuboid, ItemId, Length, Placement, Size, Stop, X, Y, Z};
use crate::rules::Stack;

/// The rows that have pieces in no wall, and how many.
pub type Loose = Vec<(ItemId, u32)>;

/// Like pieces in rows and layers.
#[derive(Clone, Copy, PartialEq)]
pub struct Block {
    pub item: ItemId,
    pub pose: Size,
    pub repeats: [u32; 3],
    /// The height of its underside.
    pub base: Length,
}

impl Block {
    pub fn side(&self, axis: usize) -> Length {
        self.pose[axis] * i64::from(self.repeats[axis])
    }

    pub fn top(&self) -> Length {
        self.base + self.side(Z)
    }

    pub fn count(&self) -> u32 {
        self.repeats.iter().product()
    }

    /// The height of the middle of its top layer, which a neighbour must reach to hold that.
    pub fn held_at(&self) -> Length {
        self.top() - self.pose[Z] / 2
    }

    /// With its least corner over the origin.
    pub fn stacks(self) -> impl Iterator<Item = Stack> {
        let [rows, columns, layers] = self.repeats;
        let places = (0..rows).flat_map(move |row| (0..columns).map(move |column| [row, column]));
        places.map(move |[row, column]| {
            let min = [
                self.pose[X] * i64::from(row),
                self.pose[Y] * i64::from(column),
                self.base,
            ];
            Stack {
                item: self.item,
                body: Cuboid::new(min, [self.pose[X], self.pose[Y], self.side(Z)]),
                layers,
            }
        })
    }
}

/// From the floor up. Each block lies within the length and width of the one under it, and all share a corner.
pub type Pile = Vec<Block>;

pub fn width_of(pile: &Pile) -> Length {
    pile[0].side(Y)
}

pub fn top_of(pile: &Pile) -> Length {
    pile.last().map_or(Length::ZERO, Block::top)
}

#[derive(Clone, PartialEq)]
pub struct Wall {
    pub stop: Stop,
    pub piles: Vec<Pile>,
    /// So many piles stand against the left side, and the rest against the right. So there is one gap.
    pub on_the_left: usize,
    /// Whether left and right are swapped.
    pub is_mirrored: bool,
    /// Whether its flat face is toward the door, and not toward the headboard.
    pub is_reversed: bool,
}

impl Wall {
    pub fn empty(stop: Stop) -> Self {
        Self {
            stop,
            piles: Vec::new(),
            on_the_left: 0,
            is_mirrored: false,
            is_reversed: false,
        }
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.piles.iter().flatten()
    }

    pub fn depth(&self) -> Length {
        let depths = self.piles.iter().map(|pile| pile[0].side(X));
        depths.max().unwrap_or_default()
    }

    pub fn width(&self) -> Length {
        self.piles
            .iter()
            .map(width_of)
            .fold(Length::ZERO, |sum, width| sum + width)
    }

    pub fn top(&self) -> Length {
        self.piles.iter().map(top_of).max().unwrap_or_default()
    }

    /// Each block, pile by pile, with its distance from the left side of a space of this width.
    pub fn blocks_across(&self, width: Length) -> impl Iterator<Item = (&Block, Length)> {
        let gap = width - self.width();
        let mut end = Length::ZERO;
        self.piles
            .iter()
            .enumerate()
            .flat_map(move |(index, pile)| {
                let start = end;
                end += width_of(pile);
                pile.iter().map(move |block| {
                    let beside = width_of(pile) - block.side(Y);
                    let y = if index < self.on_the_left {
                        start
                    } else {
                        start + gap + beside
                    };
                    (
                        block,
                        if self.is_mirrored {
                            width - y - block.side(Y)
                        } else {
                            y
                        },
                    )
                })
            })
    }

    /// Its pieces, when it begins at `front` in a space of this width.
    pub fn placements(&self, front: Length, width: Length) -> impl Iterator<Item = Placement> {
        let depth = self.depth();
        self.blocks_across(width).flat_map(move |(block, y)| {
            let x = if self.is_reversed {
                front + depth - block.side(X)
            } else {
                front
            };
            let pieces = block.stacks().flat_map(Stack::pieces);
            pieces.map(move |piece| piece.moved(X, x).moved(Y, y))
        })
    }
}
