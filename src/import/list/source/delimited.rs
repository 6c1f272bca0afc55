//! CSV, TSV and pasted text → a table.

use std::io::Read;

use crate::import::InputError;
use crate::import::list::header::layout::OPENING_ROWS;
use crate::import::list::table::{Cell, Row, Table, Tally};
use crate::model::limits;

const SEPARATORS: [(u8, &str); 4] = [
    (b'\t', "tabs"),
    (b';', "semicolons"),
    (b',', "commas"),
    (b'|', "bars"),
];

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    /// Enough to find a header in. It may end within a quote.
    Opening,
    Whole,
}

/// Splits by the separator that a `sep=` line names, or else by the one whose opening `score` likes best.
pub fn read(text: &str, score: impl Fn(&Table) -> usize) -> Result<Table, InputError> {
    Tally::default().add(
        memchr::memchr_iter(b'\n', text.trim_end().as_bytes()).count(),
        0,
        0,
    )?;
    let start = &text[..text.floor_char_boundary(limits::ROW_BYTES as usize / 2)];
    if let Some((first, _)) = start.split_once('\n') {
        let named = first.trim_matches([' ', '"']).to_ascii_lowercase();
        if let Some(separator) = named
            .strip_prefix("sep=")
            .and_then(|named| named.bytes().next())
            .filter(u8::is_ascii)
        {
            return split(&text[first.len() + 1..], separator, Extent::Whole);
        }
    }
    let merit = |&separator: &u8| {
        let opening = split(start, separator, Extent::Opening).ok()?;
        let filled = opening.rows.iter().map(|row| row.filled().count());
        Some((
            score(&opening),
            filled.filter(|&cells| cells > 1).sum::<usize>(),
        ))
    };
    let best = SEPARATORS
        .map(|(separator, _)| separator)
        .into_iter()
        .rev()
        .max_by_key(merit);
    split(text, best.unwrap_or(b','), Extent::Whole)
}

fn split(text: &str, separator: u8, extent: Extent) -> Result<Table, InputError> {
    // Counted first, so that too many cells are refused before they fill the memory.
    if text.len() as u64 > limits::LIST_CELLS {
        let mut tally = Tally::default();
        each_row(text, separator, extent, |_, _, used| tally.add(0, used, 0))?;
    }
    let mut rows = Vec::new();
    each_row(text, separator, extent, |number, record, used| {
        let mut cells: Vec<_> = record
            .iter()
            .take(used)
            .map(|cell| Cell::of_text(&String::from_utf8_lossy(cell)))
            .collect();
        while cells.pop_if(|last| *last == Cell::Empty).is_some() {}
        let width = record.len().min(limits::LIST_COLUMNS);
        rows.extend((!cells.is_empty()).then_some(Row {
            number,
            cells,
            width,
            merged: Vec::new(),
        }));
        Ok(())
    })?;
    let known = SEPARATORS.iter().find(|known| known.0 == separator);
    let named = known.map_or(format!("`{}`", char::from(separator)), |known| {
        known.1.into()
    });
    Ok(Table {
        source: format!("the text with {named}"),
        sheet: None,
        separator: Some(separator),
        rows,
    })
}

/// Visits each row that is not empty, with its number and how many of its cells are used.
fn each_row(
    text: &str,
    separator: u8,
    extent: Extent,
    mut visit: impl FnMut(usize, &csv::ByteRecord, usize) -> Result<(), InputError>,
) -> Result<(), InputError> {
    let mut builder = csv::ReaderBuilder::new();
    let source = text.as_bytes().take(2 * limits::ROW_BYTES);
    let mut reader = builder
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(source);
    let (mut record, mut visited, mut number, mut start) = (csv::ByteRecord::new(), 0, 0, 0);
    while (extent == Extent::Whole || visited < 2 * OPENING_ROWS)
        && reader
            .read_byte_record(&mut record)
            .map_err(|error| InputError::new(error.to_string()))?
    {
        // Each row gets a new allowance, so that an endless one is never read to its end.
        reader.get_mut().set_limit(2 * limits::ROW_BYTES);
        let raw = &text.as_bytes()[start..reader.position().byte() as usize];
        // The reader passes over empty lines, which a spreadsheet counts.
        number += 1 + raw.iter().take_while(|&&byte| byte == b'\n').count();
        start += raw.len();
        let is_too_long = raw.trim_ascii_start().len() as u64 > limits::ROW_BYTES;
        let has_open_quote = || {
            raw.iter().filter(|&&byte| byte == b'"').count() % 2 == 1
                && raw.trim_ascii().contains(&b'\n')
        };
        if (is_too_long || start == text.len()) && extent == Extent::Whole && has_open_quote() {
            return Err(InputError::new(format!(
                "row {number}: a quote opens here and is never closed"
            )));
        } else if extent == Extent::Whole
            && record
                .iter()
                .any(|cell| holds_rows(cell, separator, record.len()))
        {
            let advice = "remove it, or double the quotes within that cell";
            return Err(InputError::new(format!(
                "row {number}: a quote opens here and takes in the rows below; {advice}"
            )));
        } else if is_too_long {
            return Err(InputError::new(format!(
                "row {number} is longer than the limit of {} MB",
                limits::ROW_BYTES >> 20
            )));
        }
        if let Some(last) = (0..record.len().min(limits::LIST_COLUMNS))
            .rposition(|column| !record[column].is_empty())
        {
            visit(number, &record, last + 1)?;
            visited += 1;
        }
    }
    Ok(())
}

/// Whether a quoted cell holds whole rows: a stray quote was closed by a later one, such as an inch mark.
fn holds_rows(cell: &[u8], separator: u8, columns: usize) -> bool {
    let pieces = cell.split(|&byte| byte == separator || byte == b'\n');
    let separators = || cell.iter().filter(|&&byte| byte == separator).count();
    cell.contains(&b'\n')
        && separators().is_multiple_of(columns.max(2) - 1)
        && pieces
            .filter(|piece| piece.trim_ascii().first().is_some_and(u8::is_ascii_digit))
            .count()
            >= 3
        && separators() > 0
}
