//! A plan laid out for showing: where each space stands, where each piece rests, and how it comes in.
//!
//! Stage coordinates keep the model's axes (x to the door, y across, z up) with the ground at z = 0.
//! Their unit is the metre for real vehicles; other spaces are scaled to about a vehicle's size.

mod flats;
mod geometry;
mod layout;
mod loads;
mod motion;
mod piece;
pub mod theme;

pub use geometry::{Bounds, StagePoint, sides_y_up, y_up};
pub use layout::{Bay, Stage};
pub use motion::{EXPLAINING, Moment};
pub use piece::{Arrival, Form, Piece};

use crate::model::{Layout, Plan};

impl Stage {
    /// Lays plans of one scene out side by side.
    pub fn of(plans: &[&Plan]) -> Self {
        let mut stage = Self {
            bays: Vec::new(),
            pieces: Vec::new(),
            steps: 0,
            units_a_metre: 1.0,
        };
        match plans.first().map(|plan| &plan.layout) {
            Some(Layout::Load(_)) => loads::lay_out(&mut stage, plans),
            Some(_) => flats::lay_out(&mut stage, plans),
            None => {}
        }
        stage.steps = stage
            .bays
            .iter()
            .map(|bay| bay.steps.end)
            .max()
            .unwrap_or(0);
        stage
    }
}
