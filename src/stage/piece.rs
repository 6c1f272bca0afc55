//! A piece of cargo as it is shown: its shape, its place, and its way there.

use super::geometry::StagePoint;
use crate::model::{
    Direction, FlatPlan, ItemId, Length, Load, Packaging, Plan, Side, Solid, X, Y, Z,
};

/// One solid to draw. A built pallet is several, its deck and its cartons, which share a step.
#[derive(Clone, Debug)]
pub struct Piece {
    pub item: ItemId,
    /// Index into the stage's berths.
    pub berth: usize,
    /// The step that loads it, counted from 0 through all the spaces of its plan.
    pub step: usize,
    /// Its centre once it is in place.
    pub centre: StagePoint,
    pub size: StagePoint,
    pub form: Form,
    pub arrival: Arrival,
    /// It does not set out before this step, since an earlier piece would still be in its way.
    pub not_before: usize,
}

/// The shape of a piece, which is stretched to the piece's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Cuboid,
    Drum,
    /// Any other cylinder, with its axis.
    Round(Packaging, usize),
    Sack,
    BigBag,
    /// That of an IBC.
    Tank,
    /// With the end toward which its weight lies.
    Machine(Option<Direction>),
    /// A pallet's deck.
    Pallet,
    /// A rectangle of a 2D plan.
    Tile,
    /// A circle of a 2D plan.
    Disc,
    /// The rectilinear shape of this item of a 2D plan.
    Shape(ItemId),
}

impl Form {
    pub fn of(load: &Load, solid: &Solid) -> Self {
        match (load.cargo(solid.item).likely_packaging(), solid.axis) {
            _ if solid.is_deck => Self::Pallet,
            (Packaging::Drum, Some(Z)) => Self::Drum,
            (packaging, Some(axis)) => Self::Round(packaging, axis),
            (Packaging::Sack, _) => Self::Sack,
            (Packaging::BigBag, _) => Self::BigBag,
            (Packaging::Ibc, _) => Self::Tank,
            (Packaging::Machine, _) => Self::Machine(solid.heavy_end()),
            _ => Self::Cuboid,
        }
    }

    pub fn is_round(self) -> bool {
        matches!(self, Self::Drum | Self::Disc)
    }
}

/// How a piece gets to its place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arrival {
    /// Straight in through a side of its space.
    Slide(Side),
    /// In along a lane that is offset by this much, then sideways, then down. It travels alone.
    Detour { side: Side, lane: StagePoint },
    /// It has no way in, or belongs to a 2D plan or a hall, and grows where it is.
    Grow,
}

impl Plan {
    /// Whether a form, seen from above, covers a point. The point's coordinates run from 0 to 1
    /// across the form's bounding box.
    pub fn form_covers(&self, form: Form, at: [f32; 2]) -> bool {
        match form {
            Form::Disc => (at[X] - 0.5).hypot(at[Y] - 0.5) <= 0.5,
            Form::Shape(item) => self.shape_covers(item, at),
            _ => true,
        }
    }

    fn shape_covers(&self, item: ItemId, at: [f32; 2]) -> bool {
        let Some(FlatPlan::Strip(strip, _)) = self.as_flat() else {
            return false;
        };
        let shape = strip.shape(item);
        let [x, y] =
            [X, Y].map(|axis| Length((f64::from(at[axis]) * shape.size[axis].as_f64()) as i64));
        shape.parts().any(|part| {
            (part.min[X]..=part.max[X]).contains(&x) && (part.min[Y]..=part.max[Y]).contains(&y)
        })
    }
}
