//! Walks the records of delimited text, and refuses those that a stray quote has run together.

use std::io::Read;

use csv::ByteRecord;

use super::size_limits::megabytes;
use crate::import::InputError;
use crate::model::limits;

/// The csv reader gets this many bytes for each record, so that an endless one is never read to
/// its end. It is more than the limit, so that a record over the limit is seen to be.
const READ_ALLOWANCE: u64 = 2 * limits::ROW_BYTES;

/// A row of cargo has at least three numbers, its sides.
const MIN_NUMBERS_IN_ROW: usize = 3;

/// How much of a text is read.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    /// Only so many rows. The text may be cut off within a quote, so quotes are not checked.
    FirstRows(usize),
    Whole,
}

/// A row of text that is not empty.
pub struct Record<'a> {
    /// The row's number as a spreadsheet shows it, from 1.
    pub number: usize,
    pub cells: &'a ByteRecord,
    /// The number of cells up to the last filled one.
    pub used_cells: usize,
}

/// Visits each row that is not empty.
pub fn for_each(
    text: &str,
    separator: u8,
    extent: Extent,
    mut visit: impl FnMut(Record) -> Result<(), InputError>,
) -> Result<(), InputError> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes().take(READ_ALLOWANCE));
    let mut cells = ByteRecord::new();
    let mut visited = 0;
    let mut number = 0;
    let mut offset = 0;
    while extent != Extent::FirstRows(visited) {
        let has_record = reader
            .read_byte_record(&mut cells)
            .map_err(|error| InputError::new(error.to_string()))?;
        if !has_record {
            break;
        }
        reader.get_mut().set_limit(READ_ALLOWANCE);
        let raw = &text.as_bytes()[offset..reader.position().byte() as usize];
        offset += raw.len();
        // The reader skips empty lines, but a spreadsheet numbers them.
        number += 1 + raw.iter().take_while(|&&byte| byte == b'\n').count();

        let is_too_long = raw.trim_ascii_start().len() as u64 > limits::ROW_BYTES;
        if extent == Extent::Whole {
            let is_last = offset == text.len();
            if (is_too_long || is_last) && has_open_quote(raw) {
                return Err(unclosed_quote(number));
            }
            let columns = cells.len();
            if cells
                .iter()
                .any(|cell| holds_rows(cell, separator, columns))
            {
                return Err(swallowed_rows(number));
            }
        }
        if is_too_long {
            return Err(row_too_long(number));
        }

        let width = cells.len().min(limits::LIST_COLUMNS);
        if let Some(last) = (0..width).rposition(|column| !cells[column].is_empty()) {
            visit(Record {
                number,
                cells: &cells,
                used_cells: last + 1,
            })?;
            visited += 1;
        }
    }
    Ok(())
}

/// Whether a record runs over several lines and has a quote with no partner.
fn has_open_quote(raw: &[u8]) -> bool {
    !count(raw, b'"').is_multiple_of(2) && raw.trim_ascii().contains(&b'\n')
}

/// Whether a quoted cell holds whole rows. That happens when a stray quote is closed by a later
/// one, such as an inch mark.
fn holds_rows(cell: &[u8], separator: u8, columns: usize) -> bool {
    if !cell.contains(&b'\n') {
        return false;
    }
    let separators = count(cell, separator);
    let separators_in_row = columns.max(2) - 1;
    let numbers = cell
        .split(|&byte| byte == separator || byte == b'\n')
        .filter(|part| part.trim_ascii().first().is_some_and(u8::is_ascii_digit))
        .count();
    separators > 0 && separators.is_multiple_of(separators_in_row) && numbers >= MIN_NUMBERS_IN_ROW
}

fn count(bytes: &[u8], wanted: u8) -> usize {
    memchr::memchr_iter(wanted, bytes).count()
}

fn unclosed_quote(row: usize) -> InputError {
    InputError::new(format!("row {row}: a quote opens here and is never closed"))
}

fn swallowed_rows(row: usize) -> InputError {
    InputError::new(format!(
        "row {row}: a quote opens here and takes in the rows below; \
         remove it, or double the quotes within that cell"
    ))
}

fn row_too_long(row: usize) -> InputError {
    let limit = megabytes(limits::ROW_BYTES);
    InputError::new(format!("row {row} is longer than the limit of {limit} MB"))
}
