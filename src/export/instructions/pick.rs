//! What to fetch for some steps, and where it goes in.

use std::collections::HashMap;

use super::Vehicle;
use crate::model::{
    Access, Body, BoxTree, Direction, Hall, ItemId, Length, Load, Location, Locations, Placement,
    Side, Solid, Units, X, Y, Z, extent,
};
use crate::rules::way_in::RouteFinder;
use crate::words::message;

/// Pieces of one row that go the same way.
pub struct Pick {
    pub item: ItemId,
    pub steps: Vec<usize>,
    /// Such as `from the left`, an aisle, an address in a hall, or which way round it goes. It may be empty.
    pub way: String,
}

/// Makes the picks of one vehicle.
pub struct Picker<'a> {
    load: &'a Load,
    placements: &'a [Placement],
    pieces: BoxTree,
    access: Access,
    ways: Ways<'a>,
}

enum Ways<'a> {
    OnlyOne,
    /// On a pallet it matters only where a case is picked.
    Aisles,
    Sides(RouteFinder<'a>),
    Addresses(&'a Hall, Locations<'a>, Units),
}

impl<'a> Picker<'a> {
    pub fn new(vehicle: &Vehicle<'a>) -> Self {
        let space = vehicle.space;
        let ways = if let Some(hall) = &space.hall {
            Ways::Addresses(hall, Locations::new(hall), vehicle.plan.scene.units)
        } else if space.uses_access() && space.access != Access::REAR {
            Ways::Sides(RouteFinder::new(vehicle.load, space, vehicle.placements))
        } else if space.body == Body::Pallet {
            Ways::Aisles
        } else {
            Ways::OnlyOne
        };
        Self {
            load: vehicle.load,
            placements: vehicle.placements,
            pieces: BoxTree::new(vehicle.placements.iter().map(|piece| piece.body)),
            access: if space.uses_access() {
                space.access
            } else {
                Access::NONE
            },
            ways,
        }
    }

    /// The picks for some steps, in an order in which each can be finished before the next is begun.
    /// A row comes twice if other cargo must go between its pieces.
    pub fn picks(&self, steps: impl Iterator<Item = usize>) -> Vec<Pick> {
        let mut picks = Vec::<Pick>::new();
        let mut pick_of_step = HashMap::new();
        for step in steps {
            let item = self.placements[step].item;
            let phrases = [self.way(step), self.way_round(step)];
            let way = Vec::from_iter(phrases.into_iter().filter(|own| !own.is_empty())).join(", ");
            let must_follow = self
                .neighbours(step)
                .filter_map(|other| pick_of_step.get(&other).copied());
            let earliest = must_follow.max().unwrap_or(0);
            let is_like = |&index: &usize| picks[index].item == item && picks[index].way == way;
            let index = (earliest..picks.len()).find(is_like).unwrap_or(picks.len());
            if index == picks.len() {
                picks.push(Pick {
                    item,
                    steps: Vec::new(),
                    way,
                });
            }
            picks[index].steps.push(step);
            pick_of_step.insert(step, index);
        }
        picks
    }

    /// The pieces that must keep their order with this one: those that it touches above and below, and those
    /// in line with it toward an access.
    fn neighbours(&self, step: usize) -> impl Iterator<Item = usize> {
        let body = self.placements[step].body;
        let column = body.spanning(Z, body.min[Z] - Length::TICK, body.max[Z] + Length::TICK);
        let lanes = self
            .access
            .sides()
            .flat_map(move |side| [side.way_out(body), side.shut_in_by(body)]);
        lanes
            .chain([column])
            .flat_map(|region| self.pieces.within(&region))
    }

    /// Which way round a piece goes whose weight is off its middle.
    fn way_round(&self, step: usize) -> String {
        let solid = Solid::of(self.load.posed(&self.placements[step]), step);
        let words = |end: Direction| message!("heavy-end", direction = end.word()).plain_text();
        solid.heavy_end().map(words).unwrap_or_default()
    }

    fn way(&self, step: usize) -> String {
        match &self.ways {
            Ways::OnlyOne => String::new(),
            Ways::Aisles => {
                let aisle = &self.load.cargo(self.placements[step].item).labels.aisle;
                aisle
                    .as_ref()
                    .map_or_else(String::new, |aisle| format!("aisle {aisle}"))
            }
            Ways::Sides(routes) => match routes.route(step).map(|route| route.side) {
                Some(Side::Top) => "from above".into(),
                Some(side) => format!("from the {}", side.word()),
                None => "no clear way in".into(),
            },
            Ways::Addresses(hall, locations, units) => {
                address(hall, locations, &self.placements[step..=step], *units)
            }
        }
    }
}

/// Where in a hall some pieces stand, which share a rack cell or a zone.
pub fn address(hall: &Hall, locations: &Locations, pieces: &[Placement], units: Units) -> String {
    let place = locations.place_of(&pieces[0].body);
    match place.map(|place| place.location) {
        Some(cell @ Location::Cell(_)) => hall.address(cell),
        Some(zone) => format!("{} at {}", hall.name_of(zone), coordinates(pieces, units)),
        None => format!("no place at {}", coordinates(pieces, units)),
    }
}

/// The part of the floor that some pieces stand on, such as `x 0–120, y 80–160 cm`.
fn coordinates(pieces: &[Placement], units: Units) -> String {
    let range = |axis| {
        let (from, to) = extent(pieces, axis);
        format!("{}–{}", units.number(from), units.number(to))
    };
    format!("x {}, y {} {}", range(X), range(Y), units.length.word())
}
