//! Converts the hall of a scene file to the model.

use super::error::{Mistake, Within, each, mistake};
use super::forklifts;
use super::values::{self, Reader, optional};
use crate::format::{Number, scene as file};
use crate::model::{
    BEAM_HEIGHT, Dock, FlatPoint, Hall, Length, Rack, Rect, Size, X, Y, Z, Zone, limits,
};

/// Far more bays in a row than any real rack has, yet few enough for its length to be counted.
const MAX_BAYS: i64 = 10_000;
/// Far more levels than any real rack has.
const MAX_LEVELS: i64 = 100;

/// Converts the floor plan of a hall whose inside has this `size`.
pub fn convert(entry: &file::Hall, size: Size, reader: Reader) -> Result<Hall, Mistake> {
    let mut converter = Converter {
        size,
        reader,
        parts: 0,
    };
    let hall = converter.hall(entry)?;
    check_cell_count(&hall.racks).within("racks")?;
    check_overlaps(&hall)?;
    Ok(hall)
}

/// Converts the parts of one hall, and checks that they lie inside it.
struct Converter {
    /// The inside of the hall.
    size: Size,
    reader: Reader,
    /// The parts so far. They are counted as they are made, since one `repeat` can make a thousand.
    parts: u64,
}

impl Converter {
    fn hall(&mut self, entry: &file::Hall) -> Result<Hall, Mistake> {
        let aisles = entry.aisles.as_deref().unwrap_or_default();
        let pillars = entry.pillars.as_deref().unwrap_or_default();
        let zones = entry.zones.as_deref().unwrap_or_default();
        let racks = entry.racks.as_deref().unwrap_or_default();
        self.count_parts(entry.docks.len() + zones.len())?;

        let docks = each(&entry.docks, |_, dock| self.dock(dock)).within("docks")?;
        let aisles = each(aisles, |_, aisle| self.patches(aisle)).within("aisles")?;
        let pillars = each(pillars, |_, pillar| self.patches(pillar)).within("pillars")?;
        let zones = each(zones, |index, zone| self.zone(index, zone)).within("zones")?;
        let racks = each(racks, |index, rack| self.rack_rows(index, rack)).within("racks")?;
        Ok(Hall {
            docks,
            aisles: aisles.concat(),
            pillars: pillars.concat(),
            zones,
            racks: racks.concat(),
            forklifts: forklifts::convert(entry, self.reader)?,
            // They may be presets, which the caller knows.
            inbound: Vec::new(),
        })
    }

    fn dock(&self, entry: &file::Dock) -> Result<Dock, Mistake> {
        let position = self.position(entry.position)?;
        if !self.is_in_wall(position) {
            return mistake("a dock lies in a wall: its x or its y is 0 or the hall's own")
                .within("position");
        }
        let width = self.side_or("width", entry.width, Dock::USUAL_WIDTH)?;
        Ok(Dock { position, width })
    }

    fn is_in_wall(&self, point: FlatPoint) -> bool {
        let is_at_end = |axis: usize| point[axis] == Length::ZERO || point[axis] == self.size[axis];
        let is_inside = point[X] <= self.size[X] && point[Y] <= self.size[Y];
        is_inside && (is_at_end(X) || is_at_end(Y))
    }

    /// An aisle or a pillar, with its repeats.
    fn patches(&mut self, entry: &file::Patch) -> Result<Vec<Rect>, Mistake> {
        let size = self.reader.sides(entry.size).within("size")?;
        let first = self.position(entry.position)?;
        let mut patches = Vec::new();
        for position in self.repeated(first, entry.repeat, entry.pitch)? {
            let patch = Rect::new(position, size);
            self.check_inside(&patch)?;
            patches.push(patch);
        }
        Ok(patches)
    }

    fn zone(&self, index: usize, entry: &file::Zone) -> Result<Zone, Mistake> {
        let position = self.position(entry.position)?;
        let size = self.reader.sides(entry.size).within("size")?;
        let floor = Rect::new(position, size);
        self.check_inside(&floor)?;
        let roof = self.size[Z];
        Ok(Zone {
            name: entry.name.clone().unwrap_or(format!("Zone {}", index + 1)),
            floor,
            height: self.side_or("height", entry.height, roof)?.min(roof),
        })
    }

    /// A row of racks, with its repeats.
    fn rack_rows(&mut self, index: usize, entry: &file::Rack) -> Result<Vec<Rack>, Mistake> {
        let first = self.rack(index, entry)?;
        // No beam lies above the highest level.
        let height = first.level_height(first.levels) - BEAM_HEIGHT;
        if height > self.size[Z] {
            let message = "these levels are higher than the hall; \
                           each takes its clear height and a 120 mm beam";
            return mistake(message).within("levels");
        }
        let mut rows = Vec::new();
        for position in self.repeated(first.position, entry.repeat, entry.pitch)? {
            let row = Rack {
                position,
                ..first.clone()
            };
            self.check_inside(&row.floor())?;
            rows.push(row);
        }
        Ok(rows)
    }

    fn rack(&self, index: usize, entry: &file::Rack) -> Result<Rack, Mistake> {
        let reader = self.reader;
        Ok(Rack {
            name: entry.name.clone().unwrap_or(format!("Racks {}", index + 1)),
            position: self.position(entry.position)?,
            along: match entry.along {
                None | Some(file::Axis::X) => X,
                Some(file::Axis::Y) => Y,
            },
            bays: values::whole(entry.bays, 1, MAX_BAYS).within("bays")? as u32,
            levels: values::whole(entry.levels, 1, MAX_LEVELS).within("levels")? as u32,
            bay_width: self.side_or("bay_width", entry.bay_width, Rack::USUAL_BAY_WIDTH)?,
            depth: self.side_or("depth", entry.depth, Rack::USUAL_DEPTH)?,
            clear_height: reader.side(entry.clear_height).within("clear_height")?,
            beam_load: optional("beam_load", entry.beam_load, |load| reader.weight(load))?,
        })
    }

    /// The positions of all copies of a part, which are counted towards the limit.
    fn repeated(
        &mut self,
        first: FlatPoint,
        repeat: Option<[Number; 2]>,
        pitch: Option<[Number; 2]>,
    ) -> Result<Vec<FlatPoint>, Mistake> {
        let positions = match (repeat, pitch) {
            (None, None) => vec![first],
            (Some(repeat), Some(pitch)) => {
                let pitch = self.point(pitch).within("pitch")?;
                grid(first, repeat, pitch).within("repeat")?
            }
            _ => return mistake("`repeat: (along x, along y)` and `pitch: (x, y)` go together"),
        };
        self.count_parts(positions.len())?;
        Ok(positions)
    }

    fn count_parts(&mut self, more: usize) -> Result<(), Mistake> {
        self.parts += more as u64;
        let things = "or more docks, aisles, pillars, zones and rows of racks";
        values::within_limit(self.parts, limits::HALL_PARTS, things)
    }

    fn check_inside(&self, footprint: &Rect) -> Result<(), Mistake> {
        let floor = Rect::new([Length::ZERO; 2], [self.size[X], self.size[Y]]);
        if !floor.slab().contains(&footprint.slab()) {
            return mistake("this reaches outside the hall");
        }
        Ok(())
    }

    /// Converts the field `position`.
    fn position(&self, numbers: [Number; 2]) -> Result<FlatPoint, Mistake> {
        self.point(numbers).within("position")
    }

    fn point(&self, numbers: [Number; 2]) -> Result<FlatPoint, Mistake> {
        values::all(numbers, |number| self.reader.position(number))
    }

    /// Converts a length that may be left out.
    fn side_or(
        &self,
        field: &'static str,
        value: Option<Number>,
        default: Length,
    ) -> Result<Length, Mistake> {
        let side = optional(field, value, |number| self.reader.side(number))?;
        Ok(side.unwrap_or(default))
    }
}

/// The points of a grid that starts at `first`, with `repeat` of them along each axis.
fn grid(
    first: FlatPoint,
    repeat: [Number; 2],
    pitch: [Length; 2],
) -> Result<Vec<FlatPoint>, Mistake> {
    let max_copies = limits::HALL_PARTS as i64;
    let columns = values::whole(repeat[X], 1, max_copies).within(X)?;
    let rows = values::whole(repeat[Y], 1, max_copies).within(Y)?;
    values::within_limit((columns * rows) as u64, limits::HALL_PARTS, "copies")?;
    let mut points = Vec::new();
    for column in 0..columns {
        for row in 0..rows {
            points.push([first[X] + pitch[X] * column, first[Y] + pitch[Y] * row]);
        }
    }
    Ok(points)
}

fn check_cell_count(racks: &[Rack]) -> Result<(), Mistake> {
    let cells = racks
        .iter()
        .map(|rack| u64::from(rack.bays) * u64::from(rack.levels))
        .sum();
    values::within_limit(cells, limits::RACK_CELLS, "levels in all the bays")
}

/// Refuses a row of racks or a zone that overlaps another one, or an aisle.
fn check_overlaps(hall: &Hall) -> Result<(), Mistake> {
    let racks = hall.racks.iter().map(|rack| (&*rack.name, rack.floor()));
    let zones = hall.zones.iter().map(|zone| (&*zone.name, zone.floor));
    let storage: Vec<(&str, Rect)> = racks.chain(zones).collect();
    let aisles: Vec<(&str, Rect)> = hall
        .aisles
        .iter()
        .map(|&aisle| ("an aisle", aisle))
        .collect();
    for (index, (name, floor)) in storage.iter().enumerate() {
        for (other_name, other_floor) in storage[..index].iter().chain(&aisles) {
            if floor.overlaps(other_floor) {
                // The usual cause is that the uprights were forgotten.
                return mistake(format!(
                    "{name} overlaps {other_name}; \
                     a row of racks is 100 mm longer than each of its bays, and 100 mm more"
                ));
            }
        }
    }
    Ok(())
}
