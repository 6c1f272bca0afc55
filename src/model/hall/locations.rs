//! The storage locations of a hall, which are its rack cells and its zones, each with its way in.

use super::floor_plan::Hall;
use super::rack::{Rack, RackCell};
use super::routes::{Approach, Routes};
use crate::model::{BoxTree, Cuboid, X, Y};

/// A storage location: where in a hall something stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Location {
    Cell(RackCell),
    /// An index into the hall's zones.
    Zone(usize),
}

/// A storage location with its geometry.
#[derive(Clone, Copy)]
pub struct StoragePlace {
    pub location: Location,
    /// What cargo may fill.
    pub room: Cuboid,
    /// `None` if no aisle leads here from a dock.
    pub approach: Option<Approach>,
}

impl Hall {
    /// The name of a location's row of racks, or of its zone.
    pub fn name_of(&self, location: Location) -> &str {
        match location {
            Location::Cell(cell) => &self.racks[cell.rack].name,
            Location::Zone(zone) => &self.zones[zone].name,
        }
    }

    /// The name of a row of racks, with a number if other rows have that name too: `A, row 2`.
    pub fn row_name(&self, row: usize) -> String {
        let name = &self.racks[row].name;
        let count_named = |racks: &[Rack]| racks.iter().filter(|rack| rack.name == *name).count();
        if count_named(&self.racks) > 1 {
            let number = count_named(&self.racks[..=row]);
            format!("{name}, row {number}")
        } else {
            name.clone()
        }
    }

    /// What a driver is told, such as `A, row 2, bay 3, level 1`.
    pub fn address(&self, location: Location) -> String {
        match location {
            Location::Cell(cell) => {
                let row = self.row_name(cell.rack);
                format!("{row}, bay {}, level {}", cell.bay + 1, cell.level + 1)
            }
            Location::Zone(_) => self.name_of(location).into(),
        }
    }
}

/// All storage locations of a hall, indexed so as to find the one that a piece stands in.
pub struct Locations<'a> {
    pub routes: Routes<'a>,
    places: Vec<StoragePlace>,
    /// The rooms of `places`, in the same order.
    rooms: BoxTree,
}

impl<'a> Locations<'a> {
    pub fn new(hall: &'a Hall) -> Self {
        let routes = Routes::new(hall);
        let mut places = rack_places(hall, &routes);
        places.extend(zone_places(hall, &routes));
        Self {
            routes,
            rooms: BoxTree::new(places.iter().map(|place| place.room)),
            places,
        }
    }

    /// The rack cells in the order of [`Hall::cells`], and then the zones.
    pub fn all(&self) -> &[StoragePlace] {
        &self.places
    }

    /// The first location that holds the whole of `body`.
    pub fn place_of(&self, body: &Cuboid) -> Option<StoragePlace> {
        self.index_of(body).map(|index| self.places[index])
    }

    /// Like [`Self::place_of`], but as an index into [`Self::all`].
    pub fn index_of(&self, body: &Cuboid) -> Option<usize> {
        self.rooms
            .within(body)
            .into_iter()
            .filter(|&index| self.places[index].room.contains(body))
            .min()
    }
}

fn rack_places(hall: &Hall, routes: &Routes) -> Vec<StoragePlace> {
    let mut places = Vec::new();
    let mut approach = None;
    for cell in hall.cells() {
        // The levels of a bay follow each other from the floor up, and share one approach.
        if cell.level == 0 {
            let rack = &hall.racks[cell.rack];
            approach = routes.approach(&rack.bay_floor(cell.bay), &[rack.across()]);
        }
        places.push(StoragePlace {
            location: Location::Cell(cell),
            room: cell.room,
            approach,
        });
    }
    places
}

fn zone_places(hall: &Hall, routes: &Routes) -> impl Iterator<Item = StoragePlace> {
    hall.zones
        .iter()
        .enumerate()
        .map(|(index, zone)| StoragePlace {
            location: Location::Zone(index),
            room: zone.room(),
            approach: routes.approach(&zone.floor, &[X, Y]),
        })
}
