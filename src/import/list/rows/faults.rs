//! What is wrong with the cells of a list, gathered into one message.

use crate::import::InputError;
use crate::import::error::Mistake;
use crate::import::list::header::Header;
use crate::import::list::table::{Cell, letters};
use crate::import::list::value::NumberError;
use crate::model::{grouped, shortened};

/// A message lists this many faults, and only counts the rest.
const MAX_LISTED_FAULTS: usize = 200;

/// A cell's text is cut to this many characters in a message.
const MAX_QUOTED_CHARS: usize = 30;

/// A cell that cannot be read.
pub struct Fault {
    /// The row's number as a spreadsheet shows it.
    pub row: usize,
    /// The column's index.
    pub column: usize,
    pub cause: Cause,
}

/// Why a cell cannot be read.
pub enum Cause {
    /// Nothing in the list gives the unit of this length.
    NoLengthUnit,
    /// Nothing in the list gives the unit of this weight.
    NoWeightUnit,
    /// The cell's own value is wrong, as this clause says.
    BadValue(String),
}

impl Cause {
    /// For a cell that does not hold what was `expected`, such as "a weight".
    pub fn unexpected(cell: &Cell, expected: &str) -> Self {
        if cell.is_empty() {
            return Self::BadValue("the cell is empty".into());
        }
        Self::BadValue(format!("{} is not {expected}", quoted(cell)))
    }

    /// For a cell that could not be parsed as the number that was `expected`.
    pub fn bad_number(cell: &Cell, error: NumberError, expected: &str) -> Self {
        match error {
            NumberError::Invalid => Self::unexpected(cell, expected),
            NumberError::Ambiguous {
                with_point,
                with_comma,
            } => Self::BadValue(format!(
                "{} could be {with_point} or {with_comma}; give --decimal point or --decimal comma",
                quoted(cell)
            )),
        }
    }
}

impl From<Mistake> for Cause {
    fn from(mistake: Mistake) -> Self {
        Self::BadValue(mistake.message)
    }
}

fn quoted(cell: &Cell) -> String {
    format!("`{}`", shortened(&cell.text(), MAX_QUOTED_CHARS))
}

/// The faults of a whole list. A cause that one option settles is reported once, and any other is
/// reported for each cell.
#[derive(Default)]
pub struct FaultLog {
    lacks_length_unit: bool,
    lacks_weight_unit: bool,
    bad_cells: Vec<BadCell>,
}

/// A fault that gets a line of its own.
struct BadCell {
    row: usize,
    column: usize,
    clause: String,
}

impl FaultLog {
    pub fn add(&mut self, fault: Fault) {
        match fault.cause {
            Cause::NoLengthUnit => self.lacks_length_unit = true,
            Cause::NoWeightUnit => self.lacks_weight_unit = true,
            Cause::BadValue(clause) => self.bad_cells.push(BadCell {
                row: fault.row,
                column: fault.column,
                clause,
            }),
        }
    }

    /// Gives one error for all the faults, if there are any.
    pub fn into_result(self, header: &Header) -> Result<(), InputError> {
        let lines = self.lines(header);
        match &lines[..] {
            [] => Ok(()),
            [only] => Err(InputError::new(only)),
            _ => Err(InputError::new(format!(
                "the list cannot be read:\n  {}",
                lines.join("\n  ")
            ))),
        }
    }

    fn lines(&self, header: &Header) -> Vec<String> {
        let mut lines = Vec::new();
        if self.lacks_length_unit {
            lines.push("the sizes have no unit; give --unit mm, cm, m, in or ft".into());
        }
        if self.lacks_weight_unit {
            lines.push("the weights have no unit; give --weight-unit kg, t or lb".into());
        }
        for bad_cell in self.bad_cells.iter().take(MAX_LISTED_FAULTS) {
            lines.push(bad_cell.describe(header));
        }
        let unlisted = self.bad_cells.len().saturating_sub(MAX_LISTED_FAULTS);
        if unlisted > 0 {
            lines.push(format!("and {} more", grouped(unlisted as f64)));
        }
        lines
    }
}

impl BadCell {
    fn describe(&self, header: &Header) -> String {
        let field = match header.columns.get(self.column) {
            Some(column) => column.field.word(),
            None => "past the header",
        };
        let column = letters(self.column);
        format!(
            "row {}, column {column} ({field}): {}",
            self.row, self.clause
        )
    }
}
