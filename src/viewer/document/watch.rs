//! Reloads the open file when it changes on disk.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use bevy::prelude::*;
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::current::Document;
use super::request::Request;
use crate::viewer::engine::{FramePhase, Waker};

/// An editor saves in several steps; the file is read once it has been quiet this long.
const QUIET: Duration = Duration::from_millis(150);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, watch.in_set(FramePhase::Solve));
}

#[derive(Default)]
struct Watch {
    file: Option<PathBuf>,
    changed: Arc<AtomicBool>,
    _watcher: Option<RecommendedWatcher>,
}

fn watch(
    document: Res<Document>,
    waker: Res<Waker>,
    mut watch: Local<Watch>,
    mut requests: MessageWriter<Request>,
) {
    if watch.file != document.file {
        let changed = Arc::default();
        let watcher = document
            .file
            .as_deref()
            .and_then(|file| start(file, Arc::clone(&changed), waker.clone()));
        *watch = Watch {
            file: document.file.clone(),
            changed,
            _watcher: watcher,
        };
    }
    if watch.changed.swap(false, Ordering::Relaxed) {
        requests.write(Request::Reload);
    }
}

/// Watches the folder, since many editors replace the file rather than write to it.
fn start(file: &Path, changed: Arc<AtomicBool>, waker: Waker) -> Option<RecommendedWatcher> {
    let file = file
        .canonicalize()
        .or_else(|_| std::path::absolute(file))
        .ok()?;
    let name = file.file_name()?.to_owned();
    let (sender, touches) = mpsc::channel();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        let is_write = |event: &notify::Event| {
            matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_))
        };
        if event.is_ok_and(|event| {
            is_write(&event)
                && event
                    .paths
                    .iter()
                    .any(|path| path.file_name() == Some(&name))
        }) {
            let _ = sender.send(());
        }
    })
    .ok()?;
    watcher
        .watch(file.parent()?, RecursiveMode::NonRecursive)
        .ok()?;
    thread::spawn(move || {
        while touches.recv().is_ok() {
            while touches.recv_timeout(QUIET).is_ok() {}
            changed.store(true, Ordering::Relaxed);
            waker.wake();
        }
    });
    Some(watcher)
}
