//! Where a camera must stand to have something in view.

use bevy::camera::ScalingMode;
use bevy::prelude::*;

use super::angle::Angle;
use crate::model::{Keyframe, rounded};
use crate::stage::{Bounds, StagePoint};
use crate::viewer::engine::world_point;

/// Vertical, in radians. A long lens keeps the far end of a trailer nearly as large as the near one.
const FIELD_OF_VIEW: f32 = 0.42;
/// Keeps the projection finite for a subject of no size.
const MIN_HALF_HEIGHT: f32 = 1e-4;

/// An orthographic camera stands this many subject depths from the focus, and sees twice as far.
const ORTHOGRAPHIC_DISTANCE: f32 = 2.0;
const ORTHOGRAPHIC_FAR: f32 = 2.0 * ORTHOGRAPHIC_DISTANCE;
/// A perspective camera sees from the subject's depth divided by the first of these to its depth times
/// the second, so that nothing is clipped at any zoom.
const PERSPECTIVE_NEAR_DIVISOR: f32 = 2000.0;
const PERSPECTIVE_FAR: f32 = 1000.0;

/// Keyframes are rounded to keep scene files readable.
const KEYFRAME_DECIMALS: i32 = 3;
/// The ranges that a scene file allows for a keyframe.
const MAX_PITCH_DEGREES: f64 = 90.0;
const MIN_ZOOM: f64 = 0.01;
const MAX_ZOOM: f64 = 1000.0;
const MAX_SHIFT: f64 = 10.0;
/// A keyframe's radius is at least the shot's divided by this, so that it stays positive when the camera
/// has moved past the subject.
const MAX_RADIUS_REDUCTION: f32 = 100.0;

/// Where a camera stands and what it looks at, in Bevy's world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shot {
    pub angle: Angle,
    /// The point in the middle of the picture.
    pub focus: Vec3,
    /// The distance from the focus, or for an orthographic shot the height of the view.
    pub radius: f32,
    /// No part of the subject is further than this from the focus.
    pub depth: f32,
    /// Vertical, in radians.
    pub field_of_view: f32,
}

impl Shot {
    /// Fits `bounds` into `area`, whose coordinates run right and up from the middle of the picture
    /// in halves of its height.
    pub fn fitting(bounds: Bounds, angle: Angle, area: Rect) -> Self {
        let low = world_point(bounds.min);
        let high = world_point(bounds.max);
        let centre = (low + high) / 2.0;
        let rotation = angle.rotation();
        let seen = corners(low, high).map(|corner| rotation.inverse() * (corner - centre));

        // How much the view's half height grows for each unit of distance from the camera.
        let spread = if angle.is_orthographic {
            0.0
        } else {
            (FIELD_OF_VIEW / 2.0).tan()
        };
        // Each corner, moved onto the plane through the centre along the line of sight of an edge of the
        // area. The extremes of these are where the edges must cross that plane.
        let moved_along = |edge: Vec2| {
            seen.iter()
                .map(move |corner| corner.truncate() + edge * spread * corner.z)
        };
        let top_right = moved_along(area.max).fold(Vec2::MIN, Vec2::max);
        let bottom_left = moved_along(area.min).fold(Vec2::MAX, Vec2::min);

        let needed = (top_right - bottom_left) / area.size();
        let half_height = needed.max_element().max(MIN_HALF_HEIGHT);
        let offset = (top_right + bottom_left) / 2.0 - area.center() * half_height;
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
            field_of_view: FIELD_OF_VIEW,
        }
    }

    /// From one point of the stage toward another.
    pub fn looking(eye: StagePoint, target: StagePoint, field_of_view: f32) -> Self {
        let focus = world_point(target);
        let (toward_eye, radius) = (world_point(eye) - focus).normalize_and_length();
        Self {
            angle: Angle::perspective(toward_eye.x.atan2(toward_eye.z), toward_eye.y.asin()),
            focus,
            radius,
            depth: radius,
            field_of_view,
        }
    }

    /// The shot that is a share of the way to another with the same projection.
    pub fn toward(self, other: Self, share: f32) -> Self {
        let mix = |from: f32, to: f32| from + (to - from) * share;
        Self {
            angle: Angle {
                yaw: mix(self.angle.yaw, other.angle.yaw),
                pitch: mix(self.angle.pitch, other.angle.pitch),
                ..self.angle
            },
            focus: self.focus.lerp(other.focus, share),
            radius: mix(self.radius, other.radius),
            depth: mix(self.depth, other.depth),
            field_of_view: mix(self.field_of_view, other.field_of_view),
        }
    }

    /// The shot that a keyframe describes, from `fixed_angle` if there is one and else from its own.
    pub fn from_keyframe(
        bounds: Bounds,
        keyframe: &Keyframe,
        fixed_angle: Option<Angle>,
        area: Rect,
    ) -> Self {
        let yaw = keyframe.yaw.to_radians() as f32;
        let pitch = keyframe.pitch.to_radians() as f32;
        let angle = fixed_angle.unwrap_or(Angle::perspective(yaw, pitch));
        let fitted = Self::fitting(bounds, angle, area);
        let shares = Vec2::from(keyframe.shift.map(|share| share as f32));
        let shift = shares.extend(0.0) * fitted.view_height();
        Self {
            focus: fitted.focus + angle.rotation() * shift,
            radius: fitted.radius / keyframe.zoom as f32,
            ..fitted
        }
    }

    /// The keyframe that gives this shot. `fitted` is the shot that just fits from the same angle.
    pub fn to_keyframe(self, fitted: &Self) -> Keyframe {
        let offset = self.angle.rotation().inverse() * (self.focus - fitted.focus);
        // A keyframe cannot shift the focus along the line of sight, so that part becomes zoom.
        let radius = if self.angle.is_orthographic {
            self.radius
        } else {
            (self.radius + offset.z).max(self.radius / MAX_RADIUS_REDUCTION)
        };
        let round = |value: f32| rounded(value.into(), KEYFRAME_DECIMALS);
        let shift = [offset.x, offset.y].map(|distance| round(distance / fitted.view_height()));
        Keyframe {
            at: 0.0,
            yaw: round(self.angle.yaw.to_degrees()),
            pitch: round(self.angle.pitch.to_degrees()).clamp(0.0, MAX_PITCH_DEGREES),
            zoom: round(fitted.radius / radius).clamp(MIN_ZOOM, MAX_ZOOM),
            shift: shift.map(|share| share.clamp(-MAX_SHIFT, MAX_SHIFT)),
        }
    }

    /// The height of the view at the distance of the focus.
    fn view_height(&self) -> f32 {
        if self.angle.is_orthographic {
            self.radius
        } else {
            2.0 * self.radius * (self.field_of_view / 2.0).tan()
        }
    }

    pub fn projection(&self) -> Projection {
        if self.angle.is_orthographic {
            Projection::Orthographic(OrthographicProjection {
                scale: self.radius,
                far: ORTHOGRAPHIC_FAR * self.depth,
                scaling_mode: ScalingMode::FixedVertical {
                    viewport_height: 1.0,
                },
                ..OrthographicProjection::default_3d()
            })
        } else {
            let near = self.depth / PERSPECTIVE_NEAR_DIVISOR;
            Projection::Perspective(PerspectiveProjection {
                fov: self.field_of_view,
                near,
                near_clip_plane: Vec4::new(0.0, 0.0, -1.0, -near),
                far: PERSPECTIVE_FAR * self.depth,
                ..default()
            })
        }
    }

    /// Where a point of the stage is in a picture of this size, from its top left corner.
    pub fn project(&self, point: StagePoint, size: Vec2) -> Vec2 {
        let mut projection = self.projection();
        projection.update(size.x, size.y);
        let view_from_world = self.transform().to_matrix().inverse();
        let clip_from_world = projection.get_clip_from_view() * view_from_world;
        let seen = clip_from_world.project_point3(world_point(point));
        Vec2::new(1.0 + seen.x, 1.0 - seen.y) * size / 2.0
    }

    /// Where the camera stands, and which way it faces.
    pub fn transform(&self) -> Transform {
        let distance = if self.angle.is_orthographic {
            ORTHOGRAPHIC_DISTANCE * self.depth
        } else {
            self.radius
        };
        let rotation = self.angle.rotation();
        Transform::from_translation(self.focus + rotation * Vec3::Z * distance)
            .with_rotation(rotation)
    }
}

/// The corners of the cuboid between two opposite ones.
fn corners(low: Vec3, high: Vec3) -> [Vec3; 8] {
    std::array::from_fn(|bits| {
        let is_high = BVec3::new(bits & 0b001 > 0, bits & 0b010 > 0, bits & 0b100 > 0);
        Vec3::select(is_high, high, low)
    })
}
