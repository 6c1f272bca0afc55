//! Text in drawings, captions and labels.
//!
//! `faces` holds the built-in typeface, and finds the system's fonts for the scripts that it lacks.
//! `metrics` estimates how wide a text is, so that a layout needs no font. `render` parses and
//! paints SVG with those faces, and `coverage` uses it to find characters that no font has.
//! `line` writes a text so that each of its scripts is set in a font of its own.

mod coverage;
mod faces;
mod line;
mod metrics;
mod render;

pub use coverage::missing;
pub use faces::{BOLD, REGULAR, fallback_faces, needs_system_fonts};
pub use line::{Anchor, line};
pub use metrics::{fitted, width};
pub use render::{paint, parse};
