//! The place of each piece as a forklift sees it, and which must be filled before which.

use std::collections::{BTreeMap, BTreeSet};

use glam::{Vec2, Vec3};

use super::area::{Area, metres};
use super::day::Flow;
use super::forklift::Heading;
use crate::model::{
    Cuboid, Hall, ItemId, Load, Location, Locations, Placement, Rect, Size, StoragePlace, X, Y, Z,
    shortened,
};

const MAX_NAME_CHARS: usize = 40;

/// Pieces of one kind can take each other's slots. The size is the length and the width on the forks, and
/// the height.
pub type Kind = (ItemId, Size);

/// All slots of one wave are filled before the next is begun: by stop if the goods go out, and then so that
/// no piece waits for one of another kind that may come later.
pub type Wave = (usize, u32);

/// A stretch of a rack's or a zone's face, and the way that a forklift faces to enter it.
#[derive(Clone, Copy)]
pub struct Opening {
    /// All of the rack's cell, or of the zone.
    pub room: Area,
    pub footprint: Area,
    pub facing: Heading,
}

impl Opening {
    /// `None` if no aisle leads there.
    pub fn of(place: &StoragePlace, body: &Cuboid) -> Option<Self> {
        let approach = place.approach?;
        Some(Self {
            room: footprint(&place.room),
            footprint: footprint(body),
            facing: Heading::along(approach.axis, !approach.from_high),
        })
    }

    /// The coordinate of the side of an area that is toward the aisle.
    pub fn near_side(&self, area: Area) -> f32 {
        let axis = self.facing.axis();
        if self.facing.sign() > 0.0 {
            area.min[axis]
        } else {
            area.max[axis]
        }
    }

    /// How far in from the face an area begins.
    pub fn depth_of(&self, area: Area) -> f32 {
        (self.near_side(area) - self.near_side(self.room)) * self.facing.sign()
    }
}

fn footprint(body: &Cuboid) -> Area {
    Rect {
        min: [body.min[X], body.min[Y]],
        max: [body.max[X], body.max[Y]],
    }
    .into()
}

pub struct Slot {
    pub opening: Opening,
    pub location: Location,
    /// Index into the hall's storage locations.
    pub location_index: usize,
    /// The middle of the piece's bottom.
    pub place: Vec3,
    pub kind: Kind,
    pub wave: Wave,
}

impl Slot {
    /// Its length and its width on the forks.
    pub fn load_size(&self) -> Vec2 {
        let (_, [length, width, _]) = self.kind;
        metres([length, width])
    }
}

pub struct Slots {
    /// One for each placement.
    pub all: Vec<Slot>,
    /// The slots behind one stretch of a face, in the order in which they must be filled. Those of one
    /// location follow each other along it.
    pub columns: Vec<Vec<usize>>,
}

impl Slots {
    pub fn of(
        load: &Load,
        hall: &Hall,
        placements: &[Placement],
        flow: Flow,
    ) -> Result<Self, String> {
        let locations = Locations::new(hall);
        let mut all = Vec::new();
        for (step, &Placement { item, body, .. }) in placements.iter().enumerate() {
            let found = locations
                .index_of(&body)
                .and_then(|index| Some((index, Opening::of(&locations.all()[index], &body)?)));
            let Some((location_index, opening)) = found else {
                let name = shortened(&load.cargo(item).item.name, MAX_NAME_CHARS);
                return Err(format!(
                    "{name} (step {}) is in no place that an aisle leads to",
                    step + 1
                ));
            };
            let axis = opening.facing.axis();
            let size = body.size();
            all.push(Slot {
                opening,
                location: locations.all()[location_index].location,
                location_index,
                place: opening
                    .footprint
                    .middle()
                    .extend(body.min[Z].metres() as f32),
                kind: (item, [size[axis], size[1 - axis], size[Z]]),
                wave: (0, 0),
            });
        }
        let mut slots = Self {
            columns: columns(&all),
            all,
        };
        slots.sort_into_waves(load, flow);
        Ok(slots)
    }

    /// Goods that go out are planned as if they came in, so the last stop comes first.
    fn sort_into_waves(&mut self, load: &Load, flow: Flow) {
        let stop_of = |slot: &Slot| load.cargo(slot.kind.0).handling.stop;
        let stops: BTreeSet<_> = self
            .all
            .iter()
            .map(stop_of)
            .filter(|_| flow == Flow::Out)
            .collect();
        for column in &self.columns {
            let mut before: Option<(Wave, Kind)> = None;
            for &index in column {
                let slot = &mut self.all[index];
                slot.wave = (stops.range(stop_of(slot)..).count().saturating_sub(1), 0);
                if let Some(((stop, layer), kind)) = before {
                    slot.wave = slot.wave.max((stop, layer + u32::from(kind != slot.kind)));
                }
                before = Some((slot.wave, slot.kind));
            }
        }
    }
}

fn columns(slots: &[Slot]) -> Vec<Vec<usize>> {
    let mut by_location: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for (index, slot) in slots.iter().enumerate() {
        by_location
            .entry(slot.location_index)
            .or_default()
            .push(index);
    }
    let mut columns: Vec<Vec<usize>> = Vec::new();
    for mut indices in by_location.into_values() {
        let along_face = 1 - slots[indices[0]].opening.facing.axis();
        let footprint = |index: usize| slots[index].opening.footprint;
        indices.sort_by(|&a, &b| {
            footprint(a).min[along_face].total_cmp(&footprint(b).min[along_face])
        });
        let mut covered: Option<Area> = None;
        for index in indices {
            match (covered, columns.last_mut()) {
                (Some(area), Some(column)) if area.overlaps_on(footprint(index), along_face) => {
                    column.push(index);
                    covered = Some(area.union(footprint(index)));
                }
                _ => {
                    columns.push(vec![index]);
                    covered = Some(footprint(index));
                }
            }
        }
    }
    for column in &mut columns {
        column.sort_unstable();
    }
    columns
}
