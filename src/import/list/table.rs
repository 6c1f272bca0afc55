//! The cells of a list, whatever file they came from.

use std::borrow::Cow;

use crate::import::InputError;
use crate::model::{grouped, limits};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Cell {
    #[default]
    Empty,
    Text(Box<str>),
    /// A workbook's own number, which needs no reading.
    Number(f64),
}

impl Cell {
    pub fn of_text(text: &str) -> Self {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
        // Spreadsheets keep a value as text by writing ="0012".
        let text = text
            .strip_prefix("=\"")
            .and_then(|rest| rest.strip_suffix('"'))
            .unwrap_or(text);
        if text.is_empty() {
            Self::Empty
        } else {
            Self::Text(text.into())
        }
    }

    pub fn text_bytes(&self) -> usize {
        if let Self::Text(text) = self {
            text.len()
        } else {
            0
        }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => (&**text).into(),
            Self::Number(number) => number.to_string().into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Row {
    /// As a spreadsheet numbers it, from 1.
    pub number: usize,
    /// Up to the last that is filled.
    pub cells: Vec<Cell>,
    /// With the empty cells at its end.
    pub width: usize,
    /// The columns in which a merged cell reaches down into it, with that cell.
    pub merged: Vec<(usize, Cell)>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| **cell != Cell::Empty)
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    /// Such as `sheet "Packing list"` or `text with commas`.
    pub source: String,
    pub sheet: Option<String>,
    pub separator: Option<u8>,
    /// Without the empty ones.
    pub rows: Vec<Row>,
}

/// A column's letters in a spreadsheet.
pub fn letters(column: usize) -> String {
    let before = (column / 26)
        .checked_sub(1)
        .map(letters)
        .unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

pub fn too_large(limit: u64, things: &str) -> InputError {
    InputError::new(format!(
        "the list has more than the limit of {} {things}",
        grouped(limit as f64)
    ))
}

/// How much a list holds so far, in all its sheets.
#[derive(Default)]
pub struct Tally {
    rows: u64,
    cells: u64,
    text_bytes: u64,
}

impl Tally {
    pub fn add(&mut self, rows: usize, cells: usize, text_bytes: usize) -> Result<(), InputError> {
        let counts = [
            (&mut self.rows, rows, limits::LIST_ROWS, "rows"),
            (&mut self.cells, cells, limits::LIST_CELLS, "cells"),
            (
                &mut self.text_bytes,
                text_bytes,
                limits::FILE_BYTES,
                "bytes of text",
            ),
        ];
        counts
            .into_iter()
            .try_for_each(|(count, more, limit, things)| {
                *count = count.saturating_add(more as u64);
                if *count > limit {
                    Err(too_large(limit, things))
                } else {
                    Ok(())
                }
            })
    }
}
