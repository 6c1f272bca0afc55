//! What is loaded, where, and under which rules. Depends on nothing else of ours.
//!
//! A [`Scene`] holds a [`Problem`] and the [`Settings`] to solve it with, and a [`Plan`] is its
//! answer. The main problem is a [`Load`]: rows of [`Cargo`] for the kinds of [`Space`] on offer.
//! Lengths and weights are exact integers, so no rounding decides whether two boxes touch.

mod access;
mod axles;
mod box_tree;
mod cargo;
mod choice;
mod circles;
mod colour;
mod figures;
mod flat;
mod gear;
mod geometry;
mod hall;
mod handling;
mod journey;
mod keyframe;
mod labels;
mod legs;
pub mod limits;
mod line_load;
mod load;
mod mass;
mod pallet;
mod pallet_top;
mod pin;
mod plan;
mod preset;
mod rect;
mod scene;
mod settings;
mod space;
mod strip;
mod text;
mod units;
mod walls;

pub use access::*;
pub use axles::*;
pub use box_tree::*;
pub use cargo::*;
pub(crate) use choice::choice;
pub use circles::*;
pub use colour::*;
pub use figures::*;
pub use flat::*;
pub use gear::*;
pub use geometry::*;
pub use hall::*;
pub use handling::*;
pub use journey::*;
pub use keyframe::*;
pub use labels::*;
pub use legs::*;
pub use line_load::*;
pub use load::*;
pub use mass::*;
pub use pallet::*;
pub use pallet_top::*;
pub use pin::*;
pub use plan::*;
pub use preset::*;
pub use rect::*;
pub use scene::*;
pub use settings::*;
pub use space::*;
pub use strip::*;
pub use text::*;
pub use units::*;
