//! Converts points and colours between the stage, where z is up, and Bevy's world, where y is up.

use bevy::prelude::*;

use crate::model::Colour;
use crate::stage::{StagePoint, sides_y_up, y_up};

pub fn world_point(point: StagePoint) -> Vec3 {
    y_up(point).into()
}

/// Unlike a point, a size keeps every side positive.
pub fn world_size(size: StagePoint) -> Vec3 {
    sides_y_up(size).into()
}

/// The inverse of [`world_point`].
pub fn stage_point(world: Vec3) -> StagePoint {
    [world.x, -world.z, world.y]
}

pub fn bevy_colour(Colour([red, green, blue]): Colour) -> Color {
    Color::srgb_u8(red, green, blue)
}
