//! Puts single pieces in among others, in any order of the stops.

use fastrand::Rng;

use super::places::Surroundings;
use super::preference::Preference;
use crate::model::{ItemId, Stop, Weight, X, Y, Z};
use crate::rules::{PartialLoad, Stack};
use crate::solver::load::search::grid::Region;
use crate::solver::load::search::gridded::{Batch, GriddedSpace};
use crate::solver::load::search::room::{Container, FreeCuboids};

/// This many comparisons of two regions are about one step of a budget.
const COMPARISONS_PER_STEP: usize = 200;
/// What cutting a region out of the free cuboids, and telling or asking the rules, cost in those.
const CUT_COST: usize = 25;
const RULES_COST: usize = 25;
/// What each piece that stays costs at the start of a move.
const COPY_COST: usize = 6;

#[derive(Clone, Copy)]
pub struct Place {
    pub region: Region,
    /// Greater is better.
    pub score: f32,
}

/// One space during one move.
pub struct Inserter<'a> {
    space: &'a GriddedSpace<'a>,
    pieces: Vec<Batch>,
    window: Region,
    /// The pieces and obstacles that touch the window. An obstacle has no kind.
    near: Vec<(Region, Option<ItemId>)>,
    payload_left: Weight,
    /// They are told of the pieces only once there is a place to ask about.
    rules: Option<PartialLoad<'a>>,
    free: FreeCuboids,
    /// The stop that `free` holds for, and the sizes that it keeps room for.
    free_for: Option<(Stop, Container)>,
    comparisons: usize,
}

impl<'a> Inserter<'a> {
    /// What carries a piece must come before it in `pieces`.
    pub fn new(space: &'a GriddedSpace<'a>, pieces: Vec<Batch>, window: Region) -> Self {
        let solids = space.obstacles.iter().map(|&region| (region, None));
        let near = solids
            .chain(pieces.iter().map(|piece| (piece.region, Some(piece.item))))
            .filter(|(region, _)| region.overlap_depth(&window) >= 0)
            .collect();
        let weight: Weight = pieces
            .iter()
            .map(|piece| space.cargo(piece.item).weight)
            .sum();
        Self {
            space,
            comparisons: pieces.len() * COPY_COST,
            pieces,
            window,
            near,
            payload_left: space.prepared.payload - weight,
            rules: None,
            free: FreeCuboids::default(),
            free_for: None,
        }
    }

    pub fn pieces(&self) -> &[Batch] {
        &self.pieces
    }

    pub fn into_pieces(self) -> Vec<Batch> {
        self.pieces
    }

    /// The work that it has done.
    pub fn steps(&self) -> usize {
        self.comparisons / COMPARISONS_PER_STEP
    }

    /// The best place that the rules allow. `waiting` are the pieces still to come, this one
    /// included, and `depth` is where its stop belongs, from 0 at the headboard to 1 at the door.
    pub fn best_place(
        &mut self,
        item: ItemId,
        waiting: &[ItemId],
        preference: &Preference,
        depth: f32,
        random: &mut Rng,
    ) -> Option<Place> {
        let cargo = self.space.cargo(item);
        if cargo.weight > self.payload_left || self.space.poses(item).is_empty() {
            return None;
        }
        if self
            .free_for
            .is_none_or(|(stop, _)| stop != cargo.handling.stop)
        {
            self.find_free_cuboids(cargo.handling.stop, waiting);
        }
        let surroundings = Surroundings {
            space: self.space,
            near: &self.near,
        };
        let mut places = Vec::new();
        surroundings.visit_supported(&self.free, item, preference.is_tidying, &mut |region| {
            let score = preference.score(surroundings, item, &region, depth, random);
            places.push(Place { region, score });
        });
        self.comparisons += CUT_COST + places.len() * self.near.len();
        places.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
        places
            .into_iter()
            .find(|place| self.rules_allow(item, place.region))
    }

    /// Puts a piece in the place that was last found for it.
    pub fn insert(&mut self, item: ItemId, region: Region) {
        self.pieces.push(Batch::single(item, region));
        self.near.push((region, Some(item)));
        self.payload_left -= self.space.cargo(item).weight;
        if let Some(rules) = &mut self.rules {
            rules.add(stack(self.space, item, region));
        }
        if let Some((_, container)) = &self.free_for {
            self.free.subtract(container, &region);
        }
    }

    /// The room for cargo of one stop: what is neither taken nor barred by cargo of other stops.
    fn find_free_cuboids(&mut self, stop: Stop, waiting: &[ItemId]) {
        let space = self.space;
        let size = space.grid.size;
        let shortest_sides = waiting
            .iter()
            .filter(|&&item| space.cargo(item).handling.stop == stop)
            .flat_map(|&item| space.poses(item))
            .fold(size, |least, pose| {
                [X, Y, Z].map(|axis| least[axis].min(pose[axis]))
            });
        // Pieces may overhang here, so the room above every solid counts.
        let container = Container::without_gravity(size, shortest_sides);
        self.free.clear();
        self.free.add_floor(&container, self.window, &[]);
        let mut cut = |region: Region| {
            if region.overlaps(&self.window) && !self.free.is_empty() {
                self.free.subtract(&container, &region);
                self.comparisons += CUT_COST;
            }
        };
        for &obstacle in &space.obstacles {
            cut(obstacle);
        }
        for piece in space.pins.iter().chain(&self.pieces) {
            let region = piece.region;
            let its_stop = space.cargo(piece.item).handling.stop;
            if its_stop == stop {
                cut(region);
                continue;
            }
            let barred_along = |axis: usize| {
                if its_stop > stop {
                    region.spanning(axis, 0, region.max[axis])
                } else {
                    region.spanning(axis, region.min[axis], size[axis])
                }
            };
            if space.unloads_at_rear {
                cut(barred_along(X));
            }
            cut(barred_along(Z));
        }
        self.free_for = Some((stop, container));
    }

    fn rules_allow(&mut self, item: ItemId, region: Region) -> bool {
        let space = self.space;
        if !space.rules.has_rules() {
            return true;
        }
        self.comparisons += RULES_COST;
        let rules = self.rules.get_or_insert_with(|| {
            self.comparisons += RULES_COST * self.pieces.len();
            let mut rules = space.rules.clone();
            for piece in &self.pieces {
                rules.add(stack(space, piece.item, piece.region));
            }
            rules
        });
        rules.allows(&stack(space, item, region))
    }
}

fn stack(space: &GriddedSpace, item: ItemId, region: Region) -> Stack {
    Stack {
        item,
        body: space.grid.body(region),
        layers: 1,
    }
}
