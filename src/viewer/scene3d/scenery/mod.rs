//! Everything round the cargo: the ground, and each space as the thing that it is.
//!
//! `ground` draws the grid and the soft shadows, `yard` the dock, and `sheet` the container of a 2D plan. `space` draws any
//! other into `space_meshes`: as a `hall`, a `pallet`, a `cage`, or a `shell` in one of the `styles`,
//! which may ride on one of the `vehicles`.
//! `spawn` makes entities of the meshes when the spaces or the theme change, and `cutaway` hides the walls
//! that face the camera. Lengths are in stage units, which are metres for real vehicles and halls.

mod cage;
mod cutaway;
mod ground;
mod hall;
mod pallet;
mod sheet;
mod shell;
mod space;
mod space_meshes;
mod spawn;
mod styles;
mod vehicles;
mod yard;

use bevy::prelude::*;
use bevy::transform::TransformSystems;
use bevy_panorbit_camera::PanOrbitCameraSystemSet;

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
        PostUpdate,
        cutaway::hide_near_walls
            .after(PanOrbitCameraSystemSet)
            .before(TransformSystems::Propagate),
    );
}
