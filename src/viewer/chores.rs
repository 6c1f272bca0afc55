//! Slow work that must not freeze the window: films, pictures and exports.

use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use bevy::prelude::*;

use super::Frame;
use super::document::Notice;
use super::redraw::Waker;
use crate::solver::Control;

const GLANCE: Duration = Duration::from_millis(400);

pub fn plugin(app: &mut App) {
    app.init_resource::<Chores>()
        .add_systems(Update, collect.in_set(Frame::Solve));
}

#[derive(Resource, Default)]
pub struct Chores(Vec<Chore>);

pub struct Chore {
    pub title: &'static str,
    pub control: Arc<Control>,
    worker: JoinHandle<Result<String, String>>,
}

impl Chores {
    /// `work` says what it did, or why it failed.
    pub fn start(
        &mut self,
        title: &'static str,
        waker: &Waker,
        work: impl FnOnce(&Control) -> Result<String, String> + Send + 'static,
    ) {
        let control = Arc::new(Control::default());
        waker.every(GLANCE, Arc::downgrade(&control));
        let shared = control.clone();
        self.0.push(Chore {
            title,
            control,
            worker: thread::spawn(move || work(&shared)),
        });
    }

    pub fn running(&self) -> &[Chore] {
        &self.0
    }
}

/// Lets each chore end, or clear up after itself, before the program does.
impl Drop for Chores {
    fn drop(&mut self) {
        for chore in self.0.drain(..) {
            chore.control.stop();
            let _ = chore.worker.join();
        }
    }
}

fn collect(mut chores: ResMut<Chores>, mut notice: ResMut<Notice>) {
    for chore in chores.0.extract_if(.., |chore| chore.worker.is_finished()) {
        *notice = match chore.worker.join() {
            Ok(Ok(done)) if done.is_empty() => continue,
            Ok(Ok(done)) => Notice::Note(done),
            _ if chore.control.is_stopped() => {
                Notice::Note(format!("{} was cancelled.", chore.title))
            }
            Ok(Err(why)) => Notice::Error(why),
            Err(_) => Notice::Error(format!("{} failed.", chore.title)),
        };
    }
}
