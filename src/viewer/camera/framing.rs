//! Where a camera must stand to have something in view.

use std::f32::consts::FRAC_PI_2;

use bevy::camera::ScalingMode;
use bevy::prelude::*;

use crate::model::{Keyframe, choice};
use crate::stage::{Bounds, StagePoint};
use crate::viewer::engine::world_point;
use crate::viewer::state::DisplayedPlans;

/// A long lens keeps the far end of a trailer nearly as large as the near one.
const FIELD_OF_VIEW: f32 = 0.42;
/// Racks hide each other unless they are seen from well above. In radians.
const HALL_PITCH: f32 = 0.72;

choice! {
    #[derive(Default)]
    ViewPreset { #[default] Perspective = "3D"; Top = "Top"; Side = "Side"; Door = "Door"; }
}

impl ViewPreset {
    pub fn angle(self) -> Angle {
        let (yaw, pitch) =
            [(0.62, 0.42), (0.0, FRAC_PI_2), (0.0, 0.0), (FRAC_PI_2, 0.0)][self as usize];
        Angle {
            yaw,
            pitch,
            is_orthographic: self != Self::Perspective,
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
    if is_hall && view == ViewPreset::Perspective {
        angle.pitch = HALL_PITCH;
    }
    angle
}

/// In radians. A yaw of 0 looks at the side with the door on the right; a quarter turn, at the door.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angle {
    pub yaw: f32,
    pub pitch: f32,
    /// Orthographic.
    pub is_orthographic: bool,
}

impl Angle {
    fn rotation(self) -> Quat {
        Quat::from_rotation_y(self.yaw) * Quat::from_rotation_x(-self.pitch)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shot {
    pub angle: Angle,
    pub focus: Vec3,
    /// The distance from the focus, or for a flat shot the height of the view.
    pub radius: f32,
    /// No part of the subject is further than this from the focus.
    pub depth: f32,
}

impl Shot {
    /// Fits `bounds` into `area`, whose coordinates run right and up from the middle of the picture
    /// in halves of its height.
    pub fn fitting(bounds: Bounds, angle: Angle, area: Rect) -> Self {
        let (low, high) = (world_point(bounds.min), world_point(bounds.max));
        let (centre, rotation) = ((low + high) / 2.0, angle.rotation());
        let corner = |bits: u32| {
            Vec3::select(
                BVec3::new(bits & 1 > 0, bits & 2 > 0, bits & 4 > 0),
                high,
                low,
            )
        };
        let seen: Vec<_> = (0..8)
            .map(|bits| rotation.inverse() * (corner(bits) - centre))
            .collect();
        // A corner is inside an edge when the camera is at most at `corner + edge × spread × (z - distance)`.
        let spread = if angle.is_orthographic {
            0.0
        } else {
            (FIELD_OF_VIEW / 2.0).tan()
        };
        let limit = |edge: Vec2| {
            seen.iter()
                .map(move |corner| corner.truncate() + edge * spread * corner.z)
        };
        let least = limit(area.max).fold(Vec2::MIN, Vec2::max);
        let most = limit(area.min).fold(Vec2::MAX, Vec2::min);
        let half_height = ((least - most) / area.size()).max_element().max(1e-4);
        let offset = (least + most) / 2.0 - area.center() * half_height;
        let radius = if angle.is_orthographic {
            2.0 * half_height
        } else {
            half_height / spread
        };
        Self {
            angle,
            focus: centre + rotation * offset.extend(0.0),
            radius,
            depth: low.distance(high) + offset.length(),
        }
    }

    /// As a keyframe says; `flat` replaces its angle.
    pub fn from_keyframe(
        bounds: Bounds,
        keyframe: &Keyframe,
        flat: Option<Angle>,
        area: Rect,
    ) -> Self {
        let angle = flat.unwrap_or(Angle {
            yaw: keyframe.yaw.to_radians() as f32,
            pitch: keyframe.pitch.to_radians() as f32,
            is_orthographic: false,
        });
        let fitted = Self::fitting(bounds, angle, area);
        let shift =
            Vec2::from(keyframe.shift.map(|share| share as f32)).extend(0.0) * fitted.height();
        Self {
            focus: fitted.focus + angle.rotation() * shift,
            radius: fitted.radius / keyframe.zoom as f32,
            ..fitted
        }
    }

    /// The keyframe that gives this shot, against the one that just fits from its angle.
    pub fn to_keyframe(self, fitted: &Self) -> Keyframe {
        let offset = self.angle.rotation().inverse() * (self.focus - fitted.focus);
        let radius = if self.angle.is_orthographic {
            self.radius
        } else {
            (self.radius + offset.z).max(self.radius / 100.0)
        };
        let [yaw, pitch, zoom, right, up] = [
            self.angle.yaw.to_degrees(),
            self.angle.pitch.to_degrees(),
            fitted.radius / radius,
            offset.x / fitted.height(),
            offset.y / fitted.height(),
        ]
        .map(|value| crate::model::rounded(value.into(), 3));
        Keyframe {
            at: 0.0,
            yaw,
            pitch: pitch.clamp(0.0, 90.0),
            zoom: zoom.clamp(0.01, 1000.0),
            shift: [right, up].map(|share| share.clamp(-10.0, 10.0)),
        }
    }

    /// Of the view at the focus.
    fn height(&self) -> f32 {
        if self.angle.is_orthographic {
            self.radius
        } else {
            2.0 * self.radius * (FIELD_OF_VIEW / 2.0).tan()
        }
    }

    pub fn projection(&self) -> Projection {
        if self.angle.is_orthographic {
            let scaling_mode = ScalingMode::FixedVertical {
                viewport_height: 1.0,
            };
            let far = 4.0 * self.depth;
            OrthographicProjection {
                scale: self.radius,
                far,
                scaling_mode,
                ..OrthographicProjection::default_3d()
            }
            .into()
        } else {
            let near = self.depth / 2000.0;
            let near_clip_plane = Vec4::new(0.0, 0.0, -1.0, -near);
            PerspectiveProjection {
                fov: FIELD_OF_VIEW,
                near,
                near_clip_plane,
                far: 1000.0 * self.depth,
                ..default()
            }
            .into()
        }
    }

    /// Where a point of the stage is in a picture of this size, from its top left corner.
    pub fn project(&self, point: StagePoint, size: Vec2) -> Vec2 {
        let mut projection = self.projection();
        projection.update(size.x, size.y);
        let seen = (projection.get_clip_from_view() * self.transform().to_matrix().inverse())
            .project_point3(world_point(point));
        Vec2::new(1.0 + seen.x, 1.0 - seen.y) * size / 2.0
    }

    pub fn transform(&self) -> Transform {
        let distance = if self.angle.is_orthographic {
            2.0 * self.depth
        } else {
            self.radius
        };
        let rotation = self.angle.rotation();
        Transform::from_translation(self.focus + rotation * Vec3::Z * distance)
            .with_rotation(rotation)
    }
}
