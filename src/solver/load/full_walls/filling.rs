//! Fills the room that a wall has left, with blocks of the cargo that is still to be loaded.

use fastrand::Rng;

use super::problem::Problem;
use super::wall::{Block, Loose, Pile, Wall, top_of};
use crate::model::{ItemId, Length, Size, Stop, X, Y, Z};
use crate::rules::crushing::is_heavy_on_light;
use crate::rules::stack_class::Classes;
use crate::rules::{self, floor_only, max_lift, max_load, stackable};

/// A new wall is no deeper than this, unless one piece is.
const MAX_DEPTH: Length = Length::mm(2500);
/// A new pile may make its wall this much deeper.
const MAX_DEEPENING: Length = Length::mm(40);
/// A wall has at most this many piles, and a pile this many blocks.
const MAX_PILES: usize = 6;
const MAX_BLOCKS: usize = 4;
// What counts for a block, against one that covers all of its room.
/// For reaching the height that is aimed at.
const REACHING_HEIGHT: f64 = 0.3;
/// For taking the last pieces of its row.
const USING_UP: f64 = 0.1;
/// What it loses on the floor for taking none of the width.
const NARROW_ON_THE_FLOOR: f64 = 0.2;
/// The most that chance adds.
const NOISE: f64 = 0.45;
/// How often a block is made narrower, or lower, than it could be.
const CHANCE_OF_LESS: f64 = 0.4;

pub struct WallBuilder<'a> {
    problem: &'a Problem<'a>,
    loose: &'a mut Loose,
    random: &'a mut Rng,
    pub blocks_considered: usize,
}

/// Where a block may go.
struct Opening<'a> {
    /// The blocks under it.
    pile: &'a [Block],
    depth: Length,
    width: Length,
    aimed_top: Length,
}

impl<'a> WallBuilder<'a> {
    pub fn new(problem: &'a Problem<'a>, loose: &'a mut Loose, random: &'a mut Rng) -> Self {
        Self {
            problem,
            loose,
            random,
            blocks_considered: 0,
        }
    }

    /// `spare_length` is what the wall may grow by.
    pub fn fill(&mut self, wall: &mut Wall, aimed_top: Length, spare_length: Length) {
        let mut depth = wall.depth();
        if wall.piles.is_empty() {
            depth = self.depth_for_a_new_wall(wall, spare_length);
        } else if self.random.bool() {
            depth += MAX_DEEPENING.min(spare_length);
        }
        self.random.shuffle(&mut wall.piles);
        let stop = wall.stop;
        for pile in &mut wall.piles {
            self.build_up(pile, stop, aimed_top);
        }
        while wall.piles.len() < MAX_PILES {
            let opening = Opening {
                pile: &[],
                depth,
                width: self.problem.room[Y] - wall.width(),
                aimed_top,
            };
            let Some(block) = self.take_block(&opening, stop) else {
                break;
            };
            let mut pile = vec![block];
            self.build_up(&mut pile, stop, aimed_top);
            wall.piles.push(pile);
        }
    }

    /// That of some rows of one of the loose pieces. Large pieces are likelier to be chosen.
    fn depth_for_a_new_wall(&mut self, wall: &Wall, spare_length: Length) -> Length {
        let prepared = self.problem.prepared;
        let mut best = (0.0, Length::ZERO);
        for &(item, count) in self.loose.iter() {
            let poses = prepared.poses(item);
            let pose = poses[self.random.usize(..poses.len())];
            let most = (MAX_DEPTH.max(pose[X]).min(spare_length) / pose[X]).min(count.into());
            let appeal =
                self.random.f64() * (pose[X].metres() * pose[Y].metres() * f64::from(count)).sqrt();
            if most > 0 && prepared.load.cargo(item).handling.stop == wall.stop && appeal > best.0 {
                best = (appeal, pose[X] * self.random.i64(1..=most));
            }
        }
        best.1
    }

    fn build_up(&mut self, pile: &mut Pile, stop: Stop, aimed_top: Length) {
        while pile.len() < MAX_BLOCKS && top_of(pile) < aimed_top {
            let upper = pile[pile.len() - 1];
            let opening = Opening {
                pile,
                depth: upper.side(X),
                width: upper.side(Y),
                aimed_top,
            };
            let Some(block) = self.take_block(&opening, stop) else {
                return;
            };
            let is_more_of_the_same = (block.item, block.pose, &block.repeats[..Z])
                == (upper.item, upper.pose, &upper.repeats[..Z]);
            match pile.last_mut() {
                Some(upper) if is_more_of_the_same => upper.repeats[Z] += block.repeats[Z],
                _ => pile.push(block),
            }
        }
    }

    /// The block that suits an opening best, by and large. Its pieces are taken from the loose ones.
    fn take_block(&mut self, opening: &Opening, stop: Stop) -> Option<Block> {
        let problem = self.problem;
        let mut best = None;
        let mut best_appeal = f64::NEG_INFINITY;
        for index in 0..self.loose.len() {
            let (item, count) = self.loose[index];
            if problem.prepared.load.cargo(item).handling.stop != stop
                || !may_stand_on(problem, item, opening.pile)
            {
                continue;
            }
            for &pose in problem.prepared.poses(item) {
                self.blocks_considered += 1;
                let Some(block) = self.block_for(opening, item, pose, count) else {
                    continue;
                };
                let share = |part: Length, whole: Length| part.as_f64() / whole.as_f64();
                // On the floor, further piles may take the rest of the width.
                let of_width = share(block.side(Y), opening.width);
                let of_width = if opening.pile.is_empty() {
                    1.0 - NARROW_ON_THE_FLOOR * (1.0 - of_width)
                } else {
                    of_width
                };
                let appeal = share(block.side(X), opening.depth) * of_width
                    + REACHING_HEIGHT * share(block.top(), opening.aimed_top).min(1.0)
                    + USING_UP * f64::from(block.count() == count)
                    + NOISE * self.random.f64();
                if appeal > best_appeal {
                    (best, best_appeal) = (Some((index, block)), appeal);
                }
            }
        }
        let (index, block) = best?;
        self.loose[index].1 -= block.count();
        self.loose.retain(|&(_, count)| count > 0);
        Some(block)
    }

    fn block_for(
        &mut self,
        opening: &Opening,
        item: ItemId,
        pose: Size,
        count: u32,
    ) -> Option<Block> {
        let base = opening.pile.last().map_or(Length::ZERO, Block::top);
        if pose[X] > opening.depth
            || pose[Y] > opening.width
            || base + pose[Z] > self.problem.room[Z]
        {
            return None;
        }
        let fitting =
            |room: Length, axis: usize, most: u32| (room / pose[axis]).min(most.into()) as u32;
        let rows = fitting(opening.depth, X, count);
        let mut columns = fitting(opening.width, Y, count / rows);
        let to_aim = (opening.aimed_top + pose[Z] / 2).min(self.problem.room[Z]) - base;
        let mut layers = fitting(to_aim, Z, count / rows).max(1);
        if opening.pile.is_empty() {
            // Few pieces make a narrow pile of full height, or a wide base for others.
            if self.random.bool() {
                columns = columns.min(count / rows / layers).max(1);
            }
            if self.random.f64() < CHANCE_OF_LESS {
                columns = self.random.u32(1..=columns);
            }
        }
        let mut block = Block {
            item,
            pose,
            repeats: [rows, columns, 1],
            base,
        };
        layers =
            layers
                .min(count / rows / columns)
                .min(max_layers(self.problem, &block, opening.pile));
        if layers > 1 && self.random.f64() < CHANCE_OF_LESS {
            layers = self.random.u32(1..layers);
        }
        block.repeats[Z] = layers;
        (layers > 0).then_some(block)
    }
}

fn may_stand_on(problem: &Problem, item: ItemId, pile: &[Block]) -> bool {
    let load = problem.prepared.load;
    let cargo = load.cargo(item);
    pile.last().is_none_or(|below| {
        let lower = load.cargo(below.item);
        stackable::offers_its_top(lower)
            && !floor_only::needs_the_floor(cargo)
            && !is_heavy_on_light(cargo.weight, lower.weight)
            && Classes::of(cargo).may_rest_on(Classes::of(lower))
    })
}

/// How many such layers may go on a pile, by a quick reckoning. The rules have the last word.
fn max_layers(problem: &Problem, layer: &Block, pile: &[Block]) -> u32 {
    let prepared = problem.prepared;
    let cargo = prepared.load.cargo(layer.item);
    let lifted = max_lift::max_layers(
        prepared.load,
        prepared.real_space(),
        cargo,
        layer.base,
        layer.pose[Z],
    );
    let own_below = pile.iter().filter(|lower| lower.item == layer.item);
    let own_layers: u32 = own_below.map(|lower| lower.repeats[Z]).sum();
    let mut most = problem.max_layers[layer.item.0]
        .saturating_sub(own_layers)
        .min(lifted);
    // The piece in the corner that all blocks share carries the most.
    let on_corner = |upper: &Block, lower: &Block| {
        let covered = |axis: usize| {
            upper.side(axis).min(lower.pose[axis]).as_f64() / upper.pose[axis].as_f64()
        };
        prepared.load.cargo(upper.item).weight.as_f64() * covered(X) * covered(Y)
    };
    for (index, lower) in pile.iter().enumerate() {
        let between = pile[index + 1..].iter();
        let burden: f64 = between
            .map(|upper| on_corner(upper, lower) * f64::from(upper.repeats[Z]))
            .sum();
        let spare =
            max_load::spare_strength(prepared.load.cargo(lower.item), lower.repeats[Z]) - burden;
        most = most.min((spare / on_corner(layer, lower).max(1.0)) as u32);
    }
    most
}

/// Whether the rules allow each pile of a wall. `empty` is left as it was.
pub fn keeps_the_rules(wall: &Wall, empty: &mut rules::PartialLoad) -> bool {
    let is_stacked = |pile: &&Pile| pile.len() > 1 || pile[0].repeats[Z] > 1;
    wall.piles.iter().filter(is_stacked).all(|pile| {
        let stacks: Vec<_> = pile.iter().flat_map(|block| block.stacks()).collect();
        empty.objection_to_all(&stacks).is_none()
    })
}
