//! The rack places and zones of a hall, each with its way in.

use super::{Approach, Hall, Rack, RackCell, Ways};
use crate::model::{BoxTree, Cuboid, X, Y};

/// Where in a hall something stands.
#[derive(Clone, Copy)]
pub enum Berth {
    Cell(RackCell),
    Zone(usize),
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
                format!("{}, bay {}, level {}", self.row_name(cell.rack), cell.bay + 1, cell.level + 1)
            }
            Berth::Zone(_) => self.name_of(berth).into(),
        }
    }
}

/// Finds the berth of a placement, and the way to it.
pub struct Berths<'a> {
    pub ways: Ways<'a>,
    all: Vec<(Berth, Cuboid, Option<Approach>)>,
    tree: BoxTree,
}

impl<'a> Berths<'a> {
    pub fn new(hall: &'a Hall) -> Self {
        let ways = Ways::new(hall);
        let mut approach = None;
        let cells = hall.cells().map(|cell| {
            let rack = &hall.racks[cell.rack];
            if cell.level == 0 {
                approach = ways.approach(&rack.bay_floor(cell.bay), &[1 - rack.along]);
            }
            (Berth::Cell(cell), cell.room, approach)
        });
        let zones = hall
            .zones
            .iter()
            .enumerate()
            .map(|(index, zone)| (Berth::Zone(index), zone.room(), ways.approach(&zone.floor, &[X, Y])));
        let all: Vec<_> = cells.chain(zones).collect();
        Self { tree: BoxTree::new(all.iter().map(|berth| berth.1)), all, ways }
    }

    /// Each with its room and its way in, if it has one.
    pub fn all(&self) -> &[(Berth, Cuboid, Option<Approach>)] {
        &self.all
    }

    /// An index into [`Self::all`].
    pub fn of(&self, body: &Cuboid) -> Option<usize> {
        self.tree.within(body).into_iter().filter(|&index| self.all[index].1.contains(body)).min()
    }
}
