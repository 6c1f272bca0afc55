//! Keeps the clearance by building it into the problem: each piece is padded by half the room
//! between two, and each space is made smaller. No method then needs to know of it.

use super::job::Job;
use super::{hall, patterns, search};
use crate::model::{Clearance, Door, Length, Load, LoadedSpace, Settings, Space, X, Y};
use crate::solver::budget::Budget;

/// Packs a job by its method, with the clearance kept.
pub fn pack(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    mut observer: search::Observer,
) -> Vec<LoadedSpace> {
    if job.load.clearance.is_none() {
        return pack_tight(job, settings, budget, observer);
    }
    let load = padded(job.load);
    let padded_job = Job::new(&load, job.units);
    let is_observed = observer.is_some();
    let mut report = |spaces| {
        if let Some(observer) = &mut observer {
            observer(unpadded(job, spaces));
        }
    };
    let spaces = pack_tight(
        &padded_job,
        settings,
        budget,
        is_observed.then_some(&mut report),
    );
    unpadded(job, spaces)
}

fn pack_tight(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: search::Observer,
) -> Vec<LoadedSpace> {
    if job.load.has_halls() {
        hall::fill(job)
    } else {
        patterns::pack_best(job, settings, budget, observer)
    }
}

/// How far a padded piece keeps from the walls. It is negative where its padding may reach into
/// them. A hall keeps its coordinates, and cuts its locations down to the room that is left.
fn inset(clearance: Clearance, space: &Space) -> Length {
    match space.hall {
        Some(_) => Length::ZERO,
        None => clearance.walls - clearance.padding(),
    }
}

fn padded(load: &Load) -> Load {
    let clearance = load.clearance;
    let padding = clearance.padding();
    let mut pins = load.pins.clone();
    for pin in &mut pins {
        let inward = Length::ZERO - inset(clearance, load.space(pin.space));
        pin.body = pin.body.widened(padding).moved(X, inward).moved(Y, inward);
    }
    let mut cargo = load.cargo.clone();
    for row in &mut cargo {
        row.sideways_padding = padding;
    }
    let spaces = load.spaces.iter().map(|space| shrunk(clearance, space));
    Load {
        clearance: Clearance::default(),
        built_in_clearance: clearance,
        ..load.narrowed(spaces.collect(), cargo, pins)
    }
}

fn shrunk(clearance: Clearance, space: &Space) -> Space {
    let inset = inset(clearance, space);
    let mut shrunk = match space.hall {
        Some(_) => space.clone(),
        None => {
            let room = clearance.inside(space.room()).widened(clearance.padding());
            space.reframed([inset; 2], room.size())
        }
    };
    shrunk.door = space.door.map(|door| Door {
        width: door.width + clearance.padding() * 2,
        height: door.height - clearance.roof,
    });
    if let Some(deck) = &mut shrunk.deck {
        deck.overhang = (deck.overhang - inset).max(Length::ZERO);
    }
    shrunk
}

fn unpadded(job: &Job, mut spaces: Vec<LoadedSpace>) -> Vec<LoadedSpace> {
    let clearance = job.load.clearance;
    for space in &mut spaces {
        let inset = inset(clearance, job.prepared(space).space);
        for piece in &mut space.placements {
            let body = piece.body.widened(Length::ZERO - clearance.padding());
            piece.body = body.moved(X, inset).moved(Y, inset);
        }
    }
    spaces
}
