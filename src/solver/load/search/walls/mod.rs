//! Loads as a crew builds them: one kind after another, in walls across the vehicle.
//!
//! A recipe gives the order of the kinds and how each is to stand. The [`builder`] follows it, and
//! simulated annealing makes [`changes`] to it, first until all fits and then for fewer flaws. Its
//! [`share`] of the work grows with the number of like pieces.

mod builder;
mod changes;
mod share;

use builder::Builder;
use fastrand::Rng;

use super::aim::{Aim, Task};
use super::context::Context;
use super::estimate;
use super::grid::{Cells, cell_volume};
use super::gridded::{Batch, GriddedSpace};
use super::local_search::{Arranger, Score};
use super::recipe::{BestRecipe, Recipe};
use crate::model::{Placement, X, Y, Z};
use crate::solver::chains::{Chain, tolerated_loss};
use crate::solver::load::stock::Stock;

/// The cost of leaving all cargo behind, where one more heap costs 1.
const LEFTOVER_COST: f64 = 200.0;
/// While cargo is left, this rewards a compact load, which is a step toward getting more in. It is
/// for the distance of the load's centre from the headboard, over the whole length.
const LOOSENESS_COST: f64 = 50.0;
/// The temperature falls from the first to the second over a run.
const TEMPERATURES: [f64; 2] = [1.0, 0.05];

pub struct Walls<'a> {
    spaces: Vec<&'a GriddedSpace<'a>>,
    /// For each space, the shortest side of any piece on each axis.
    shortest_sides: Vec<Cells>,
    stock: Stock,
    recipe: Recipe,
    /// The score of the load that `recipe` builds.
    score: Score,
    best: Score,
    best_recipe: Recipe,
    has_new_record: bool,
    random: Rng,
    steps_done: usize,
    steps_in_run: usize,
}

/// What a recipe gives.
struct Built {
    loads: Vec<Vec<Batch>>,
    /// The share of the cargo's volume.
    left_behind: f64,
    steps: usize,
}

impl<'a> Arranger<'a> for Walls<'a> {
    fn share(context: &Context, task: Task, aim: &Aim) -> f64 {
        share::of(context, task, aim)
    }

    fn start(
        context: &mut Context,
        spaces: Vec<&'a GriddedSpace<'a>>,
        aim: &Aim,
        steps: usize,
    ) -> Self {
        let stock = aim.stock.clone();
        let mut recipe = changes::first_recipe(spaces[0], &stock);
        // Half of the chains go on from the best recipe so far, if that had all of these kinds.
        if let Some(earlier) = &context.best_recipe
            && context.random.bool()
        {
            let mut earlier = earlier.recipe.clone();
            earlier.retain(|instruction| stock[instruction.item] > 0);
            if earlier.len() == recipe.len() {
                recipe = earlier;
            }
        }
        let shortest_sides = |space: &&GriddedSpace| {
            let poses = stock.rows().flat_map(|(item, _)| space.poses(item));
            poses.fold(space.grid.size, |least, pose| {
                [X, Y, Z].map(|axis| least[axis].min(pose[axis]))
            })
        };
        Self {
            shortest_sides: spaces.iter().map(shortest_sides).collect(),
            spaces,
            stock,
            best_recipe: recipe.clone(),
            recipe,
            score: Score::WORST,
            best: Score::WORST,
            has_new_record: false,
            random: context.random.fork(),
            steps_done: 0,
            steps_in_run: steps,
        }
    }

    fn new_record(&self) -> Option<Score> {
        self.has_new_record.then_some(self.best)
    }

    fn take_record(&mut self) -> Vec<Vec<Placement>> {
        self.has_new_record = false;
        let spaces = self.spaces.iter().zip(self.build(&self.best_recipe).loads);
        spaces
            .map(|(space, load)| space.placements(&load))
            .collect()
    }

    fn drop_record(&mut self) {
        self.has_new_record = false;
    }

    fn share_record(&self, context: &mut Context, is_best_loading: bool) {
        let whole_volume = self.stock.volume(context.job.load) as f64;
        let volume = whole_volume * (1.0 - self.best.left_behind);
        let loads_more = |known: &BestRecipe| volume > known.volume;
        if is_best_loading || context.best_recipe.as_ref().is_none_or(loads_more) {
            let recipe = self.best_recipe.clone();
            context.best_recipe = Some(BestRecipe { recipe, volume });
        }
    }
}

impl Chain for Walls<'_> {
    fn try_move(&mut self) -> usize {
        let mut recipe = self.recipe.clone();
        if self.steps_done > 0 {
            changes::change(&mut recipe, self.spaces[0], &self.stock, &mut self.random);
        }
        let built = self.build(&recipe);
        self.steps_done += built.steps;
        let score = self.score_of(&built);
        if self.accepts(score) {
            if score < self.best {
                self.best = score;
                self.best_recipe.clone_from(&recipe);
                self.has_new_record = true;
            }
            self.recipe = recipe;
            self.score = score;
        }
        built.steps
    }
}

impl Walls<'_> {
    /// Each space in turn takes what it can of every kind.
    fn build(&self, recipe: &Recipe) -> Built {
        let mut counts = self.stock.counts().to_vec();
        let mut loads = Vec::new();
        let mut steps = 0;
        for (space, &shortest_sides) in self.spaces.iter().zip(&self.shortest_sides) {
            let mut builder = Builder::new(space, shortest_sides);
            for instruction in recipe {
                let count = &mut counts[instruction.item.0];
                if *count > 0 {
                    *count -= builder.stow(instruction, *count);
                }
            }
            steps += builder.steps();
            loads.push(builder.into_batches());
        }
        let load = self.spaces[0].prepared.load;
        let left: Stock = counts.into_iter().collect();
        Built {
            loads,
            left_behind: left.volume(load) as f64 / self.stock.volume(load) as f64,
            steps,
        }
    }

    fn score_of(&self, built: &Built) -> Score {
        let loads = self.spaces.iter().zip(&built.loads);
        let cost = if built.left_behind == 0.0 {
            loads.map(|(space, load)| estimate::cost(space, load)).sum()
        } else {
            let looseness: f64 = loads.map(|(space, load)| looseness(space, load)).sum();
            LEFTOVER_COST * built.left_behind + LOOSENESS_COST * looseness
        };
        Score {
            left_behind: built.left_behind,
            cost,
        }
    }

    /// A recipe by which all fits is never given up for one by which it does not.
    fn accepts(&mut self, score: Score) -> bool {
        let [fits_now, would_fit] = [self.score, score].map(|score| score.left_behind == 0.0);
        if fits_now != would_fit {
            return would_fit;
        }
        let [first, last] = TEMPERATURES;
        let progress = self.steps_done as f64 / self.steps_in_run as f64;
        let temperature = first * (last / first).powf(progress);
        score.cost <= self.score.cost + tolerated_loss(temperature, &mut self.random)
    }
}

/// How far the centre of a load's volume is from the headboard, as a share of the length.
fn looseness(space: &GriddedSpace, batches: &[Batch]) -> f64 {
    let moment = |batch: &Batch| {
        let region = batch.region;
        cell_volume(region.size()) * f64::from(region.min[X] + region.max[X]) / 2.0
    };
    let volume: f64 = batches
        .iter()
        .map(|batch| cell_volume(batch.region.size()))
        .sum();
    batches.iter().map(moment).sum::<f64>() / volume.max(1.0) / f64::from(space.grid.size[X])
}
