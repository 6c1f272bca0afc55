//! The viewer: Bevy plugins, one a feature. Window, picture and film share [`stage_plugin`].

mod annotations;
mod appearance;
mod camera;
mod caption;
mod cargo;
mod cargo_meshes;
mod colouring;
mod displayed;
mod document;
mod editing;
mod explanation;
pub mod film;
mod framing;
mod graphics;
mod labels;
mod materials;
mod offscreen;
mod panels;
mod picking;
mod playback;
mod redraw;
mod scenery;
mod solver;
mod tasks;
#[cfg(test)]
mod tests;
mod what_if;
mod window;

pub use appearance::Appearance as Look;
use bevy::prelude::*;
pub use offscreen::render_picture as photograph;
pub use window::{ViewerPlugin, show_window};

use crate::model::Colour;
use crate::stage::{StagePoint, sides_y_up, y_up};

/// The order of a frame.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum FramePhase {
    /// Files, keys and the pointer.
    Input,
    Solve,
    /// Entities for the current plan.
    Build,
    Advance,
    /// Transforms, colours and the camera.
    Pose,
}

/// Shows the plan in [`displayed::DisplayedPlans`] at the moment in [`playback::Playback`].
fn stage_plugin(app: &mut App) {
    app.configure_sets(
        Update,
        (
            FramePhase::Input,
            FramePhase::Solve,
            FramePhase::Build,
            FramePhase::Advance,
            FramePhase::Pose,
        )
            .chain(),
    );
    app.init_resource::<displayed::DisplayedPlans>()
        .init_resource::<appearance::Appearance>()
        .init_resource::<playback::Playback>();
    app.add_systems(Startup, graphics::skip_light_clusters);
    app.add_plugins((
        materials::plugin,
        labels::plugin,
        cargo::plugin,
        scenery::plugin,
        explanation::plugin,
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
