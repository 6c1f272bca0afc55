//! A warehouse: docks, aisles, pillars, floor zones and rows of racks.
//!
//! `floor_plan`, `rack` and `forklifts` hold what a scene says about a hall, and the other files derive things
//! from that. `routes` finds the shortest drive from a dock along the aisles. `locations` lists every
//! storage location with its route, and finds the one that a piece stands in. `usage` adds up how
//! full the racks and zones are.

mod floor_plan;
mod forklifts;
mod locations;
mod rack;
mod routes;
mod usage;

pub use floor_plan::*;
pub use forklifts::*;
pub use locations::*;
pub use rack::*;
pub use routes::*;
pub use usage::*;
