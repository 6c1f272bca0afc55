//! The rack places and zones of a hall, each with its way in.

use super::{Approach, Hall, Rack, RackCell, Routes};
use crate::model::{BoxTree, Cuboid, X, Y};

/// Where in a hall something stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Berth {
    Cell(RackCell),
    Zone(usize),
}

#[derive(Clone, Copy)]
pub struct Place {
    pub berth: Berth,
    pub room: Cuboid,
    /// `None` where no aisle from a dock leads.
    pub approach: Option<Approach>,
}

impl Hall {
    /// The name of a berth's row of racks, or of its zone.
    pub fn name_of(&self, berth: Berth) -> &str {
        match berth {
            Berth::Cell(cell) => &self.racks[cell.rack].name,
            Berth::Zone(zone) => &self.zones[zone].name,
        }
    }

    /// Rows that share a name are numbered.
    pub fn row_name(&self, row: usize) -> String {
        let name = &self.racks[row].name;
        let namesakes = |racks: &[Rack]| racks.iter().filter(|rack| rack.name == *name).count();
        if namesakes(&self.racks) > 1 {
            format!("{name}, row {}", namesakes(&self.racks[..=row]))
        } else {
            name.clone()
        }
    }

    /// What a driver is told, such as `A, row 2, bay 3, level 1`.
    pub fn address(&self, berth: Berth) -> String {
        match berth {
            Berth::Cell(cell) => {
                format!(
                    "{}, bay {}, level {}",
                    self.row_name(cell.rack),
                    cell.bay + 1,
                    cell.level + 1
                )
            }
            Berth::Zone(_) => self.name_of(berth).into(),
        }
    }
}

/// Finds the berth of a placement, and the way to it.
pub struct Berths<'a> {
    pub ways: Routes<'a>,
    all: Vec<Place>,
    tree: BoxTree,
}

impl<'a> Berths<'a> {
    pub fn new(hall: &'a Hall) -> Self {
        let ways = Routes::new(hall);
        let mut approach = None;
        let cells = hall.cells().map(|cell| {
            let rack = &hall.racks[cell.rack];
            if cell.level == 0 {
                approach = ways.approach(&rack.bay_floor(cell.bay), &[1 - rack.along]);
            }
            Place {
                berth: Berth::Cell(cell),
                room: cell.room,
                approach,
            }
        });
        let zones = hall.zones.iter().enumerate().map(|(index, zone)| Place {
            berth: Berth::Zone(index),
            room: zone.room(),
            approach: ways.approach(&zone.floor, &[X, Y]),
        });
        let all: Vec<_> = cells.chain(zones).collect();
        Self {
            tree: BoxTree::new(all.iter().map(|place| place.room)),
            all,
            ways,
        }
    }

    pub fn all(&self) -> &[Place] {
        &self.all
    }

    pub fn place_of(&self, body: &Cuboid) -> Option<Place> {
        self.of(body).map(|index| self.all[index])
    }

    /// An index into [`Self::all`].
    pub fn of(&self, body: &Cuboid) -> Option<usize> {
        self.tree
            .within(body)
            .into_iter()
            .filter(|&index| self.all[index].room.contains(body))
            .min()
    }
}
