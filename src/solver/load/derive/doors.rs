//! Doors that would only keep out a group of pieces, which goes in piece by piece.

use crate::model::Load;
use crate::solver::load::job::Job;

/// Takes each door out of `load` that bars no piece of the job.
pub fn open_doors(load: &mut Load, job: &Job) {
    let roof = job.load.clearance.roof;
    for space in &mut load.spaces {
        let all_pass = job
            .stock
            .rows()
            .flat_map(|(item, _)| job.load.cargo(item).poses())
            .all(|[length, width, height]| space.door_passes([length, width, height + roof]));
        if all_pass {
            space.door = None;
        }
    }
}
