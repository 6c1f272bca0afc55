//! Judges each further change of a search by the real securing, and undoes it if it is worse.

use std::sync::Arc;

use super::estimate::{Rated, placements};
use super::problem::Problem;
use super::search::WallSearch;
use crate::securing::Leg;
use crate::solver::chains::Chain;
use crate::solver::load::legs::sample_of_legs;

/// The search's changes may be about this much worse by its estimate, in items of securing.
const TEMPERATURE: f64 = 0.3;
/// What counts against something that cannot be secured.
const SHORTFALL: f64 = 8.0;
/// The estimate still counts this much, since it also knows of the lifting and the balance.
const ESTIMATE: f64 = 0.4;
/// It ends after this many changes in a row that gain nothing, for each wall.
const FRUITLESS_TRIES_PER_WALL: usize = 30;
/// A search that finds no change in this many moves goes back to where it began.
const MAX_MOVES: usize = 200;
/// What planning the securing of one leg costs for each piece, in the budget's steps.
const STEPS_PER_PIECE: usize = 5;

#[derive(Clone)]
pub struct Refiner<'a> {
    problem: &'a Problem<'a>,
    search: WallSearch<'a>,
    /// The best so far, and their score. Less is better.
    pub walls: Vec<Arc<Rated>>,
    pub score: f64,
    fruitless_tries: usize,
}

impl<'a> Refiner<'a> {
    /// `None` if the search has never loaded everything.
    pub fn new(problem: &'a Problem<'a>, mut search: WallSearch<'a>) -> Option<Self> {
        let (_, walls) = search.record.take()?;
        search.return_to(walls.clone());
        search.temperature = TEMPERATURE;
        let mut refiner = Self {
            problem,
            search,
            walls,
            score: f64::INFINITY,
            fruitless_tries: 0,
        };
        refiner.judge();
        Some(refiner)
    }

    /// A copy that tries other changes.
    pub fn forked(&self) -> Self {
        let mut other = self.clone();
        other.search.random = other.search.random.fork();
        other
    }

    /// Keeps the search's walls or sends it back, and gives the steps that this took.
    fn judge(&mut self) -> usize {
        let walls = self.search.walls();
        let pieces = placements(self.problem, &walls);
        let (securing, _) = sample_of_legs(self.problem.prepared, &pieces);
        let legs = &securing.legs;
        // Both the work and the number of items matter to a crew.
        let of_leg = |leg: &Leg| {
            (f64::from(leg.effort()) + leg.new_items().count() as f64) / 2.0
                + SHORTFALL * leg.shortfalls.len() as f64
        };
        let score = legs.iter().map(of_leg).sum::<f64>() + ESTIMATE * self.search.whole_cost();
        self.fruitless_tries = if score < self.score {
            0
        } else {
            self.fruitless_tries + 1
        };
        if score <= self.score {
            (self.walls, self.score) = (walls, score);
        } else {
            self.search.return_to(self.walls.clone());
        }
        STEPS_PER_PIECE * pieces.len() * legs.len()
    }

    fn has_a_change(&self) -> bool {
        let [new, old] = [&self.search.walls(), &self.walls];
        self.search.has_loaded_all()
            && !new
                .iter()
                .map(|own| &own.wall)
                .eq(old.iter().map(|own| &own.wall))
    }
}

impl Chain for Refiner<'_> {
    fn try_move(&mut self) -> usize {
        let mut steps = 0;
        for _ in 0..MAX_MOVES {
            steps += self.search.try_move();
            if self.has_a_change() {
                return steps + self.judge();
            }
        }
        self.fruitless_tries += 1;
        self.search.return_to(self.walls.clone());
        steps
    }

    fn has_reached_target(&self) -> bool {
        self.fruitless_tries >= FRUITLESS_TRIES_PER_WALL * self.walls.len()
    }
}
