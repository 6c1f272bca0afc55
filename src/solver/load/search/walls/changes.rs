//! A first recipe, and the small changes that the search makes to one.

use std::cmp::Reverse;
use std::ops::Range;

use fastrand::Rng;

use crate::model::{ItemId, X, Y, Z};
use crate::rules;
use crate::solver::load::search::gridded::GriddedSpace;
use crate::solver::load::search::recipe::{Instruction, Recipe, Start};
use crate::solver::load::stock::Stock;

/// A limit on the layers is chosen from 1 to this, or is none.
const MAX_LAYER_LIMIT: u32 = 6;

/// Later stops and higher priorities first, then the heaviest pieces, each kind in its best pose.
pub fn first_recipe(space: &GriddedSpace, stock: &Stock) -> Recipe {
    let instruction = |(item, count)| Instruction {
        item,
        pose: shortest_pose(space, item, count),
        start: Start::AtLastWall,
        max_layers: u32::MAX,
        keeps_right: false,
    };
    let mut recipe: Recipe = stock.rows().map(instruction).collect();
    recipe.sort_by_key(|instruction| {
        let cargo = space.cargo(instruction.item);
        let handling = cargo.handling;
        Reverse((
            handling.stop,
            handling.priority,
            handling.floor_only,
            cargo.weight,
        ))
    });
    recipe
}

/// The pose in which walls of this kind alone take the least length.
fn shortest_pose(space: &GriddedSpace, item: ItemId, count: u32) -> usize {
    let max_layers = i64::from(rules::max_layers(space.cargo(item)));
    let poses = space.poses(item);
    let length = |&index: &usize| {
        let pose = poses[index];
        let fitting = |axis: usize| i64::from(space.grid.size[axis] / pose[axis]);
        let per_wall = (fitting(Y) * fitting(Z).min(max_layers)).max(1) as u64;
        u64::from(count).div_ceil(per_wall) * pose[X] as u64
    };
    (0..poses.len()).min_by_key(length).unwrap_or(0)
}

#[derive(Clone, Copy)]
enum Change {
    Pose,
    Start,
    Side,
    Layers,
    Order,
    /// Another kind of its stop goes on top of it.
    Topping,
}

/// How often each is chosen.
const CHANGES: [Change; 12] = [
    Change::Pose,
    Change::Pose,
    Change::Pose,
    Change::Start,
    Change::Start,
    Change::Side,
    Change::Layers,
    Change::Order,
    Change::Order,
    Change::Order,
    Change::Topping,
    Change::Topping,
];

/// Changes the instruction for one kind in one or more ways.
pub fn change(recipe: &mut Recipe, space: &GriddedSpace, stock: &Stock, random: &mut Rng) {
    let mut index = random.usize(..recipe.len());
    loop {
        let instruction = &mut recipe[index];
        match CHANGES[random.usize(..CHANGES.len())] {
            Change::Pose => {
                let poses = space.poses(instruction.item).len().max(2);
                instruction.pose = (instruction.pose + random.usize(1..poses)) % poses;
            }
            Change::Start => instruction.start = Start::ALL[random.usize(..Start::ALL.len())],
            Change::Side => instruction.keeps_right = !instruction.keeps_right,
            Change::Layers if instruction.max_layers < u32::MAX => {
                instruction.max_layers = u32::MAX
            }
            Change::Layers => instruction.max_layers = random.u32(1..=MAX_LAYER_LIMIT),
            Change::Topping => index = put_another_on_top(recipe, index, space, stock, random),
            Change::Order => index = reorder(recipe, index, space, random),
        }
        if random.bool() {
            return;
        }
    }
}

/// Moves a kind elsewhere within its stop, and now and then the next one with it, which may be
/// what stands on it. Gives its new index.
fn reorder(recipe: &mut Recipe, index: usize, space: &GriddedSpace, random: &mut Rng) -> usize {
    let stop = same_stop(recipe, index, space);
    let count = random.usize(1..=2).min(stop.end - index);
    let moved: Vec<_> = recipe.drain(index..index + count).collect();
    let new_index = random.usize(stop.start..=stop.end - count);
    recipe.splice(new_index..new_index, moved);
    new_index
}

/// Gives a kind a flat top and has another follow it there, since neither change gains anything
/// without the other. Gives the index of the other.
fn put_another_on_top(
    recipe: &mut Recipe,
    mut index: usize,
    space: &GriddedSpace,
    stock: &Stock,
    random: &mut Rng,
) -> usize {
    let base = &mut recipe[index];
    if let Some((pose, layers)) = random.choice(whole_walls(space, base.item, stock[base.item])) {
        base.pose = pose;
        base.max_layers = layers;
    }
    let other = random.usize(same_stop(recipe, index, space));
    if other == index {
        return index;
    }
    let mut top = recipe.remove(other);
    top.pose = random.usize(..space.poses(top.item).len().max(1));
    top.start = Start::AtLastKind;
    top.max_layers = u32::MAX;
    if other > index {
        index += 1;
    }
    recipe.insert(index, top);
    index
}

/// Each pose, with each number of layers, in which `count` pieces make whole walls across the space.
fn whole_walls(space: &GriddedSpace, item: ItemId, count: u32) -> Vec<(usize, u32)> {
    let mut ways = Vec::new();
    for (index, pose) in space.poses(item).iter().enumerate() {
        let [across, high] = [Y, Z].map(|axis| (space.grid.size[axis] / pose[axis]) as u32);
        let makes_whole_walls = |layers: &u32| count.is_multiple_of(across.saturating_mul(*layers));
        let layer_counts = (1..=high.min(count)).filter(makes_whole_walls);
        ways.extend(layer_counts.map(|layers| (index, layers)));
    }
    ways
}

fn same_stop(recipe: &Recipe, index: usize, space: &GriddedSpace) -> Range<usize> {
    let stop = |instruction: &Instruction| space.cargo(instruction.item).handling.stop;
    let own = stop(&recipe[index]);
    recipe.partition_point(|other| stop(other) > own)
        ..recipe.partition_point(|other| stop(other) >= own)
}
