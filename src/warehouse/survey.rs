//! What is wrong with a hall's layout, before any goods are in it.

use super::network::Roads;
use super::slots::Opening;
use super::tracks::Shortcuts;
use super::truck::Truck;
use crate::model::{Hall, Location, Locations, Rect, Space, Units};

/// A part of the floor that cannot be used.
#[derive(Clone, Debug, PartialEq)]
pub struct Trouble {
    pub area: Rect,
    pub reason: String,
}

/// It judges by the hall's own forklift, or else the largest usual one.
pub fn survey(space: &Space, hall: &Hall, units: Units) -> Vec<Trouble> {
    let locations = Locations::new(hall);
    let mut troubles = Vec::new();
    for (index, &area) in hall.aisles.iter().enumerate() {
        if !locations.routes.reaches(index) {
            troubles.push(Trouble {
                area,
                reason: "This aisle is cut off: it touches no dock, and no aisle that leads to one"
                    .into(),
            });
        }
    }
    let Some(&truck) = Truck::candidates(hall.forklifts, &[]).first() else {
        return troubles;
    };
    let roads = Roads::new(space, hall, truck, Shortcuts::BetweenDocks);
    let mut last_troubled = None;
    for place in locations.all() {
        let (area, part) = match place.location {
            Location::Cell(cell) if cell.level > 0 => continue,
            Location::Cell(cell) => (hall.racks[cell.rack].bay_floor(cell.bay), cell.rack),
            Location::Zone(zone) => (hall.zones[zone].floor, hall.racks.len() + zone),
        };
        let name = hall.name_of(place.location);
        let reason = match Opening::of(place, &place.room).map(|opening| roads.station(&opening)) {
            None => format!("{name} is cut off: no aisle from a dock runs along it"),
            Some(None) => format!(
                "The way to {name} is too narrow for {}",
                roads.describe_truck(units)
            ),
            Some(Some(_)) => {
                last_troubled = None;
                continue;
            }
        };
        // The bays of a row that follow each other are one trouble.
        match troubles.last_mut() {
            Some(last) if last_troubled == Some(part) && last.reason == reason => {
                last.area.max = area.max
            }
            _ => troubles.push(Trouble { area, reason }),
        }
        last_troubled = Some(part);
    }
    troubles
}
