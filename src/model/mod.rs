//! What is loaded, where, and under which rules. Depends on nothing else of ours.

mod axles;
mod box_tree;
mod cargo;
mod colour;
mod figures;
mod flat;
mod geometry;
mod hall;
mod keyframe;
pub mod limits;
mod pallet;
mod plan;
mod scene;
mod space;
mod text;
mod units;

pub use axles::*;
pub use box_tree::*;
pub use cargo::*;
pub use colour::*;
pub use figures::*;
pub use flat::*;
pub use geometry::*;
pub use hall::*;
pub use keyframe::*;
pub use pallet::*;
pub use plan::*;
pub use scene::*;
pub use space::*;
pub use text::*;
pub use units::*;
