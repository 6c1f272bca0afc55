//! A guard round other crates that panic.

/// Runs another crate's code that reports some failures only by panicking, and makes an error of that.
pub fn without_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    thread_local!(static IS_QUIET: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(|| {
        let usual = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |report| {
            if !IS_QUIET.get() {
                usual(report)
            }
        }));
    });
    IS_QUIET.set(true);
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    IS_QUIET.set(false);
    outcome.map_err(|cause| {
        cause
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(cause.downcast_ref().copied())
            .unwrap_or_default()
            .into()
    })
}
