//! How much of the search's work goes to single pieces.

use crate::solver::load::job::Job;
use crate::solver::load::search::aim::{Aim, Task};

/// Up to this many pieces in a space, this is the strongest method by far.
const FEW_PIECES: f64 = 40.0;
/// With more, it is not tried.
const MAX_PIECES: f64 = 250.0;
/// It seldom makes a fuller load of many pieces.
const ROOMY_FILL: f64 = 0.88;

pub fn of(job: &Job, task: Task, aim: &Aim) -> f64 {
    let placed: usize = aim.spaces.iter().map(|space| space.placements.len()).sum();
    let in_play = if placed == 0 {
        aim.stock.pieces() as f64
    } else {
        placed as f64
    };
    let spaces = aim.spaces.len() as f64;
    let suitability = if in_play > MAX_PIECES * spaces {
        return 0.0;
    } else if in_play <= FEW_PIECES * spaces {
        Suitability::FewPieces
    } else if pieces_that_matter(job, aim) <= FEW_PIECES * spaces {
        Suitability::FewLargePieces
    } else if aim.fill(job) < ROOMY_FILL {
        Suitability::Roomy
    } else {
        Suitability::Poor
    };
    suitability.share(task)
}

enum Suitability {
    FewPieces,
    FewLargePieces,
    Roomy,
    Poor,
}

impl Suitability {
    fn share(self, task: Task) -> f64 {
        let (for_gain, for_rearranging) = match self {
            Self::FewPieces => (8.0, 1.0),
            Self::FewLargePieces => (8.0, 0.3),
            Self::Roomy => (1.0, 0.3),
            Self::Poor => (0.03, 0.03),
        };
        match task {
            Task::Gain => for_gain,
            Task::Rearrange => for_rearranging,
        }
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
