//! Slow work that must not freeze the window: films, pictures and exports.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use bevy::prelude::*;

use crate::solver::Control;
use crate::viewer::engine::{FramePhase, Waker};
use crate::viewer::state::Notice;

const POLL_INTERVAL: Duration = Duration::from_millis(400);

pub fn plugin(app: &mut App) {
    app.init_resource::<BackgroundTasks>()
        .add_systems(Update, collect.in_set(FramePhase::Solve));
}

#[derive(Resource, Default)]
pub struct BackgroundTasks(Vec<BackgroundTask>);

pub struct BackgroundTask {
    pub title: &'static str,
    pub control: Arc<Control>,
    worker: JoinHandle<Result<String, String>>,
}

impl BackgroundTasks {
    /// `work` says what it did, or why it failed.
    pub fn start(
        &mut self,
        title: &'static str,
        waker: &Waker,
        work: impl FnOnce(&Control) -> Result<String, String> + Send + 'static,
    ) {
        let control = Arc::new(Control::default());
        waker.wake_every(POLL_INTERVAL, Arc::downgrade(&control));
        let shared = control.clone();
        self.0.push(BackgroundTask {
            title,
            control,
            worker: thread::spawn(move || work(&shared)),
        });
    }

    pub fn running(&self) -> &[BackgroundTask] {
        &self.0
    }
}

/// Lets each task end, or clear up after itself, before the program does.
impl Drop for BackgroundTasks {
    fn drop(&mut self) {
        for task in self.0.drain(..) {
            task.control.stop();
            let _ = task.worker.join();
        }
    }
}

fn collect(mut tasks: ResMut<BackgroundTasks>, mut notice: ResMut<Notice>) {
    for task in tasks.0.extract_if(.., |task| task.worker.is_finished()) {
        *notice = match task.worker.join() {
            Ok(Ok(done)) if done.is_empty() => continue,
            Ok(Ok(done)) => Notice::Note(done),
            _ if task.control.is_stopped() => {
                Notice::Note(format!("{} was cancelled.", task.title))
            }
            Ok(Err(why)) => Notice::Error(why),
            Err(_) => Notice::Error(format!("{} failed.", task.title)),
        };
    }
}
