//! A rack place or a floor lane, seen from its aisle as a vehicle is from its door.

use crate::model::{Approach, Cuboid, Length, Placement, Size, StoragePlace, X, Y, Z};

#[derive(Clone, Copy)]
pub struct Opening {
    /// In the hall's coordinates.
    pub room: Cuboid,
    pub approach: Approach,
}

impl Opening {
    /// `None` for a location that no aisle leads to.
    pub fn of(place: StoragePlace) -> Option<Self> {
        Some(Self {
            room: place.room,
            approach: place.approach?,
        })
    }

    /// The hall's axis that runs along the aisle.
    pub fn across(&self) -> usize {
        1 - self.approach.axis
    }

    /// The part that lies between two coordinates along the aisle.
    pub fn between(&self, from: Length, to: Length) -> Self {
        Self {
            room: self.room.spanning(self.across(), from, to),
            ..*self
        }
    }

    /// Its depth, width and height.
    pub fn size(&self) -> Size {
        self.turned(self.room.size())
    }

    /// A size in the hall as it is seen from the aisle, or the reverse.
    pub fn turned(&self, size: Size) -> Size {
        [size[self.approach.axis], size[self.across()], size[Z]]
    }

    /// A piece in the hall, as it is seen from the aisle: x runs from the far end to the aisle.
    pub fn seen(&self, Placement { item, body }: Placement) -> Placement {
        let from_corner = [X, Y, Z].map(|axis| body.min[axis] - self.room.min[axis]);
        let body = Cuboid::new(self.turned(from_corner), self.turned(body.size()));
        Placement {
            item,
            body: self.facing_the_aisle(body),
        }
    }

    /// The reverse of [`Self::seen`].
    pub fn in_hall(&self, Placement { item, body }: Placement) -> Placement {
        let body = self.facing_the_aisle(body);
        let from_corner = self.turned(body.min);
        let corner = [X, Y, Z].map(|axis| self.room.min[axis] + from_corner[axis]);
        Placement {
            item,
            body: Cuboid::new(corner, self.turned(body.size())),
        }
    }

    fn facing_the_aisle(&self, body: Cuboid) -> Cuboid {
        if self.approach.from_high {
            body
        } else {
            body.mirrored(X, self.size()[X])
        }
    }
}
