//! Turning, tipping, pinning and taking out the selected box, and picking up a leftover.

use bevy::prelude::*;

use super::drag::{Drag, DragState};
use super::editable::EditablePlan;
use crate::model::{ItemId, Placement};
use crate::viewer::document::{Request, Showing};
use crate::viewer::state::{DisplayedPlans, Selection};

/// What is done to the selected box, or to the leftovers.
#[derive(Message, Clone, Copy, PartialEq)]
pub enum BoxAction {
    /// A quarter turn on the floor.
    Turn,
    /// Onto the next side that the box may stand on.
    Tip,
    /// In a rack, up by so many levels, or down.
    ChangeLevel(i64),
    /// Pin the box so that packing leaves it in place, or unpin it.
    Pin,
    /// Move the box to the leftovers.
    Remove,
    /// Begin to drag a leftover of this row.
    TakeLeftover(ItemId),
    /// Let go without a change.
    Cancel,
}

pub fn handle_actions(
    mut box_actions: MessageReader<BoxAction>,
    displayed: Res<DisplayedPlans>,
    showing: Res<State<Showing>>,
    mut drag_state: ResMut<DragState>,
    mut selection: ResMut<Selection>,
    mut requests: MessageWriter<Request>,
) {
    for &action in box_actions.read() {
        match (action, &mut drag_state.drag) {
            (BoxAction::Cancel, drag) => {
                *drag = None;
                *selection = Selection::default();
            }
            (BoxAction::Turn, Some(drag)) => drag.rest.turn(&mut drag.pile),
            (BoxAction::ChangeLevel(levels), Some(drag)) => {
                let berth = drag.landing.as_ref().map_or(0, |landing| landing.berth);
                drag.rest.change_level(berth, &mut drag.pile, levels);
            }
            // No other action applies during a drag.
            (_, Some(_)) => {}
            (BoxAction::TakeLeftover(item), None) => {
                let plan = EditablePlan::on_show(*showing.get(), &displayed);
                drag_state.drag = plan.map(|plan| Drag::of_leftover(plan, item, &displayed.stage));
            }
            (_, None) => {
                let clicked = selection.clicked;
                if let Some((berth, step)) = clicked.and_then(|piece| displayed.place_of(piece))
                    && let Some(mut plan) = EditablePlan::on_show(*showing.get(), &displayed)
                {
                    let with_stack = !drag_state.moves_one_box;
                    let moved = apply_action(action, &mut plan, berth, step, with_stack);
                    let unmoved = displayed.placements(berth).get(step).copied();
                    selection.select_next = moved.or(unmoved);
                    requests.write(Request::Rearrange(plan.into_plan()));
                }
            }
        }
    }
}

/// Applies an action to the box at `step` of `berth`, and gives its new placement if it has moved.
pub fn apply_action(
    action: BoxAction,
    plan: &mut EditablePlan,
    berth: usize,
    step: usize,
    with_stack: bool,
) -> Option<Placement> {
    if action == BoxAction::Pin {
        plan.toggle_pin(berth, step);
        return None;
    }
    // A stack cannot be tipped as one.
    let lifts_stack = with_stack && action != BoxAction::Tip;
    let mut pile = plan.lift(berth, step, lifts_stack);
    match action {
        BoxAction::Turn => plan.turn(&mut pile),
        BoxAction::Tip => plan.tip(&mut pile[0]),
        BoxAction::ChangeLevel(levels) => plan.change_level(berth, &mut pile, levels),
        // What is not put back becomes a leftover.
        _ => return None,
    }
    let [x, y, _] = pile[0].placement.body.min;
    let pile = plan.dropped_at(berth, &pile, [x, y]);
    plan.put(berth, &pile);
    Some(pile[0].placement)
}
