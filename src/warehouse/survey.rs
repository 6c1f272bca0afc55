//! What is wrong with a hall's layout, before any goods are in it.

use super::network::Roads;
use super::slots::Opening;
use super::tracks::Shortcuts;
use super::truck::Truck;
use crate::model::{Hall, Location, Locations, MAX_GAP_TO_AISLE, Rect, Space, Units, X};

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
            let reason = format!(
                "Aisle {} is cut off: it touches no dock, and no aisle that leads to one",
                index + 1
            );
            troubles.push(Trouble { area, reason });
        }
    }
    let Some(&truck) = Truck::candidates(hall.forklifts, &[]).first() else {
        return troubles;
    };
    let roads = Roads::new(space, hall, truck, Shortcuts::BetweenDocks);
    troubles.extend(dock_troubles(space, hall, &roads));
    let mut last_troubled = None;
    for place in locations.all() {
        let (area, part) = match place.location {
            Location::Cell(cell) if cell.level > 0 => continue,
            Location::Cell(cell) => (hall.racks[cell.rack].bay_floor(cell.bay), cell.rack),
            Location::Zone(zone) => (hall.zones[zone].floor, hall.racks.len() + zone),
        };
        let name = match place.location {
            Location::Cell(cell) => hall.row_name(cell.rack),
            zone => hall.name_of(zone).into(),
        };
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

fn dock_troubles(space: &Space, hall: &Hall, roads: &Roads) -> Vec<Trouble> {
    let mut troubles = Vec::new();
    for (index, dock) in hall.docks.iter().enumerate() {
        let why = if !hall.aisles.iter().any(|aisle| dock.opens_onto(aisle)) {
            "opens onto no aisle"
        } else if roads.docks.iter().all(|(doorway, _)| doorway.dock != index) {
            "cannot be used: it is too narrow, or a forklift has no way from it"
        } else {
            continue;
        };
        troubles.push(Trouble {
            area: dock.threshold(space.size()[X], MAX_GAP_TO_AISLE),
            reason: format!("Dock {} {why}", index + 1),
        });
    }
    troubles
}
