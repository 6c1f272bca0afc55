//! The pieces that the user points at, has clicked or is dragging.

use bevy::prelude::*;

use crate::model::ItemId;

/// The index of a piece on the stage.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceIndex(pub usize);

#[derive(Resource, Clone, Default, PartialEq)]
pub struct Selection {
    pub hovered: Option<PieceIndex>,
    pub clicked: Option<PieceIndex>,
    /// A row of the cargo list, all of whose pieces light up.
    pub hovered_row: Option<ItemId>,
    /// The bays and placements of the boxes being dragged, which are hidden from their old places.
    pub dragged: Vec<(usize, usize)>,
    /// What to select in the next plan.
    pub select_next: Option<crate::model::Placement>,
}
