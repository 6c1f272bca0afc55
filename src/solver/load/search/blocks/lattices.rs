//! Blocks of one kind in one pose, which the literature calls simple blocks.

use super::block::{Block, Shape};
use super::list::BlockList;
use crate::model::{Cargo, ItemId, X, Y, Z};
use crate::rules::stack_class::Classes;
use crate::rules::{self, floor_only, max_load, stackable};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::search::grid::{Cells, Grid, base_area, cell_volume, fits};
use crate::solver::load::search::tuning::Tuning;
use crate::solver::load::stock::{Stock, within_payload};

/// However many poses there are, each may have this many lattices: enough for one box or the most
/// boxes along each axis.
const MIN_LATTICES_PER_POSE: usize = 8;
/// The factors by which the number of boxes along an axis may grow from one lattice to the next.
/// The first that gives few enough lattices is used; 1 gives all.
const GROWTH_FACTORS: [f64; 6] = [1.0, 1.25, 1.5, 2.0, 3.0, 6.0];
/// The factor when none of those will do. It goes from one box straight to the most.
const COARSEST_GROWTH: f64 = 1e6;

/// The number of boxes along each axis.
type Repeats = [u32; 3];

/// Adds the lattices of every kind in stock, in every pose that fits.
pub fn add_all(
    list: &mut BlockList,
    prepared: &PreparedSpace,
    stock: &Stock,
    grid: Grid,
    tuning: &Tuning,
) {
    let poses: usize = stock
        .rows()
        .map(|(item, _)| prepared.poses(item).len())
        .sum();
    // Most poses use only part of their allowance, so twice the wanted number is shared out.
    let allowance = (2 * tuning.max_blocks / poses.max(1)).max(MIN_LATTICES_PER_POSE);
    for (item, in_stock) in stock.rows() {
        let cargo = prepared.load.cargo(item);
        let max_boxes = within_payload(in_stock, cargo.weight, prepared.payload);
        for &pose in prepared.poses(item) {
            let pose = grid.cells(pose);
            if !fits(pose, grid.size) {
                continue;
            }
            let mut max_repeats = [X, Y, Z].map(|axis| (grid.size[axis] / pose[axis]) as u32);
            max_repeats[Z] = max_repeats[Z].min(rules::max_layers(cargo));
            for repeats in chosen_repeats(max_repeats, max_boxes, allowance) {
                list.add(lattice(item, cargo, pose, repeats));
            }
        }
    }
}

fn lattice(item: ItemId, cargo: &Cargo, pose: Cells, repeats: Repeats) -> Block {
    let handling = &cargo.handling;
    let boxes: u32 = repeats.iter().product();
    let size = [X, Y, Z].map(|axis| pose[axis] * repeats[axis] as i32);
    let platform = if stackable::offers_its_top(cargo) {
        [size[X], size[Y]]
    } else {
        [0, 0]
    };
    let kind_hash = fastrand::Rng::with_seed(item.0 as u64).u64(..);
    Block {
        size,
        platform,
        footing: [pose[X], pose[Y]],
        parts: vec![(item, boxes)],
        boxes,
        volume: cell_volume(size),
        weight: cargo.weight * i64::from(boxes),
        strength: spare_load(cargo, repeats[Z]) / base_area(pose),
        floor_only: floor_only::needs_the_floor(cargo),
        stack_classes: Classes::of(cargo),
        stop: handling.stop,
        priority: handling.priority,
        contents_hash: kind_hash.wrapping_mul(boxes.into()),
        shape: Shape::Lattice { item, pose },
    }
}

/// What more a column of `layers` boxes can carry, in micrograms.
fn spare_load(cargo: &Cargo, layers: u32) -> f64 {
    if stackable::offers_its_top(cargo) {
        max_load::spare_strength(cargo, layers)
    } else {
        0.0
    }
}

/// Every lattice within the limits, or an ever thinner choice of them until `allowance` is met.
fn chosen_repeats(max_repeats: Repeats, max_boxes: u32, allowance: usize) -> Vec<Repeats> {
    let is_few_enough = |&growth: &f64| {
        let mut lattices = repeats_growing_by(growth, max_repeats, max_boxes);
        lattices.nth(allowance).is_none()
    };
    let growth = GROWTH_FACTORS
        .into_iter()
        .find(is_few_enough)
        .unwrap_or(COARSEST_GROWTH);
    repeats_growing_by(growth, max_repeats, max_boxes).collect()
}

fn repeats_growing_by(
    growth: f64,
    max_repeats: Repeats,
    max_boxes: u32,
) -> impl Iterator<Item = Repeats> {
    let counts = move |axis: usize, boxes: u32| counts_up_to(max_repeats[axis].min(boxes), growth);
    counts(Z, max_boxes).flat_map(move |z| {
        counts(Y, max_boxes / z)
            .flat_map(move |y| counts(X, max_boxes / z / y).map(move |x| [x, y, z]))
    })
}

/// Rising numbers from 1 to `last`, each about `growth` times the one before.
fn counts_up_to(last: u32, growth: f64) -> impl Iterator<Item = u32> {
    let first = (last > 0).then_some(1);
    std::iter::successors(first, move |&count| {
        let grown = (f64::from(count) * growth) as u32;
        (count < last).then(|| grown.clamp(count + 1, last))
    })
}
