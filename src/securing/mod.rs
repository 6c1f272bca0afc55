//! What holds a load on its journey, and what must be fitted, by EN 12195-1, the CTU Code and 49 CFR 393.
//!
//! The `stow` is the cargo with its weights and what rests on what, and the `kit` is the gear and the lashing
//! points that there are. `bedding` spreads what is too heavy for the floor, and `chocks` stop what would roll. Each `leg` of a round has what is
//! `kept` from the one before, and is then planned in these steps:
//!
//! | step | files |
//! |---|---|
//! | what each piece would run into, and how hard | `blockers`, `forces` |
//! | straps over the top, and mats | `straps`, on `stacks` and along `top_over`; `law` gives their least number |
//! | which gaps are filled, and with what | `gaps`, `fillers` |
//! | a wall that would bear too much | `relief` |
//! | faces that nothing stops | `open_faces`, with bars, a net or `lashings` |
//! | when each `item` is fitted | `fitting` |
//!
//! The `ratings` say what each item holds, and `words` puts it all into sentences. Lengths here are in metres and
//! forces in decanewtons (daN). Each direction is taken alone.

mod bedding;
mod blockers;
mod bounds;
mod chocks;
mod fillers;
mod fitting;
mod forces;
mod gaps;
mod item;
mod kept;
mod kit;
mod lashings;
mod law;
mod leg;
mod open_faces;
pub mod ratings;
mod relief;
mod shortfall;
mod stacks;
mod stow;
mod straps;
#[cfg(test)]
mod tests;
mod top_over;
pub mod words;

use rayon::prelude::*;

pub use bounds::Bounds;
pub use item::{Blocker, Grip, Item, Kind, Line, Pad};
pub use leg::Leg;
pub use stow::{Piece, Stow};

use crate::model::{
    Journeys, LegCargo, Length, LineLoad, Load, LoadedSpace, Placement, Plan, Space, X, Z,
};

/// The securing of one loaded space.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Securing {
    /// The departure, and then one after each stop that leaves cargo aboard. None if there is no journey.
    pub legs: Vec<Leg>,
    /// The heaviest metre of the floor, if it bears too much even with the bedding.
    pub overloaded_floor: Option<LineLoad>,
}

impl Securing {
    pub fn of(load: &Load, space: &Space, placements: &[Placement]) -> Self {
        Self::of_every_nth_leg(load, space, placements, 1)
    }

    /// The departure, and each `nth` leg after it. That is enough to compare two loads by.
    pub fn of_every_nth_leg(
        load: &Load,
        space: &Space,
        placements: &[Placement],
        nth: usize,
    ) -> Self {
        let journeys = load.journeys_of(space);
        if journeys == Journeys::NONE {
            let loads = placements.iter().map(|piece| LineLoad::of(load, piece));
            return Self {
                legs: Vec::new(),
                overloaded_floor: LineLoad::overload(space, loads),
            };
        }
        let stow = Stow::new(load, space, placements, journeys);
        let (mut laid_first, overloaded_floor) = bedding::plan(&stow, load, space, placements);
        let (wedges, rolling) = chocks::plan(&stow);
        laid_first.extend(wedges);
        let mut legs: Vec<Leg> = Vec::new();
        for cargo in LegCargo::of_round(load, placements).iter().step_by(nth) {
            legs.push(match legs.last() {
                None => Leg::departure(&stow, laid_first.clone()),
                Some(before) => before.next(&stow, cargo.after_stop),
            });
        }
        if let Some(departure) = legs.first_mut() {
            departure.shortfalls.extend(rolling);
        }
        Leg::bring_forward(&mut legs);
        Self {
            legs,
            overloaded_floor,
        }
    }

    /// The securing of each loaded space. A 2D plan has none.
    pub fn of_plan(plan: &Plan) -> Vec<Self> {
        let Some((load, spaces)) = plan.as_load() else {
            return Vec::new();
        };
        let runs: Vec<_> = spaces.chunk_by(PartialEq::eq).collect();
        let of_run = |alike: &[LoadedSpace]| {
            vec![Self::of(load, load.space(alike[0].space), &alike[0].placements); alike.len()]
        };
        runs.into_par_iter().flat_map_iter(of_run).collect()
    }

    /// How high the cargo on bedding reaches, if there is any.
    pub fn top_on_bedding(&self, placements: &[Placement]) -> Option<Length> {
        let items = self.legs.first().into_iter().flat_map(|leg| &leg.items);
        let beds = Vec::from_iter(items.filter(|item| item.kind == Kind::Bedding));
        let is_on_a_bed = |piece: &&Placement| {
            let body = Bounds::of(&piece.body);
            beds.iter()
                .any(|bed| bed.bounds.overlap(&body, X) > bounds::ROUNDING)
        };
        let tops = placements.iter().filter(is_on_a_bed);
        let top = tops.map(|piece| piece.body.max[Z]).max()?;
        Some(top + Length::from_metres(bedding::BEAM_HEIGHT))
    }

    /// The leg on which the cargo for this stop and the earlier ones is out. 0 is the departure.
    pub fn leg_after(&self, stop: u32) -> Option<&Leg> {
        self.legs.iter().rfind(|leg| leg.after_stop <= stop)
    }
}
