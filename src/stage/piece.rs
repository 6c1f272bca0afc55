//! A piece of cargo as it is shown.

use super::geometry::StagePoint;
use crate::model::ItemId;

#[derive(Clone, Debug)]
pub struct Piece {
    pub item: ItemId,
    pub bay: usize,
    /// From 0, through all the spaces of its plan.
    pub step: usize,
    /// At rest.
    pub centre: StagePoint,
    pub size: StagePoint,
    pub form: Form,
    pub arrival: Arrival,
    /// It does not set out before this step, when an earlier piece would be in its way.
    pub not_before: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Cuboid,
    Drum,
    /// A pallet's deck.
    Pallet,
    /// The flat forms.
    Tile,
    Disc,
    Figure(ItemId),
}

impl Form {
    pub fn is_round(self) -> bool {
        matches!(self, Self::Drum | Self::Disc)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Arrival {
    /// From a dock through these offsets from its place.
    Along(std::sync::Arc<[StagePoint]>),
    /// Straight in from the door.
    Slide,
    /// In along a lane that is offset by this much, then sideways, then down. It travels alone.
    Detour { across: f32, up: f32 },
    /// It has no way in, or is flat, and appears where it is.
    Grow,
}
