//! An order with several stops, wall by wall in one space.
//!
//! Such an order may fit only if each light kind tops the right walls, which the general search can miss.

use super::plain::unless_beaten;
use crate::model::LoadedSpace;
use crate::model::volume;
use crate::solver::load::job::Job;
use crate::solver::load::stage::Run;
use crate::solver::load::{finish, full_walls};

/// The most of the budget that it takes. It ends as soon as all fits.
const SHARE: f64 = 0.25;
/// The general search fits a looser load anyway, and walls hardly ever fit a tighter one.
const FILLS: std::ops::Range<f64> = 0.7..0.92;
/// Fewer pieces of each kind than this, on average, make poor walls.
const MIN_PIECES_PER_KIND: u64 = 8;

pub fn try_walls(job: &Job, run: Run) -> Vec<LoadedSpace> {
    let kinds = job.stock.rows().count() as u64;
    let suits = run.searches()
        && job.load.pins.is_empty()
        && job.varies(|cargo| cargo.handling.stop)
        && job.stock.pieces() >= MIN_PIECES_PER_KIND * kinds;
    let walled = suits.then(|| run.spend(SHARE, |run| walled(job, run)));
    unless_beaten(job, run, walled.flatten())
}

fn walled(job: &Job, run: Run) -> Option<Vec<LoadedSpace>> {
    let kinds = job.kinds().iter();
    let possible =
        kinds.filter(|kind| kind.is_available() && full_walls::are_possible(kind, &job.stock));
    let cheapest = possible.min_by_key(|kind| kind.price)?;
    let fill = job.stock.volume(job.load) as f64 / volume(cheapest.space.size()) as f64;
    if !FILLS.contains(&fill) {
        return None;
    }
    let walls = full_walls::first_that_fit(cheapest, &job.stock, run)?;
    if cheapest.placement_fault(&walls).is_some() {
        return None;
    }
    let placements = finish::tidy_as_arranged(cheapest, walls);
    Some(vec![LoadedSpace {
        space: cheapest.id,
        placements,
    }])
}
