//! Finds the row, or the pair of rows, that makes the best header.

use std::ops::Range;

use super::assignment::assign_fields;
use super::column::Column;
use super::layout::Header;
use super::quantity;
use crate::import::list::table::{Cell, Row, Table};
use crate::import::list_field::{ColumnChoice, Field};

/// A header is looked for in this many rows from the top, which leaves room for any letterhead.
pub const SEARCHED_ROWS: usize = 100;

/// The best header of a table, and the first among equals. A table with none gets one with no rows
/// and no text, whose columns can still be chosen by letter.
pub fn find(table: &Table, choices: &[ColumnChoice]) -> Header {
    let rows = &table.rows[..table.rows.len().min(SEARCHED_ROWS)];
    let width = rows.iter().map(|row| row.width).max().unwrap_or(0);
    let mut best = build(0..0, vec![String::new(); width], table, choices);
    for (index, row) in rows.iter().enumerate() {
        if !is_mostly_words(row) {
            continue;
        }
        let one_row = build(index..index + 1, texts(row), table, choices);
        best = better(best, one_row);
        if let Some(below) = rows.get(index + 1)
            && may_continue_header(row, below)
        {
            let two_rows = build(index..index + 2, joined_texts(row, below), table, choices);
            best = better(best, two_rows);
        }
    }
    quantity::settle(&mut best, table);
    best
}

/// The header that takes up these rows, with these texts over its columns.
fn build(
    rows: Range<usize>,
    texts: Vec<String>,
    table: &Table,
    choices: &[ColumnChoice],
) -> Header {
    let columns = texts
        .into_iter()
        .enumerate()
        .map(|(index, text)| Column {
            is_hidden: table.hidden.columns.contains(&index),
            ..Column::new(index, text)
        })
        .collect();
    let mut header = Header {
        rows,
        columns,
        count_warnings: Vec::new(),
    };
    assign_fields(&mut header, table, choices);
    header
}

/// How good a header is. Its fields are compared in order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Quality {
    score: usize,
    /// This lets a row of units join the row of names above it.
    columns_with_unit: usize,
    has_rows: bool,
    is_one_row: bool,
}

impl Quality {
    fn of(header: &Header) -> Self {
        let with_unit = header.used_columns().filter(|column| column.has_unit());
        Self {
            score: header.score(),
            columns_with_unit: with_unit.count(),
            has_rows: !header.rows.is_empty(),
            is_one_row: header.rows.len() == 1,
        }
    }
}

fn better(earlier: Header, later: Header) -> Header {
    if !is_cargo(&later) && Quality::of(&later) > Quality::of(&earlier) {
        later
    } else {
        earlier
    }
}

/// Whether fewer than half of its filled cells start with a digit.
fn is_mostly_words(row: &Row) -> bool {
    let numbers = row.filled().filter(|cell| cell.starts_with_digit()).count();
    2 * numbers < row.filled().count()
}

/// Whether a supposed header has numbers over its sides, and so is a row of cargo with many words.
fn is_cargo(header: &Header) -> bool {
    let mut sides = header
        .used_columns()
        .filter(|column| Field::SIZES.contains(&column.field));
    sides.any(|column| {
        column.is_chosen
            && column.header.starts_with(char::is_numeric)
            && !column.header.contains(' ')
    })
}

/// Whether `below` may be the second row of a header that starts in `above`.
fn may_continue_header(above: &Row, below: &Row) -> bool {
    let is_word = |cell: &Cell| matches!(cell, Cell::Text(_)) && !cell.starts_with_digit();
    let is_adjacent = below.number == above.number + 1;
    let is_title = above.filled().count() <= 1;
    is_adjacent && !is_title && below.filled().all(is_word) && below.cells != above.cells
}

fn texts(row: &Row) -> Vec<String> {
    (0..row.width)
        .map(|column| row.cell(column).text().into())
        .collect()
}

/// The texts of two rows, joined column by column. An upper cell also heads the columns to its
/// right that have only a lower cell, as "Dimensions" does over "L", "W" and "H".
fn joined_texts(above: &Row, below: &Row) -> Vec<String> {
    let mut texts = Vec::new();
    let mut upper = &Cell::Empty;
    for column in 0..above.width.max(below.width) {
        let lower = below.cell(column);
        let shares_upper_cell = above.cell(column).is_empty() && !lower.is_empty();
        if !shares_upper_cell {
            upper = above.cell(column);
        }
        let joined = format!("{} {}", upper.text(), lower.text());
        texts.push(joined.trim().into());
    }
    texts
}
