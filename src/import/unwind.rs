//! Turns a panic in another crate into an error.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    /// Whether this thread is inside [`without_panic`], where a panic is not to be printed.
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
}

/// Runs code that reports some failures only by panicking, and returns such a panic's message.
pub fn without_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static HOOK_INSTALLED: Once = Once::new();
    HOOK_INSTALLED.call_once(install_quiet_hook);

    IS_CATCHING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_CATCHING.set(false);
    outcome.map_err(|payload| panic_message(payload.as_ref()))
}

/// The hook is shared by all threads, so it still prints the panics that are not being caught.
fn install_quiet_hook() {
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |report| {
        if !IS_CATCHING.get() {
            usual_hook(report);
        }
    }));
}

fn panic_message(payload: &(dyn Any + Send)) -> String {
    if let Some(formatted) = payload.downcast_ref::<String>() {
        formatted.clone()
    } else if let Some(&literal) = payload.downcast_ref::<&str>() {
        literal.into()
    } else {
        String::new()
    }
}
