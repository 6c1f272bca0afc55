//! Reads the value in one cell.

pub mod number;
