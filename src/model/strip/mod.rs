//! Rectangles and rectilinear shapes in a strip. x runs across it and y up it; shapes never rotate.
//!
//! `shape` describes one kind of piece as a set of rectangles, and `problem` puts such pieces into
//! a strip. `border` and `label` work out what the drawings of a shape need: its edges, and a place
//! for its name.

mod border;
mod label;
mod problem;
mod shape;

pub use problem::*;
pub use shape::*;
