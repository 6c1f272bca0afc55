//! Blocks made of two others, which the literature calls general blocks.
//!
//! They are built in generations. Each joins the blocks of the generation before with all blocks so
//! far, and keeps the most solid pairs.

use super::block::{Block, Shape};
use super::list::BlockList;
use crate::model::{ItemId, X, Y, Z};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::search::grid::{Cells, Grid, cell_volume, fits};
use crate::solver::load::search::tuning::Tuning;
use crate::solver::load::stock::Stock;

/// The pairs looked at for each block that is wanted. It bounds the time that building takes.
const TRIES_PER_BLOCK: usize = 150;
/// The candidates gathered for each block that is still wanted, to choose the most solid from.
const CANDIDATES_PER_BLOCK: usize = 4;
/// Partners are sought among blocks whose matching side differs by at most this many times the
/// share of a block that may be empty. Only a very small partner could differ by more.
const MAX_SIDE_MISMATCH: f64 = 3.0;
/// Keeps rounding from rejecting a pair that is exactly solid enough.
const SOLIDITY_TOLERANCE: f64 = 1e-9;

/// Adds generations of pairs until there are enough blocks, no new ones, or no tries left.
pub fn add_all(
    list: &mut BlockList,
    prepared: &PreparedSpace,
    stock: &Stock,
    grid: Grid,
    tuning: &Tuning,
) {
    let mut pairing = Pairing {
        prepared,
        stock,
        grid,
        tuning,
        tries_left: tuning.max_blocks * TRIES_PER_BLOCK,
    };
    let mut first_new = 0;
    while first_new < list.len() && list.len() < tuning.max_blocks && pairing.tries_left > 0 {
        let known = list.len();
        pairing.add_generation(list, first_new);
        first_new = known;
    }
}

/// The limits that pairs must keep.
struct Pairing<'a> {
    prepared: &'a PreparedSpace<'a>,
    stock: &'a Stock,
    grid: Grid,
    tuning: &'a Tuning,
    tries_left: usize,
}

/// Two blocks, by index, that are solid enough when joined along an axis.
struct Candidate {
    solidity: f64,
    new: usize,
    partner: usize,
    axis: usize,
}

impl Pairing<'_> {
    /// Joins the blocks from `first_new` on with all others, and adds the most solid pairs.
    fn add_generation(&mut self, list: &mut BlockList, first_new: usize) {
        let mut candidates = self.candidates(list, first_new);
        candidates.sort_by(|a, b| b.solidity.total_cmp(&a.solidity));
        for candidate in candidates {
            if list.len() >= self.tuning.max_blocks {
                break;
            }
            let both_orders = [
                self.pair(list, candidate.new, candidate.partner, candidate.axis),
                self.pair(list, candidate.partner, candidate.new, candidate.axis),
            ];
            let best = both_orders
                .into_iter()
                .flatten()
                .max_by_key(Block::platform_area);
            if let Some(pair) = best {
                list.add(pair);
            }
        }
    }

    fn candidates(&mut self, blocks: &[Block], first_new: usize) -> Vec<Candidate> {
        let enough = CANDIDATES_PER_BLOCK * (self.tuning.max_blocks - blocks.len());
        let max_ratio = 1.0 + MAX_SIDE_MISMATCH * (1.0 - self.tuning.min_solidity);
        let partners = [X, Y, Z].map(|axis| Partners::new(blocks, axis));
        // The loop may end early, and a random order then gives every kind its share.
        let mut new_blocks: Vec<_> = (first_new..blocks.len()).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut new_blocks);
        let mut candidates = Vec::new();
        for new in new_blocks {
            let block = &blocks[new];
            for axis in [X, Y, Z] {
                let similar = partners[axis].similar_to(block, max_ratio);
                self.tries_left = self.tries_left.saturating_sub(similar.len());
                // Two new blocks are paired once, from the later one.
                for partner in similar.iter().filter(|partner| partner.index <= new) {
                    let size = joined_size(block.size, partner.size, axis);
                    let solidity = (block.volume + partner.volume) / cell_volume(size);
                    if solidity >= self.tuning.min_solidity - SOLIDITY_TOLERANCE
                        && fits(size, self.grid.size)
                        && self.can_load_together(block, &blocks[partner.index])
                    {
                        candidates.push(Candidate {
                            solidity,
                            new,
                            partner: partner.index,
                            axis,
                        });
                    }
                }
            }
            if self.tries_left == 0 || candidates.len() > enough {
                break;
            }
        }
        candidates
    }

    /// Whether two blocks are loaded at the same time, and the payload and the stock allow both.
    fn can_load_together(&self, a: &Block, b: &Block) -> bool {
        let has_stock = |&(item, count): &(ItemId, u32)| {
            b.parts.iter().all(|&(other_item, other_count)| {
                other_item != item || other_count + count <= self.stock[item]
            })
        };
        a.stop == b.stop
            && a.priority == b.priority
            && a.weight + b.weight <= self.prepared.payload
            && a.parts.iter().all(has_stock)
    }

    /// The block with `second` after `first` along an axis, if they may stand so.
    fn pair(&self, blocks: &[Block], first: usize, second: usize, axis: usize) -> Option<Block> {
        let a = &blocks[first];
        let b = &blocks[second];
        let top = if axis == Z {
            self.stacked_top(a, b)?
        } else {
            side_by_side_top(a, b, axis)?
        };
        Some(Block {
            size: joined_size(a.size, b.size, axis),
            platform: top.platform,
            footing: if axis == Z {
                a.footing
            } else {
                [X, Y].map(|side| a.footing[side].min(b.footing[side]))
            },
            parts: joined_parts(a, b),
            boxes: a.boxes + b.boxes,
            volume: a.volume + b.volume,
            weight: a.weight + b.weight,
            strength: top.strength,
            floor_only: a.floor_only || b.floor_only,
            stack_classes: a.stack_classes.with(b.stack_classes),
            stop: a.stop,
            priority: a.priority,
            contents_hash: a.contents_hash.wrapping_add(b.contents_hash),
            shape: Shape::Pair {
                first,
                second,
                axis,
            },
        })
    }

    /// `None` when `upper` may not stand on `lower`.
    fn stacked_top(&self, lower: &Block, upper: &Block) -> Option<Top> {
        let pressure = upper.pressure();
        let stands = if self.prepared.load.support.has_gravity() {
            upper.size[X] <= lower.platform[X] && upper.size[Y] <= lower.platform[Y]
        } else {
            lower.strength > 0.0
        };
        let is_borne =
            pressure <= lower.strength && upper.stack_classes.may_rest_on(lower.stack_classes);
        if upper.floor_only || !is_borne || !stands {
            return None;
        }
        Some(Top {
            platform: upper.platform,
            strength: upper.strength.min(lower.strength - pressure),
        })
    }
}

/// What a pair offers to build on. The fields are those of [`Block`].
struct Top {
    platform: [i32; 2],
    strength: f64,
}

/// `None` when `first` is the lower, since a platform must begin at the block's least corner.
fn side_by_side_top(first: &Block, second: &Block, axis: usize) -> Option<Top> {
    if first.size[Z] < second.size[Z] {
        return None;
    }
    let platforms_meet = first.size[Z] == second.size[Z]
        && first.platform[axis] == first.size[axis]
        && second.platform[axis] > 0;
    let mut platform = first.platform;
    if platforms_meet {
        let across = if axis == X { Y } else { X };
        platform[axis] += second.platform[axis];
        platform[across] = first.platform[across].min(second.platform[across]);
    }
    Some(Top {
        platform,
        strength: first.strength.min(second.strength),
    })
}

#[inline]
fn joined_size(a: Cells, b: Cells, axis: usize) -> Cells {
    let mut size = [a[X].max(b[X]), a[Y].max(b[Y]), a[Z].max(b[Z])];
    size[axis] = a[axis] + b[axis];
    size
}

/// The boxes of both blocks, with one count for each kind.
fn joined_parts(a: &Block, b: &Block) -> Vec<(ItemId, u32)> {
    let mut parts = [&a.parts[..], &b.parts[..]].concat();
    parts.sort_unstable();
    parts.dedup_by(|(item, count), (kept_item, kept_count)| {
        let is_same_kind = item == kept_item;
        if is_same_kind {
            *kept_count += *count;
        }
        is_same_kind
    });
    parts
}

/// The blocks, sorted by a side that must nearly match for a solid pair along one axis.
struct Partners {
    matching_axis: usize,
    sorted: Vec<Partner>,
}

/// What the test of solidity needs of a block, copied so that a scan stays in the cache.
struct Partner {
    size: Cells,
    volume: f64,
    index: usize,
}

impl Partners {
    fn new(blocks: &[Block], joining_axis: usize) -> Self {
        // On top of each other, the lengths must be near; side by side, the heights.
        let matching_axis = if joining_axis == Z { X } else { Z };
        let mut sorted: Vec<_> = blocks
            .iter()
            .enumerate()
            .map(|(index, block)| Partner {
                size: block.size,
                volume: block.volume,
                index,
            })
            .collect();
        sorted.sort_by_key(|partner| partner.size[matching_axis]);
        Self {
            matching_axis,
            sorted,
        }
    }

    /// Those whose matching side is within a factor of `max_ratio` of the block's.
    fn similar_to(&self, block: &Block, max_ratio: f64) -> &[Partner] {
        let side = f64::from(block.size[self.matching_axis]);
        let side_of = |partner: &Partner| f64::from(partner.size[self.matching_axis]);
        let start = self
            .sorted
            .partition_point(|partner| side_of(partner) < side / max_ratio);
        let end = self
            .sorted
            .partition_point(|partner| side_of(partner) <= side * max_ratio);
        &self.sorted[start..end]
    }
}
