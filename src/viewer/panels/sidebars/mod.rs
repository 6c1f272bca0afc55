//! The panels on either side of the view.
//!
//! The left one holds the `cargo_list`. The right one shows the `figures` of one space, with a `top_view`
//! of it and its `securing`, and under them the check's `verdict`. Sizes are in egui's points.

pub mod cargo_list;
pub mod figures;
mod securing;
mod top_view;
pub mod verdict;
