//! The packing methods.

mod budget;
pub mod load;
mod sweep;

use std::sync::Arc;

use budget::Budget;
pub use budget::Control;

use crate::model::{Method, Plan, Problem, Scene};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SolveError {
    #[error("there is no space to load; add one to `spaces`, or give --space, like --space 40hc")]
    NoSpace,
    #[error("{problem} has no {kind} `{asked}`; use {offered}")]
    Lacks { problem: &'static str, kind: &'static str, asked: &'static str, offered: String },
    #[error("cannot start the solver's threads: {0}")]
    Threads(String),
}

/// The methods that a problem has.
pub fn methods(problem: &Problem) -> &'static [Method] {
    match problem {
        Problem::Load(_) => &[Method::Search, Method::BottomLeft, Method::BestFit],
    }
}

/// Refuses a scene that cannot be solved as it asks.
pub fn validate(scene: &Scene) -> Result<(), SolveError> {
    let (problem, settings) = (&scene.problem, &scene.settings);
    if !methods(problem).contains(&settings.method) {
        let offered: Vec<_> = methods(problem).iter().map(|method| method.word()).collect();
        let (problem, asked) = (problem.description(), settings.method.word());
        return Err(SolveError::Lacks { problem, kind: "method", asked, offered: offered.join(", ") });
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
    observer: Option<&mut (dyn FnMut(Plan) + Send)>,
) -> Result<Plan, SolveError> {
    validate(scene)?;
    let budget = Budget::start(&scene.settings, control);
    let threads = rayon::ThreadPoolBuilder::new().num_threads(scene.settings.threads.unwrap_or(0) as usize);
    let pool = threads.build().map_err(|error| SolveError::Threads(error.to_string()))?;
    Ok(pool.install(|| match &scene.problem {
        Problem::Load(load) => load::solve(scene, load, &budget, observer),
    }))
}
