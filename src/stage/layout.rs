//! The stage and its bays.

use super::geometry::{Bounds, StagePoint};
use super::piece::Piece;
use crate::model::{Length, Plan};

pub struct Stage {
    pub bays: Vec<Bay>,
    pub pieces: Vec<Piece>,
    /// The most pieces in any of the plans shown.
    pub steps: usize,
    pub units_a_metre: f64,
}

/// One space on the stage.
#[derive(Clone, Debug, PartialEq)]
pub struct Bay {
    /// Which of the plans shown side by side it belongs to.
    pub plan: usize,
    /// Index into that plan's spaces; `None` for the empty space that a plan with no load shows.
    pub loaded: Option<usize>,
    /// Where the space's own origin lies.
    pub origin: StagePoint,
    /// Of the inside.
    pub size: StagePoint,
    /// With the vehicle round it.
    pub outer: Bounds,
    /// The steps of its plan that load it.
    pub steps: std::ops::Range<usize>,
}

impl Stage {
    pub fn length(&self, length: Length) -> f32 {
        (length.metres() * self.units_a_metre) as f32
    }

    pub fn to_length(&self, units: f32) -> Length {
        Length((f64::from(units) / self.units_a_metre * Length::mm(1000).as_f64()) as i64)
    }

    pub fn point(&self, point: [Length; 3]) -> StagePoint {
        point.map(|length| self.length(length))
    }

    /// Of a piece's placement, among those of its own space.
    pub fn index_in_bay(&self, piece: &Piece) -> usize {
        piece.step - self.bays[piece.bay].steps.start
    }

    /// Round one bay, or all of them.
    pub fn bounds(&self, only: Option<usize>) -> Bounds {
        let shown = self
            .bays
            .iter()
            .enumerate()
            .filter(|(index, _)| only.is_none_or(|only| only == *index));
        shown
            .map(|(_, bay)| bay.outer)
            .reduce(Bounds::union)
            .unwrap_or(Bounds {
                min: [0.0; 3],
                max: [1.0; 3],
            })
    }
}

impl Plan {
    /// The space that a bay shows.
    pub fn space_of(&self, bay: &Bay) -> Option<&crate::model::Space> {
        let (load, spaces) = self.as_load()?;
        load.spaces
            .get(bay.loaded.map_or(0, |index| spaces[index].space.0))
    }
}
