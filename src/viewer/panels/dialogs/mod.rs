//! The windows that open over the view.
//!
//! `questions` asks the document's pending question, with `list_import` and its `list_options` for a
//! cargo list. `record` and `what_if` stay open beside the work. Whatever needs a file's name ends in
//! `files`. Sizes are in egui's points.

pub mod files;
pub mod list_import;
mod list_options;
pub mod questions;
pub mod record;
pub mod what_if;

pub use self::what_if::ask_how_many_more;
