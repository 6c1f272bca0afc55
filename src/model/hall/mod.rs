//! A warehouse: docks, aisles, pillars, floor zones and rows of racks.

mod berths;
mod routes;
mod usage;

pub use berths::*;
pub use routes::*;
pub use usage::*;

use super::{Cuboid, FlatPoint, Length, Rect, Weight, Z};

pub const UPRIGHT: Length = Length::mm(100);
pub const BEAM: Length = Length::mm(120);
/// A pallet may stick out of a rack by this much at the front and at the back.
pub const RACK_OVERHANG: Length = Length::mm(50);
/// A pallet place takes this much of a beam.
const PLACE: Length = Length::mm(850);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hall {
    pub docks: Vec<Dock>,
    pub aisles: Vec<Rect>,
    pub pillars: Vec<Rect>,
    pub zones: Vec<Zone>,
    pub racks: Vec<Rack>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dock {
    /// The middle of its sill.
    pub position: FlatPoint,
    pub width: Length,
}

/// Floor for block stacking.
#[derive(Clone, Debug, PartialEq)]
pub struct Zone {
    pub name: String,
    pub floor: Rect,
    pub height: Length,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rack {
    pub name: String,
    pub position: FlatPoint,
    /// The axis that the row runs along.
    pub along: usize,
    pub bays: u32,
    /// The lowest is the floor.
    pub levels: u32,
    pub bay_width: Length,
    pub depth: Length,
    pub clear_height: Length,
    /// For one level of one bay.
    pub beam_load: Option<Weight>,
}

/// One level of one bay.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RackCell {
    pub rack: usize,
    pub bay: u32,
    pub level: u32,
    pub room: Cuboid,
}

impl Zone {
    pub fn room(&self) -> Cuboid {
        self.floor.slab().spanning(Z, Length::ZERO, self.height)
    }
}

impl Rack {
    fn stretch(&self, from: Length, length: Length) -> Rect {
        let (mut min, mut size) = (self.position, [self.depth; 2]);
        (min[self.along], size[self.along]) = (min[self.along] + from, length);
        Rect::new(min, size)
    }

    pub fn floor(&self) -> Rect {
        self.stretch(
            Length::ZERO,
            (self.bay_width + UPRIGHT) * self.bays.into() + UPRIGHT,
        )
    }

    pub fn bay_floor(&self, bay: u32) -> Rect {
        self.stretch(
            (self.bay_width + UPRIGHT) * bay.into() + UPRIGHT,
            self.bay_width,
        )
    }

    pub fn level_height(&self, level: u32) -> Length {
        (self.clear_height + BEAM) * level.into()
    }

    pub fn places_a_cell(&self) -> usize {
        (self.bay_width / PLACE).max(1) as usize
    }
}

impl Hall {
    pub fn cells(&self) -> impl Iterator<Item = RackCell> {
        self.racks.iter().enumerate().flat_map(|(index, rack)| {
            (0..rack.bays).flat_map(move |bay| {
                let (floor, across) = (rack.bay_floor(bay).slab(), 1 - rack.along);
                let floor = floor.spanning(
                    across,
                    floor.min[across] - RACK_OVERHANG,
                    floor.max[across] + RACK_OVERHANG,
                );
                let room = move |level| {
                    floor.spanning(
                        Z,
                        rack.level_height(level),
                        rack.level_height(level) + rack.clear_height,
                    )
                };
                (0..rack.levels).map(move |level| RackCell {
                    rack: index,
                    bay,
                    level,
                    room: room(level),
                })
            })
        })
    }

    /// The pillars, and the beams under each level but the lowest.
    pub fn obstacles(&self, height: Length) -> Vec<Cuboid> {
        let beams = self.cells().filter(|cell| cell.level > 0).map(|cell| {
            cell.room
                .spanning(Z, cell.room.min[Z] - BEAM, cell.room.min[Z])
        });
        self.pillars
            .iter()
            .map(|pillar| pillar.slab().spanning(Z, Length::ZERO, height))
            .chain(beams)
            .collect()
    }

    /// A pallet fits every rack; with no racks, the usual height or the highest zone.
    pub fn pallet_height(&self, usual: Length) -> Length {
        let in_zones = self.zones.iter().map(|zone| zone.height.min(usual)).max();
        self.racks
            .iter()
            .map(|rack| rack.clear_height)
            .min()
            .or(in_zones)
            .unwrap_or(usual)
    }
}
