//! A partial load of one space, and the greedy step that extends it.

use super::blocks::{Block, Blocks};
use super::catalogue::{Catalogue, Entry};
use super::grid::{Cells, Region, cell_volume};
use super::rooms::{Frame, Rooms};
use super::score::{Filter, Query, Scorer};
use crate::model::{ItemId, Length, Placement, Weight, X, Y, Z};
use crate::solver::load::bearing::{Bearing, Stack};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// How often a room is ranked again with lighter blocks, after its floor has refused the best.
const MAX_RETRIES: usize = 12;

/// One space, with the blocks that may go into it.
pub struct Task<'a> {
    pub prepared: &'a PreparedSpace<'a>,
    pub blocks: &'a Blocks,
    pub catalogue: &'a Catalogue,
    pub frame: Frame,
}

#[derive(Clone, Copy)]
pub struct Move {
    entry: u32,
    min: Cells,
}

#[derive(Default)]
pub struct State {
    rooms: Rooms,
    /// The obstacles, and then the placed blocks.
    solids: Vec<Region>,
    /// The obstacles, and what the order of stops keeps clear.
    fences: Vec<Region>,
    moves: Vec<Move>,
    fenced_moves: usize,
    counts: Vec<u32>,
    alive: Vec<u64>,
    phase: usize,
    bearing: Option<Bearing>,
    pub totals: Totals,
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub pieces_left: u64,
    pub worth: f64,
    /// In cells.
    volume: f64,
    pub weight: Weight,
    /// Weight times x and y, in micrograms and cells.
    pub moment: [f64; 2],
    pub reach: i32,
    /// The same for any load of the same boxes.
    pub contents: u64,
}

impl Task<'_> {
    fn block(&self, entry: u32) -> &Block {
        &self.blocks.list[self.catalogue.entries[entry as usize].block as usize]
    }

    /// Calls `visit` with each column of like boxes in a move, and its number of layers.
    fn columns(&self, step: Move, visit: &mut impl FnMut(ItemId, Region, i32)) {
        let block = self.catalogue.entries[step.entry as usize].block as usize;
        self.blocks
            .lattices(block, step.min, &mut |item, pose, region| {
                for x in (region.min[X]..region.max[X]).step_by(pose[X] as usize) {
                    for y in (region.min[Y]..region.max[Y]).step_by(pose[Y] as usize) {
                        let column = region
                            .spanning(X, x, x + pose[X])
                            .spanning(Y, y, y + pose[Y]);
                        visit(item, column, region.size()[Z] / pose[Z]);
                    }
                }
            });
    }

    fn stacks(&self, step: Move) -> Vec<Stack> {
        let mut stacks = Vec::new();
        self.columns(step, &mut |item, column, layers| {
            stacks.push(Stack::of(
                self.prepared.load.cargo(item),
                layers as u32,
                self.blocks.grid.body(column),
            ));
        });
        stacks
    }
}

impl State {
    pub fn empty(task: &Task, stock: &Stock) -> Self {
        let (frame, prepared) = (&task.frame, task.prepared);
        let obstacles: Vec<_> = prepared
            .obstacles
            .iter()
            .map(|obstacle| task.blocks.grid.region(obstacle))
            .collect();
        let whole = Region::new([0; 3], frame.size);
        let mut rooms = Rooms::default();
        rooms.add_floor(frame, whole, &[]);
        obstacles
            .iter()
            .for_each(|obstacle| rooms.subtract(frame, obstacle));
        for obstacle in obstacles.iter().filter(|_| frame.gravity) {
            let max = [
                obstacle.max[X].min(whole.max[X]),
                obstacle.max[Y].min(whole.max[Y]),
                whole.max[Z],
            ];
            rooms.add_floor(
                frame,
                Region {
                    min: [obstacle.min[X], obstacle.min[Y], obstacle.max[Z]],
                    max,
                },
                &obstacles,
            );
        }
        Self {
            rooms,
            solids: obstacles.clone(),
            fences: obstacles,
            counts: stock.counts().to_vec(),
            alive: task.catalogue.in_stock(stock.counts()),
            bearing: prepared
                .limits_burdens
                .then(|| Bearing::new(&prepared.obstacles, !frame.gravity)),
            totals: Totals {
                pieces_left: stock.pieces(),
                ..Totals::default()
            },
            ..Self::default()
        }
    }

    /// Becomes a copy of `other`, keeping its own allocations.
    pub fn copy_from(&mut self, other: &Self) {
        self.rooms.copy_from(&other.rooms);
        self.solids.clone_from(&other.solids);
        self.fences.clone_from(&other.fences);
        self.moves.clone_from(&other.moves);
        self.counts.clone_from(&other.counts);
        self.alive.clone_from(&other.alive);
        self.bearing.clone_from(&other.bearing);
        (self.fenced_moves, self.phase, self.totals) =
            (other.fenced_moves, other.phase, other.totals);
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// Leaves the best `count` moves for the next room in `moves`; none when the load is finished.
    pub fn choose(
        &mut self,
        task: &Task,
        scorer: &mut Scorer,
        count: usize,
        moves: &mut Vec<Move>,
    ) {
        moves.clear();
        while self.totals.pieces_left > 0 && self.phase < task.catalogue.phases.len() {
            let Some((index, room)) = self.rooms.next() else {
                self.begin_next_phase(task);
                continue;
            };
            self.choose_for(task, scorer, &room, count, moves);
            if !moves.is_empty() {
                return;
            }
            self.rooms.rest(
                index,
                !task.frame.gravity && self.phase + 1 == task.catalogue.phases.len(),
            );
        }
    }

    fn choose_for(
        &mut self,
        task: &Task,
        scorer: &mut Scorer,
        room: &Region,
        count: usize,
        moves: &mut Vec<Move>,
    ) {
        let far = task.frame.far_sides(room);
        let weights = task
            .catalogue
            .tuning
            .weights(self.totals.volume / cell_volume(task.frame.size));
        let payload_left = task.prepared.payload - self.totals.weight;
        let (mut heaviest, mut most_pressure) = (payload_left, f64::INFINITY);
        let pressure = |block: &Block| {
            block.weight.as_f64() / (f64::from(block.size[X]) * f64::from(block.size[Y]))
        };
        for retry in 0..MAX_RETRIES {
            let admits = |entry: &Entry| {
                let block = &task.blocks.list[entry.block as usize];
                let on_floor = room.min[Z] == 0 && (!far[Z] || block.size[Z] == room.max[Z]);
                block.weight <= heaviest
                    && (on_floor || !block.floor_only)
                    && (retry == 0 || pressure(block) < most_pressure)
            };
            let filter = Filter {
                sets: [&self.alive, &task.catalogue.phases[self.phase].members],
                admits,
            };
            scorer.rank(
                &Query {
                    catalogue: task.catalogue,
                    frame: &task.frame,
                    room,
                    solids: &self.solids,
                    weights,
                },
                filter,
                count,
            );
            moves.extend(scorer.best.iter().map(|&(_, entry)| {
                let size = task.catalogue.entries[entry as usize].size;
                Move {
                    entry,
                    min: [X, Y, Z].map(|axis| {
                        if far[axis] {
                            room.max[axis] - size[axis]
                        } else {
                            room.min[axis]
                        }
                    }),
                }
            }));
            let (Some(bearing), Some(&first)) = (&mut self.bearing, moves.first()) else {
                return;
            };
            moves.retain(|&step| bearing.would_bear(&task.stacks(step)));
            let refused = task.block(first.entry);
            if !moves.is_empty() || refused.weight == Weight::ZERO {
                return;
            }
            // Fewer layers help on a weak floor, and fewer boxes on a weak box.
            match retry % 3 {
                2 => heaviest = refused.weight - Weight(1),
                _ => most_pressure = pressure(refused) * 0.9,
            }
        }
    }

    fn begin_next_phase(&mut self, task: &Task) {
        let phases = &task.catalogue.phases;
        let stop = phases[self.phase].stop;
        let has_stock = |phase: &usize| {
            phases[*phase]
                .members
                .iter()
                .zip(&self.alive)
                .any(|(a, b)| a & b != 0)
        };
        self.phase = (self.phase + 1..phases.len())
            .find(has_stock)
            .unwrap_or(phases.len());
        let Some(next) = phases.get(self.phase) else {
            return;
        };
        if next.stop != stop {
            let first = self.solids.len() - self.moves.len() + self.fenced_moves;
            // Full support leaves no room under a box, unless it stands on an obstacle that is off the floor.
            let has_room_below = !task.frame.gravity
                || task
                    .prepared
                    .obstacles
                    .iter()
                    .any(|obstacle| obstacle.min[Z] > Length::ZERO);
            for solid in &self.solids[first..] {
                for axis in [X, Z]
                    .into_iter()
                    .filter(|&axis| axis == X || has_room_below)
                {
                    let fence = solid.spanning(axis, 0, solid.max[axis]);
                    self.rooms.subtract(&task.frame, &fence);
                    self.fences.push(fence);
                }
            }
            self.fenced_moves = self.moves.len();
        }
        self.rooms.wake(&task.frame);
    }

    pub fn apply(&mut self, task: &Task, step: Move) {
        let block = task.block(step.entry);
        let region = Region::new(step.min, block.size);
        for &(item, count) in &block.parts {
            let before = self.counts[item.0];
            self.counts[item.0] -= count;
            task.catalogue
                .withdraw(&mut self.alive, item.0, before, before - count);
        }
        self.rooms.subtract(&task.frame, &region);
        if task.frame.gravity {
            let min = [region.min[X], region.min[Y], region.max[Z]];
            let size = [
                block.platform[X],
                block.platform[Y],
                task.frame.size[Z] - min[Z],
            ];
            self.rooms
                .add_floor(&task.frame, Region::new(min, size), &self.fences);
        }
        if let Some(bearing) = &mut self.bearing {
            task.stacks(step)
                .iter()
                .for_each(|stack| bearing.add(stack));
        }
        self.solids.push(region);
        self.moves.push(step);
        let totals = &mut self.totals;
        totals.pieces_left -= u64::from(block.boxes);
        totals.worth += task.catalogue.worth[step.entry as usize];
        totals.volume += block.volume;
        totals.weight += block.weight;
        for axis in [X, Y] {
            totals.moment[axis] +=
                block.weight.as_f64() * f64::from(region.min[axis] + region.max[axis]) / 2.0;
        }
        totals.reach = totals.reach.max(region.max[X]);
        totals.contents = totals.contents.wrapping_add(block.contents);
    }
}

pub fn placements(task: &Task, moves: &[Move]) -> Vec<Placement> {
    let mut placements = Vec::new();
    for &step in moves {
        task.columns(step, &mut |item, column, layers| {
            let height = column.size()[Z] / layers;
            let layer = |z: i32| column.spanning(Z, z, z + height);
            let layers = (column.min[Z]..column.max[Z])
                .step_by(height as usize)
                .map(layer);
            placements.extend(layers.map(|region| Placement {
                item,
                body: task.blocks.grid.body(region),
            }));
        });
    }
    placements
}
