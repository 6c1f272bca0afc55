//! Pictures and films, made with no window.
//!
//! `offscreen` runs the 3D scene in a Bevy app of its own, `readback` fetches each frame from the
//! graphics adapter, `smoothing` may soften its edges, and `caption` prints the title and the figures on it. [`render_picture`] takes one
//! such frame. [`record`] takes one for each instant of the `script`, which is worked out from the
//! [`FilmSettings`] and may go to other `locations`, and feeds an encoder.

mod caption;
mod locations;
mod offscreen;
mod picture;
mod readback;
mod recording;
mod script;
mod settings;
mod smoothing;

pub use self::picture::render_picture;
pub use self::recording::record;
pub use self::settings::FilmSettings;
