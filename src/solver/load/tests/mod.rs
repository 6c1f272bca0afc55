mod dbl;
mod rules;
mod search;
mod stores;

use super::job::Job;
use super::merit::Merit;
use crate::model::Plan;

fn merit(plan: &Plan) -> Merit {
    let (load, spaces) = plan.as_load().expect("it is a load");
    Merit::of(&Job::new(load, plan.scene.units), spaces)
}
