//! The order in which the systems of one frame run.

use bevy::prelude::*;

/// The order of a frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FramePhase {
    /// Files, keys and the pointer.
    Input,
    Solve,
    /// Entities for the current plan.
    Build,
    Advance,
    /// Transforms, colours and the camera.
    Pose,
}
