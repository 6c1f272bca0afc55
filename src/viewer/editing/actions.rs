//! Turning, tipping, pinning and taking out the selected box, and picking up a leftover.

use bevy::prelude::*;

use super::drag::{Drag, DragState, editable_plan, place_of};
use super::layout::EditablePlan;
use crate::model::{ItemId, Z};
use crate::viewer::document::{Document, Request};
use crate::viewer::state::{DisplayedPlans, Selection};

/// What is done to the selected box, or to the leftovers.
#[derive(Message, Clone, Copy, PartialEq)]
pub enum BoxAction {
    Turn,
    Tip,
    Pin,
    Remove,
    /// Begin to drag a leftover of this row.
    TakeLeftover(ItemId),
    /// Let go without a change.
    Cancel,
}

pub fn handle_actions(
    mut box_actions: MessageReader<BoxAction>,
    (displayed, document): (Res<DisplayedPlans>, Res<Document>),
    (mut drag_state, mut selection): (ResMut<DragState>, ResMut<Selection>),
    mut requests: MessageWriter<Request>,
) {
    for &action in box_actions.read() {
        match (action, &mut drag_state.drag) {
            (BoxAction::Cancel, drag) => (*drag, *selection) = (None, Selection::default()),
            (BoxAction::Turn, Some(drag)) => EditablePlan::turn(&mut drag.group),
            (_, Some(_)) => {}
            (BoxAction::TakeLeftover(item), None) => {
                drag_state.drag = editable_plan(&document, &displayed).map(|rest| {
                    let (group, floor) =
                        (rest.take_leftover(item), displayed.stage.bays[0].origin[Z]);
                    let grip = displayed
                        .stage
                        .point(group[0].placement.body.size())
                        .map(|side| side / 2.0);
                    Drag {
                        rest,
                        group,
                        grip,
                        level: floor + grip[Z],
                        landing: None,
                        hanging: [0.0; 3],
                    }
                });
            }
            (_, None) => {
                let Some(((bay, step), mut layout)) = selection
                    .clicked
                    .and_then(|item| place_of(&displayed, item))
                    .zip(editable_plan(&document, &displayed))
                else {
                    continue;
                };
                selection.select_next =
                    apply_action(action, &mut layout, bay, step, !drag_state.moves_one_box)
                        .or(displayed.placements(bay).get(step).copied());
                requests.write(Request::Rearrange(layout.into_plan()));
            }
        }
    }
}

/// Gives the box's new placement, if it has moved.
pub fn apply_action(
    action: BoxAction,
    layout: &mut EditablePlan,
    bay: usize,
    step: usize,
    with_stack: bool,
) -> Option<crate::model::Placement> {
    if action == BoxAction::Pin {
        layout.toggle_pin(bay, step);
        return None;
    }
    let mut group = layout.lift(bay, step, with_stack && action != BoxAction::Tip);
    match action {
        BoxAction::Turn => EditablePlan::turn(&mut group),
        BoxAction::Tip => layout.tip(&mut group[0]),
        _ => return None,
    }
    let [x, y, _] = group[0].placement.body.min;
    let group = layout.dropped_at(bay, &group, [x, y]);
    layout.put(bay, &group);
    Some(group[0].placement)
}
