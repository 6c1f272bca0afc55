//! The solver as a resource. It works on a thread of its own and streams each better plan.

use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use bevy::prelude::*;

use super::current::Document;
use super::display::{PlanDisplay, Reveal};
use crate::model::{Plan, Scene};
use crate::solver::{self, Control, SolveError};
use crate::viewer::engine::{FramePhase, Waker};
use crate::viewer::state::{DisplayedPlans, Notice};

/// The window checks on a solve this often; drawing more would take cores from the search.
const POLL_INTERVAL: Duration = Duration::from_millis(200);

pub fn plugin(app: &mut App) {
    app.init_resource::<BackgroundSolver>()
        .add_systems(Update, collect_plans.in_set(FramePhase::Solve));
}

/// Runs at most one solve at a time.
#[derive(Resource, Default)]
pub struct BackgroundSolver {
    run: Option<Run>,
}

/// A solve in progress.
struct Run {
    control: Arc<Control>,
    /// The worker leaves each better plan here, and the next frame takes it.
    best_so_far: Arc<Mutex<Option<Plan>>>,
    worker: JoinHandle<Result<DisplayedPlans, SolveError>>,
    reveal: Reveal,
}

impl BackgroundSolver {
    /// Drops any running solve and starts on `scenes`. Their plans will be shown side by side,
    /// after `kept`, which is shown as it is.
    pub fn start(
        &mut self,
        kept: Option<Arc<Plan>>,
        scenes: Vec<Arc<Scene>>,
        reveal: Reveal,
        waker: &Waker,
    ) {
        self.cancel();
        let control = Arc::new(Control::default());
        let best_so_far = Arc::new(Mutex::new(None));
        let worker = thread::spawn({
            let control = control.clone();
            let best_so_far = best_so_far.clone();
            move || solve_all(kept, &scenes, &control, &best_so_far)
        });
        waker.wake_every(POLL_INTERVAL, Arc::downgrade(&control));
        self.run = Some(Run {
            control,
            best_so_far,
            worker,
            reveal,
        });
    }

    /// Ends the solve soon, with the best plan that it has.
    pub fn stop(&self) {
        if let Some(run) = &self.run {
            run.control.stop();
        }
    }

    /// Ends the solve and forgets its plans.
    pub fn cancel(&mut self) {
        self.stop();
        self.run = None;
    }

    /// From 0 to 1 while it runs.
    pub fn progress(&self) -> Option<f32> {
        self.run.as_ref().map(|run| run.control.progress())
    }

    /// The best plan found since the last call, if there is one.
    fn take_streamed_plan(&self) -> Option<Plan> {
        self.run.as_ref()?.best_so_far.lock().ok()?.take()
    }
}

/// The worker thread's job: packs each scene in turn.
fn solve_all(
    kept: Option<Arc<Plan>>,
    scenes: &[Arc<Scene>],
    control: &Control,
    best_so_far: &Mutex<Option<Plan>>,
) -> Result<DisplayedPlans, SolveError> {
    // A streamed plan is shown alone, so a comparison must not stream its rival.
    let streams = kept.is_none() && scenes.len() == 1;
    let mut stream = |plan| {
        *best_so_far.lock().unwrap_or_else(PoisonError::into_inner) = Some(plan);
    };
    let mut plans = Vec::from_iter(kept);
    for scene in scenes {
        let observer = streams.then_some(&mut stream as &mut (dyn FnMut(Plan) + Send));
        plans.push(Arc::new(solver::solve(scene, control, observer)?));
    }
    Ok(DisplayedPlans::of(plans))
}

/// Shows what the solver has found since the last frame.
fn collect_plans(
    mut solver: ResMut<BackgroundSolver>,
    mut display: PlanDisplay,
    mut notice: ResMut<Notice>,
    mut document: ResMut<Document>,
) {
    if let Some(run) = solver.run.take_if(|run| run.worker.is_finished()) {
        match run.worker.join() {
            Ok(Ok(finished)) => {
                // A comparison leaves the document its own plan.
                document.plan = document.plan.take().or(finished.plan().cloned());
                display.show(finished, run.reveal);
            }
            Ok(Err(error)) => *notice = Notice::error(error),
            Err(_panic) => *notice = Notice::error("the solver failed on this scene"),
        }
    } else if let Some(plan) = solver.take_streamed_plan() {
        display.show(DisplayedPlans::of(vec![Arc::new(plan)]), Reveal::AtOnce);
    }
}
