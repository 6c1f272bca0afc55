//! What securing equipment holds and spans. The standards give the factors; the ratings are those of
//! common equipment, and the load sheet states them.

use crate::model::{Acceleration, Direction, Journey, Law};

/// The gaps along a level line may add up to this, by the CTU Code.
pub const MAX_PLAY: f64 = 0.15;
/// The thinnest board that is worth putting into a gap.
pub const MIN_FILLED_GAP: f64 = 0.005;
/// An airbag goes into a gap from the first to the second of these widths.
pub const MIN_AIRBAG_GAP: f64 = 0.05;
pub const MAX_AIRBAG_GAP: f64 = 0.5;
/// The largest common airbag, as its shorter and its longer side.
pub const MAX_AIRBAG_SIDES: [f64; 2] = [1.25, 2.5];
/// Filler and plain timber span the first of these. Up to the second they need a frame with cross pieces.
pub const MAX_SHORT_SPAN: f64 = 1.25;
pub const MAX_LONG_SPAN: f64 = 3.2;

/// In daN for each square metre that it touches, which is a pressure of 0.2 bar.
pub const AIRBAG_PRESSURE: f64 = 2000.0;
/// The same for honeycomb board, or empty pallets on edge.
pub const FILLER_PRESSURE: f64 = 4000.0;
/// What one timber brace holds, in daN, and how many there is room for on one face.
pub const BRACE_STRENGTH: f64 = 5000.0;
pub const MAX_BRACES: u32 = 4;
/// What a net holds, if its lashing points do.
pub const NET_STRENGTH: f64 = 4000.0;
/// What a bar holds in the rails of a box body, clamped to the posts behind curtains, and by friction alone.
pub const BAR_IN_RAILS: f64 = 800.0;
pub const BAR_ON_POSTS: f64 = 400.0;
pub const BAR_BY_FRICTION: f64 = 140.0;
/// A container's rings under the roof hold this share of what those at the floor do.
pub const ROOF_POINT_SHARE: f64 = 0.5;
/// The tension that a binder puts into a chain.
pub const CHAIN_TENSION: f64 = 1000.0;
/// Straps lie at least this far apart, which is their width.
pub const STRAP_WIDTH: f64 = 0.05;

/// Cargo slides a little before an airbag or a lashing takes it, so only this share of the friction counts.
pub const SLIDING_FRICTION_SHARE: f64 = 0.75;
/// A piece that tips sideways on the road is lashed for this acceleration.
pub const ROAD_TIPPING_ACCELERATION: f64 = 0.6;

/// What a strap holds in straight pull: one of 50 mm, or of 4 in with a working load of 5,400 lb.
pub fn strap_capacity(law: Law) -> f64 {
    match law {
        Law::Eu => 2000.0,
        Law::Us => 2402.0,
    }
}

/// A strap is tensioned to at most half of what it holds.
pub fn max_strap_tension(law: Law) -> f64 {
    strap_capacity(law) / 2.0
}

/// What a chain holds: one of 10 mm in grade 8, or of 3/8 in with a working load of 6,600 lb.
pub fn chain_capacity(law: Law) -> f64 {
    match law {
        Law::Eu => 6300.0,
        Law::Us => 2936.0,
    }
}

/// The factor by which top-over straps must press harder than is just enough.
pub fn strap_safety(acceleration: Acceleration, direction: Direction) -> f64 {
    match (acceleration.journey, direction) {
        (Journey::Road, Direction::Forward) => 1.25,
        _ => 1.1,
    }
}
