//! Reads CSV, TSV and pasted text as a table, finding out which separator it uses.

use super::records::{self, Extent, Record};
use super::size_limits::SizeCounter;
use super::spaced;
use crate::import::InputError;
use crate::import::list::header;
use crate::import::list::table::{Cell, Hidden, Row, Table};
use crate::import::list_field::Field;
use crate::model::limits;

/// The separators that are tried, with their names in messages. The earlier one wins a tie.
const SEPARATORS: [(u8, &str); 5] = [
    (b'\t', "tabs"),
    (b';', "semicolons"),
    (b',', "commas"),
    (b'|', "bars"),
    (b' ', "spaces"),
];

/// Separators are tried on this much of the text. It is under the limit for one row, so no trial
/// fails for the length of a row.
const SAMPLE_BYTES: usize = limits::ROW_BYTES as usize / 2;

/// Separators are tried on this many rows: enough for the lowest header and some values under it.
const SAMPLE_ROWS: usize = 2 * header::SEARCHED_ROWS;

/// Caps the score for spaces just above that of a bare three-sided header, so that a real separator
/// with more fields wins.
const MAX_SCORE_OF_SPACES: usize = header::ALL_SIDES_BONUS + Field::SIDES.len() + 1;

/// Splits text by the separator that a `sep=` line names, or else by the one that gives its first
/// rows the highest `header_score`.
pub fn read(text: &str, header_score: impl Fn(&Table) -> usize) -> Result<Table, InputError> {
    let line_ends = memchr::memchr_iter(b'\n', text.trim_end().as_bytes()).count();
    SizeCounter::default().add_rows(line_ends)?;

    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    if let Some((first_line, _)) = sample.split_once('\n')
        && let Some(separator) = declared_separator(first_line)
    {
        let rest = &text[first_line.len() + 1..];
        return split(rest, separator, Extent::Whole);
    }
    split(text, best_separator(sample, header_score), Extent::Whole)
}

/// The separator in a line such as `sep=;`, which Excel understands too.
fn declared_separator(line: &str) -> Option<u8> {
    let line = line.trim_matches([' ', '"']).to_ascii_lowercase();
    let separator = line.strip_prefix("sep=")?.bytes().next();
    separator.filter(u8::is_ascii)
}

/// The separator that gives the best header, and among equals the most cells.
fn best_separator(sample: &str, header_score: impl Fn(&Table) -> usize) -> u8 {
    let score = |&separator: &u8| {
        // Parting at spaces is slow, so no more lines are tried than will be looked at.
        let end = sample
            .match_indices('\n')
            .nth(SAMPLE_ROWS)
            .filter(|_| separator == b' ');
        let sample = &sample[..end.map_or(sample.len(), |(offset, _)| offset)];
        let table = split(sample, separator, Extent::FirstRows(SAMPLE_ROWS)).ok()?;
        let (score, cells) = (header_score(&table), cells_in_split_rows(&table));
        if separator == b' ' {
            // Any text has spaces, so they must part most rows. Even then they count for little more
            // than a bare header, and for few cells, so that any real separator wins.
            let parted = table.rows.iter().filter(|row| row.cells.len() > 1).count();
            return (2 * parted > table.rows.len())
                .then_some((score.min(MAX_SCORE_OF_SPACES), parted));
        }
        Some((score, cells))
    };
    // Reversed, because `max_by_key` takes the last of equals.
    let separators = SEPARATORS.iter().rev().map(|&(separator, _)| separator);
    separators.max_by_key(score).unwrap_or(b',')
}

/// The number of filled cells in the rows that have more than one.
fn cells_in_split_rows(table: &Table) -> usize {
    let filled = table.rows.iter().map(|row| row.filled().count());
    filled.filter(|&cells| cells > 1).sum()
}

fn split(text: &str, separator: u8, extent: Extent) -> Result<Table, InputError> {
    if separator == b' ' {
        return Ok(Table {
            source: format!("the text with {}", separator_name(separator)),
            separator: Some(separator),
            ..split(&spaced::with_tabs(text), b'\t', extent)?
        });
    }
    // Only a long text can have too many cells. They are counted before any is stored.
    if text.len() as u64 > limits::LIST_CELLS {
        let mut counter = SizeCounter::default();
        records::for_each(text, separator, extent, |record| {
            counter.add_cells(record.used_cells)
        })?;
    }
    let mut rows = Vec::new();
    records::for_each(text, separator, extent, |record| {
        if let Some(row) = to_row(&record) {
            rows.push(row);
        }
        Ok(())
    })?;
    Ok(Table {
        source: format!("the text with {}", separator_name(separator)),
        sheet: None,
        separator: Some(separator),
        rows,
        hidden: Hidden::default(),
    })
}

/// Gives `None` for a record of nothing but white space.
fn to_row(record: &Record) -> Option<Row> {
    let mut cells: Vec<_> = record
        .cells
        .iter()
        .take(record.used_cells)
        .map(|bytes| Cell::from_text(&String::from_utf8_lossy(bytes)))
        .collect();
    let last_filled = cells.iter().rposition(|cell| !cell.is_empty())?;
    cells.truncate(last_filled + 1);
    Some(Row {
        number: record.number,
        cells,
        width: record.cells.len().min(limits::LIST_COLUMNS),
        merged: Vec::new(),
    })
}

fn separator_name(separator: u8) -> String {
    match SEPARATORS.iter().find(|(known, _)| *known == separator) {
        Some((_, name)) => name.to_string(),
        None => format!("`{}`", char::from(separator)),
    }
}
