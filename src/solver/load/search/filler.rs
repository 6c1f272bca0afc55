//! Fills one kind of space from any part of a stock, with blocks that are built once.

use super::beam::Beam;
use super::blocks::Blocks;
use super::catalogue::{Aim, Catalogue};
use super::grid::Grid;
use super::rooms::Frame;
use super::state::Task;
use crate::model::{Length, Placement, X};
use crate::solver::budget::Budget;
use crate::solver::load::finish;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// One run of the beam.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub width: usize,
    /// The share of the budget at which it stops.
    pub until: f64,
    /// Less than the whole length.
    pub length: Option<Length>,
    /// Whether it may fill from the door's end too, when the rules let it.
    pub both_ends: bool,
    pub seeks_balance: bool,
    /// Only a load of the whole stock is of use, so others are not finished.
    pub all_or_nothing: bool,
}

pub struct Filled {
    pub placements: Vec<Placement>,
    pub exhausted: bool,
}

pub struct Filler {
    blocks: Blocks,
    catalogue: Catalogue,
    worth: Vec<f64>,
}

impl Filler {
    /// `None` when the sides have no common factor that suits a space this long.
    pub fn new(
        prepared: &PreparedSpace,
        stock: &Stock,
        length: Length,
        aim: &Aim,
        budget: &Budget,
    ) -> Option<Self> {
        let blocks = Blocks::new(
            prepared,
            stock,
            Grid::new(prepared, stock, length)?,
            &aim.tuning,
        );
        budget.charge(blocks.list.len());
        Some(Self {
            catalogue: Catalogue::new(&blocks, prepared, stock, aim),
            blocks,
            worth: aim.worth.clone(),
        })
    }

    pub fn aim_at(&mut self, prepared: &PreparedSpace, stock: &Stock, aim: &Aim, budget: &Budget) {
        budget.charge(self.blocks.list.len() / 4 + 20);
        self.catalogue = Catalogue::new(&self.blocks, prepared, stock, aim);
        self.worth.clone_from(&aim.worth);
    }

    /// The greatest length up to `length` that a row of boxes fills.
    pub fn row_length(&self, length: Length) -> Length {
        let cell = self.blocks.grid.cell;
        cell * i64::from(
            self.catalogue.fillable[X]
                .of((length / cell).min(self.blocks.grid.room[X].into()) as i32),
        )
    }

    /// `None` when time ran out before there was any load.
    pub fn fill(
        &self,
        prepared: &PreparedSpace,
        stock: &Stock,
        attempt: Attempt,
        budget: &Budget,
    ) -> Option<Filled> {
        let (mut exhausted, mut runners_up, mut in_time) = (true, Vec::new(), false);
        let mut arrange = |prepared: &PreparedSpace| {
            let task = Task {
                prepared,
                blocks: &self.blocks,
                catalogue: &self.catalogue,
                frame: self.frame(prepared, attempt),
            };
            let beam = Beam {
                task: &task,
                budget,
                until: attempt.until,
                seeks_balance: attempt.seeks_balance,
            };
            let found = beam.run(stock, attempt.width);
            exhausted &= found.exhausted;
            in_time |= !found.loads.is_empty();
            let mut loads = found
                .loads
                .into_iter()
                .filter(|load| !attempt.all_or_nothing || load.len() as u64 == stock.pieces());
            let best = loads.next().unwrap_or_default();
            runners_up.extend(loads);
            budget.charge(best.len() + 10);
            best
        };
        let mut placements = finish::arranged(prepared, &mut arrange, finish::tidy);
        let worth = |placements: &[Placement]| {
            placements
                .iter()
                .map(|p| p.body.volume() as f64 * self.worth[p.item.0])
                .sum::<f64>()
        };
        for other in runners_up {
            if worth(&other) > worth(&placements) * (1.0 + 1e-9) {
                let other = finish::tidy(prepared, other);
                placements = if worth(&other) > worth(&placements) {
                    other
                } else {
                    placements
                };
            }
        }
        in_time.then_some(Filled {
            placements,
            exhausted,
        })
    }

    fn frame(&self, prepared: &PreparedSpace, attempt: Attempt) -> Frame {
        let (grid, gravity) = (self.blocks.grid, prepared.load.support.has_gravity());
        let mut size = grid.room;
        size[X] = attempt.length.map_or(size[X], |length| {
            (length / grid.cell).min(size[X].into()) as i32
        });
        let phases = &self.catalogue.phases;
        let one_stop = phases.iter().all(|phase| phase.stop == phases[0].stop);
        Frame {
            size,
            least: self.catalogue.least,
            gravity,
            both_ends: [attempt.both_ends && one_stop, true, !gravity],
        }
    }
}
