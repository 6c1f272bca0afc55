//! Where the camera is in a film.

use super::choice;

/// The least share of a film between two keyframes, which keeps a division from being by zero.
const MIN_INTERVAL: f64 = 1e-9;

choice! {
    /// The built-in ways for a film's camera to move.
    CameraStyle {
        Shots = "shots";
        Orbit = "orbit";
        Door = "door";
        Top = "top";
        Fixed = "fixed";
    }
}

/// The camera at one moment of a film.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Keyframe {
    /// The moment, as a share of the film from 0 to 1.
    pub at: f64,
    /// In degrees: 0 looks at the side, 90 at the door.
    pub yaw: f64,
    /// In degrees above the horizon.
    pub pitch: f64,
    /// At 1, the load just fills the view.
    pub zoom: f64,
    /// How far the view is moved right and up, in shares of its height at a zoom of 1.
    pub shift: [f64; 2],
}

impl Keyframe {
    /// The camera at a share of the film, eased between `keyframes`, which must be in order.
    ///
    /// It stands still before the first and after the last. `None` if there are no keyframes.
    pub fn between(keyframes: &[Self], at: f64) -> Option<Self> {
        let passed = keyframes.partition_point(|keyframe| keyframe.at <= at);
        let from = keyframes.get(passed.saturating_sub(1))?;
        let to = keyframes.get(passed).unwrap_or(from);
        let interval = (to.at - from.at).max(MIN_INTERVAL);
        let share = eased((at - from.at) / interval);
        let mix = |from: f64, to: f64| from + (to - from) * share;
        Some(Self {
            at,
            yaw: mix(from.yaw, to.yaw),
            pitch: mix(from.pitch, to.pitch),
            zoom: mix(from.zoom, to.zoom),
            shift: [0, 1].map(|axis| mix(from.shift[axis], to.shift[axis])),
        })
    }
}

/// The smoothstep function: it rises from 0 to 1, starting and ending at rest.
pub fn eased(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
