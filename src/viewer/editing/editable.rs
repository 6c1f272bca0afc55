//! Whether the plan on show may be changed by hand, and where its pieces are in it.

use std::sync::Arc;

use super::layout::EditablePlan;
use crate::viewer::document::Document;
use crate::viewer::state::{DisplayedPlans, PieceIndex};

/// The plan on show, if it may be edited.
pub fn editable_plan(document: &Document, displayed: &DisplayedPlans) -> Option<EditablePlan> {
    if !is_editable(document, displayed) {
        return None;
    }
    EditablePlan::of(displayed.plan()?)
}

/// Only the document's own 3D plan may be edited, and only while it is shown alone.
pub fn is_editable(document: &Document, displayed: &DisplayedPlans) -> bool {
    match (&document.plan, &displayed.plans[..]) {
        (Some(own), [shown]) => {
            Arc::ptr_eq(own, shown) && shown.as_load().is_some() && displayed.drive.is_none()
        }
        _ => false,
    }
}

/// The bay of a piece, and the index of its placement there.
pub fn place_of(displayed: &DisplayedPlans, index: PieceIndex) -> Option<(usize, usize)> {
    let piece = displayed.stage.pieces.get(index.0)?;
    Some((piece.bay, displayed.stage.index_in_bay(piece)))
}
