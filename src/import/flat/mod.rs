//! Converts the 2D problems of a scene file, and their placements in a plan file, to the model.
//!
//! `strip` and `circles` convert the problems, and `placements` converts a plan for either. A
//! rectilinear piece goes through `shape`, which has `polygon` check its outline and `decompose`
//! cut it into rectangles.

mod circles;
mod decompose;
mod placements;
mod polygon;
mod shape;
mod strip;

pub use circles::circles;
pub use placements::{placed_disc, placed_shape, placements};
pub use shape::{shape, source};
pub use strip::{rectangles, rectilinear};
