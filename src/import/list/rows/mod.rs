//! Reads the rows under a header as cargo.
//!
//! `reader` runs the steps in order. `header_check` objects to a header that cannot be used.
//! `row_kind` tells the rows of cargo from remarks and, with `running_sums`, from totals.
//! `conventions` works out what
//! holds for the whole list, such as its units and its `handling_notes`. `cargo_row` then reads each row, field by field,
//! with `cell_reader` for the values; what is wrong is gathered in `faults`. A `refusal` reports
//! all objections at once, with `guesses` at the options that would settle them.
//! `totals` compares the cargo with the list's own totals. Last, `summary` says how the list was
//! read and `warnings` says what looks wrong, both from the `outcome` of the steps before.

mod cargo_row;
mod cell_reader;
mod conventions;
mod faults;
mod guesses;
mod handling_notes;
mod header_check;
mod naming;
mod outcome;
mod reader;
mod refusal;
mod row_kind;
mod running_sums;
mod summary;
mod totals;
mod warnings;

pub use reader::{ImportedCargo, read};
pub use refusal::{Objection, with_every_cause};
