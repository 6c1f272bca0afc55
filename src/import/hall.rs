//! The hall of a scene file → model.

use std::cell::Cell;

use super::error::{Mistake, Within, each, mistake};
use super::values::{self, Reader, optional};
use crate::format::{Number, scene as file};
use crate::model::{BEAM, Dock, FlatPoint, Hall, Length, Rack, Rect, Size, X, Y, Z, Zone, limits};

pub fn convert(entry: &file::Hall, size: Size, reader: Reader) -> Result<Hall, Mistake> {
    let floor = Rect::new([Length::ZERO; 2], [size[X], size[Y]]);
    let inside = |rect: Rect| {
        if floor.slab().contains(&rect.slab()) {
            Ok(rect)
        } else {
            mistake("this reaches outside the hall")
        }
    };
    // Counted on the way, since a short line can make a thousand.
    let parts = Cell::new(0);
    let count = |more: usize| {
        parts.set(parts.get() + more as u64);
        values::within_limit(
            parts.get(),
            limits::HALL_PARTS,
            "or more docks, aisles, pillars, zones and rows of racks",
        )
    };
    count(entry.docks.len() + entry.zones.as_ref().map_or(0, Vec::len))?;
    let copies = |first, repeat, pitch| {
        repeated(first, repeat, pitch, reader).and_then(|all| count(all.len()).map(|()| all))
    };
    let point = |position| values::all(position, |n| reader.position(n)).within("position");
    let patches = |field: &'static str, list: &Option<Vec<file::Patch>>| {
        let patch = |_, patch: &file::Patch| {
            let size = reader.sides(patch.size).within("size")?;
            copies(point(patch.position)?, patch.repeat, patch.pitch)?
                .into_iter()
                .map(|at| inside(Rect::new(at, size)))
                .collect()
        };
        each(list.as_deref().unwrap_or_default(), patch)
            .map(|lists: Vec<Vec<Rect>>| lists.concat())
            .within(field)
    };
    let dock = |_, dock: &file::Dock| {
        let position = point(dock.position)?;
        if ![X, Y]
            .iter()
            .any(|&axis| [Length::ZERO, size[axis]].contains(&position[axis]))
            || position[X] > size[X]
            || position[Y] > size[Y]
        {
            return mistake("a dock lies in a wall: its x or its y is 0 or the hall's own")
                .within("position");
        }
        Ok(Dock {
            position,
            width: optional("width", dock.width, |n| reader.side(n))?.unwrap_or(Length::mm(3000)),
        })
    };
    let zone = |index: usize, zone: &file::Zone| {
        Ok(Zone {
            name: zone.name.clone().unwrap_or(format!("Zone {}", index + 1)),
            floor: inside(Rect::new(
                point(zone.position)?,
                reader.sides(zone.size).within("size")?,
            ))?,
            height: optional("height", zone.height, |n| reader.side(n))?
                .unwrap_or(size[Z])
                .min(size[Z]),
        })
    };
    let racks = |index: usize, entry: &file::Rack| {
        let first = rack(index, entry, point(entry.position)?, reader)?;
        if first.level_height(first.levels) - BEAM > size[Z] {
            return mistake("these levels are higher than the hall; each takes its clear height and a 120 mm beam")
                .within("levels");
        }
        let rows = copies(first.position, entry.repeat, entry.pitch)?
            .into_iter()
            .map(|position| Rack {
                position,
                ..first.clone()
            });
        rows.map(|rack| inside(rack.floor()).map(|_| rack))
            .collect::<Result<Vec<_>, _>>()
    };
    let hall = Hall {
        docks: each(&entry.docks, dock).within("docks")?,
        aisles: patches("aisles", &entry.aisles)?,
        pillars: patches("pillars", &entry.pillars)?,
        zones: each(entry.zones.as_deref().unwrap_or_default(), zone).within("zones")?,
        racks: each(entry.racks.as_deref().unwrap_or_default(), racks)
            .within("racks")?
            .concat(),
    };
    let cells = hall
        .racks
        .iter()
        .map(|rack| u64::from(rack.bays) * u64::from(rack.levels))
        .sum();
    values::within_limit(cells, limits::RACK_CELLS, "levels in all the bays").within("racks")?;
    refuse_overlaps(&hall)?;
    Ok(hall)
}

fn rack(
    index: usize,
    entry: &file::Rack,
    position: FlatPoint,
    reader: Reader,
) -> Result<Rack, Mistake> {
    let side = |field, value, usual| {
        Ok(optional(field, value, |n| reader.side(n))?.unwrap_or(Length::mm(usual)))
    };
    Ok(Rack {
        name: entry.name.clone().unwrap_or(format!("Racks {}", index + 1)),
        position,
        along: if matches!(entry.along, Some(file::Axis::Y)) {
            Y
        } else {
            X
        },
        bays: values::whole(entry.bays, 1, 10_000).within("bays")? as u32,
        levels: values::whole(entry.levels, 1, 100).within("levels")? as u32,
        bay_width: side("bay_width", entry.bay_width, 2700)?,
        depth: side("depth", entry.depth, 1100)?,
        clear_height: reader.side(entry.clear_height).within("clear_height")?,
        beam_load: optional("beam_load", entry.beam_load, |n| reader.weight(n))?,
    })
}

fn repeated(
    first: FlatPoint,
    repeat: Option<[Number; 2]>,
    pitch: Option<[Number; 2]>,
    reader: Reader,
) -> Result<Vec<FlatPoint>, Mistake> {
    let (repeat, pitch) = match (repeat, pitch) {
        (None, None) => return Ok(vec![first]),
        (Some(repeat), Some(pitch)) => (
            repeat,
            values::all(pitch, |n| reader.position(n)).within("pitch")?,
        ),
        _ => return mistake("`repeat: (along x, along y)` and `pitch: (x, y)` go together"),
    };
    let [columns, rows] = [X, Y].map(|axis| {
        values::whole(repeat[axis], 1, limits::HALL_PARTS as i64)
            .within(axis)
            .within("repeat")
    });
    let (columns, rows) = (columns?, rows?);
    values::within_limit((columns * rows) as u64, limits::HALL_PARTS, "copies").within("repeat")?;
    Ok((0..columns)
        .flat_map(|column| {
            (0..rows).map(move |row| [first[X] + pitch[X] * column, first[Y] + pitch[Y] * row])
        })
        .collect())
}

fn refuse_overlaps(hall: &Hall) -> Result<(), Mistake> {
    let stores = hall
        .racks
        .iter()
        .map(|rack| (rack.name.as_str(), rack.floor()))
        .chain(
            hall.zones
                .iter()
                .map(|zone| (zone.name.as_str(), zone.floor)),
        );
    for (index, (name, floor)) in stores.clone().enumerate() {
        let mut others = stores
            .clone()
            .take(index)
            .chain(hall.aisles.iter().map(|&aisle| ("an aisle", aisle)));
        if let Some((other, _)) = others.find(|(_, other)| other.overlaps(&floor)) {
            return mistake(format!(
                "{name} overlaps {other}; a row of racks is 100 mm longer than each of its bays, and 100 mm more"
            ));
        }
    }
    Ok(())
}
