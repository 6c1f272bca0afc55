//! What stands where in a hall.

use std::sync::Arc;

use super::forklifts::Forklifts;
use super::rack::{BEAM_HEIGHT, Rack, RackCell};
use crate::model::{Body, Cuboid, FlatPoint, Length, Rect, Space, X, Y, Z};

/// The floor plan of a warehouse. Its size is that of the space that it belongs to.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hall {
    pub docks: Vec<Dock>,
    /// The floor that forklifts drive on.
    pub aisles: Vec<Rect>,
    /// The footprints of the pillars, which reach the roof.
    pub pillars: Vec<Rect>,
    pub zones: Vec<Zone>,
    pub racks: Vec<Rack>,
    pub forklifts: Forklifts,
    /// The kinds of vehicle in which its goods come and go. With none, they appear at the docks.
    pub inbound: Vec<Space>,
}

/// A door in a wall, where goods come in and go out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dock {
    /// The middle of its sill.
    pub position: FlatPoint,
    pub width: Length,
}

impl Dock {
    /// Wide enough for a trailer.
    pub const USUAL_WIDTH: Length = Length::mm(3000);

    /// The floor of its doorway, to this depth inside the hall.
    pub fn threshold(&self, hall_length: Length, depth: Length) -> Rect {
        let (axis, is_at_end) = self.way_out(hall_length);
        let mut corner = self.position;
        corner[1 - axis] -= self.width / 2;
        if is_at_end {
            corner[axis] -= depth;
        }
        let mut size = [self.width; 2];
        size[axis] = depth;
        Rect::new(corner, size)
    }

    /// The axis that leads through it, and whether the outside lies toward greater coordinates.
    pub fn way_out(&self, hall_length: Length) -> (usize, bool) {
        let is_in_end_wall = self.position[X] == Length::ZERO || self.position[X] == hall_length;
        let axis = if is_in_end_wall { X } else { Y };
        (axis, self.position[axis] > Length::ZERO)
    }
}

/// An area of floor for block stacking.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub name: String,
    pub floor: Rect,
    /// How high goods may be stacked.
    pub height: Length,
}

impl Zone {
    /// What cargo may fill.
    pub fn room(&self) -> Cuboid {
        self.floor.slab().spanning(Z, Length::ZERO, self.height)
    }
}

impl Space {
    /// Makes it a hall with this floor plan, whose pillars and beams are then its obstacles.
    pub fn set_hall(&mut self, hall: Hall) {
        self.body = Body::Hall;
        self.count = Some(1);
        self.obstacles = hall.obstacles(self.height);
        self.hall = Some(Arc::new(hall));
    }
}

impl Hall {
    /// The cells of all racks: row by row, bay by bay, and from the floor up.
    pub fn cells(&self) -> impl Iterator<Item = RackCell> {
        self.racks
            .iter()
            .enumerate()
            .flat_map(|(index, rack)| rack.cells(index))
    }

    /// The pillars, in a hall of this height, and the beams under each level but the lowest.
    fn obstacles(&self, height: Length) -> Vec<Cuboid> {
        let pillars = self
            .pillars
            .iter()
            .map(|pillar| pillar.slab().spanning(Z, Length::ZERO, height));
        let beams = self.cells().filter(|cell| cell.level > 0).map(|cell| {
            let top = cell.room.min[Z];
            cell.room.spanning(Z, top - BEAM_HEIGHT, top)
        });
        pillars.chain(beams).collect()
    }

    /// How high to build pallets for this hall, so that they fit every rack.
    ///
    /// With no racks it is the `usual` height, unless even the highest zone is lower.
    pub fn pallet_height(&self, usual: Length) -> Length {
        let lowest_rack = self.racks.iter().map(|rack| rack.clear_height).min();
        let highest_zone = self.zones.iter().map(|zone| zone.height).max();
        match (lowest_rack, highest_zone) {
            (Some(clear_height), _) => clear_height,
            (None, Some(zone_height)) => zone_height.min(usual),
            (None, None) => usual,
        }
    }
}
