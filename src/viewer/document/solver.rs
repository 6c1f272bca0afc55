//! The solver as a resource. It works on a thread of its own and streams each better plan.

use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use bevy::prelude::*;

use super::current::Document;
use crate::model::{Plan, Scene};
use crate::solver::{self, Control, SolveError};
use crate::viewer::engine::{FramePhase, Waker};
use crate::viewer::scene3d::can_explain;
use crate::viewer::state::{Appearance, DisplayedPlans, Notice, Playback};

/// The window looks in on a solve this often; drawing more would take cores from the search.
const POLL_INTERVAL: Duration = Duration::from_millis(200);

pub fn plugin(app: &mut App) {
    app.init_resource::<BackgroundSolver>()
        .add_systems(Update, collect.in_set(FramePhase::Solve));
}

#[derive(Resource, Default)]
pub struct BackgroundSolver {
    run: Option<Run>,
}

struct Run {
    control: Arc<Control>,
    best_so_far: Arc<Mutex<Option<Plan>>>,
    worker: JoinHandle<Result<DisplayedPlans, SolveError>>,
    then_play: bool,
}

impl BackgroundSolver {
    /// Drops any running solve and starts on `scenes`. Their plans will be shown side by side,
    /// after `kept`, which is shown as it is.
    pub fn start(
        &mut self,
        kept: Option<Arc<Plan>>,
        scenes: Vec<Arc<Scene>>,
        then_play: bool,
        waker: &Waker,
    ) {
        self.cancel();
        let (control, best_so_far) = (Arc::new(Control::default()), Arc::new(Mutex::new(None)));
        let (shared, slot) = (control.clone(), best_so_far.clone());
        // A streamed plan is shown alone, so a comparison must not stream its rival.
        let streams = kept.is_none() && scenes.len() == 1;
        let worker = thread::spawn(move || {
            let mut keep = |plan| *slot.lock().unwrap_or_else(PoisonError::into_inner) = Some(plan);
            let mut plans = Vec::from_iter(kept);
            for scene in &scenes {
                let observer = streams.then_some(&mut keep as &mut (dyn FnMut(Plan) + Send));
                plans.push(Arc::new(solver::solve(scene, &shared, observer)?));
            }
            Ok(DisplayedPlans::of(plans))
        });
        waker.wake_every(POLL_INTERVAL, Arc::downgrade(&control));
        self.run = Some(Run {
            control,
            best_so_far,
            worker,
            then_play,
        });
    }

    /// Ends the solve soon, with the best plan that it has.
    pub fn stop(&self) {
        self.run.iter().for_each(|run| run.control.stop());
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
}

fn collect(
    mut solver: ResMut<BackgroundSolver>,
    mut displayed: ResMut<DisplayedPlans>,
    mut playback: ResMut<Playback>,
    mut appearance: ResMut<Appearance>,
    mut notice: ResMut<Notice>,
    mut document: ResMut<Document>,
) {
    let (next, then_play) = match solver.run.take_if(|run| run.worker.is_finished()) {
        Some(run) => match run.worker.join() {
            Ok(Ok(finished)) => {
                // A comparison leaves the document its own plan.
                document.plan = document.plan.take().or(finished.plan().cloned());
                (finished, run.then_play)
            }
            Ok(Err(error)) => return *notice = Notice::error(error),
            Err(_) => return *notice = Notice::error("the solver failed on this scene"),
        },
        None => match solver
            .run
            .as_ref()
            .and_then(|run| run.best_so_far.lock().ok()?.take())
        {
            Some(plan) => (DisplayedPlans::of(vec![Arc::new(plan)]), false),
            None => return,
        },
    };
    display_plans(
        next,
        then_play,
        &mut displayed,
        &mut playback,
        &mut appearance,
    );
}

/// Puts plans on show, whole or played from the start.
pub fn display_plans(
    next: DisplayedPlans,
    play: bool,
    displayed: &mut DisplayedPlans,
    playback: &mut Playback,
    appearance: &mut Appearance,
) {
    *displayed = next;
    appearance.only_bay = appearance
        .only_bay
        .filter(|&bay| bay < displayed.stage.bays.len() && !play);
    appearance.shows_explanation &= displayed.plans.iter().any(|plan| can_explain(plan));
    playback.seek(displayed.stage.steps);
    if play {
        playback.toggle(displayed.stage.steps);
    }
}
