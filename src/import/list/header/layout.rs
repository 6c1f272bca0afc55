//! Where a table's header is, and which column holds which field.

use std::ops::Range;

use super::column::Column;
use crate::import::list::language;
use crate::import::list::table::{Row, Table};
use crate::import::list_field::Field;
use crate::model::for_shell;

/// Added to the score of a header with all three sides. It is more than all other fields can add,
/// so a header that can be read beats any that cannot.
pub const ALL_SIDES_BONUS: usize = 100;

/// The header of a table.
#[derive(Clone, Debug)]
pub struct Header {
    /// The one or two rows that it takes up, as indices into the table's rows. The range is empty
    /// if the table has no header.
    pub rows: Range<usize>,
    pub columns: Vec<Column>,
    /// Where another reading stays possible: a clause that says which was taken, and how to choose.
    pub count_warnings: Vec<String>,
}

impl Header {
    /// The column that holds a field.
    pub fn column(&self, field: Field) -> Option<&Column> {
        self.columns.iter().find(|column| column.field == field)
    }

    pub fn has(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    /// The columns that are read.
    pub fn used_columns(&self) -> impl Iterator<Item = &Column> {
        let columns = self.columns.iter();
        columns.filter(|column| column.field != Field::Ignore)
    }

    /// The index of the column with this header, or else with these letters. A `$` before the
    /// letters makes them win over a header, since "B" and "H" can be either.
    pub fn named(&self, name: &str) -> Option<usize> {
        name.strip_prefix('$')
            .and_then(|letters| self.index_of_letters(letters))
            .or_else(|| self.index_of_header(name))
            .or_else(|| self.index_of_letters(name))
    }

    /// What `--column` must be given to find this column, and no other.
    pub fn reference(&self, column: &Column) -> String {
        let letters = column.letters();
        if self.named(&letters) == Some(column.index) {
            letters
        } else {
            format!("${letters}")
        }
    }

    /// The option that has a column read as a field, as a shell takes it.
    pub fn option_for(&self, field: Field, column: &Column) -> String {
        let choice = format!("{}={}", field.word(), self.reference(column));
        format!("--column {}", for_shell(&choice))
    }

    fn index_of_letters(&self, letters: &str) -> Option<usize> {
        let mut columns = self.columns.iter();
        columns.position(|column| column.letters().eq_ignore_ascii_case(letters))
    }

    fn index_of_header(&self, header: &str) -> Option<usize> {
        let compact = |text: &str| language::fold(text).replace(char::is_whitespace, "");
        let wanted = compact(header);
        let mut columns = self.columns.iter();
        columns.position(|column| compact(&column.header) == wanted)
    }

    /// The sides that no column gives.
    pub fn missing_sides(&self) -> Vec<Field> {
        let has_axis = self.has(Field::Length) || self.has(Field::Height);
        if self.has(Field::Size) || (self.has(Field::Diameter) && has_axis) {
            return Vec::new();
        }
        let sides = Field::SIDES.into_iter();
        sides.filter(|&side| !self.has(side)).collect()
    }

    pub fn has_all_sides(&self) -> bool {
        self.missing_sides().is_empty()
    }

    /// How much of it is understood: a point for each field, and a bonus for having all sides.
    pub fn score(&self) -> usize {
        let points = |column: &Column| match column.field {
            Field::Size => Field::SIDES.len(),
            _ => 1,
        };
        let score: usize = self.used_columns().map(points).sum();
        if self.has_all_sides() {
            score + ALL_SIDES_BONUS
        } else {
            score
        }
    }

    /// The titles and remarks above it.
    pub fn rows_above<'a>(&self, table: &'a Table) -> &'a [Row] {
        &table.rows[..self.rows.start]
    }

    pub fn rows_below<'a>(&self, table: &'a Table) -> &'a [Row] {
        &table.rows[self.rows.end..]
    }

    /// Whether a row has cells beyond the last column.
    pub fn is_narrower_than(&self, row: &Row) -> bool {
        self.columns.len() < row.cells.len()
    }
}
