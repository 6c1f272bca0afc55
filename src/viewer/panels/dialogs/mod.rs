//! The dialogs that open over the view.
//!
//! `questions` asks the document's pending question, with `list_import` and its `list_options` for a
//! cargo list. Whatever needs a file's name ends in `files`. Sizes are in egui's points.

pub mod files;
pub mod list_import;
mod list_options;
pub mod questions;
