//! A partial load of one space: which moves are best for it, and what a move does to it.

use super::container::Container;
use super::free_cuboids::FreeCuboids;
use super::problem::{Move, Problem};
use super::scorer::{Candidates, Query, Scorer};
use super::totals::Totals;
use super::weight_limits::WeightLimits;
use crate::model::{Length, Weight, X, Y, Z};
use crate::rules::{PartialLoad, max_load};
use crate::solver::load::search::catalogue::intersects;
use crate::solver::load::search::grid::{Cells, Region, cell_volume};
use crate::solver::load::stock::Stock;

/// How often blocks are ranked for one free cuboid while the rules refuse the best.
const MAX_RANKINGS: usize = 12;

/// A node of the search tree.
#[derive(Default)]
pub struct State<'a> {
    free: FreeCuboids,
    /// The obstacles, and then the placed blocks.
    solids: Vec<Region>,
    /// Where no block may go: the obstacles, and the places that cargo of a later stop shuts in.
    keep_clear: Vec<Region>,
    /// The index in `solids` at which the blocks of the current stop begin.
    first_of_stop: usize,
    moves: Vec<Move>,
    /// How many boxes of each kind are left.
    counts: Vec<u32>,
    /// The bit set of the blocks that can be made from `counts`.
    in_stock: Vec<u64>,
    /// The index of the catalogue's phase that is being loaded.
    phase: usize,
    /// `None` when no rule needs asking.
    rules: Option<PartialLoad<'a>>,
    pub totals: Totals,
}

impl<'a> State<'a> {
    /// The space with nothing but its obstacles.
    pub fn empty(problem: &Problem<'a>, stock: &Stock) -> Self {
        let obstacles = problem.blocks.grid.regions(&problem.prepared.obstacles);
        Self {
            free: free_around(&problem.container, &obstacles),
            solids: obstacles.clone(),
            first_of_stop: obstacles.len(),
            keep_clear: obstacles,
            moves: Vec::new(),
            counts: stock.counts().to_vec(),
            in_stock: problem.catalogue.by_stock.in_stock(stock.counts()),
            phase: 0,
            rules: problem.rules.clone(),
            totals: Totals::at_start(stock),
        }
    }

    /// Becomes a copy of `other`, keeping its own allocations.
    pub fn copy_from(&mut self, other: &Self) {
        self.free.copy_from(&other.free);
        self.solids.clone_from(&other.solids);
        self.keep_clear.clone_from(&other.keep_clear);
        self.first_of_stop = other.first_of_stop;
        self.moves.clone_from(&other.moves);
        self.counts.clone_from(&other.counts);
        self.in_stock.clone_from(&other.in_stock);
        self.phase = other.phase;
        self.rules.clone_from(&other.rules);
        self.totals = other.totals;
    }

    /// The moves that led here.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// Leaves in `moves` the best `count` moves for the next free cuboid that takes any block, the
    /// best first. It leaves none when the load is complete.
    pub fn best_moves(
        &mut self,
        problem: &Problem,
        scorer: &mut Scorer,
        count: usize,
        moves: &mut Vec<Move>,
    ) {
        let phases = problem.catalogue.phases.len();
        moves.clear();
        while self.totals.pieces_left > 0 && self.phase < phases {
            let Some((index, free)) = self.free.next() else {
                self.begin_next_phase(problem);
                continue;
            };
            self.best_moves_into(&free, problem, scorer, count, moves);
            if !moves.is_empty() {
                return;
            }
            // It may yet be joined to a level neighbour, or suit the blocks of a later phase.
            if problem.container.has_gravity || self.phase + 1 < phases {
                self.free.set_aside(index);
            } else {
                self.free.remove(index);
            }
        }
    }

    /// Adds to the empty `moves` the best `count` for one free cuboid, less those that a rule refuses.
    fn best_moves_into(
        &mut self,
        free: &Region,
        problem: &Problem,
        scorer: &mut Scorer,
        count: usize,
        moves: &mut Vec<Move>,
    ) {
        let catalogue = problem.catalogue;
        let anchor_is_far = problem.container.anchor_is_far(free);
        let fill = self.totals.volume / cell_volume(problem.container.size);
        let query = Query {
            catalogue,
            container: &problem.container,
            free,
            solids: &self.solids,
            weights: catalogue.tuning.fit_weights(fill),
        };
        let mut limits = WeightLimits::new(problem.prepared.payload - self.totals.weight);
        // Asking the rules about every promising block is slow, so it is done only once a rule has
        // refused one for something that lighter blocks would not cure.
        let mut asks_about_each = false;
        let move_of = |entry: u32| Move {
            entry,
            min: anchored(catalogue.entries[entry as usize].size, free, anchor_is_far),
        };
        for _ in 0..MAX_RANKINGS {
            let mut rules_to_ask = self.rules.as_mut().filter(|_| asks_about_each);
            let admits = |index: u32| {
                let entry = &catalogue.entries[index as usize];
                let block = &problem.blocks.list[entry.block as usize];
                let is_on_floor =
                    free.min[Z] == 0 && (!anchor_is_far[Z] || block.size[Z] == free.max[Z]);
                limits.admit(block)
                    && (is_on_floor || !block.floor_only)
                    && rules_to_ask.as_mut().is_none_or(|rules| {
                        let stacks = problem.stacks(move_of(index));
                        rules.objection_to_all(&stacks).is_none()
                    })
            };
            let candidates = Candidates {
                in_stock: &self.in_stock,
                in_phase: &catalogue.phases[self.phase].members,
                admits,
            };
            scorer.rank(&query, candidates, count);
            moves.extend(scorer.best_entries().map(move_of));
            let (Some(rules), Some(&best)) = (&mut self.rules, moves.first()) else {
                return;
            };
            if asks_about_each {
                return;
            }
            let mut first_objection = None;
            moves.retain(|&step| {
                let objection = rules.objection_to_all(&problem.stacks(step));
                first_objection = first_objection.or(objection);
                objection.is_none()
            });
            if !moves.is_empty() {
                return;
            }
            let best_block = problem.block(best);
            if first_objection == Some(max_load::ID) && best_block.weight > Weight::ZERO {
                limits.lower_below(best_block);
            } else {
                asks_about_each = true;
            }
        }
    }

    /// Goes on to the next phase that has blocks in stock, or past the last.
    fn begin_next_phase(&mut self, problem: &Problem) {
        let phases = &problem.catalogue.phases;
        let stop = phases[self.phase].stop;
        self.phase = (self.phase + 1..phases.len())
            .find(|&phase| intersects(&phases[phase].members, &self.in_stock))
            .unwrap_or(phases.len());
        let Some(next) = phases.get(self.phase) else {
            return;
        };
        if next.stop != stop {
            self.close_stop(problem);
        }
        self.free.restore_all(&problem.container);
    }

    /// Keeps the cargo still to come, which is unloaded sooner, from going under the blocks of the
    /// current stop or, where it leaves by the rear, between them and the headboard.
    fn close_stop(&mut self, problem: &Problem) {
        // Full support leaves no gap under a box, unless it stands on an obstacle off the floor.
        let obstacles = &problem.prepared.obstacles;
        let has_gaps_below = !problem.container.has_gravity
            || obstacles
                .iter()
                .any(|obstacle| obstacle.min[Z] > Length::ZERO);
        let axes = [
            problem.unloads_at_rear.then_some(X),
            has_gaps_below.then_some(Z),
        ];
        for solid in &self.solids[self.first_of_stop..] {
            for axis in axes.into_iter().flatten() {
                let shut_in = solid.spanning(axis, 0, solid.max[axis]);
                self.free.subtract(&problem.container, &shut_in);
                self.keep_clear.push(shut_in);
            }
        }
        self.first_of_stop = self.solids.len();
    }

    /// Places a block.
    pub fn apply(&mut self, problem: &Problem, step: Move) {
        let catalogue = problem.catalogue;
        let container = &problem.container;
        let block = problem.block(step);
        let region = Region::new(step.min, block.size);
        for &(item, count) in &block.parts {
            let before = self.counts[item.0];
            let now = before - count;
            self.counts[item.0] = now;
            catalogue
                .by_stock
                .withdraw(&mut self.in_stock, item.0, before, now);
        }
        self.free.subtract(container, &region);
        if container.has_gravity {
            let top = region.max[Z];
            let above = Region::new(
                [region.min[X], region.min[Y], top],
                [
                    block.platform[X],
                    block.platform[Y],
                    container.size[Z] - top,
                ],
            );
            self.free.add_floor(container, above, &self.keep_clear);
        }
        if let Some(rules) = &mut self.rules {
            for stack in problem.stacks(step) {
                rules.add(stack);
            }
        }
        self.solids.push(region);
        self.moves.push(step);
        self.totals
            .add(block, catalogue.worth[step.entry as usize], &region);
    }
}

/// The free cuboids of a space that holds only obstacles. With gravity, their tops are floors too.
fn free_around(container: &Container, obstacles: &[Region]) -> FreeCuboids {
    let size = container.size;
    let mut free = FreeCuboids::default();
    free.add_floor(container, Region::at_origin(size), &[]);
    for obstacle in obstacles {
        free.subtract(container, obstacle);
    }
    if container.has_gravity {
        for Region { min, max } in obstacles {
            let above = Region {
                min: [min[X], min[Y], max[Z]],
                max: [max[X].min(size[X]), max[Y].min(size[Y]), size[Z]],
            };
            free.add_floor(container, above, obstacles);
        }
    }
    free
}

/// The least corner of a block of this size in the anchor corner of a free cuboid.
#[inline]
fn anchored(size: Cells, free: &Region, anchor_is_far: [bool; 3]) -> Cells {
    [X, Y, Z].map(|axis| {
        if anchor_is_far[axis] {
            free.max[axis] - size[axis]
        } else {
            free.min[axis]
        }
    })
}
