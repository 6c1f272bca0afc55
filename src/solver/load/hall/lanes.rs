//! Block stacking: each floor zone is divided into lanes, one piece wide and of one row each.

use super::opening::Opening;
use super::store::Store;
use crate::model::{Finder, Hall, ItemId, Length, Location, Placement, Size, SpaceId, Y};
use crate::solver::load::dbl::Loader;
use crate::solver::load::prepared_space::PreparedSpace;

/// The room that a forklift needs between two lanes.
const BETWEEN_LANES: Length = Length::mm(100);
/// A lane's own problem has just this row.
const ONLY_ROW: ItemId = ItemId(0);

/// Which lanes are opened.
#[derive(Clone, Copy, PartialEq)]
pub enum LaneFill {
    /// Only those that the stock fills to the end.
    Whole,
    Any,
}

/// The floor zones of a hall.
pub struct Floor<'a> {
    hall: &'a Hall,
    /// The stretches that have no lanes yet, the nearest to a dock first.
    free: Vec<Opening>,
    pinned: Vec<PinnedLane>,
}

/// A stretch of a zone that is as wide as the pins in it.
struct PinnedLane {
    opening: Opening,
    pins: Vec<Placement>,
}

impl<'a> Floor<'a> {
    pub fn new(hall: &'a Hall, openings: &[(Location, Opening)], pins: &[Placement]) -> Self {
        let mut floor = Self {
            hall,
            free: Vec::new(),
            pinned: Vec::new(),
        };
        for &(location, zone) in openings {
            if let Location::Zone(_) = location {
                floor.add_zone(zone, pins);
            }
        }
        floor
            .free
            .sort_by_key(|stretch| (stretch.approach.is_cramped, stretch.approach.distance));
        floor
    }

    /// Divides a zone into its pinned lanes and the free stretches between them.
    fn add_zone(&mut self, zone: Opening, pins: &[Placement]) {
        let across = zone.across();
        let mut pins = pins.to_vec();
        pins.retain(|pin| zone.room.overlaps(&pin.body));
        pins.sort_by_key(|pin| pin.body.min[across]);
        let mut lanes: Vec<PinnedLane> = Vec::new();
        for pin in pins {
            let (from, to) = (pin.body.min[across], pin.body.max[across]);
            match lanes.last_mut() {
                Some(lane) if from < lane.opening.room.max[across] => {
                    let end = &mut lane.opening.room.max[across];
                    *end = to.max(*end);
                    lane.pins.push(pin);
                }
                _ => lanes.push(PinnedLane {
                    opening: zone.between(from, to),
                    pins: vec![pin],
                }),
            }
        }
        let mut start = zone.room.min[across];
        for lane in &lanes {
            let room = lane.opening.room;
            self.free
                .push(zone.between(start, room.min[across] - BETWEEN_LANES));
            start = room.max[across] + BETWEEN_LANES;
        }
        self.free.push(zone.between(start, zone.room.max[across]));
        self.free.retain(|stretch| stretch.room.volume() > 0);
        self.pinned.extend(lanes);
    }

    /// Tops up each pinned lane with more of what is pinned there.
    pub fn fill_pinned_lanes(&self, store: &mut Store) {
        for PinnedLane { opening, pins } in &self.pinned {
            let lane = self.up_to_a_pillar(*opening);
            let item = pins[0].item;
            let pose = lane.turned(pins[0].body.size());
            if pins
                .iter()
                .all(|pin| pin.item == item && lane.room.contains(&pin.body))
            {
                let places = places_in_lane(store, &lane, item, pose, pins);
                store_all(store, places);
            }
        }
    }

    /// Opens lanes for each of `rows` in turn. A stretch shrinks by the lanes that it gives.
    pub fn fill_lanes(&mut self, store: &mut Store, rows: &[ItemId], fill: LaneFill) {
        for index in 0..self.free.len() {
            let stretch = self.free[index];
            // A zone on an aisle that is too narrow only gets what the racks have no room for.
            if fill == LaneFill::Whole && stretch.approach.is_cramped {
                continue;
            }
            let narrowed = store.narrowed_to(&stretch, store.cargo_seen_from(&stretch));
            let whole_stretch = store.prepare(&stretch, &narrowed);
            for &item in rows {
                if let Some(&pose) = whole_stretch.poses(item).first() {
                    self.free[index] = self.open_lanes(store, self.free[index], item, pose, fill);
                }
            }
        }
    }

    /// Opens lanes for one row at the start of a stretch, and returns what is left of the stretch.
    fn open_lanes(
        &self,
        store: &mut Store,
        mut stretch: Opening,
        item: ItemId,
        pose: Size,
        fill: LaneFill,
    ) -> Opening {
        let across = stretch.across();
        while store.stock[item] > 0 && stretch.size()[Y] >= pose[Y] {
            let start = stretch.room.min[across];
            let lane = self.up_to_a_pillar(stretch.between(start, start + pose[Y]));
            let places = places_in_lane(store, &lane, item, pose, &[]);
            if fill == LaneFill::Whole && places.len() > store.stock[item] as usize {
                break;
            }
            if places.is_empty() {
                // A pillar is in the way, so the lane is tried a little further on.
                stretch.room.min[across] += BETWEEN_LANES;
            } else if store_all(store, places) > 0 {
                stretch.room.min[across] += pose[Y] + BETWEEN_LANES;
            } else {
                break;
            }
        }
        stretch
    }

    /// A lane ends at the first pillar in it.
    fn up_to_a_pillar(&self, mut lane: Opening) -> Opening {
        let axis = lane.approach.axis;
        let room = &mut lane.room;
        for pillar in &self.hall.pillars {
            if pillar.slab().shared_base(room) == 0 {
                continue;
            }
            if lane.approach.from_high {
                room.min[axis] = pillar.max[axis].min(room.max[axis]);
            } else {
                room.max[axis] = pillar.min[axis].max(room.min[axis]);
            }
        }
        lane
    }
}

/// Where in the hall the pieces of a row would stand in a lane. It looks for one place more than
/// there are pieces, which shows whether they fill the lane.
fn places_in_lane(
    store: &Store,
    lane: &Opening,
    item: ItemId,
    pose: Size,
    pins: &[Placement],
) -> Vec<Placement> {
    let hall = store.prepared;
    let cargo = hall.load.cargo(item).held_in(hall.padding.real_size(pose));
    let narrowed = store.narrowed_to(lane, vec![cargo]);
    let in_lane = |pin: &Placement| Placement {
        item: ONLY_ROW,
        ..lane.seen(*pin)
    };
    let prepared = PreparedSpace::padded(&narrowed, SpaceId(0), store.units)
        .with_pins(SpaceId(0), pins.iter().map(in_lane).collect());
    let mut loader = Loader::new(&prepared, Finder::Indexed, [ONLY_ROW].into_iter(), &[]);
    loader.place_in_order(&[(ONLY_ROW, store.stock[item] + 1)], &mut |_| true);
    let in_hall = |piece: &Placement| lane.in_hall(Placement { item, ..*piece });
    loader.placed().iter().map(in_hall).collect()
}

/// Stores pieces up to the first that is refused, and says how many.
fn store_all(store: &mut Store, places: Vec<Placement>) -> usize {
    let before = store.placements.len();
    for piece in places {
        if !store.admit(piece) {
            break;
        }
        store.placements.push(piece);
    }
    store.placements.len() - before
}
