//! Drawings made with no GPU.
//!
//! `svg` is the canvas, which takes shapes and text in a `style` and keeps each as an `element`. It gives
//! an SVG file or pixels, or becomes a page of a `pdf`.
//! `flat` draws a 2D plan on one. `load` draws a loaded space into part of one: `projection` maps the
//! space onto the canvas, `depth_order` sorts its bodies from back to front, `shape` paints those
//! that are not under `cover`, and `hall` adds the markings of a hall's floor. `securing` marks what is to be fitted.

mod cover;
mod depth_order;
mod element;
pub mod flat;
pub mod hall;
pub mod load;
pub mod pdf;
mod projection;
pub mod securing;
mod shape;
mod style;
pub mod svg;

pub use projection::{Projection, View, Viewport};
