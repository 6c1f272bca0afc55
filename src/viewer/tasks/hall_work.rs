//! Simulates the hall that is on show, on a thread of its own, whenever its plan changes.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use bevy::prelude::*;

use crate::model::Plan;
use crate::solver::Control;
use crate::viewer::engine::Waker;
use crate::viewer::state::{DisplayedPlans, Playback, Selection};
use crate::warehouse::{self, Day, Flow};

const POLL_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Resource, Default)]
pub struct HallWork {
    /// The user's choice.
    pub flow: Flow,
    run: Option<Run>,
}

struct Run {
    plan: Arc<Plan>,
    flow: Flow,
    control: Arc<Control>,
    worker: JoinHandle<Result<Vec<Arc<Day>>, String>>,
}

impl HallWork {
    /// From 0 to 1 while it runs.
    pub fn progress(&self) -> Option<f32> {
        self.run.as_ref().map(|run| run.control.progress())
    }
}

impl Run {
    fn start(plan: &Arc<Plan>, flow: Flow, waker: &Waker) -> Self {
        let control = Arc::new(Control::default());
        waker.wake_every(POLL_INTERVAL, Arc::downgrade(&control));
        let worker = thread::spawn({
            let (plan, control) = (plan.clone(), control.clone());
            move || warehouse::simulate_all(&plan, flow, &control)
        });
        Self {
            plan: plan.clone(),
            flow,
            control,
            worker,
        }
    }
}

pub fn keep_day_current(
    mut work: ResMut<HallWork>,
    mut displayed: ResMut<DisplayedPlans>,
    mut playback: ResMut<Playback>,
    mut selection: ResMut<Selection>,
    waker: Res<Waker>,
) {
    let flow = work.flow;
    let wanted = displayed
        .hall_plan()
        .filter(|_| displayed.flow() != Some(flow) && displayed.why_no_day.is_none());
    let is_wanted =
        |run: &Run| run.flow == flow && wanted.is_some_and(|plan| Arc::ptr_eq(plan, &run.plan));
    if let Some(outdated) = work.run.take_if(|run| !is_wanted(run)) {
        outdated.control.stop();
    }
    if work.run.is_none() {
        work.run = wanted.map(|plan| Run::start(plan, flow, &waker));
    }
    // New entities would take a dragged pallet out of the user's hand.
    let Some(run) = work
        .run
        .take_if(|run| run.worker.is_finished() && selection.dragged.is_empty())
    else {
        return;
    };
    let clicked = selection
        .clicked
        .and_then(|index| displayed.stage.pieces.get(index.0));
    selection.select_next = clicked
        .and_then(|piece| displayed.placement(piece))
        .copied();
    displayed.set_days(
        run.worker
            .join()
            .unwrap_or_else(|_panic| Err("the simulation failed".into())),
    );
    if playback.is_playing() {
        playback.seek(0);
        playback.toggle(displayed.steps());
    } else {
        playback.seek(displayed.step_when_full());
    }
}
