//! Changing a plan by hand.
//!
//! `picking` finds the piece under the pointer. `drag` moves the selected box with the pointer, and
//! `dragged_boxes` draws it on its way; `actions` carries out a [`BoxAction`] from a key or a button.
//! Both change an [`EditablePlan`] from `layout`, which knows where boxes may go, and send the
//! result to the document as a request.

mod actions;
mod drag;
mod dragged_boxes;
mod layout;
mod picking;

use bevy::prelude::*;

pub use self::actions::BoxAction;
#[cfg(test)]
pub use self::actions::apply_action;
use self::actions::handle_actions;
use self::drag::drag_boxes;
pub use self::drag::{DragState, is_editable};
use self::dragged_boxes::draw_dragged_boxes;
#[cfg(test)]
pub use self::layout::EditablePlan;
use crate::viewer::engine::FramePhase;

pub fn plugin(app: &mut App) {
    app.init_resource::<DragState>().add_message::<BoxAction>();
    app.add_systems(
        Update,
        (
            (drag_boxes, handle_actions)
                .chain()
                .in_set(FramePhase::Solve),
            draw_dragged_boxes
                .run_if(resource_changed::<DragState>)
                .in_set(FramePhase::Pose),
        ),
    );
    app.add_plugins(picking::plugin);
}
