//! Fills a warehouse. Each rack place and each floor lane is a small space that DBL loads.

use std::cmp::Reverse;

use super::dbl::Loader;
use super::job::Job;
use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use crate::model::{
    Approach, Berth, Berths, Cuboid, Finder, Hall, ItemId, Length, Load, LoadedSpace, Orientation,
    Place, Placement, RackCell, Space, SpaceId, Units, Weight, X, Y, Z,
};

const BETWEEN_LANES: Length = Length::mm(100);

pub fn is_offered(load: &Load) -> bool {
    load.spaces.iter().any(|space| space.hall.is_some())
}

pub fn fill(job: &Job) -> Vec<LoadedSpace> {
    let mut stock = job.stock.clone();
    let mut spaces = Vec::new();
    for prepared in &job.spaces {
        let Some(hall) = &prepared.space.hall else {
            continue;
        };
        let mut store = Store {
            load: job.load,
            units: job.units,
            hall,
            stock: &mut stock,
            placements: Vec::new(),
        };
        store.fill(&Berths::new(hall));
        spaces.extend((!store.placements.is_empty()).then_some(LoadedSpace {
            space: prepared.id,
            placements: store.placements,
        }));
    }
    spaces
}

/// A berth seen from its aisle, as a vehicle is from its door.
#[derive(Clone, Copy)]
struct Opening {
    room: Cuboid,
    approach: Approach,
}

impl Opening {
    fn space(&self, payload: Option<Weight>) -> Space {
        let (size, axis) = (self.room.size(), self.approach.axis);
        Space {
            payload,
            ..Space::plain(Some(size[axis]), size[1 - axis], size[Z])
        }
    }

    /// The load as it looks from here, with `spaces` for its own.
    fn load(&self, load: &Load, spaces: Vec<Space>) -> Load {
        let mut cargo = load.cargo.clone();
        cargo
            .iter_mut()
            .filter(|cargo| self.approach.axis == Y && cargo.orientation == Orientation::Fixed)
            .for_each(|cargo| cargo.size.swap(X, Y));
        Load {
            support: load.support,
            ..Load::new(spaces, cargo)
        }
    }

    fn in_hall(&self, Placement { item, body }: Placement) -> Placement {
        let (Cuboid { min, max }, axis) = (self.room, self.approach.axis);
        let depth = if self.approach.from_high {
            [body.min[X], body.max[X]].map(|x| min[axis] + x)
        } else {
            [body.max[X], body.min[X]].map(|x| max[axis] - x)
        };
        let body = body
            .spanning(axis, depth[0], depth[1])
            .spanning(
                1 - axis,
                min[1 - axis] + body.min[Y],
                min[1 - axis] + body.max[Y],
            )
            .moved(Z, min[Z]);
        Placement { item, body }
    }
}

struct Store<'a> {
    load: &'a Load,
    units: Units,
    hall: &'a Hall,
    stock: &'a mut Stock,
    placements: Vec<Placement>,
}

impl Store<'_> {
    fn fill(&mut self, berths: &Berths) {
        let (mut zones, mut cells) = (Vec::new(), Vec::new());
        for &Place {
            berth,
            room,
            approach,
        } in berths.all()
        {
            let is_clear = !self
                .hall
                .pillars
                .iter()
                .any(|pillar| pillar.slab().shared_base(&room) > 0);
            match (berth, approach) {
                (Berth::Zone(_), Some(approach)) => zones.push(Opening { room, approach }),
                (Berth::Cell(cell), Some(approach)) if is_clear => {
                    cells.push((cell, Opening { room, approach }))
                }
                _ => {}
            }
        }
        zones.sort_by_key(|zone| zone.approach.distance);
        cells.sort_by_key(|(cell, opening)| {
            (opening.approach.distance, cell.rack, cell.bay, cell.level)
        });
        let mut rows: Vec<_> = self.stock.rows().map(|(item, _)| item).collect();
        rows.sort_by_key(|&item| {
            Reverse((
                self.load.cargo(item).handling.priority,
                self.load.cargo(item).weight,
            ))
        });
        let fits_rack = |item: &&ItemId| {
            let poses = self.load.cargo(**item).poses();
            cells.iter().any(|(cell, _)| {
                cell.level == 0
                    && poses
                        .iter()
                        .any(|&pose| crate::model::fits_in(pose, cell.room.size()))
            })
        };
        let bulky: Vec<_> = rows
            .iter()
            .filter(|item| !fits_rack(item))
            .copied()
            .collect();
        // The floor goes first to what fits no rack, then to whole lanes of one kind, and last to the rest.
        self.fill_lanes(&mut zones, &bulky, false);
        self.fill_lanes(&mut zones, &rows, true);
        self.fill_racks(&cells, &rows);
        self.fill_lanes(&mut zones, &rows, false);
    }

    fn take(&mut self, opening: &Opening, placements: &[Placement]) {
        self.placements.extend(
            placements
                .iter()
                .map(|&placement| opening.in_hall(placement)),
        );
    }

    /// Each zone shrinks by the lanes that it gives.
    fn fill_lanes(&mut self, zones: &mut [Opening], rows: &[ItemId], only_whole: bool) {
        for zone in zones {
            let across = 1 - zone.approach.axis;
            let seen = zone.load(self.load, vec![zone.space(None)]);
            let whole_zone = PreparedSpace::new(&seen, SpaceId(0), self.units);
            for &item in rows {
                let Some(&pose) = whole_zone.poses(item).first() else {
                    continue;
                };
                while self.stock[item] > 0 && zone.room.size()[across] >= pose[Y] {
                    let lane = self.clear_of_pillars(Opening {
                        room: zone.room.spanning(
                            across,
                            zone.room.min[across],
                            zone.room.min[across] + pose[Y],
                        ),
                        ..*zone
                    });
                    let mut cargo = seen.cargo(item).clone();
                    (cargo.size, cargo.orientation) = (pose, Orientation::Fixed);
                    let load = Load {
                        support: seen.support,
                        ..Load::new(vec![lane.space(None)], vec![cargo])
                    };
                    let prepared = PreparedSpace::new(&load, SpaceId(0), self.units);
                    let mut loader =
                        Loader::new(&prepared, Finder::Indexed, [ItemId(0)].into_iter());
                    loader.place_in_order(&[(ItemId(0), self.stock[item] + 1)], &mut |_| true);
                    let mut placed: Vec<_> = loader
                        .into_placements()
                        .into_iter()
                        .map(|placement| Placement { item, ..placement })
                        .collect();
                    if only_whole && placed.len() > self.stock[item] as usize {
                        break;
                    }
                    placed.truncate(self.stock[item] as usize);
                    self.stock.remove(&placed);
                    self.take(&lane, &placed);
                    zone.room.min[across] += if placed.is_empty() {
                        BETWEEN_LANES
                    } else {
                        pose[Y] + BETWEEN_LANES
                    };
                }
            }
        }
    }

    /// A lane ends at the first pillar in it.
    fn clear_of_pillars(&self, mut lane: Opening) -> Opening {
        let axis = lane.approach.axis;
        for pillar in &self.hall.pillars {
            if pillar.slab().shared_base(&lane.room) > 0 && lane.approach.from_high {
                lane.room.min[axis] = pillar.max[axis].min(lane.room.max[axis]);
            } else if pillar.slab().shared_base(&lane.room) > 0 {
                lane.room.max[axis] = pillar.min[axis].max(lane.room.min[axis]);
            }
        }
        lane
    }

    /// Each priority takes the nearest bays that hold it, and fills them from the floor up, heaviest first.
    fn fill_racks(&mut self, cells: &[(RackCell, Opening)], rows: &[ItemId]) {
        let kind = |(cell, opening): &(RackCell, Opening)| {
            (
                opening.approach.axis,
                opening.room.size(),
                self.hall.racks[cell.rack]
                    .beam_load
                    .filter(|_| cell.level > 0),
            )
        };
        let mut kinds: Vec<_> = cells.iter().collect();
        kinds.sort_by_key(|cell| kind(cell));
        kinds.dedup_by_key(|cell| kind(cell));
        let loads: Vec<_> = kinds
            .iter()
            .map(|cell| cell.1.load(self.load, vec![cell.1.space(kind(cell).2)]))
            .collect();
        let spaces_of_kinds: Vec<_> = loads
            .iter()
            .map(|load| PreparedSpace::new(load, SpaceId(0), self.units))
            .collect();
        let prepared_of =
            |cell| &spaces_of_kinds[kinds.partition_point(|other| kind(other) < kind(cell))];
        let mut loaders: Vec<_> = cells
            .iter()
            .map(|cell| Loader::new(prepared_of(cell), Finder::Indexed, rows.iter().copied()))
            .collect();
        for tier in rows.chunk_by(|&a, &b| {
            self.load.cargo(a).handling.priority == self.load.cargo(b).handling.priority
        }) {
            let need = |item: ItemId| {
                let (cargo, Some(first)) = (self.load.cargo(item), cells.first()) else {
                    return 0.0;
                };
                let by_weight = kind(&cells[cells.len() - 1]).2.map_or(0.0, |limit| {
                    1.0 / (limit / cargo.weight.max(Weight(1))).max(1) as f64
                });
                let tiled = prepared_of(first).poses(item).first().map(|pose| {
                    [X, Y, Z]
                        .map(|a| prepared_of(first).space.size()[a] / pose[a])
                        .iter()
                        .map(|&n| n as f64)
                        .product::<f64>()
                });
                f64::from(self.stock[item])
                    * tiled.map_or(0.0, |tiled| (1.0 / tiled).max(by_weight))
            };
            let mut order: Vec<_> = (0..cells.len())
                .filter(|&cell| loaders[cell].placed().is_empty())
                .collect();
            let near =
                (tier.iter().map(|&item| need(item)).sum::<f64>().ceil() as usize).min(order.len());
            order[..near].sort_by_key(|&cell| cells[cell].0.level);
            order.extend((0..cells.len()).filter(|&cell| !loaders[cell].placed().is_empty()));
            for (&item, &cell) in tier
                .iter()
                .flat_map(|item| order.iter().map(move |cell| (item, cell)))
            {
                if self.stock[item] > 0
                    && (cells[cell].0.level == 0 || !self.load.cargo(item).handling.floor_only)
                {
                    let before = loaders[cell].placed().len();
                    loaders[cell].place_in_order(&[(item, self.stock[item])], &mut |_| true);
                    self.stock.remove(&loaders[cell].placed()[before..]);
                }
            }
        }
        cells
            .iter()
            .zip(&loaders)
            .rev()
            .for_each(|((_, opening), loader)| self.take(opening, loader.placed()));
    }
}
