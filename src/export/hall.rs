//! A hall → scene file.

use super::writer::Writer;
use crate::format::{Number, scene as file};
use crate::model::{Dock, Hall, Rack, Rect, X, Zone};

impl Writer {
    /// A hall with each of its parts written out, even where the scene gave them with `repeat`.
    pub fn hall(self, hall: &Hall) -> file::Hall {
        file::Hall {
            docks: hall.docks.iter().map(|dock| self.dock(dock)).collect(),
            aisles: Some(hall.aisles.iter().map(|rect| self.patch(rect)).collect()),
            pillars: Some(hall.pillars.iter().map(|rect| self.patch(rect)).collect()),
            zones: Some(hall.zones.iter().map(|zone| self.zone(zone)).collect()),
            racks: Some(hall.racks.iter().map(|rack| self.rack(rack)).collect()),
        }
    }

    fn dock(self, dock: &Dock) -> file::Dock {
        file::Dock {
            position: self.lengths(dock.position),
            width: Some(self.length(dock.width)),
        }
    }

    fn patch(self, rect: &Rect) -> file::Patch {
        file::Patch {
            position: self.lengths(rect.min),
            size: self.lengths(rect.size()),
            repeat: None,
            pitch: None,
        }
    }

    fn zone(self, zone: &Zone) -> file::Zone {
        file::Zone {
            position: self.lengths(zone.floor.min),
            size: self.lengths(zone.floor.size()),
            name: Some(zone.name.clone()),
            height: Some(self.length(zone.height)),
        }
    }

    fn rack(self, rack: &Rack) -> file::Rack {
        let along = match rack.along {
            X => file::Axis::X,
            _ => file::Axis::Y,
        };
        file::Rack {
            position: self.lengths(rack.position),
            bays: Number(rack.bays.into()),
            levels: Number(rack.levels.into()),
            clear_height: self.length(rack.clear_height),
            name: Some(rack.name.clone()),
            along: Some(along),
            bay_width: Some(self.length(rack.bay_width)),
            depth: Some(self.length(rack.depth)),
            beam_load: rack.beam_load.map(|load| self.weight(load)),
            repeat: None,
            pitch: None,
        }
    }
}
