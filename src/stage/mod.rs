//! A plan laid out for showing: where each space stands, where each piece rests, and how it comes in.
//!
//! The window, the films and the glTF export all draw from this one description.
//!
//! [`Stage::of`] turns plans into a [`Stage`] (`layout`): a [`Berth`] for each space, and a [`Piece`] (`piece`) for each
//! thing to draw. `loads` does this for 3D plans, with `berths` to measure each space and `arrivals` to find each piece's
//! way in. `flats` does it for 2D plans. `burial` finds the pieces that need not be drawn.
//!
//! A `snapshot` says where everything is at any [`Moment`] of the loading. A piece is brought by its `crew` with the
//! `props`, at the pace of the `clock`; or it slides in by its own `motion`; or the forklifts of a `hall_day` move it.
//! A `drive` puts the simulated runs of one vehicle on the same stage.
//!
//! `scenery` has the shapes of all but the cargo, made with `mesh_builder`.
//!
//! Stage coordinates (`geometry`) keep the model's axes (x to the door, y across, z up) with the
//! ground at z = 0. Their unit is the metre for real vehicles; other spaces are scaled to about a
//! vehicle's size.

mod arrivals;
mod berths;
mod burial;
mod clock;
mod crew;
mod drive;
mod flats;
mod forms;
mod geometry;
mod hall_day;
mod layout;
mod loads;
pub mod mesh_builder;
mod motion;
mod piece;
pub mod props;
pub mod scenery;
mod snapshot;
#[cfg(test)]
mod tests;
pub mod theme;

pub use clock::Clock;
pub use crew::{Crew, Site};
pub use drive::{DriveMoment, Fate, Replay, RoadPose};
pub use forms::Part;
pub use geometry::{Bounds, StagePoint, sides_y_up, y_up};
pub use hall_day::HallDay;
pub use layout::{Berth, Stage};
pub use motion::{EXPLAINING, Moment, Pose};
pub use piece::{Form, Piece};
pub use snapshot::Handling;

use crate::model::{Layout, Plan};

impl Stage {
    /// Lays plans of one scene out side by side.
    pub fn of(plans: &[&Plan]) -> Self {
        Self::of_spaces(plans, None)
    }

    /// Like [`Self::of`], with only one loaded space of each, if one is given.
    pub fn of_spaces(plans: &[&Plan], only_space: Option<usize>) -> Self {
        let mut stage = Self {
            berths: Vec::new(),
            crews: Vec::new(),
            days: Vec::new(),
            pieces: Vec::new(),
            steps: 0,
            units_a_metre: 1.0,
        };
        match plans.first().map(|plan| &plan.layout) {
            Some(Layout::Load(_)) => loads::lay_out(&mut stage, plans, only_space),
            Some(_) => flats::lay_out(&mut stage, plans),
            None => {}
        }
        let last_steps = stage.berths.iter().map(|berth| berth.steps.end);
        stage.steps = last_steps.max().unwrap_or(0);
        stage
    }
}
