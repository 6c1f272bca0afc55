//! How a command ends, and the exit status that tells it.

use std::process::ExitCode;

/// Bad input, or an output that could not be written. It is shown to the user as it is.
pub type Failure = Box<dyn std::error::Error>;

/// The exit statuses, which scripts rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done = 0,
    /// The plan fails the check, or something fell in a drive.
    RuleBroken = 1,
    /// The command ended in a [`Failure`].
    Failed = 2,
    /// What a shell reports for a program that Ctrl-C ended.
    Interrupted = 130,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
