//! The one error type of the API.

use std::fmt::Display;

/// Bad input, or an output that could not be written. Its text names the place and the cause.
///
/// ```
/// let error = loadbay::Scene::open("absent.ron").unwrap_err();
/// assert!(error.to_string().starts_with("absent.ron: cannot be read"));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    pub(super) fn new(cause: impl Display) -> Self {
        Self(cause.to_string())
    }
}
