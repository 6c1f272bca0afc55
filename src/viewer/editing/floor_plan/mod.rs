//! Changing a space from above: a hall's racks, aisles, zones, pillars and docks, or a vehicle's obstacles.
//!
//! `parts` treats them all as rectangles on the floor, `snapping` pulls an edge to those near it, and `troubles`
//! says what is wrong with the result. `new_hall` is the scene to start from.

mod new_hall;
mod parts;
mod snapping;
#[cfg(test)]
mod tests;
mod troubles;

pub use self::new_hall::{new_warehouse, resized, with_proposed_layout};
pub use self::parts::{FloorPlan, Kind, Part};
pub use self::snapping::Snapper;
pub use self::troubles::{overlaps, troubles};
