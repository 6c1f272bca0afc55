//! The directions from which the stage is seen.

use std::f32::consts::FRAC_PI_2;

use bevy::prelude::*;

use crate::model::choice;
use crate::viewer::state::DisplayedPlans;

/// The 3D view shows the side, the door and the top at once.
const THREE_QUARTER_VIEW: Angle = Angle::perspective(0.62, 0.42);
/// Racks, and vehicles abreast, hide each other unless they are seen from well above. In radians.
const HIGH_PITCH: f32 = 0.72;

choice! {
    /// The views that the user can choose by name.
    #[derive(Default)]
    ViewPreset {
        #[default]
        Perspective = "3D";
        Top = "Top";
        Side = "Side";
        Door = "Door";
    }
}

impl ViewPreset {
    pub fn angle(self) -> Angle {
        match self {
            Self::Perspective => THREE_QUARTER_VIEW,
            Self::Top => Angle::orthographic(0.0, FRAC_PI_2),
            Self::Side => Angle::orthographic(0.0, 0.0),
            Self::Door => Angle::orthographic(FRAC_PI_2, 0.0),
        }
    }
}

/// The angle from which `view` shows these plans. A 2D plan is always seen from above.
pub fn preset_angle(displayed: &DisplayedPlans, view: ViewPreset) -> Angle {
    if displayed.is_flat() {
        return ViewPreset::Top.angle();
    }
    let is_hall = !displayed.stage.bays.is_empty()
        && displayed.space(0).is_some_and(|space| space.hall.is_some());
    let mut angle = view.angle();
    let is_side_by_side = displayed
        .drive
        .as_ref()
        .is_some_and(|reel| reel.width() > 1);
    if (is_hall || is_side_by_side) && view == ViewPreset::Perspective {
        angle.pitch = HIGH_PITCH;
    }
    angle
}

/// A direction of view, and the kind of projection.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angle {
    /// In radians: 0 looks at the side with the door on the right, and a quarter turn at the door.
    pub yaw: f32,
    /// In radians above the horizon.
    pub pitch: f32,
    pub is_orthographic: bool,
}

impl Angle {
    pub const fn perspective(yaw: f32, pitch: f32) -> Self {
        Self {
            yaw,
            pitch,
            is_orthographic: false,
        }
    }

    pub const fn orthographic(yaw: f32, pitch: f32) -> Self {
        Self {
            yaw,
            pitch,
            is_orthographic: true,
        }
    }

    /// Turns the camera's axes (x right, y up, z toward the camera) into the world's.
    pub(super) fn rotation(self) -> Quat {
        Quat::from_rotation_y(self.yaw) * Quat::from_rotation_x(-self.pitch)
    }
}
