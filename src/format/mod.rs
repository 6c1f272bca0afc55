//! The serde types of the scene file and the plan file, shared by import and export.
//!
//! They are kept apart from the model, so that the model is free to change. Files saved by a
//! release must open in every later one: add optional fields, and change none.
//!
//! `scene` describes a scene, with its rows in `cargo`, and `plan` a plan, which embeds its scene. Both read every figure as
//! a [`Number`], whose range is checked on import. `macros` shortens the declarations of `scene`.

mod cargo;
mod colour;
mod macros;
mod number;
pub mod plan;
pub mod scene;

pub use number::Number;

/// The format version that is written, and the only one that is read.
pub const VERSION: u32 = 1;
