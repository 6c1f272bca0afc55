//! Makes small [`changes`] to the walls, and keeps each unless it is much worse.
//!
//! Cargo may stay loose for a while, at a cost that rises for as long as it does.

mod changes;

use std::sync::Arc;

use fastrand::Rng;

use super::estimate::{self, Joint, Rated};
use super::filling::keeps_the_rules;
use super::problem::Problem;
use super::wall::Loose;
use crate::model::{Length, X, volume};
use crate::rules::PartialLoad;
use crate::solver::chains::{Chain, tolerated_loss};

/// What leaving cargo costs at first, in items of securing: for a whole space's room, and for each row.
const LEFT_VOLUME: f64 = 150.0;
const LEFT_ROW: f64 = 0.5;
/// Spare length takes off no more than this share of that.
const MAX_RELIEF: f64 = 0.7;
/// Each move that leaves some of a row adds this much to its urgency.
const URGENCY_STEP: f64 = 0.0002;
/// Each move that leaves nothing takes this share off all, so that cargo may be set aside again.
const URGENCY_DECAY: f64 = 0.0001;
const MIN_URGENCY: f64 = 0.3;
/// How often a move only changes the order of the walls, or of one wall's piles.
const CHANCE_OF_REORDERING: f64 = 0.25;

#[derive(Clone)]
pub struct WallSearch<'a> {
    problem: &'a Problem<'a>,
    /// From the headboard on, each with its joint to the one before.
    walls: Vec<(Arc<Rated>, Joint)>,
    loose: Loose,
    /// That of the walls alone.
    cost: f64,
    spare_length: Length,
    /// For each row, a factor on what leaving it costs.
    urgency: Vec<f64>,
    /// The cheapest walls so far that hold all the cargo, with their cost.
    pub record: Option<(f64, Vec<Arc<Rated>>)>,
    pub temperature: f64,
    pub moves: usize,
    empty_space: PartialLoad<'a>,
    pub random: Rng,
}

impl<'a> WallSearch<'a> {
    pub fn new(problem: &'a Problem<'a>, random: Rng) -> Self {
        Self {
            problem,
            walls: Vec::new(),
            loose: problem.rows.clone(),
            cost: f64::INFINITY,
            spare_length: problem.room[X],
            urgency: vec![1.0; problem.stock.counts().len()],
            record: None,
            temperature: 0.0,
            moves: 0,
            empty_space: problem.prepared.partial_load(&[], |all| all),
            random,
        }
    }

    pub fn walls(&self) -> Vec<Arc<Rated>> {
        self.walls.iter().map(|(wall, _)| wall.clone()).collect()
    }

    pub fn has_loaded_all(&self) -> bool {
        self.loose.is_empty()
    }

    /// What the walls and the loose cargo cost together.
    pub fn whole_cost(&self) -> f64 {
        self.cost + self.cost_of_leaving(&self.loose, self.spare_length)
    }

    /// Goes back to walls that hold all the cargo.
    pub fn return_to(&mut self, walls: Vec<Arc<Rated>>) {
        self.cost = f64::INFINITY;
        self.offer(walls, Vec::new());
    }

    /// It is less if there is length left to take some of it, which rewards a step toward a further wall.
    fn cost_of_leaving(&self, loose: &Loose, spare_length: Length) -> f64 {
        let Problem { prepared, room, .. } = self.problem;
        let (mut cost, mut share_left) = (0.0, 0.0);
        for &(item, count) in loose {
            let share =
                prepared.load.cargo(item).volume() as f64 * f64::from(count) / volume(*room) as f64;
            cost += self.urgency[item.0] * (LEFT_ROW + LEFT_VOLUME * share);
            share_left += share;
        }
        let spare = spare_length.as_f64() / room[X].as_f64();
        cost * (1.0 - MAX_RELIEF * spare / (spare + share_left + f64::EPSILON))
    }

    /// Makes these the walls, unless that is much worse or breaks a rule.
    fn offer(&mut self, walls: Vec<Arc<Rated>>, loose: Loose) {
        let old_index = |wall| {
            self.walls
                .iter()
                .position(|(old, _)| Arc::ptr_eq(old, wall))
        };
        let old_indices: Vec<_> = walls.iter().map(old_index).collect();
        let mut joints = vec![Joint::default(); walls.len()];
        for index in 1..walls.len() {
            joints[index] = match old_indices[index - 1..=index] {
                [Some(before), Some(own)] if before + 1 == own => self.walls[own].1,
                _ => Joint::between(&walls[index - 1], &walls[index]),
            };
        }
        let walls: Vec<_> = walls.into_iter().zip(joints).collect();
        let cost = estimate::of_load(self.problem, &walls);
        let depths = walls.iter().map(|(wall, _)| wall.depth);
        let spare_length = depths.fold(self.problem.room[X], |spare, depth| spare - depth);
        let allowed = self.whole_cost() + tolerated_loss(self.temperature, &mut self.random);
        let mut new_walls = walls
            .iter()
            .zip(old_indices)
            .filter(|(_, old)| old.is_none());
        if cost + self.cost_of_leaving(&loose, spare_length) <= allowed
            && new_walls.all(|((rated, _), _)| keeps_the_rules(&rated.wall, &mut self.empty_space))
        {
            (self.walls, self.loose) = (walls, loose);
            (self.cost, self.spare_length) = (cost, spare_length);
        }
    }
}

impl Chain for WallSearch<'_> {
    fn try_move(&mut self) -> usize {
        self.moves += 1;
        let mut steps = 1;
        if self.walls.is_empty() || self.random.f64() > CHANCE_OF_REORDERING {
            steps += self.rebuild();
        } else if self.random.bool() {
            self.reorder_walls();
        } else {
            self.reorder_piles();
        }
        for &(item, _) in &self.loose {
            self.urgency[item.0] += URGENCY_STEP;
        }
        if self.has_loaded_all() {
            for &(item, _) in &self.problem.rows {
                let urgency = &mut self.urgency[item.0];
                *urgency = (*urgency * (1.0 - URGENCY_DECAY)).max(MIN_URGENCY);
            }
            if self
                .record
                .as_ref()
                .is_none_or(|(cost, _)| self.cost < *cost)
            {
                self.record = Some((self.cost, self.walls()));
            }
        }
        steps
    }
}
