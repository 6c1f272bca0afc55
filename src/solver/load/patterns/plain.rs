//! Holds a patterned loading against the one that the general methods find.

use crate::model::LoadedSpace;
use crate::solver::load::job::Job;
use crate::solver::load::objective::{Essentials, Objective};
use crate::solver::load::stage::Run;

/// The patterned loading, unless the later stages find a better one.
pub fn unless_beaten(job: &Job, run: Run, patterned: Option<Vec<LoadedSpace>>) -> Vec<LoadedSpace> {
    let plain = run.next(job);
    // A regular pattern wins a tie. On a pallet it is the tidiest, and length means nothing.
    let wins = |patterned: &Vec<_>| {
        if job.is_on_pallets() {
            Essentials::of(job, patterned) >= Essentials::of(job, &plain)
        } else {
            Objective::of(job, patterned) >= Objective::of(job, &plain)
        }
    };
    patterned.filter(wins).unwrap_or(plain)
}
