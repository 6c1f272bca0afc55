//! How slow writing is watched and stopped.

/// Is told how far the work has come, from 0 to 1, and says whether it is to go on.
pub type Progress<'a> = &'a (dyn Fn(f64) -> bool + Sync);

/// For work that nobody watches.
pub const UNWATCHED: Progress = &|_| true;

/// Reports the share that is done. It is an error if the work is to stop.
pub fn report(progress: Progress, share: f64) -> Result<(), String> {
    if progress(share) {
        Ok(())
    } else {
        Err("it was cancelled".into())
    }
}
