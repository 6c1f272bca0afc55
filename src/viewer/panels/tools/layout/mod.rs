//! The Layout tool, in which a hall or a vehicle's obstacles are drawn from above.
//!
//! The `canvas` takes the place of the view, and its `pointer` drags the parts about; `painting` and `dimensions`
//! draw them on the `map`. The `form` in the left panel adds parts and sets their figures. Each finished change is
//! one request to the document, and so one step to undo. Sizes are in egui's points.

mod canvas;
mod dimensions;
mod form;
mod map;
mod painting;
mod pointer;

pub use self::canvas::draw as draw_canvas;
pub use self::form::draw as draw_form;
use crate::model::{Space, SpaceId, Units};
use crate::viewer::editing::BoxAction;
use crate::viewer::editing::floor_plan::{self, FloorPlan};
use crate::viewer::panels::common::{ViewerAccess, pins};
use crate::viewer::state::Notice;
use crate::warehouse::Trouble;

/// The space as the document has it.
fn saved_space(viewer: &ViewerAccess) -> Option<Space> {
    let spaces = &viewer.load()?.spaces;
    spaces
        .get(viewer.panels.layout.space)
        .or(spaces.first())
        .cloned()
}

/// The space with any change that is being dragged, and the scene's units.
fn shown_space(viewer: &ViewerAccess) -> Option<(Space, Units)> {
    let space = viewer
        .panels
        .layout
        .draft
        .clone()
        .or_else(|| saved_space(viewer))?;
    Some((space, viewer.document.scene.as_ref()?.units))
}

fn troubles(viewer: &mut ViewerAccess, space: &Space, units: Units) -> Vec<Trouble> {
    let surveyed = &mut viewer.panels.layout.surveyed;
    surveyed.take_if(|(known, _)| known != space);
    let (_, troubles) =
        surveyed.get_or_insert_with(|| (space.clone(), floor_plan::troubles(space, units)));
    troubles.clone()
}

/// Hands a changed space to the document, unless its parts overlap. Says whether it did.
fn commit(viewer: &mut ViewerAccess, space: Space) -> bool {
    if saved_space(viewer).is_none_or(|saved| saved == space) {
        return false;
    }
    if let Some(overlap) = floor_plan::overlaps(&FloorPlan::of(&space)).first() {
        *viewer.notice = Notice::Note(format!(
            "Nothing was changed: {}. Make room first.",
            overlap.reason
        ));
        return false;
    }
    let index = viewer.panels.layout.space;
    viewer.edit_load(|load| {
        let index = if index < load.spaces.len() { index } else { 0 };
        load.spaces[index] = space;
        pins::drop_those_displaced(load, SpaceId(index));
    });
    true
}

/// Turns or deletes the selected part.
pub fn act(viewer: &mut ViewerAccess, action: BoxAction) {
    let Some(mut plan) = saved_space(viewer).as_ref().map(FloorPlan::of) else {
        return;
    };
    let Some(part) = viewer.panels.layout.selected.filter(|&part| plan.has(part)) else {
        return;
    };
    match action {
        BoxAction::Turn => plan.turn(part),
        BoxAction::Remove => {
            plan.remove(part);
            viewer.panels.layout.selected = None;
        }
        _ => return,
    }
    commit(viewer, plan.into_space());
}
