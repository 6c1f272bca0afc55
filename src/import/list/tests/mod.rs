//! Tests of the list reader, from text or a workbook to cargo and notes.

mod files;
mod handling;
mod headers;
mod quantity;
mod refusals;
mod rows;
mod shapes;
mod support;
mod values;
