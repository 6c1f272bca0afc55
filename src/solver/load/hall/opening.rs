//! A rack place or a floor lane, seen from its aisle as a vehicle is from its door.

use crate::model::{
    Approach, BoxTree, Cuboid, Length, Location, Locations, Placement, Size, StoragePlace, X, Y, Z,
};
use crate::solver::load::prepared_space::PreparedSpace;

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
    pub fn seen(&self, piece: Placement) -> Placement {
        let body = piece.body;
        let from_corner = [X, Y, Z].map(|axis| body.min[axis] - self.room.min[axis]);
        let body = Cuboid::new(self.turned(from_corner), self.turned(body.size()));
        piece.with_body(self.facing_the_aisle(body))
    }

    /// The reverse of [`Self::seen`].
    pub fn in_hall(&self, piece: Placement) -> Placement {
        let body = piece.body;
        let body = self.facing_the_aisle(body);
        let from_corner = self.turned(body.min);
        let corner = [X, Y, Z].map(|axis| self.room.min[axis] + from_corner[axis]);
        piece.with_body(Cuboid::new(corner, self.turned(body.size())))
    }

    fn facing_the_aisle(&self, body: Cuboid) -> Cuboid {
        if self.approach.from_high {
            body
        } else {
            body.mirrored(X, self.size()[X])
        }
    }
}

/// Each location that an aisle leads to, with the room that padded pieces may take in it.
pub fn openings(locations: &Locations, hall: &PreparedSpace) -> Vec<(Location, Opening)> {
    let clearance = hall.load.clearance;
    let padding = hall.padding.margin;
    let within_walls = clearance.inside(hall.space.room()).widened(padding);
    let rooms: Vec<_> = locations.all().iter().map(|place| place.room).collect();
    let tree = (padding > Length::ZERO).then(|| BoxTree::new(rooms.iter().copied()));
    let mut openings = Vec::new();
    for &place in locations.all() {
        let Some(mut opening) = Opening::of(place) else {
            continue;
        };
        if let Some(tree) = &tree {
            let near = tree.within(&place.room.widened(padding * 2));
            opening.room = widened_among(
                place.room,
                padding,
                near.into_iter().map(|index| rooms[index]),
            );
        }
        opening.room = opening.room.intersection(&within_walls);
        if opening.room.volume() > 0 {
            openings.push((place.location, opening));
        }
    }
    openings
}

/// A piece's padding may reach out of its location, but at most halfway to the next one.
fn widened_among(
    room: Cuboid,
    padding: Length,
    neighbours: impl Iterator<Item = Cuboid>,
) -> Cuboid {
    let mut widened = room.widened(padding);
    for other in neighbours {
        for axis in [X, Y] {
            if other.min[axis] >= room.max[axis] {
                let halfway = room.max[axis] + (other.min[axis] - room.max[axis]) / 2;
                widened.max[axis] = widened.max[axis].min(halfway);
            } else if other.max[axis] <= room.min[axis] {
                let halfway = room.min[axis] - (room.min[axis] - other.max[axis]) / 2;
                widened.min[axis] = widened.min[axis].max(halfway);
            }
        }
    }
    widened
}
