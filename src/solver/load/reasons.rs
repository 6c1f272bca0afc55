//! Why each leftover stays behind.

use super::dbl::Loader;
use super::job::Job;
use super::prepared_space::PreparedSpace;
use crate::model::{Cargo, ItemId, Leftover, LoadedSpace, Reason, Space, Weight, fits_in, mass};

/// When `hurried`, it does not look for room that only a rule keeps empty.
pub fn leftovers(job: &Job, spaces: &[LoadedSpace], hurried: &dyn Fn() -> bool) -> Vec<Leftover> {
    let mut left: Vec<_> = job
        .load
        .cargo
        .iter()
        .map(|cargo| cargo.item.quantity)
        .collect();
    spaces
        .iter()
        .flat_map(|space| &space.placements)
        .for_each(|placement| left[placement.item.0] -= 1);
    let mut rooms = if left.iter().any(|&quantity| quantity > 0) {
        rooms(job, spaces)
    } else {
        Vec::new()
    };
    let leftover = |(row, quantity)| {
        let item = ItemId(row);
        Leftover {
            item,
            quantity,
            reason: reason(job, item, &mut rooms, hurried),
        }
    };
    left.into_iter()
        .enumerate()
        .filter(|&(_, quantity)| quantity > 0)
        .map(leftover)
        .collect()
}

/// A space that is there, loaded or not.
struct Room<'a> {
    prepared: &'a PreparedSpace<'a>,
    loaded: Option<&'a LoadedSpace>,
    payload_left: Weight,
    loader: Option<Loader<'a>>,
}

fn rooms<'a>(job: &'a Job, spaces: &'a [LoadedSpace]) -> Vec<Room<'a>> {
    let empty = job.spaces.iter().map(|prepared| Room {
        prepared,
        loaded: None,
        payload_left: prepared.payload,
        loader: None,
    });
    let loaded = spaces.iter().rev().map(|space| {
        let prepared = job.prepared(space);
        Room {
            prepared,
            loaded: Some(space),
            payload_left: prepared.payload - mass(job.load, &space.placements).0,
            loader: None,
        }
    });
    empty.chain(loaded).collect()
}

impl Room<'_> {
    fn has_place_for(&mut self, item: ItemId) -> bool {
        let placements = self.loaded.map_or(&[][..], |space| &space.placements);
        self.prepared.takes(item)
            && self
                .loader
                .get_or_insert_with(|| Loader::without_rules(self.prepared, placements))
                .has_place_for(item)
    }
}

fn reason(job: &Job, item: ItemId, rooms: &mut [Room], hurried: &dyn Fn() -> bool) -> Reason {
    let cargo = job.load.cargo(item);
    if job.stock[item] == 0 {
        return job
            .load
            .spaces
            .iter()
            .map(|space| refusal(cargo, space))
            .max()
            .unwrap_or(Reason::TooLarge);
    }
    if let Some(hall) = job
        .spaces
        .iter()
        .find_map(|prepared| prepared.space.hall.as_ref())
    {
        let mut rooms = hall
            .cells()
            .map(|cell| cell.room)
            .chain(hall.zones.iter().map(|zone| zone.room()));
        let poses = cargo.poses();
        return if rooms.any(|room| poses.iter().any(|&pose| fits_in(pose, room.size()))) {
            Reason::NoRoom
        } else {
            Reason::TooLarge
        };
    }
    let (empty, loaded) = rooms.split_at_mut(job.spaces.len());
    if !empty.iter_mut().any(|room| {
        room.prepared.takes(item)
            && (room.prepared.obstacles.is_empty() || room.has_place_for(item))
    }) {
        return Reason::TooLarge;
    }
    let is_spare = |prepared: &PreparedSpace| {
        prepared.space.count.is_none_or(|count| {
            loaded
                .iter()
                .filter(|room| room.prepared.id == prepared.id)
                .count()
                < count as usize
        })
    };
    // It is left although an empty space would hold it, so that space's axles cannot.
    if job.spaces.iter().any(|prepared| {
        prepared.takes(item) && prepared.space.axles.is_some() && is_spare(prepared)
    }) {
        return Reason::Rules;
    }
    let mut able: Vec<_> = loaded
        .iter_mut()
        .filter(|room| room.prepared.takes(item))
        .collect();
    let any_able = !able.is_empty();
    able.retain(|room| cargo.weight <= room.payload_left);
    if any_able && able.is_empty() {
        return Reason::TooHeavy;
    }
    let has_stops = job.varies(|cargo| cargo.handling.stop);
    let has_rules = |prepared: &PreparedSpace| {
        has_stops
            || cargo.handling.floor_only
            || prepared.limits_burdens
            || prepared.space.axles.is_some()
    };
    let forbidden = able
        .into_iter()
        .any(|room| has_rules(room.prepared) && !hurried() && room.has_place_for(item));
    if forbidden {
        Reason::Rules
    } else {
        Reason::NoRoom
    }
}

/// Why an empty space refuses a piece.
fn refusal(cargo: &Cargo, space: &Space) -> Reason {
    let inside: Vec<_> = cargo
        .poses()
        .into_iter()
        .filter(|&pose| fits_in(pose, space.size()))
        .collect();
    match inside.iter().any(|&pose| space.door_passes(pose)) {
        true if space.payload.is_none_or(|payload| cargo.weight <= payload) => Reason::Rules,
        true => Reason::TooHeavy,
        false if inside.is_empty() => Reason::TooLarge,
        false => Reason::Door,
    }
}
