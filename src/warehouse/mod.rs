//! The forklifts' day in a hall, planned ahead as timed paths.
//!
//! `tracks` lays lines along the aisles, and the `roadmap` joins them into every move that a `truck` can make
//! without touching the `floor`'s racks, zones, pillars and walls. Each piece has one of the `slots`, which is
//! served from one of the `stations`; `network` holds all this, with a place for each forklift from `parking`.
//!
//! The `supply` says what comes through which dock next, from the `vehicles` or from none. `dispatch` gives that
//! job to the forklift that is free first, and `search` finds its way round the `bookings` of all others: to
//! the dock, to the slot, and on to its parking place. That last leg is given up when its next job comes, but
//! until then it is a way out that nobody may block, so there is never a deadlock. `itinerary` turns the
//! result into a path and new bookings. Goods go out by the same plan run backward.
//!
//! The [`Day`] has the paths and the figures, with the `heat` on the floor and the `yardsticks` for its driving.
//! `survey` says what no forklift can reach. Lengths are in metres, and times in seconds.

mod area;
mod bookings;
#[cfg(test)]
mod checker;
mod day;
mod dispatch;
mod floor;
mod heat;
mod itinerary;
mod network;
mod parking;
mod roadmap;
mod search;
mod slots;
mod stations;
mod supply;
mod survey;
#[cfg(test)]
mod tests;
mod tracks;
mod truck;
mod vehicles;
mod yardsticks;

pub use day::{Call, Day, Flow, Transfer, Trip, Waypoint};
pub use heat::{Heat, HeatMap};
pub use survey::{Trouble, survey};
pub use vehicles::CHANGEOVER_SECONDS;

use crate::model::{Forklifts, Plan, counted, grouped, limits};
use crate::solver::Control;
use network::Network;
use slots::Slots;

/// What to simulate.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shift {
    /// Index into the plan's spaces.
    pub space: usize,
    pub flow: Flow,
    /// In place of the hall's own number.
    pub forklifts: Option<u32>,
}

/// The error says why there can be no such day.
pub fn simulate(plan: &Plan, shift: Shift, control: &Control) -> Result<Day, String> {
    const NO_HALL: &str =
        "only a hall has forklifts, and this is none; `loadbay drive` simulates a vehicle";

    let (load, spaces) = plan
        .as_load()
        .filter(|(load, _)| load.has_halls())
        .ok_or(NO_HALL)?;
    let loaded = spaces.get(shift.space).ok_or_else(|| match spaces.len() {
        0 => "nothing is stored".into(),
        count => format!("the plan fills only {}", counted(count, "hall")),
    })?;
    let space = load.space(loaded.space);
    let hall = space.hall.as_deref().ok_or(NO_HALL)?;
    if loaded.placements.len() > limits::SIMULATED_PIECES {
        let [count, limit] =
            [loaded.placements.len(), limits::SIMULATED_PIECES].map(|count| grouped(count as f64));
        return Err(format!("{count} pieces are past the limit of {limit}"));
    }
    let forklifts = Forklifts {
        count: shift.forklifts.unwrap_or(hall.forklifts.count),
        ..hall.forklifts
    };
    let slots = Slots::of(load, hall, &loaded.placements, shift.flow)?;
    let network = Network::serving(space, hall, forklifts, &slots, shift.flow, plan.scene.units)?;
    let shipments = vehicles::plan_shipments(load, hall, &slots, plan.scene.units, control)?;

    let mut day = dispatch::run(&network, &slots, &shipments, control)?;
    day.notes.extend(network.notes.iter().cloned());
    day.notes
        .extend(vehicles::note_on_loose_goods(hall, &shipments));
    day.driving = yardsticks::compare(hall, &network, &slots, &day.trips);
    if shift.flow == Flow::Out {
        day.reverse();
    }
    Ok(day)
}
