//! The viewer: Bevy plugins, one a feature. Window, picture and film share [`stage_plugin`].

mod camera;
mod caption;
mod cargo;
mod chores;
mod colouring;
mod document;
mod editing;
pub mod film;
mod forms;
mod framing;
mod graphics;
mod labels;
mod look;
mod marks;
mod materials;
mod panels;
mod picking;
mod playback;
mod redraw;
mod scenery;
mod shown;
mod solver;
mod studio;
#[cfg(test)]
mod tests;
mod what_if;
mod why;
mod window;

use bevy::prelude::*;
pub use look::Look;
pub use studio::photograph;
pub use window::{ViewerPlugin, show_window};

use crate::model::Colour;
use crate::stage::{StagePoint, sides_y_up, y_up};

/// The order of a frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Frame {
    /// Files, keys and the pointer.
    Input,
    Solve,
    /// Entities for the current plan.
    Build,
    Advance,
    /// Transforms, colours and the camera.
    Pose,
}

/// Shows the plan in [`shown::Shown`] at the moment in [`playback::Playback`].
fn stage_plugin(app: &mut App) {
    app.configure_sets(
        Update,
        (
            Frame::Input,
            Frame::Solve,
            Frame::Build,
            Frame::Advance,
            Frame::Pose,
        )
            .chain(),
    );
    app.init_resource::<shown::Shown>()
        .init_resource::<look::Look>()
        .init_resource::<playback::Playback>();
    app.add_systems(Startup, graphics::skip_light_clusters);
    app.add_plugins((
        materials::plugin,
        labels::plugin,
        cargo::plugin,
        scenery::plugin,
        why::plugin,
    ));
}

fn world_point(point: StagePoint) -> Vec3 {
    y_up(point).into()
}

fn world_size(size: StagePoint) -> Vec3 {
    sides_y_up(size).into()
}

fn bevy_colour(Colour([red, green, blue]): Colour) -> Color {
    Color::srgb_u8(red, green, blue)
}

fn stage_point(world: Vec3) -> StagePoint {
    [world.x, -world.z, world.y]
}
