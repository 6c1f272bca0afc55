//! Splits a file into tables of cells.

pub mod archive;
pub mod delimited;
pub mod workbook;
