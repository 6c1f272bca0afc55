//! Reloads the open file when it changes on disk.

use std::ffi::OsStr;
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
const QUIET_TIME: Duration = Duration::from_millis(150);

pub fn plugin(app: &mut App) {
    app.add_systems(Update, reload_on_change.in_set(FramePhase::Solve));
}

/// The watch on the document's file.
#[derive(Default)]
struct Watch {
    file: Option<PathBuf>,
    /// Set by the watching thread, and cleared by the frame that asks for the reload.
    has_changed: Arc<AtomicBool>,
    /// Dropping it ends the watch and its thread.
    _watcher: Option<RecommendedWatcher>,
}

impl Watch {
    fn new(file: Option<PathBuf>, waker: &Waker) -> Self {
        let has_changed = Arc::default();
        let watcher = file
            .as_deref()
            .and_then(|file| start_watcher(file, Arc::clone(&has_changed), waker.clone()));
        Self {
            file,
            has_changed,
            _watcher: watcher,
        }
    }
}

fn reload_on_change(
    document: Res<Document>,
    waker: Res<Waker>,
    mut watch: Local<Watch>,
    mut requests: MessageWriter<Request>,
) {
    if watch.file != document.file {
        *watch = Watch::new(document.file.clone(), &waker);
    }
    if watch.has_changed.swap(false, Ordering::Relaxed) {
        requests.write(Request::Reload);
    }
}

/// Watches the folder, since many editors replace the file rather than write to it.
fn start_watcher(
    file: &Path,
    has_changed: Arc<AtomicBool>,
    waker: Waker,
) -> Option<RecommendedWatcher> {
    // A file that does not exist yet has no canonical path.
    let file = file
        .canonicalize()
        .or_else(|_| std::path::absolute(file))
        .ok()?;
    let name = file.file_name()?.to_owned();
    let (sender, writes) = mpsc::channel();
    let on_event = move |event: notify::Result<notify::Event>| {
        if event.is_ok_and(|event| is_write_to(&event, &name)) {
            let _ = sender.send(());
        }
    };
    let mut watcher = notify::recommended_watcher(on_event).ok()?;
    watcher
        .watch(file.parent()?, RecursiveMode::NonRecursive)
        .ok()?;
    thread::spawn(move || debounce(&writes, &has_changed, &waker));
    Some(watcher)
}

fn is_write_to(event: &notify::Event, name: &OsStr) -> bool {
    let is_write = matches!(event.kind, EventKind::Create(_) | EventKind::Modify(_));
    is_write
        && event
            .paths
            .iter()
            .any(|path| path.file_name() == Some(name))
}

/// Reports each burst of writes once, when it is over. Returns when the watcher is dropped.
fn debounce(writes: &mpsc::Receiver<()>, has_changed: &AtomicBool, waker: &Waker) {
    while writes.recv().is_ok() {
        while writes.recv_timeout(QUIET_TIME).is_ok() {}
        has_changed.store(true, Ordering::Relaxed);
        waker.wake();
    }
}
