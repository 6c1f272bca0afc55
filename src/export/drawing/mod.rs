//! Drawings made with no GPU.

pub mod flat;
mod hall;
pub mod load;
pub mod svg;
