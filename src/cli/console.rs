//! The terminal: results on stdout; progress, warnings and errors on stderr.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::Failure;
use crate::solver::Control;

const BAR_STEPS: f32 = 1000.0;

/// Prints a result. A reader that has gone away is no error.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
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
    let control = Arc::new(Control::default());
    let style = ProgressStyle::with_template("{msg} {bar:36.cyan/blue} {percent:>3}%  {eta} left");
    let bar = ProgressBar::new(BAR_STEPS as u64).with_message(label).with_style(style.expect("the template is valid"));
    let done = AtomicBool::new(false);
    let interrupted = &**INTERRUPTED;
    thread::scope(|scope| {
        let watcher = scope.spawn(|| {
            while !done.load(Ordering::Relaxed) {
                if interrupted.load(Ordering::Relaxed) {
                    control.stop();
                }
                bar.set_position((control.progress() * BAR_STEPS) as u64);
                thread::park_timeout(Duration::from_millis(40));
            }
            bar.finish_and_clear();
        });
        let _stop_watching = OnDrop(|| {
            done.store(true, Ordering::Relaxed);
            watcher.thread().unpark();
        });
        work(&control)
    })
}

pub fn was_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let flag = Arc::new(AtomicBool::new(false));
    let shared = flag.clone();
    // Without a handler, Ctrl-C simply ends the program.
    let _ = ctrlc::set_handler(move || {
        // A second one does not wait.
        if shared.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    });
    flag
});

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}
