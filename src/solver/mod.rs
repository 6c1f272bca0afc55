//! The packing methods.

mod budget;
mod chains;
pub mod circles;
mod gaps;
pub mod load;
mod strip;
mod sweep;

use std::sync::Arc;

use budget::Budget;
pub use budget::Control;

use crate::model::{Finder, ItemId, Leftover, Method, Plan, Problem, Reason, Scene};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SolveError {
    #[error(
        "there is no space to load; give --space, like --space 40hc (a scene can list its own in `spaces`)"
    )]
    NoSpace,
    #[error("the {problem} problem has no {kind} `{asked}`; use {offered}")]
    Lacks {
        problem: &'static str,
        kind: &'static str,
        asked: &'static str,
        offered: String,
    },
    #[error("cannot start the solver's threads: {0}")]
    Threads(String),
}

/// Hears of each better plan.
pub type Observer<'a> = Option<&'a mut (dyn FnMut(Plan) + Send)>;

pub fn methods(problem: &Problem) -> &'static [Method] {
    match problem {
        Problem::Load(_) | Problem::Rectilinear(_) => {
            &[Method::Search, Method::BottomLeft, Method::BestFit]
        }
        Problem::Rectangles(_) => Method::ALL,
        Problem::Circles(_) => &[Method::Search, Method::BottomLeft],
    }
}

fn finders(problem: &Problem) -> &'static [Finder] {
    match problem {
        Problem::Load(_) | Problem::Rectangles(_) => Finder::ALL,
        Problem::Rectilinear(_) => &[Finder::Naive, Finder::Sweep],
        Problem::Circles(_) => &[Finder::Naive, Finder::Indexed],
    }
}

/// Refuses a scene that cannot be solved as it asks.
pub fn validate(scene: &Scene) -> Result<(), SolveError> {
    let (problem, settings) = (&scene.problem, &scene.settings);
    let offers = |kind, asked, offered: Vec<_>| match offered.contains(&asked) {
        true => Ok(()),
        false => Err(SolveError::Lacks {
            problem: problem.name(),
            kind,
            asked,
            offered: offered.join(" or "),
        }),
    };
    offers(
        "method",
        settings.method.word(),
        methods(problem)
            .iter()
            .map(|method| method.word())
            .collect(),
    )?;
    if let Some(finder) = settings.finder {
        offers(
            "finder",
            finder.word(),
            finders(problem)
                .iter()
                .map(|finder| finder.word())
                .collect(),
        )?;
    }
    if problem.as_load().is_some_and(|load| load.spaces.is_empty()) {
        return Err(SolveError::NoSpace);
    }
    Ok(())
}

/// Solves a scene within its budget. A search tells `observer` of each better plan on the way.
pub fn solve(
    scene: &Arc<Scene>,
    control: &Control,
    observer: Observer,
) -> Result<Plan, SolveError> {
    validate(scene)?;
    let budget = Budget::start(&scene.settings, control);
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(scene.settings.threads.unwrap_or(0) as usize);
    let pool = threads
        .build()
        .map_err(|error| SolveError::Threads(error.to_string()))?;
    let pack = || match &scene.problem {
        Problem::Load(load) => load::solve(scene, load, &budget, observer),
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            strip::solve(scene, strip, &budget, observer)
        }
        Problem::Circles(circles) => circles::solve(scene, circles, &budget, observer),
    };
    // A caller in another rayon pool would take on more of its own work while it waits, until its stack ran out.
    let outcome = std::thread::scope(|scope| scope.spawn(|| pool.install(pack)).join());
    Ok(outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
}

/// Lists the pieces that a plan does not place.
pub fn leftovers(mut plan: Plan, reason: impl Fn(ItemId) -> Reason) -> Plan {
    let left = plan
        .scene
        .problem
        .items()
        .zip(plan.placed_counts())
        .map(|((id, item), placed)| (id, item.quantity.saturating_sub(placed as u32)));
    plan.unplaced = left
        .filter(|&(_, quantity)| quantity > 0)
        .map(|(item, quantity)| Leftover {
            item,
            quantity,
            reason: reason(item),
        })
        .collect();
    plan
}
