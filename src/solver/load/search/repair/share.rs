//! How much of the search's work goes to single pieces.

use crate::solver::load::job::Job;
use crate::solver::load::search::aim::{Aim, Task};

/// Up to this many pieces in a space, this is the strongest method by far.
const FEW_PIECES: f64 = 40.0;
/// With more in any space, it is not tried.
const MAX_PIECES: u64 = 250;
/// It seldom makes a fuller load of many pieces.
const ROOMY_FILL: f64 = 0.88;
/// With this many pieces of each row, on average, blocks load a fleet better.
const MANY_PIECES_PER_ROW: f64 = 10.0;

// Shares of the work, where the beam has 1. They are for an aim that it suits well, fairly and badly.
const LARGE_SHARE: f64 = 8.0;
const FAIR_SHARE: f64 = 0.5;
const SMALL_SHARE: f64 = 0.03;
/// Tidying a load never gets more than this.
const MAX_REARRANGING_SHARE: f64 = 1.0;

pub fn of(job: &Job, task: Task, aim: &Aim) -> f64 {
    let counts = aim.spaces.iter().map(|space| space.placements.len() as u64);
    let most_in_a_space = match counts.max() {
        None | Some(0) => aim.stock.pieces() / aim.spaces.len() as u64,
        Some(most) => most,
    };
    if most_in_a_space > MAX_PIECES {
        return 0.0;
    }
    let spaces = aim.spaces.len() as f64;
    let has_few =
        most_in_a_space as f64 <= FEW_PIECES || pieces_that_matter(job, aim) <= FEW_PIECES * spaces;
    let pieces_per_row = aim.stock.pieces() as f64 / aim.stock.rows().count() as f64;
    let suits_blocks = spaces > 1.0 && pieces_per_row >= MANY_PIECES_PER_ROW;
    let share = if has_few && !suits_blocks {
        LARGE_SHARE
    } else if has_few || aim.fill(job) < ROOMY_FILL {
        FAIR_SHARE
    } else {
        SMALL_SHARE
    };
    match task {
        Task::Gain => share,
        Task::Rearrange => share.min(MAX_REARRANGING_SHARE),
    }
}

/// The count of the pieces if they are of one size, and less the more that a few of them dominate.
fn pieces_that_matter(job: &Job, aim: &Aim) -> f64 {
    let squared_volumes = aim
        .stock
        .rows()
        .map(|(item, count)| (job.load.cargo(item).volume() as f64).powi(2) * f64::from(count));
    (aim.stock.volume(job.load) as f64).powi(2) / squared_volumes.sum::<f64>()
}
