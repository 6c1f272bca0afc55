//! The changes that the search tries.

use std::cmp::Reverse;
use std::sync::Arc;

use super::WallSearch;
use crate::model::{ItemId, Length, Z};
use crate::solver::load::full_walls::estimate;
use crate::solver::load::full_walls::filling::WallBuilder;
use crate::solver::load::full_walls::wall::{Loose, Wall};

const MAX_WALLS_CHANGED: usize = 3;
/// Up to this many walls are looked at for one that has pieces of a loose row.
const LOOKS_FOR_A_WALL: usize = 6;
/// How often all of a wall comes down, and how often one pile. Otherwise it is the top of each pile.
const CHANCE_OF_WHOLE_WALL: f64 = 0.3;
const CHANCE_OF_ONE_PILE: f64 = 0.4;
/// How often a pile also loses some layers of the block that is left on top.
const CHANCE_OF_LAYERS: f64 = 0.15;
const CHANCE_OF_NEW_WALL: f64 = 0.3;
/// How often a wall aims for the height of a neighbour, or for the height that it had.
const CHANCE_OF_LEVEL_TOP: f64 = 0.8;
/// Any other aims at least for the height at which the cargo fills this share of the room under it.
const USUAL_DENSITY: f64 = 0.88;
/// Building a wall again seldom saves more than this share of its cost, and this much at its joints.
const LIKELY_SAVING: f64 = 0.4;
const LIKELY_SAVING_AT_JOINTS: f64 = 0.4;
/// What the work costs in the budget's steps: blocks considered in one step, and the rating of the walls.
const BLOCKS_PER_STEP: usize = 40;
const RATING_STEPS: usize = 3;

/// Some walls that are partly taken down.
struct Works {
    /// Each has the index of the wall that it replaces, or that it is to come before.
    walls: Vec<(usize, Wall)>,
    replaced: Vec<usize>,
    loose: Loose,
    spare_length: Length,
}

impl WallSearch<'_> {
    /// Moves one wall, or turns a series of them round, among those of one stop.
    pub(super) fn reorder_walls(&mut self) {
        let mut walls = self.walls();
        let mut ends = [(); 2].map(|()| self.random.usize(..walls.len()));
        ends.sort_unstable();
        let [first, last] = ends;
        if walls[first].wall.stop == walls[last].wall.stop {
            let series = &mut walls[first..=last];
            match self.random.u8(..3) {
                0 => series.rotate_left(1),
                1 => series.rotate_right(1),
                _ => series.reverse(),
            }
            self.offer(walls, self.loose.clone());
        }
    }

    /// Gives the piles of one wall other places.
    pub(super) fn reorder_piles(&mut self) {
        let mut walls = self.walls();
        let index = self.random.usize(..walls.len());
        let mut wall = walls[index].wall.clone();
        match self.random.u8(..4) {
            0 => wall.is_mirrored = !wall.is_mirrored,
            1 => wall.is_reversed = !wall.is_reversed,
            2 => wall.on_the_left = self.random.usize(..=wall.piles.len()),
            _ => {
                self.random.shuffle(&mut wall.piles);
                estimate::place_the_gap(self.problem, &mut wall);
            }
        }
        walls[index] = Arc::new(estimate::rate(self.problem, wall));
        self.offer(walls, self.loose.clone());
    }

    /// Takes parts of a few walls down and builds them up again. It gives the steps that this took.
    pub(super) fn rebuild(&mut self) -> usize {
        let mut works = self.taken_down();
        let steps = 1 + self.build_up(&mut works) / BLOCKS_PER_STEP;

        // Most changes leave too much cargo, and need not be rated.
        let saving =
            |&index: &usize| LIKELY_SAVING * self.walls[index].0.cost + LIKELY_SAVING_AT_JOINTS;
        let loss = self.cost_of_leaving(&works.loose, works.spare_length)
            - self.cost_of_leaving(&self.loose, self.spare_length);
        if loss > works.replaced.iter().map(saving).sum::<f64>() + self.temperature {
            return steps;
        }

        let mut all = Vec::new();
        for (index, mut wall) in works.walls {
            if !wall.piles.is_empty() {
                estimate::place_the_gap(self.problem, &mut wall);
                all.push((index, Arc::new(estimate::rate(self.problem, wall))));
            }
        }
        let old = self.walls().into_iter().enumerate();
        all.extend(old.filter(|(index, _)| !works.replaced.contains(index)));
        all.sort_by_key(|(index, rated)| (Reverse(rated.wall.stop), *index));
        self.offer(all.into_iter().map(|(_, wall)| wall).collect(), works.loose);
        steps + RATING_STEPS
    }

    fn taken_down(&mut self) -> Works {
        let mut works = Works {
            walls: Vec::new(),
            replaced: Vec::new(),
            loose: self.loose.clone(),
            spare_length: self.spare_length,
        };
        let count = self.random.usize(1..=MAX_WALLS_CHANGED);
        for _ in 0..count.min(self.walls.len()) {
            let index = self.wall_to_change(&works.loose);
            if !works.replaced.contains(&index) {
                let mut wall = self.walls[index].0.wall.clone();
                self.take_down(&mut wall, &mut works.loose);
                works.spare_length += self.walls[index].0.depth - wall.depth();
                works.replaced.push(index);
                works.walls.push((index, wall));
            }
        }
        // A wall that still has piles needs blocks of its own depth, and so has the first choice.
        works.walls.sort_by_key(|(_, wall)| wall.piles.is_empty());
        if (self.walls.is_empty() || self.random.f64() < CHANCE_OF_NEW_WALL)
            && let Some(&(item, _)) = self.random.choice(&works.loose)
        {
            let stop = self.problem.prepared.load.cargo(item).handling.stop;
            let first = self
                .walls
                .partition_point(|(rated, _)| rated.wall.stop > stop);
            let last = self
                .walls
                .partition_point(|(rated, _)| rated.wall.stop >= stop);
            works
                .walls
                .push((self.random.usize(first..=last), Wall::empty(stop)));
        }
        works
    }

    /// A wall that has pieces of a loose row can most easily give or take some.
    fn wall_to_change(&mut self, loose: &Loose) -> usize {
        let mut index = 0;
        for _ in 0..LOOKS_FOR_A_WALL {
            index = self.random.usize(..self.walls.len());
            let mut blocks = self.walls[index].0.wall.blocks();
            if blocks.any(|block| loose.iter().any(|&(item, _)| item == block.item)) {
                break;
            }
        }
        index
    }

    fn take_down(&mut self, wall: &mut Wall, loose: &mut Loose) {
        let draw = self.random.f64();
        let chosen = self.random.usize(..wall.piles.len());
        for (index, pile) in wall.piles.iter_mut().enumerate() {
            let kept = if draw < CHANCE_OF_WHOLE_WALL {
                0
            } else if draw < CHANCE_OF_WHOLE_WALL + CHANCE_OF_ONE_PILE {
                if index == chosen { 0 } else { pile.len() }
            } else {
                self.random.usize(1..=pile.len())
            };
            for block in pile.drain(kept..) {
                set_aside(loose, block.item, block.count());
            }
            if let Some(top) = pile.last_mut().filter(|top| top.repeats[Z] > 1)
                && self.random.f64() < CHANCE_OF_LAYERS
            {
                let before = top.count();
                top.repeats[Z] = self.random.u32(1..top.repeats[Z]);
                set_aside(loose, top.item, before - top.count());
            }
        }
        wall.piles.retain(|pile| !pile.is_empty());
    }

    /// It gives the number of blocks that were considered.
    fn build_up(&mut self, works: &mut Works) -> usize {
        let mut considered = 0;
        for (index, wall) in &mut works.walls {
            let aimed_top = self.aimed_top(*index).max(Length::TICK);
            let mut builder = WallBuilder::new(self.problem, &mut works.loose, &mut self.random);
            let depth_before = wall.depth();
            builder.fill(wall, aimed_top, works.spare_length);
            considered += builder.blocks_considered;
            works.spare_length -= wall.depth() - depth_before;
        }
        considered
    }

    fn aimed_top(&mut self, index: usize) -> Length {
        let near = self.random.usize(index.saturating_sub(1)..=index + 1);
        if let Some((rated, _)) = self.walls.get(near)
            && self.random.f64() < CHANCE_OF_LEVEL_TOP
        {
            return rated.wall.top();
        }
        let least = (self.problem.fill / USUAL_DENSITY).min(1.0);
        let share = least + (1.0 - least) * self.random.f64().powi(2);
        Length((self.problem.room[Z].as_f64() * share) as i64)
    }
}

fn set_aside(loose: &mut Loose, item: ItemId, count: u32) {
    match loose.iter_mut().find(|(own, _)| *own == item) {
        Some((_, own)) => *own += count,
        None => loose.push((item, count)),
    }
}
