//! A row of pallet racking, and the geometry of its bays and levels.

use crate::model::{Cuboid, FlatPoint, Length, Rect, Weight, X, Z};

/// The width of the posts between the bays, and at both ends of a row.
pub const UPRIGHT_WIDTH: Length = Length::mm(100);
/// The height of the beam under each level but the lowest.
pub const BEAM_HEIGHT: Length = Length::mm(120);
/// A pallet may stick out of a rack by this much at the front and at the back.
pub const RACK_OVERHANG: Length = Length::mm(50);
/// The length of beam that counts as one pallet place: a Euro pallet's 800 mm, and a gap.
const PALLET_PLACE_WIDTH: Length = Length::mm(850);

/// One straight row of racking.
#[derive(Clone, Debug, PartialEq)]
pub struct Rack {
    /// Several rows may share a name.
    pub name: String,
    /// The least corner of its footprint.
    pub position: FlatPoint,
    /// The axis that the row runs along.
    pub along: usize,
    pub bays: u32,
    /// The lowest level is the floor.
    pub levels: u32,
    /// The clear width between two uprights.
    pub bay_width: Length,
    pub depth: Length,
    /// The free height of each level, up to the next beam.
    pub clear_height: Length,
    /// The most that one level of one bay may carry.
    pub beam_load: Option<Weight>,
}

/// One level of one bay.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RackCell {
    /// An index into the hall's racks.
    pub rack: usize,
    /// Counted from 0.
    pub bay: u32,
    /// Counted from 0, which is the floor.
    pub level: u32,
    /// What cargo may fill, including the overhang at the front and the back.
    pub room: Cuboid,
}

impl Rack {
    /// One bay along x. Its beam takes three Euro pallets side by side, and they overhang its frame a little.
    pub fn usual(name: String, position: FlatPoint) -> Self {
        Self {
            name,
            position,
            along: X,
            bays: 1,
            levels: 1,
            bay_width: Self::USUAL_BAY_WIDTH,
            depth: Self::USUAL_DEPTH,
            clear_height: Length::mm(1700),
            beam_load: None,
        }
    }

    pub const USUAL_BAY_WIDTH: Length = Length::mm(2700);
    pub const USUAL_DEPTH: Length = Length::mm(1100);

    /// The footprint of the whole row, with its uprights.
    pub fn floor(&self) -> Rect {
        let length = self.bay_pitch() * self.bays.into() + UPRIGHT_WIDTH;
        self.footprint_of_part(Length::ZERO, length)
    }

    /// The footprint of one bay, between its uprights.
    pub fn bay_floor(&self, bay: u32) -> Rect {
        let start = self.bay_pitch() * bay.into() + UPRIGHT_WIDTH;
        self.footprint_of_part(start, self.bay_width)
    }

    /// The height at which the cargo of a level stands.
    pub fn level_height(&self, level: u32) -> Length {
        (self.clear_height + BEAM_HEIGHT) * level.into()
    }

    /// The axis across the row, on which pallets go in and out.
    pub fn across(&self) -> usize {
        1 - self.along
    }

    /// How many pallet places one level of one bay counts as.
    pub fn places_per_cell(&self) -> usize {
        (self.bay_width / PALLET_PLACE_WIDTH).max(1) as usize
    }

    /// The cells of this row, bay by bay and from the floor up. `index` is the row's in its hall.
    pub(super) fn cells(&self, index: usize) -> impl Iterator<Item = RackCell> {
        (0..self.bays).flat_map(move |bay| {
            (0..self.levels).map(move |level| RackCell {
                rack: index,
                bay,
                level,
                room: self.cell_room(bay, level),
            })
        })
    }

    fn cell_room(&self, bay: u32, level: u32) -> Cuboid {
        let floor = self.bay_floor(bay);
        let across = self.across();
        let front = floor.min[across] - RACK_OVERHANG;
        let back = floor.max[across] + RACK_OVERHANG;
        let bottom = self.level_height(level);
        let top = bottom + self.clear_height;
        floor
            .slab()
            .spanning(across, front, back)
            .spanning(Z, bottom, top)
    }

    /// From the start of one bay to the start of the next.
    pub fn bay_pitch(&self) -> Length {
        self.bay_width + UPRIGHT_WIDTH
    }

    /// The footprint of the part of the row that begins `start` along it.
    fn footprint_of_part(&self, start: Length, length: Length) -> Rect {
        let mut corner = self.position;
        corner[self.along] += start;
        let mut size = [self.depth; 2];
        size[self.along] = length;
        Rect::new(corner, size)
    }
}
