//! A hall → scene file.

use super::scene::Writer;
use crate::format::{Number, scene as file};
use crate::model::{Hall, Rack, Rect, X, Zone};

impl Writer {
    pub fn hall(self, hall: &Hall) -> file::Hall {
        let patch = |rect: &Rect| file::Patch {
            position: self.lengths(rect.min),
            size: self.lengths(rect.size()),
            repeat: None,
            pitch: None,
        };
        let zone = |zone: &Zone| {
            let file::Patch { position, size, .. } = patch(&zone.floor);
            file::Zone {
                position,
                size,
                name: Some(zone.name.clone()),
                height: Some(self.length(zone.height)),
            }
        };
        let rack = |rack: &Rack| file::Rack {
            position: self.lengths(rack.position),
            bays: Number(rack.bays.into()),
            levels: Number(rack.levels.into()),
            clear_height: self.length(rack.clear_height),
            name: Some(rack.name.clone()),
            along: Some(if rack.along == X {
                file::Axis::X
            } else {
                file::Axis::Y
            }),
            bay_width: Some(self.length(rack.bay_width)),
            depth: Some(self.length(rack.depth)),
            beam_load: rack.beam_load.map(|load| self.weight(load)),
            repeat: None,
            pitch: None,
        };
        file::Hall {
            docks: hall
                .docks
                .iter()
                .map(|dock| file::Dock {
                    position: self.lengths(dock.position),
                    width: Some(self.length(dock.width)),
                })
                .collect(),
            aisles: Some(hall.aisles.iter().map(patch).collect()),
            pillars: Some(hall.pillars.iter().map(patch).collect()),
            zones: Some(hall.zones.iter().map(zone).collect()),
            racks: Some(hall.racks.iter().map(rack).collect()),
        }
    }
}
