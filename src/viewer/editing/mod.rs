//! Changing a plan by hand.
//!
//! `picking` finds the piece under the `mouse`. `drag_input` lifts the selected box into a `drag` and
//! moves it with the pointer, and `dragged_boxes` draws it on its way; `actions` carries out a
//! [`BoxAction`] from a key or a button. Both work on an `editable` copy of the plan, which
//! lands boxes by `dropping` or `racking`, and send the changed plan to the document as a request.
//! `floor_plan` changes the space itself.

mod actions;
mod drag;
mod drag_input;
mod dragged_boxes;
mod dropping;
mod editable;
pub mod floor_plan;
mod mouse;
mod picking;
mod racking;
mod settling;

use bevy::prelude::*;

pub use self::actions::BoxAction;
#[cfg(test)]
pub use self::actions::apply_action;
use self::actions::handle_actions;
pub use self::drag::{Drag, DragState};
use self::drag_input::drag_boxes;
use self::dragged_boxes::draw_dragged_boxes;
#[cfg(test)]
pub use self::editable::EditablePlan;
use crate::viewer::engine::FramePhase;

pub fn plugin(app: &mut App) {
    app.init_resource::<DragState>().add_message::<BoxAction>();
    app.add_systems(
        Update,
        (
            (drag_boxes, handle_actions)
                .chain()
                .in_set(FramePhase::Edit),
            draw_dragged_boxes
                .run_if(resource_changed::<DragState>)
                .in_set(FramePhase::Pose),
        ),
    );
    app.add_plugins(picking::plugin);
}
