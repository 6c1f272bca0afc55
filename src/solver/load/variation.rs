//! Packs the cargo of one space again in another way: under a lower roof, or in another order.

use fastrand::Rng;

use super::derive::{Offer, one_space};
use super::finish;
use super::prepared_space::PreparedSpace;
use super::stage::Run;
use super::stock::Stock;
use crate::model::{Cargo, CargoShape, Cuboid, Journeys, Length, Load, Placement, Stop, X, Z};

/// Each try gets this share of the budget that is left, or this smaller one if it is one of many.
const TRY_SHARE: f64 = 0.4;
const SHUFFLE_SHARE: f64 = 0.1;
/// Under a stepped roof, the last part of the length is lower. Both are shares.
const STEP_LENGTH: f64 = 0.3;
const STEP_HEIGHT: f64 = 0.6;

#[derive(Clone, Copy, Default)]
pub struct Variation {
    pub roof: Option<Length>,
    /// Whether the roof steps down toward the door.
    pub is_stepped: bool,
    /// The seed of another order for the rows of each stop.
    pub shuffle: Option<u64>,
}

impl Variation {
    /// The finished load, if all the cargo goes in and every rule is kept.
    pub fn pack(
        self,
        prepared: &PreparedSpace,
        cargo: &[Placement],
        run: Run,
    ) -> Option<Vec<Placement>> {
        let stock = Stock::of(prepared.load, cargo);
        let offer = |(item, count)| Offer {
            item,
            count,
            priority: 0,
            goes_first: false,
        };
        let mut problem = one_space(prepared, &stock.rows().map(offer).collect::<Vec<_>>());
        problem.load.transport.journeys = Some(Journeys::NONE);
        if let Some(roof) = self.roof {
            lower_roof(&mut problem.load, roof, self.is_stepped);
        }
        let mut share = TRY_SHARE;
        if let Some(seed) = self.shuffle {
            shuffle(&mut problem.load, seed);
            share = SHUFFLE_SHARE;
        }
        let packed = run.spend(share, |run| problem.pack_one(run));
        if packed.len() < cargo.len() {
            return None;
        }
        let sound = finish::if_sound(prepared, packed)?;
        Some(match self.shuffle {
            Some(_) => finish::tidy_as_arranged(prepared, sound),
            None => sound,
        })
        .filter(|finished| finished.len() == cargo.len())
    }
}

fn lower_roof(load: &mut Load, roof: Length, is_stepped: bool) {
    let space = &mut load.spaces[0];
    let mut size = space.size();
    size[Z] = roof + load.clearance.roof;
    *space = space.reframed([Length::ZERO; 2], size);
    if is_stepped {
        let share_of = |side: Length, share: f64| Length((side.as_f64() * share) as i64);
        let min = [
            share_of(size[X], 1.0 - STEP_LENGTH),
            Length::ZERO,
            share_of(roof, STEP_HEIGHT),
        ];
        space.obstacles.push(Cuboid { min, max: size });
    }
}

/// Gives each row a stop of its own, so that the rows are loaded one after another. The first order is
/// the heaviest first. Drums stand in straight rows, which do not wedge.
fn shuffle(load: &mut Load, seed: u64) {
    let random = &mut Rng::with_seed(seed);
    let mut rows: Vec<&mut Cargo> = load.cargo.iter_mut().collect();
    rows.sort_by_key(|row| row.weight);
    if seed > 0 {
        random.shuffle(&mut rows);
    }
    rows.sort_by_key(|row| row.handling.stop);
    for (row, stop) in rows.into_iter().zip(1..) {
        row.handling.stop = Stop(stop);
        if row.shape == CargoShape::Drum {
            row.shape = CargoShape::Box;
        }
    }
    // The made-up stops would have legs of their own. The axles are met once the load is back in its space.
    load.spaces[0].axles = None;
}
