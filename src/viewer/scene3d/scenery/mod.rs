//! The entities of everything round the cargo, whose shapes come from the stage.
//!
//! `spawn` makes them when the spaces or the theme change, and `cutaway` hides the walls that face the camera.

mod cutaway;
mod spawn;

use bevy::prelude::*;
use bevy::transform::TransformSystems;
use bevy_panorbit_camera::PanOrbitCameraSystemSet;

pub use self::cutaway::Cutaway;
use crate::viewer::engine::FramePhase;
use crate::viewer::state::{Appearance, Detail, DisplayedPlans};

pub fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        spawn::rebuild_scenery
            .run_if(resource_changed::<DisplayedPlans>.or_eager(resource_changed::<Appearance>))
            .in_set(FramePhase::Build),
    );
    app.add_systems(
        Update,
        spawn::show_for_detail
            .run_if(
                resource_changed::<Detail>
                    .or_eager(resource_changed::<DisplayedPlans>)
                    .or_eager(resource_changed::<Appearance>),
            )
            .in_set(FramePhase::Pose),
    );
    app.add_systems(
        Update,
        (spawn::show_bystander, spawn::show_busy_dock).in_set(FramePhase::Pose),
    );
    app.add_systems(
        PostUpdate,
        cutaway::hide_near_walls
            .after(PanOrbitCameraSystemSet)
            .before(TransformSystems::Propagate),
    );
}
