//! The vehicles that carry a space: a `semi`, a rigid `truck`, a `drawbar` trailer and a `van`.
//!
//! Each puts its axles where the space says, and is put together from one of the `cabs` and the wheels,
//! rails and lamps of `chassis`. `builder` draws their parts symmetrically about the middle.
//!
//! All sizes are in metres and chosen by eye. An x runs back from the front wall of the space, so a cab
//! lies at negative x. A z is the height above the road. An inset runs inward from a side of the space, so
//! a part with a negative inset sticks out.

mod builder;
mod cabs;
mod chassis;
mod colours;
pub mod drawbar;
pub mod semi;
pub mod truck;
pub mod van;

pub use self::colours::PAINT;
