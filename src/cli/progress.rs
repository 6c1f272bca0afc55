//! The progress bar, and Ctrl-C while it shows.

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, Thread};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::outcome::Status;
use super::signals;
use crate::export::progress::Progress;
use crate::solver::Control;

const BAR_TEMPLATE: &str = "{msg} {bar:36.cyan/blue} {percent:>3}%  {eta} left";
/// The bar counts in whole steps. This many are finer than it can draw.
const BAR_STEPS: f32 = 1000.0;
/// Short enough that the bar moves smoothly and Ctrl-C seems to act at once.
const WATCH_INTERVAL: Duration = Duration::from_millis(40);

/// Whether Ctrl-C has been pressed.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// Whether work is running that ends early by itself when asked.
static WORK_IS_RUNNING: AtomicBool = AtomicBool::new(false);

/// Runs `work` under a progress bar, where stderr is a terminal. Ctrl-C asks it to stop.
pub fn with_bar<T>(label: &'static str, work: impl FnOnce(&Control) -> T) -> T {
    let control = Control::default();
    let bar = new_bar(label);

    WORK_IS_RUNNING.store(true, Ordering::Relaxed);
    signals::catch(on_interrupt);
    thread::scope(|scope| {
        let watcher = scope.spawn(|| watch(&control, &bar));
        let _guard = WatcherGuard(watcher.thread().clone());
        work(&control)
    })
}

/// Runs the writing of a file under a progress bar. Ctrl-C ends the program, as if there were no bar.
pub fn while_writing<T>(work: impl FnOnce(Progress) -> T) -> T {
    let bar = new_bar("writing");
    let outcome = work(&|share| {
        bar.set_position((share as f32 * BAR_STEPS) as u64);
        true
    });
    bar.finish_and_clear();
    outcome
}

fn new_bar(label: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template(BAR_TEMPLATE).expect("the template is valid");
    ProgressBar::new(BAR_STEPS as u64)
        .with_message(label)
        .with_style(style)
}

/// Whether Ctrl-C has asked any work to stop.
pub fn was_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Passes Ctrl-C on to the work and its progress on to the bar, until the work ends.
fn watch(control: &Control, bar: &ProgressBar) {
    while WORK_IS_RUNNING.load(Ordering::Relaxed) {
        if was_interrupted() {
            control.stop();
        }
        bar.set_position((control.progress() * BAR_STEPS) as u64);
        thread::park_timeout(WATCH_INTERVAL);
    }
    bar.finish_and_clear();
}

/// The first Ctrl-C is left to the running work. A second, or one with no work, ends the program.
fn on_interrupt() {
    let is_second = INTERRUPTED.swap(true, Ordering::Relaxed);
    if is_second || !WORK_IS_RUNNING.load(Ordering::Relaxed) {
        std::process::exit(Status::Interrupted as i32);
    }
}

/// Ends the watching thread when dropped, so that a panic in the work does not wait on it forever.
struct WatcherGuard(Thread);

impl Drop for WatcherGuard {
    fn drop(&mut self) {
        WORK_IS_RUNNING.store(false, Ordering::Relaxed);
        self.0.unpark();
    }
}
