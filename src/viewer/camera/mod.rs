//! Where the scene is seen from.
//!
//! `framing` is pure geometry: it finds the [`Shot`] that fits some bounds into an area from an [`Angle`],
//! for the window and for films alike. `orbit` is the window's own camera. It frames the load in the
//! free area of the [`Viewport`], through which the rest of the viewer steers it.

mod framing;
mod orbit;
mod viewport;

pub use self::framing::{Angle, Shot, ViewPreset, preset_angle};
pub use self::orbit::plugin;
pub use self::viewport::Viewport;
