//! Why each leftover stays behind.

use super::dbl::Site;
use super::hold::Hold;
use super::job::Job;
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
    hold: &'a Hold<'a>,
    loaded: Option<&'a LoadedSpace>,
    payload_left: Weight,
    site: Option<Site<'a>>,
}

fn rooms<'a>(job: &'a Job, spaces: &'a [LoadedSpace]) -> Vec<Room<'a>> {
    let empty = job.holds.iter().map(|hold| Room {
        hold,
        loaded: None,
        payload_left: hold.payload,
        site: None,
    });
    let loaded = spaces.iter().rev().map(|space| {
        let hold = job.hold(space);
        Room {
            hold,
            loaded: Some(space),
            payload_left: hold.payload - mass(job.load, &space.placements).0,
            site: None,
        }
    });
    empty.chain(loaded).collect()
}

impl Room<'_> {
    fn has_place_for(&mut self, item: ItemId) -> bool {
        let placements = self.loaded.map_or(&[][..], |space| &space.placements);
        self.hold.takes(item)
            && self
                .site
                .get_or_insert_with(|| Site::without_rules(self.hold, placements))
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
    if let Some(hall) = job.holds.iter().find_map(|hold| hold.space.hall.as_ref()) {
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
    let (empty, loaded) = rooms.split_at_mut(job.holds.len());
    if !empty.iter_mut().any(|room| {
        room.hold.takes(item) && (room.hold.obstacles.is_empty() || room.has_place_for(item))
    }) {
        return Reason::TooLarge;
    }
    let is_spare = |hold: &Hold| {
        hold.space.count.is_none_or(|count| {
            loaded.iter().filter(|room| room.hold.id == hold.id).count() < count as usize
        })
    };
    // It is left although an empty space would hold it, so that space's axles cannot.
    if job
        .holds
        .iter()
        .any(|hold| hold.takes(item) && hold.space.axles.is_some() && is_spare(hold))
    {
        return Reason::Rules;
    }
    let mut able: Vec<_> = loaded
        .iter_mut()
        .filter(|room| room.hold.takes(item))
        .collect();
    let any_able = !able.is_empty();
    able.retain(|room| cargo.weight <= room.payload_left);
    if any_able && able.is_empty() {
        return Reason::TooHeavy;
    }
    let has_stops = job.varies(|cargo| cargo.handling.stop);
    let has_rules = |hold: &Hold| {
        has_stops || cargo.handling.floor_only || hold.limits_burdens || hold.space.axles.is_some()
    };
    let forbidden = able
        .into_iter()
        .any(|room| has_rules(room.hold) && !hurried() && room.has_place_for(item));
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
