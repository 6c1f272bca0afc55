//! Reads the rows under a header as cargo.
//!
//! `reader` runs the steps in order. `header_check` refuses a header that cannot be used.
//! `row_kind` tells the rows of cargo from totals and remarks, and `conventions` works out what
//! holds for the whole list, such as its units and its `handling_notes`. `cargo_row` then reads each row, field by field,
//! with `cell_reader` for the values; what is wrong is gathered in `faults` and reported at once.
//! `totals` compares the cargo with the list's own totals. Last, `summary` says how the list was
//! read and `warnings` says what looks wrong, both from the `outcome` of the steps before.

mod cargo_row;
mod cell_reader;
mod conventions;
mod faults;
mod handling_notes;
mod header_check;
mod outcome;
mod reader;
mod row_kind;
mod summary;
mod totals;
mod warnings;

pub use reader::{ImportedCargo, read};
