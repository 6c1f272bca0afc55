//! Where the camera is in a film.

use super::choice;

choice! {
    CameraStyle { Orbit = "orbit"; Door = "door"; Top = "top"; Fixed = "fixed"; }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Keyframe {
    /// The share of the film, from 0 to 1.
    pub at: f64,
    /// In degrees: 0 looks at the side, 90 at the door.
    pub yaw: f64,
    /// In degrees above the horizon.
    pub pitch: f64,
    /// 1 just frames the load.
    pub zoom: f64,
    /// Right and up, in shares of the height of that framed view.
    pub shift: [f64; 2],
}

impl Keyframe {
    /// The camera at a share of the film, eased between keyframes that are in order.
    pub fn between(keyframes: &[Self], at: f64) -> Option<Self> {
        let next = keyframes.partition_point(|keyframe| keyframe.at <= at);
        let (from, to) = (
            keyframes.get(next.saturating_sub(1))?,
            keyframes.get(next).or(keyframes.last())?,
        );
        let share = eased((at - from.at) / (to.at - from.at).max(1e-9));
        let mix = |from: f64, to: f64| from + (to - from) * share;
        let shift = [0, 1].map(|axis| mix(from.shift[axis], to.shift[axis]));
        Some(Self {
            at,
            yaw: mix(from.yaw, to.yaw),
            pitch: mix(from.pitch, to.pitch),
            zoom: mix(from.zoom, to.zoom),
            shift,
        })
    }
}

/// From 0 to 1, starting and ending at rest.
pub fn eased(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
