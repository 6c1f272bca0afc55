//! Slow work that must not freeze the window: films, pictures and exports.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use bevy::prelude::*;

use crate::solver::Control;
use crate::viewer::engine::{FramePhase, Waker};
use crate::viewer::state::Notice;

/// How often the window wakes while a task runs, to show its progress and notice its end.
const POLL_INTERVAL: Duration = Duration::from_millis(400);

pub fn plugin(app: &mut App) {
    app.init_resource::<BackgroundTasks>()
        .add_systems(Update, report_finished.in_set(FramePhase::Solve));
}

/// The tasks that are running.
#[derive(Resource, Default)]
pub struct BackgroundTasks(Vec<BackgroundTask>);

/// One piece of work on a thread of its own.
pub struct BackgroundTask {
    /// Its name in messages, as the subject of a sentence.
    pub title: &'static str,
    /// Carries its progress out, and a request to stop in.
    pub control: Arc<Control>,
    worker: JoinHandle<Result<String, String>>,
}

impl BackgroundTasks {
    /// Runs `work`, which says what it did or why it failed. An empty success shows no notice.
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

    /// Asks each task with this title to stop.
    pub fn stop(&self, title: &str) {
        for task in self.0.iter().filter(|task| task.title == title) {
            task.control.stop();
        }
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

impl BackgroundTask {
    /// Waits for the task to end, and words its outcome if there is anything to say.
    fn finish(self) -> Option<Notice> {
        let title = self.title;
        match self.worker.join() {
            Ok(Ok(done)) if done.is_empty() => None,
            Ok(Ok(done)) => Some(Notice::Note(done)),
            _ if self.control.is_stopped() => Some(Notice::Note(format!("{title} was cancelled."))),
            Ok(Err(why)) => Some(Notice::Error(why)),
            Err(_panic) => Some(Notice::Error(format!("{title} failed."))),
        }
    }
}

fn report_finished(mut tasks: ResMut<BackgroundTasks>, mut notice: ResMut<Notice>) {
    for task in tasks.0.extract_if(.., |task| task.worker.is_finished()) {
        if let Some(outcome) = task.finish() {
            *notice = outcome;
        }
    }
}
