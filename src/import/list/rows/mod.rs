//! Reads the rows under a header as cargo.

pub mod cargo_row;
pub mod conventions;
pub mod reader;
pub mod row_kind;
pub mod totals;
pub mod warnings;
