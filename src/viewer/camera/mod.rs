//! Where the scene is seen from.
//!
//! `angle` has the [`Angle`] of each [`ViewPreset`]. `framing` is pure geometry: it finds the [`Shot`]
//! that fits some bounds into an area from an angle, for the window and for films alike. `orbit` is the
//! window's own camera. It frames the load in the free area of the [`Viewport`], through which the rest
//! of the viewer steers it.

mod angle;
mod framing;
mod orbit;
mod viewport;

pub use self::angle::{Angle, ViewPreset, angle_for_picture, preset_angle};
pub use self::framing::Shot;
pub use self::orbit::plugin;
pub use self::viewport::Viewport;
