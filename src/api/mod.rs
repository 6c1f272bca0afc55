//! The public API. All of it is promised for good, so it is small and shows nothing of the model.
//!
//! A [`Scene`] is read from a file or made by the builders of `builder`. `solve` turns it into a
//! [`Plan`], whose contents are copied out as the plain types of `placements` and `leftover`, and
//! `report` says whether it is sound. Every field is private and every enum is non-exhaustive, so
//! that each type can grow.

mod builder;
mod doc_example;
mod error;
mod leftover;
mod placements;
mod plan;
mod report;
mod scene;
mod solve;

pub use builder::{
    AxlesBuilder, CargoBuilder, Chassis, Journey, LengthUnit, LoadBuilder, Lying, Method,
    Orientation, Packaging, PinBuilder, Side, SpaceBuilder, WeightUnit,
};
pub use error::Error;
pub use leftover::{Leftover, Reason};
pub use placements::{LoadedSpace, Placement};
pub use plan::Plan;
pub use report::{Finding, Report, check};
pub use scene::Scene;
pub use solve::{SolveControl, solve, solve_with};
