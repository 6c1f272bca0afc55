//! Follows a recipe in one space.
//!
//! Each kind goes into the deepest free cuboid that it may use, in whole walls across it while there
//! are enough pieces, then in whole rows, and then in one short row. It stays beside its own kind
//! where it can, and never goes on much lighter cargo.

use crate::model::{Weight, X, Y, Z};
use crate::rules::crushing::is_heavy_on_light;
use crate::rules::{self, PartialLoad, stackable};
use crate::solver::load::search::grid::{Cells, Region, fits};
use crate::solver::load::search::gridded::{Batch, GriddedSpace};
use crate::solver::load::search::recipe::{Instruction, Start};
use crate::solver::load::search::room::{Container, Room};
use crate::solver::load::stock::within_payload;

/// The rules are asked about this many stacks for one step of a budget.
const STACKS_PER_STEP: usize = 4;
/// A batch that the rules refuse loses one in this many layers, and at least one.
const LAYERS_PER_REDUCTION: u32 = 8;

pub struct Builder<'a> {
    space: &'a GriddedSpace<'a>,
    container: Container,
    room: Room,
    rules: PartialLoad<'a>,
    payload_left: Weight,
    batches: Vec<Batch>,
    /// The index in `batches` at which the latest kind begins.
    first_of_kind: usize,
    stacks_asked: usize,
}

/// A free cuboid, and the pose in which to fill it.
struct Opening {
    free: Region,
    pose: Cells,
}

impl<'a> Builder<'a> {
    /// `shortest_sides` are those of all the cargo, on each axis.
    pub fn new(space: &'a GriddedSpace<'a>, shortest_sides: Cells) -> Self {
        let container = Container::with_gravity(space.grid.size, shortest_sides);
        Self {
            space,
            container,
            room: Room::around(&container, &space.obstacles),
            rules: space.rules.clone(),
            payload_left: space.prepared.payload,
            batches: Vec::new(),
            first_of_kind: 0,
            stacks_asked: 0,
        }
    }

    /// The work that it has done.
    pub fn steps(&self) -> usize {
        1 + self.batches.len() + self.stacks_asked / STACKS_PER_STEP
    }

    pub fn into_batches(self) -> Vec<Batch> {
        self.batches
    }

    /// Stows up to `count` pieces, and says how many it did.
    pub fn stow(&mut self, instruction: &Instruction, count: u32) -> u32 {
        let cargo = self.space.cargo(instruction.item);
        let stop_of = |batch: &Batch| self.space.cargo(batch.item).handling.stop;
        if self
            .batches
            .last()
            .is_some_and(|last| stop_of(last) != cargo.handling.stop)
        {
            self.room
                .close_stop(&self.container, self.space.unloads_at_rear);
        }
        let wanted = within_payload(count, cargo.weight, self.payload_left);
        let mut least_x = self.least_x(instruction.start);
        let first_own = self.batches.len();
        let mut left = wanted;
        while left > 0 {
            let openings = self.openings(instruction, least_x, first_own);
            let batch = openings
                .iter()
                .find_map(|opening| self.largest_allowed(instruction, opening, left));
            match batch {
                Some(batch) => {
                    left -= batch.count();
                    self.add(batch);
                }
                // What does not fit behind may still fit in a gap ahead.
                None if least_x > 0 => least_x = 0,
                None => break,
            }
        }
        if left < wanted {
            self.first_of_kind = first_own;
        }
        wanted - left
    }

    fn least_x(&self, start: Start) -> i32 {
        let last_kind = self.batches[self.first_of_kind..].iter();
        let least = match start {
            Start::NewWall => self.batches.iter().map(|batch| batch.region.max[X]).max(),
            Start::AtLastWall => last_kind
                .map(|batch| batch.region.max[X] - batch.pose[X])
                .max(),
            Start::AtLastKind => last_kind.map(|batch| batch.region.min[X]).min(),
            Start::Anywhere => None,
        };
        least.unwrap_or(0)
    }

    /// The best first: beside the kind's own batches, then deepest, lowest, and in the asked pose.
    fn openings(&self, instruction: &Instruction, least_x: i32, first_own: usize) -> Vec<Opening> {
        let poses = self.space.poses(instruction.item);
        let own = &self.batches[first_own..];
        let heap_gap = self.space.heap_gap();
        let mut ranked = Vec::new();
        for free in self.room.free.regions() {
            let free = free.spanning(X, free.min[X].max(least_x), free.max[X]);
            let in_turn =
                (0..poses.len()).map(|turn| poses[(instruction.pose + turn) % poses.len()]);
            let Some((turn, pose)) = in_turn
                .enumerate()
                .find(|&(_, pose)| fits(pose, free.size()))
            else {
                continue;
            };
            // A kind is not begun in a gap that takes it only in another pose.
            let is_makeshift = own.is_empty() && turn > 0;
            let face = free.spanning(X, free.min[X], free.min[X] + pose[X]);
            let is_apart = !own
                .iter()
                .any(|batch| batch.region.overlap_depth(&face) >= -heap_gap);
            let rank = (
                is_makeshift,
                is_apart,
                free.min[X],
                free.min[Z],
                turn,
                -free.size()[Y],
            );
            ranked.push((rank, Opening { free, pose }));
        }
        ranked.sort_by_key(|&(rank, _)| rank);
        ranked.into_iter().map(|(_, opening)| opening).collect()
    }

    /// The batch with the most layers that the rules allow. They have been told of it.
    fn largest_allowed(
        &mut self,
        instruction: &Instruction,
        opening: &Opening,
        count: u32,
    ) -> Option<Batch> {
        let cargo = self.space.cargo(instruction.item);
        let under_the_roof = (opening.free.size()[Z] / opening.pose[Z]) as u32;
        let mut layers = under_the_roof
            .min(instruction.max_layers)
            .min(rules::max_layers(cargo));
        while layers > 0 {
            let batch = lattice(instruction, opening, layers, count);
            if self.is_on_lighter_cargo(&batch) {
                return None;
            }
            if self.rules_accept(batch) {
                return Some(batch);
            }
            let layers_tried = (batch.region.size()[Z] / opening.pose[Z]) as u32;
            layers = layers_tried - layers_tried.div_ceil(LAYERS_PER_REDUCTION);
        }
        None
    }

    fn is_on_lighter_cargo(&self, batch: &Batch) -> bool {
        let weight = |batch: &Batch| self.space.cargo(batch.item).weight;
        let mut others = self.space.pins.iter().chain(&self.batches);
        batch.region.min[Z] > 0
            && others.any(|lower| {
                batch.region.rests_on(&lower.region)
                    && is_heavy_on_light(weight(batch), weight(lower))
            })
    }

    fn rules_accept(&mut self, batch: Batch) -> bool {
        if !self.rules.has_rules() {
            return true;
        }
        for (added, stack) in batch.stacks(self.space.grid).enumerate() {
            self.stacks_asked += 1;
            if !self.rules.allows(&stack) {
                for _ in 0..added {
                    self.rules.take_back();
                }
                return false;
            }
            self.rules.add_on_trial(stack);
        }
        true
    }

    fn add(&mut self, batch: Batch) {
        let cargo = self.space.cargo(batch.item);
        let size = batch.region.size();
        let platform = if stackable::offers_its_top(cargo) {
            [size[X], size[Y]]
        } else {
            [0, 0]
        };
        self.room.fill(&self.container, batch.region, platform);
        self.payload_left -= cargo.weight * i64::from(batch.count());
        self.batches.push(batch);
    }
}

/// Whole walls of up to `count` pieces, or else whole rows, or else one short row.
fn lattice(instruction: &Instruction, opening: &Opening, max_layers: u32, count: u32) -> Batch {
    let Opening { free, pose } = *opening;
    let fitting = |axis: usize| (free.size()[axis] / pose[axis]) as u32;
    let across = fitting(Y).min(count);
    let layers = max_layers.min(count / across);
    let walls = fitting(X).min(count / across / layers);
    let repeats = [walls, across, layers];
    let size = [X, Y, Z].map(|axis| pose[axis] * repeats[axis] as i32);
    let mut min = free.min;
    if instruction.keeps_right {
        min[Y] = free.max[Y] - size[Y];
    }
    Batch {
        item: instruction.item,
        region: Region::new(min, size),
        pose,
    }
}
