//! How much of a hall is in use.

use super::floor_plan::Hall;
use crate::model::{BoxTree, Cuboid, Placement, Z};

/// How much is in use of a zone, or of all the racks of one name.
#[derive(Clone)]
pub struct Usage {
    pub name: String,
    /// The pallet places in use, and those in all. A zone has no fixed places.
    pub places: Option<(usize, usize)>,
    /// The share of the floor that is covered, from 0 to 1. Each level of a rack is a floor.
    pub floor: f64,
    /// The share of the volume that is filled, from 0 to 1.
    pub volume: f64,
}

impl Usage {
    /// Such as `20 used, 4 free; floor 61%, volume 55%`.
    pub fn describe(&self) -> String {
        let shares = format!(
            "floor {:.0}%, volume {:.0}%",
            100.0 * self.floor,
            100.0 * self.volume
        );
        match self.places {
            Some((used, all)) => format!("{used} used, {} free; {shares}", all - used),
            None => shares,
        }
    }
}

impl Hall {
    /// The usage of the racks, with those of one name counted together, and then of each zone.
    pub fn usage(&self, placements: &[Placement]) -> Vec<Usage> {
        let tree = BoxTree::new(placements.iter().map(|placement| placement.body));
        let bodies_in = |room: &Cuboid| -> Vec<Cuboid> {
            tree.within(room)
                .into_iter()
                .map(|index| placements[index].body)
                .filter(|body| room.contains(body))
                .collect()
        };

        let mut tallies = Vec::new();
        for cell in self.cells() {
            let rack = &self.racks[cell.rack];
            let tally = find_or_add(&mut tallies, &rack.name);
            tally.add(&cell.room, &bodies_in(&cell.room), rack.places_per_cell());
        }
        for zone in &self.zones {
            let room = zone.room();
            let mut tally = Tally::new(&zone.name);
            tally.add(&room, &bodies_in(&room), 0);
            tallies.push(tally);
        }
        tallies.iter().map(Tally::usage).collect()
    }
}

/// The running sums behind one [`Usage`]. Areas and volumes are in square and cubic ticks.
#[derive(Default)]
struct Tally<'a> {
    name: &'a str,
    used_places: usize,
    places: usize,
    covered_floor: f64,
    floor: f64,
    filled_volume: f64,
    volume: f64,
}

impl<'a> Tally<'a> {
    fn new(name: &'a str) -> Self {
        Self {
            name,
            ..Self::default()
        }
    }

    /// Adds a rack cell or a zone, which holds `bodies` and has this many pallet places.
    fn add(&mut self, room: &Cuboid, bodies: &[Cuboid], places: usize) {
        let on_floor = || bodies.iter().filter(|body| body.min[Z] == room.min[Z]);
        self.used_places += on_floor().count().min(places);
        self.places += places;
        self.covered_floor += on_floor().map(Cuboid::base_area).sum::<u128>() as f64;
        self.floor += room.base_area() as f64;
        self.filled_volume += bodies.iter().map(Cuboid::volume).sum::<u128>() as f64;
        self.volume += room.volume() as f64;
    }

    fn usage(&self) -> Usage {
        Usage {
            name: self.name.into(),
            places: (self.places > 0).then_some((self.used_places, self.places)),
            floor: self.covered_floor / self.floor,
            volume: self.filled_volume / self.volume,
        }
    }
}

fn find_or_add<'a, 'b>(tallies: &'b mut Vec<Tally<'a>>, name: &'a str) -> &'b mut Tally<'a> {
    match tallies.iter().position(|tally| tally.name == name) {
        Some(index) => &mut tallies[index],
        None => tallies.push_mut(Tally::new(name)),
    }
}
