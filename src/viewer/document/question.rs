//! A question that holds up a request until the user answers it.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use super::request::Request;
use crate::import::Options;
use crate::import::list::List;

/// What the user must settle before the work goes on.
#[derive(Resource, Clone, Default)]
pub enum PendingQuestion {
    #[default]
    None,
    /// This request would drop unsaved work.
    Discard(Request),
    /// Saving here would drop the file's comments; the request follows the save.
    Comments(PathBuf, Option<Request>),
    /// A crash left unsaved work in this file; the text describes it.
    Recover(PathBuf, String),
    /// How to read a cargo list, and into which space. It has a path unless it was pasted.
    List(Arc<List>, Option<PathBuf>, Box<Options>),
}
