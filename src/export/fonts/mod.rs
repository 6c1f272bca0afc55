//! Text in drawings, captions and labels.
//!
//! `faces` holds the built-in typeface, and finds the system's fonts for the scripts that it lacks.
//! `metrics` estimates how wide a text is, so that a layout needs no font. `render` parses and
//! paints SVG with those faces, and `coverage` uses it to find characters that no font has.

mod coverage;
mod faces;
mod metrics;
mod render;

pub use coverage::missing;
pub use faces::{BOLD, REGULAR, fallback_faces, needs_system_fonts};
pub use metrics::{fitted, width};
pub use render::{escape, paint, parse};
