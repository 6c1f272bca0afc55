//! A hall → scene file.

use super::writer::Writer;
use crate::format::scene::unless;
use crate::format::{Number, scene as file};
use crate::model::{Dock, Forklifts, Hall, Rack, Rect, X, Zone};

impl Writer {
    /// A hall with each of its parts written out, even where the scene gave them with `repeat`.
    pub fn hall(self, hall: &Hall) -> file::Hall {
        file::Hall {
            docks: hall.docks.iter().map(|dock| self.dock(dock)).collect(),
            aisles: Some(hall.aisles.iter().map(|rect| self.patch(rect)).collect()),
            pillars: Some(hall.pillars.iter().map(|rect| self.patch(rect)).collect()),
            zones: Some(hall.zones.iter().map(|zone| self.zone(zone)).collect()),
            racks: Some(hall.racks.iter().map(|rack| self.rack(rack)).collect()),
            forklifts: unless(hall.forklifts.count, 1).map(|count| Number(count.into())),
            forklift: self.forklift(hall.forklifts),
            inbound: (!hall.inbound.is_empty()).then(|| {
                hall.inbound
                    .iter()
                    .map(|vehicle| self.space(vehicle))
                    .collect()
            }),
        }
    }

    fn forklift(self, own: Forklifts) -> Option<file::Forklift> {
        let usual = Forklifts {
            count: own.count,
            ..Forklifts::default()
        };
        unless(own, usual).map(|own| file::Forklift {
            size: own.size.map(|size| self.lengths(size)),
            loaded_speed: Some(Number(own.loaded_speed)),
            empty_speed: Some(Number(own.empty_speed)),
            lifting_speed: Some(Number(own.lifting_speed)),
            turning_time: Some(Number(own.turning_time)),
            handling_time: Some(Number(own.handling_time)),
        })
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
