//! Runs the method that the settings choose.

use super::job::Job;
use super::{dbl, rows, search};
use crate::model::{Finder, LoadedSpace, Method, Settings};
use crate::solver::budget::Budget;

/// Only the search tells `observer` of its better loadings on the way.
pub fn pack(
    job: &Job,
    settings: &Settings,
    budget: &Budget,
    observer: search::Observer,
) -> Vec<LoadedSpace> {
    let choice = match settings.method {
        Method::Search | Method::Exact => return search::run(job, settings, budget, observer),
        Method::BottomLeft => {
            dbl::Choice::InOrder(settings.order, settings.finder.unwrap_or(Finder::Indexed))
        }
        Method::BestFit => dbl::Choice::BestFit,
    };
    let _span = tracing::info_span!("dbl").entered();
    let mut keep_going = budget.until_stopped(job.stock.pieces() as usize);
    let spaces = dbl::pack(job, choice, &mut keep_going);
    if budget.control.is_stopped() {
        rows::complete(job, spaces)
    } else {
        spaces
    }
}
