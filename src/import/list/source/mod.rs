//! Splits a file into tables of cells.
//!
//! [`delimited`] reads CSV, TSV and pasted rows, whose `records` come from the csv crate, and
//! `spaced` text.
//! [`workbook`] reads xlsx, xls and ods with calamine. A small file can describe a huge table, so
//! both count what they read against the `size_limits`, and `archive` measures a zipped workbook
//! before calamine opens it. A cell means what it shows, so `number_format` adds its unit or its zeros.
//! What calamine does not report of a sheet's `appearance` is read by `biff` from an xls, and by
//! `zipped` from the `xml` of the others.

mod appearance;
mod archive;
mod biff;
pub mod delimited;
mod number_format;
mod records;
mod size_limits;
mod spaced;
pub mod workbook;
mod xml;
mod zipped;
