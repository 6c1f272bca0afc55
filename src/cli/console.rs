//! The terminal: results on stdout; progress, warnings and errors on stderr.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::Failure;
use crate::solver::Control;

const ENDED_BY_SIGNAL: i32 = 130;
const BAR_STEPS: f32 = 1000.0;

/// Prints a result. A reader that has gone away is no error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the result: {error}").into())
        }
        _ => Ok(()),
    }
}

pub fn tell(kind: &str, message: impl Display) {
    // There is nowhere left to report that stderr is closed.
    let _ = writeln!(io::stderr(), "{kind}: {message}");
}

/// Runs `work` under a progress bar, where stderr is a terminal. Ctrl-C asks it to stop.
pub fn with_progress<T>(label: &'static str, work: impl FnOnce(&Control) -> T) -> T {
    let control = Control::default();
    let style = ProgressStyle::with_template("{msg} {bar:36.cyan/blue} {percent:>3}%  {eta} left");
    let bar = ProgressBar::new(BAR_STEPS as u64)
        .with_message(label)
        .with_style(style.expect("the template is valid"));
    CAN_STOP.store(true, Ordering::Relaxed);
    // It fails the second time, or where Ctrl-C then simply ends the program.
    let _ = ctrlc::set_handler(on_signal);
    thread::scope(|scope| {
        let watcher = scope.spawn(|| {
            while CAN_STOP.load(Ordering::Relaxed) {
                if was_interrupted() {
                    control.stop();
                }
                bar.set_position((control.progress() * BAR_STEPS) as u64);
                thread::park_timeout(Duration::from_millis(40));
            }
            bar.finish_and_clear();
        });
        let _stop_watching = OnDrop(|| {
            CAN_STOP.store(false, Ordering::Relaxed);
            watcher.thread().unpark();
        });
        work(&control)
    })
}

pub fn was_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// Whether work is in hand that ends early by itself when asked.
static CAN_STOP: AtomicBool = AtomicBool::new(false);

fn on_signal() {
    if INTERRUPTED.swap(true, Ordering::Relaxed) || !CAN_STOP.load(Ordering::Relaxed) {
        std::process::exit(ENDED_BY_SIGNAL);
    }
}

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}
