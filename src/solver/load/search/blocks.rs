//! Rigid groups of boxes: grids of one kind, then pairs of blocks that are nearly solid together.

use std::collections::HashSet;

use super::grid::{Cells, Grid, Region, cell_volume, fits};
use super::tuning::Tuning;
use crate::model::{ItemId, Stop, Weight, X, Y, Z};
use crate::solver::load::bearing::most_layers;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// Pairs looked at for each block that is wanted.
const TRIES_A_BLOCK: usize = 150;

#[derive(Clone)]
pub struct Block {
    pub size: Cells,
    /// The solid part of its top, from its least corner.
    pub platform: [i32; 2],
    /// How many of each kind, sorted by kind.
    pub parts: Vec<(ItemId, u32)>,
    pub boxes: u32,
    /// Of its boxes, in cells.
    pub volume: f64,
    pub weight: Weight,
    /// About what it can carry on each cell of its top, in micrograms.
    pub strength: f64,
    pub floor_only: bool,
    pub tier: (Stop, i32),
    /// The same for any block of the same boxes.
    pub contents: u64,
    shape: Shape,
}

#[derive(Clone, Copy)]
enum Shape {
    Lattice {
        item: ItemId,
        pose: Cells,
    },
    Pair {
        first: usize,
        second: usize,
        axis: usize,
    },
}

pub struct Blocks {
    pub grid: Grid,
    pub list: Vec<Block>,
    gravity: bool,
    seen: HashSet<(Cells, u64)>,
}

impl Blocks {
    pub fn new(prepared: &PreparedSpace, stock: &Stock, grid: Grid, tuning: &Tuning) -> Self {
        let mut blocks = Self {
            grid,
            list: Vec::new(),
            gravity: prepared.load.support.has_gravity(),
            seen: HashSet::new(),
        };
        let poses: usize = stock
            .rows()
            .map(|(item, _)| prepared.poses(item).len())
            .sum();
        let allowance = (2 * tuning.most_blocks / poses.max(1)).max(8);
        for (item, count) in stock.rows() {
            for pose in prepared
                .poses(item)
                .iter()
                .map(|&pose| grid.cells(pose))
                .filter(|&pose| fits(pose, grid.room))
            {
                blocks.add_lattices(prepared, item, count, pose, allowance);
            }
        }
        let (mut newest, mut tries) = (0, tuning.most_blocks * TRIES_A_BLOCK);
        while newest < blocks.list.len() && blocks.list.len() < tuning.most_blocks && tries > 0 {
            let known = blocks.list.len();
            blocks.add_pairs(prepared, stock, newest, tuning, &mut tries);
            newest = known;
        }
        blocks
    }

    /// Calls `visit` with the kind and pose of each lattice in a block, and the region that it fills.
    pub fn lattices(
        &self,
        block: usize,
        mut min: Cells,
        visit: &mut impl FnMut(ItemId, Cells, Region),
    ) {
        match self.list[block].shape {
            Shape::Lattice { item, pose } => {
                visit(item, pose, Region::new(min, self.list[block].size))
            }
            Shape::Pair {
                first,
                second,
                axis,
            } => {
                self.lattices(first, min, visit);
                min[axis] += self.list[first].size[axis];
                self.lattices(second, min, visit);
            }
        }
    }

    fn add(&mut self, block: Block) {
        if self.seen.insert((block.size, block.contents)) {
            self.list.push(block);
        }
    }

    fn add_lattices(
        &mut self,
        prepared: &PreparedSpace,
        item: ItemId,
        count: u32,
        pose: Cells,
        allowance: usize,
    ) {
        let cargo = prepared.load.cargo(item);
        let count = if cargo.weight > Weight::ZERO {
            (prepared.payload / cargo.weight).min(count.into()) as u32
        } else {
            count
        };
        let mut most =
            [X, Y, Z].map(|axis| ((self.grid.room[axis] / pose[axis]) as u32).min(count));
        most[Z] = most[Z].min(most_layers(cargo));
        for repeats in lattice_shapes(most, count, allowance) {
            let boxes: u32 = repeats.iter().product();
            let size = [X, Y, Z].map(|axis| pose[axis] * repeats[axis] as i32);
            let spare = match cargo.handling.max_load {
                _ if !cargo.handling.stackable => 0.0,
                Some(limit) => (limit - cargo.weight * i64::from(repeats[Z] - 1)).as_f64(),
                None => f64::INFINITY,
            };
            self.add(Block {
                size,
                platform: if cargo.handling.stackable {
                    [size[X], size[Y]]
                } else {
                    [0, 0]
                },
                parts: vec![(item, boxes)],
                boxes,
                volume: cell_volume(size),
                weight: cargo.weight * i64::from(boxes),
                strength: spare / (f64::from(pose[X]) * f64::from(pose[Y])),
                floor_only: cargo.handling.floor_only,
                tier: (cargo.handling.stop, cargo.handling.priority),
                contents: fastrand::Rng::with_seed(item.0 as u64)
                    .u64(..)
                    .wrapping_mul(boxes.into()),
                shape: Shape::Lattice { item, pose },
            });
        }
    }

    /// Joins the blocks from `newest` on with all others, and keeps the most solid pairs.
    fn add_pairs(
        &mut self,
        prepared: &PreparedSpace,
        stock: &Stock,
        newest: usize,
        tuning: &Tuning,
        tries: &mut usize,
    ) {
        let wanted = tuning.most_blocks - self.list.len();
        let reach = 1.0 + 3.0 * (1.0 - tuning.solidity);
        // Side by side, the heights must be near; on top of each other, the lengths.
        let measure = |axis: usize| if axis == Z { X } else { Z };
        let sorted = [X, Y, Z].map(|axis| {
            let mut sorted: Vec<_> = self
                .list
                .iter()
                .enumerate()
                .map(|(index, block)| (block.size, block.volume, index))
                .collect();
            sorted.sort_by_key(|(size, ..)| size[measure(axis)]);
            sorted
        });
        let mut fresh: Vec<_> = (newest..self.list.len()).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut fresh);
        let mut pairs = Vec::new();
        for a in fresh {
            let own = &self.list[a];
            for (axis, sorted) in sorted.iter().enumerate() {
                let side = f64::from(own.size[measure(axis)]);
                let start = sorted
                    .partition_point(|(size, ..)| f64::from(size[measure(axis)]) < side / reach);
                let end = sorted
                    .partition_point(|(size, ..)| f64::from(size[measure(axis)]) <= side * reach);
                *tries = tries.saturating_sub(end - start);
                for &(size, volume, b) in sorted[start..end].iter().filter(|other| other.2 <= a) {
                    let joined = joined_size(own.size, size, axis);
                    let solidity = (own.volume + volume) / cell_volume(joined);
                    if solidity >= tuning.solidity - 1e-9
                        && fits(joined, self.grid.room)
                        && self.has_stock(a, b, prepared, stock)
                    {
                        pairs.push((solidity, a, b, axis));
                    }
                }
            }
            if *tries == 0 || pairs.len() > 4 * wanted {
                break;
            }
        }
        pairs.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, a, b, axis) in pairs {
            if self.list.len() >= tuning.most_blocks {
                break;
            }
            if let Some(pair) = self
                .pair(a, b, axis)
                .into_iter()
                .chain(self.pair(b, a, axis))
                .max_by_key(platform_area)
            {
                self.add(pair);
            }
        }
    }

    fn has_stock(&self, a: usize, b: usize, prepared: &PreparedSpace, stock: &Stock) -> bool {
        let (a, b) = (&self.list[a], &self.list[b]);
        let enough = |&(item, count): &(ItemId, u32)| {
            b.parts
                .iter()
                .all(|part| part.0 != item || part.1 + count <= stock[item])
        };
        a.tier == b.tier && a.weight + b.weight <= prepared.payload && a.parts.iter().all(enough)
    }

    fn pair(&self, first: usize, second: usize, axis: usize) -> Option<Block> {
        let (a, b) = (&self.list[first], &self.list[second]);
        let (platform, strength) = if axis == Z {
            let pressure = b.weight.as_f64() / (f64::from(b.size[X]) * f64::from(b.size[Y]));
            let stands = if self.gravity {
                b.size[X] <= a.platform[X] && b.size[Y] <= a.platform[Y]
            } else {
                a.strength > 0.0
            };
            if b.floor_only || pressure > a.strength || !stands {
                return None;
            }
            (b.platform, b.strength.min(a.strength - pressure))
        } else {
            if a.size[Z] < b.size[Z] {
                return None;
            }
            let mut platform = a.platform;
            if a.size[Z] == b.size[Z] && a.platform[axis] == a.size[axis] && b.platform[axis] > 0 {
                platform[axis] += b.platform[axis];
                platform[1 - axis] = a.platform[1 - axis].min(b.platform[1 - axis]);
            }
            (platform, a.strength.min(b.strength))
        };
        let mut parts = [&a.parts[..], &b.parts[..]].concat();
        parts.sort_unstable();
        parts.dedup_by(|next, part| {
            part.1 += if next.0 == part.0 { next.1 } else { 0 };
            next.0 == part.0
        });
        Some(Block {
            size: joined_size(a.size, b.size, axis),
            platform,
            parts,
            boxes: a.boxes + b.boxes,
            volume: a.volume + b.volume,
            weight: a.weight + b.weight,
            strength,
            floor_only: a.floor_only || b.floor_only,
            tier: a.tier,
            contents: a.contents.wrapping_add(b.contents),
            shape: Shape::Pair {
                first,
                second,
                axis,
            },
        })
    }
}

pub fn platform_area(block: &Block) -> i64 {
    i64::from(block.platform[X]) * i64::from(block.platform[Y])
}

#[inline]
fn joined_size(a: Cells, b: Cells, axis: usize) -> Cells {
    let mut size = [a[0].max(b[0]), a[1].max(b[1]), a[2].max(b[2])];
    size[axis] = a[axis] + b[axis];
    size
}

/// Repeats on each axis. Past the allowance they thin out, keeping the fewest and the most.
fn lattice_shapes(most: [u32; 3], count: u32, allowance: usize) -> Vec<[u32; 3]> {
    let steps = |most: u32, growth: f64| {
        let next =
            move |&n: &u32| (n < most).then(|| ((f64::from(n) * growth) as u32).clamp(n + 1, most));
        std::iter::successors((most > 0).then_some(1), next)
    };
    let shapes = |growth: f64| {
        steps(most[Z], growth).flat_map(move |z| {
            let rows = steps(most[Y].min(count / z), growth);
            rows.flat_map(move |y| {
                steps(most[X].min(count / z / y), growth).map(move |x| [x, y, z])
            })
        })
    };
    let growth = [1.0, 1.25, 1.5, 2.0, 3.0, 6.0]
        .into_iter()
        .find(|&growth| shapes(growth).nth(allowance).is_none());
    shapes(growth.unwrap_or(1e6)).collect()
}
