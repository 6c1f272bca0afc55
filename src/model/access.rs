//! Where cargo goes into a space and comes out of it.

use super::{Cuboid, Length, X, Y, Z, choice};

choice! {
    /// A face of a space that may open. Left is the side at y = 0.
    Side {
        Rear = "rear";
        Left = "left";
        Right = "right";
        Top = "top";
    }
}

impl Side {
    /// The axis along which cargo passes through it.
    pub fn axis(self) -> usize {
        match self {
            Self::Rear => X,
            Self::Left | Self::Right => Y,
            Self::Top => Z,
        }
    }

    /// All that `body` passes through on its straight way out.
    pub fn way_out(self, body: Cuboid) -> Cuboid {
        match self {
            Self::Left => body.before(Y),
            _ => body.beyond(self.axis()),
        }
    }

    /// All that `body` stands in the way of.
    pub fn shut_in_by(self, body: Cuboid) -> Cuboid {
        match self {
            Self::Left => body.beyond(Y),
            _ => body.before(self.axis()),
        }
    }

    /// How far `body` is from this side of a space of this size.
    pub fn distance(self, body: &Cuboid, size: [Length; 3]) -> Length {
        match self {
            Self::Left => body.min[Y],
            _ => size[self.axis()] - body.max[self.axis()],
        }
    }
}

/// A set of sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access(u8);

impl Access {
    pub const NONE: Self = Self(0);
    pub const REAR: Self = Self::NONE.with(Side::Rear);

    pub const fn with(self, side: Side) -> Self {
        Self(self.0 | 1 << side as u8)
    }

    pub fn without(self, side: Side) -> Self {
        Self(self.0 & !(1 << side as u8))
    }

    pub fn has(self, side: Side) -> bool {
        self.with(side) == self
    }

    pub fn sides(self) -> impl Iterator<Item = Side> + Clone {
        Side::ALL
            .iter()
            .copied()
            .filter(move |&side| self.has(side))
    }

    /// Such as `rear, left or right`.
    pub fn describe(self) -> String {
        let words: Vec<_> = self.sides().map(Side::word).collect();
        match words.split_last() {
            Some((last, [])) => last.to_string(),
            Some((last, others)) => format!("{} or {last}", others.join(", ")),
            None => "nowhere".into(),
        }
    }
}

impl FromIterator<Side> for Access {
    fn from_iter<I: IntoIterator<Item = Side>>(sides: I) -> Self {
        sides.into_iter().fold(Self::NONE, Self::with)
    }
}
