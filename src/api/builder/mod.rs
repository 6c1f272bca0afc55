//! Builders for a load.
//!
//! Each one fills in the type that holds its part of a scene file, and checks nothing.
//! [`LoadBuilder::build`] hands the whole to the conversion that reads scene files, so a built load
//! has the same defaults, limits and messages. A new field of the file needs one method here.

mod axles;
mod cargo;
mod journey;
mod load;
mod pin;
mod shape;
mod space;
mod units;

pub use axles::{AxlesBuilder, Chassis};
pub use cargo::{CargoBuilder, Orientation};
pub use journey::Journey;
pub use load::{LoadBuilder, Method};
pub use pin::PinBuilder;
pub use shape::{Lying, Packaging};
pub use space::{Side, SpaceBuilder};
pub use units::{LengthUnit, WeightUnit};
