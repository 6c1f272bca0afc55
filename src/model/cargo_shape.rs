//! The shape of a row's pieces, and the ways in which it lets them stand.

use super::{Cargo, Length, Orientation, Size, Volume, X, Y, Z, volume};

/// Staggered cylinders take this share of the room of the boxes round them.
const STAGGERED_SHARE: f64 = 0.866;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum CargoShape {
    #[default]
    Box,
    /// A standing cylinder, of the size (diameter, diameter, height).
    Drum,
    /// A cylinder on its side, of the size (length, diameter, diameter).
    Lying(Lying),
}

/// The way in which a lying cylinder's length runs through its space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lying {
    Along,
    Across,
    Either,
}

impl Cargo {
    pub fn is_lying(&self) -> bool {
        matches!(self.shape, CargoShape::Lying(_))
    }

    /// Whether a piece fills the box round it, and so may be packed by that alone.
    pub fn fills_its_box(&self) -> bool {
        self.shape == CargoShape::Box && self.nesting == Length::ZERO
    }

    /// The volume of the box round a piece.
    pub fn volume(&self) -> Volume {
        volume(self.size)
    }

    /// The room that a piece takes among many of its row, when they are nested or lie staggered.
    pub fn room_taken(&self) -> Volume {
        let [length, width, height] = self.size;
        let room = volume([length, width, height - self.nesting]);
        if self.is_lying() {
            (STAGGERED_SHARE * room as f64).ceil() as Volume
        } else {
            room
        }
    }

    /// Every size that a piece may have as placed, sorted and without repeats.
    pub fn poses(&self) -> Vec<Size> {
        let [length, width, height] = self.size;
        let mut poses = Vec::new();
        match (self.shape, self.orientation) {
            (CargoShape::Lying(Lying::Across), _) => poses.push([width, length, height]),
            (CargoShape::Lying(Lying::Along), _) | (_, Orientation::Fixed) => poses.push(self.size),
            _ => {
                for up in self.sides_that_may_point_up() {
                    let [one_side, other_side] = [1, 2].map(|next| self.size[(up + next) % 3]);
                    poses.push([one_side, other_side, self.size[up]]);
                    poses.push([other_side, one_side, self.size[up]]);
                }
            }
        }
        poses.sort_unstable();
        poses.dedup();
        poses
    }

    /// The height comes first, if it is among them.
    pub(super) fn sides_that_may_point_up(&self) -> impl Iterator<Item = usize> + use<> {
        let may_point_up = match self.orientation {
            Orientation::Fixed | Orientation::Upright => [false, false, true],
            Orientation::Any => [true; 3],
            Orientation::Vertical(sides) => sides,
        };
        [Z, X, Y]
            .into_iter()
            .filter(move |&side| may_point_up[side])
    }

    pub fn must_stay_upright(&self) -> bool {
        self.sides_that_may_point_up().eq([Z])
    }

    /// The axis of a cylinder that is placed with this size, which may be padded. One that is as long
    /// as it is thick, and may lie either way, lies along.
    pub fn axis_in(&self, size: Size) -> Option<usize> {
        match self.shape {
            CargoShape::Box => None,
            CargoShape::Drum => Some(Z),
            CargoShape::Lying(Lying::Along) => Some(X),
            CargoShape::Lying(Lying::Across) => Some(Y),
            CargoShape::Lying(Lying::Either) => {
                let is_as_written = size[X].cmp(&size[Y]) == self.size[X].cmp(&self.size[Y]);
                Some(if is_as_written { X } else { Y })
            }
        }
    }

    /// The same cargo, held in one of its poses.
    pub fn held_in(&self, pose: Size) -> Self {
        let mut held = Self {
            orientation: Orientation::Fixed,
            ..self.clone()
        };
        if !self.is_lying() {
            held.size = pose;
            held.centre = self.centres_in(pose).first().copied();
        } else if pose != self.size {
            held.shape = CargoShape::Lying(Lying::Across);
        } else if pose[X] != pose[Y] || self.axis_in(pose) == Some(X) {
            held.shape = CargoShape::Lying(Lying::Along);
        }
        held
    }
}
