//! The things that move cargo, as rigid parts that are put in place for each frame.
//!
//! A prop is built facing toward lesser x, as a forklift does that drives in by the rear. Sizes are in metres.

use glam::{Vec2, Vec3};

use crate::model::choice;

choice! {
    /// A rigid part. Those that stretch are built one metre long on each axis that does.
    Prop {
        Forklift = "forklift";
        /// The part of a forklift's mast that rises with the forks. Its height stretches.
        InnerMast = "inner mast";
        /// Their length and their spread stretch.
        Forks = "forks";
        /// A sack truck, and the worker who pushes it.
        Trolley = "trolley";
        Worker = "worker";
        /// A conveyor's belt, from its tip backward. Its length and width stretch.
        Belt = "belt";
        /// What the belt slides out of. It stretches every way.
        BeltStand = "belt stand";
        /// Its height stretches.
        CraneTower = "crane tower";
        /// Its length stretches.
        Jib = "jib";
        /// From the hook up. Its height stretches.
        Rope = "rope";
        /// From the top corners of a piece to the hook. They stretch every way.
        Slings = "slings";
    }
}

/// Without its forks: the length, the width and the height.
pub const FORKLIFT_SIZE: Vec3 = Vec3::new(2.2, 1.12, 2.1);
pub const FORK_LENGTH: f32 = 1.0;
/// From the outside of one fork to that of the other.
pub const FORK_SPREAD: f32 = 0.56;
pub const TROLLEY_SIZE: Vec3 = Vec3::new(0.9, 0.64, 1.78);
/// With the arms held out.
pub const WORKER_SIZE: Vec3 = Vec3::new(0.6, 0.64, 1.78);
pub const BELT_THICKNESS: f32 = 0.16;
pub const CRANE_TOWER_WIDTH: f32 = 0.5;

/// Where a prop is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PropPose {
    pub prop: Prop,
    pub at: Vec3,
    /// In radians, anticlockwise as seen from above.
    pub turn: f32,
    pub stretch: Vec3,
}

impl Prop {
    /// Neither turned nor stretched.
    pub fn at(self, at: Vec3) -> PropPose {
        PropPose {
            prop: self,
            at,
            turn: 0.0,
            stretch: Vec3::ONE,
        }
    }
}

impl PropPose {
    pub fn turned(self, turn: f32) -> Self {
        Self { turn, ..self }
    }

    pub fn stretched(self, length: f32, width: f32, height: f32) -> Self {
        Self {
            stretch: Vec3::new(length, width, height),
            ..self
        }
    }
}

/// The way that a prop faces when it is turned by this much.
pub fn facing(turn: f32) -> Vec2 {
    -Vec2::from_angle(turn)
}

/// A forklift whose mast stands at `nose`. Its forks have their heel at `forks`, and this length and spread.
pub fn forklift(nose: Vec3, turn: f32, forks: Vec3, fork_size: Vec2) -> [PropPose; 3] {
    /// The inner mast stands this far above the forks, or as high as the outer one.
    const MAST_ABOVE_FORKS: f32 = 0.1;
    const MIN_INNER_MAST: f32 = 2.0;

    let mast_height = (forks.z - nose.z + MAST_ABOVE_FORKS).max(MIN_INNER_MAST);
    let poses = [
        Prop::Forklift.at(nose),
        Prop::InnerMast.at(nose).stretched(1.0, 1.0, mast_height),
        Prop::Forks
            .at(forks)
            .stretched(fork_size.x, fork_size.y, 1.0),
    ];
    poses.map(|pose| pose.turned(turn))
}
