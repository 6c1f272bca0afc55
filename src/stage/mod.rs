//! A plan laid out for showing: where each space stands, where each piece rests, and how it comes in.
//!
//! Stage coordinates keep the model's axes (x to the door, y across, z up) with the ground at z = 0.
//! Their unit is the metre for real vehicles; other spaces are scaled to about a vehicle's size.

mod flats;
mod loads;
mod motion;
pub mod theme;

pub use motion::{Arrival, EXPLAINING, Moment};

use crate::model::{ItemId, Layout, Length, Plan, X, Y, Z};

pub type StagePoint = [f32; 3];

/// The stage has z up; Bevy and glTF have y up.
pub fn y_up([x, y, z]: StagePoint) -> [f32; 3] {
    [x, z, -y]
}

pub fn sides_y_up([x, y, z]: StagePoint) -> [f32; 3] {
    [x, z, y]
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub min: StagePoint,
    pub max: StagePoint,
}

impl Bounds {
    pub fn union(self, other: Self) -> Self {
        Self {
            min: [X, Y, Z].map(|axis| self.min[axis].min(other.min[axis])),
            max: [X, Y, Z].map(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    pub fn size(self) -> StagePoint {
        [X, Y, Z].map(|axis| self.max[axis] - self.min[axis])
    }

    pub fn moved(self, by: StagePoint) -> Self {
        let [min, max] =
            [self.min, self.max].map(|point| [X, Y, Z].map(|axis| point[axis] + by[axis]));
        Self { min, max }
    }
}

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

impl Stage {
    /// Lays plans of one scene out side by side.
    pub fn of(plans: &[&Plan]) -> Self {
        let mut stage = Self {
            bays: Vec::new(),
            pieces: Vec::new(),
            steps: 0,
            units_a_metre: 1.0,
        };
        match plans.first().map(|plan| &plan.layout) {
            Some(Layout::Load(_)) => loads::lay_out(&mut stage, plans),
            Some(_) => flats::lay_out(&mut stage, plans),
            None => {}
        }
        stage.steps = stage
            .bays
            .iter()
            .map(|bay| bay.steps.end)
            .max()
            .unwrap_or(0);
        stage
    }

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
