//! Finds the header row, and which column holds what.

use super::candidates::{self, Claim};
use super::column::{Column, ColumnChoice, Field, SIDES};
use crate::import::list::language::vocabulary::{self, Token, Word};
use crate::import::list::table::{Cell, Row, Table, letters};
use crate::model::shortened;

/// A header stands within this many rows of the top.
pub const OPENING_ROWS: usize = 100;

#[derive(Clone, Debug)]
pub struct Header {
    /// Indices into the table's rows.
    pub rows: std::ops::Range<usize>,
    pub columns: Vec<Column>,
}

impl Header {
    pub fn column(&self, field: Field) -> Option<(usize, &Column)> {
        self.columns
            .iter()
            .enumerate()
            .find(|(_, column)| column.field == field)
    }

    /// For each column that was passed over but may hold a field that is missing, how to have it read.
    pub fn hints(&self) -> impl Iterator<Item = String> {
        let unused = self
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.field == Field::Ignore && !column.is_chosen);
        let is_missing = |field| {
            if SIDES.contains(&field) {
                !self.missing().is_empty()
            } else {
                self.column(field).is_none()
            }
        };
        unused.filter_map(move |(index, column)| {
            let field = column.hinted().filter(|&field| is_missing(field))?.word();
            let (header, letters) = (shortened(&column.header, 30), letters(index));
            Some(format!(
                "column {letters} \"{header}\" is not read; if it means {field}, give --column {field}={letters}"
            ))
        })
    }

    /// The sides that have no column.
    pub fn missing(&self) -> Vec<Field> {
        let sides = [Field::Length, Field::Width, Field::Height].into_iter();
        sides
            .filter(|&side| self.column(side).is_none() && self.column(Field::Size).is_none())
            .collect()
    }

    pub fn score(&self) -> usize {
        let known = self
            .columns
            .iter()
            .filter(|column| column.field != Field::Ignore);
        known
            .map(|column| if column.field == Field::Size { 3 } else { 1 })
            .sum::<usize>()
            + if self.missing().is_empty() { 100 } else { 0 }
    }

    /// The best header of one row or two. With every side chosen by letter, there need be none.
    pub fn find(table: &Table, choices: &[ColumnChoice]) -> Self {
        let rows = &table.rows[..table.rows.len().min(OPENING_ROWS)];
        let is_wordy = |row: &Row| {
            row.filled()
                .all(|cell| matches!(cell, Cell::Text(text) if !text.starts_with(char::is_numeric)))
        };
        let mostly_words = |row: &Row| {
            2 * row
                .filled()
                .filter(|cell| cell.text().starts_with(char::is_numeric))
                .count()
                < row.filled().count()
        };
        let width = rows.iter().map(|row| row.width).max().unwrap_or(0);
        let mut best = Self::assign(0..0, vec![String::new(); width], table, choices);
        for (index, row) in rows.iter().enumerate().filter(|(_, row)| mostly_words(row)) {
            let mut candidates = vec![Self::assign(
                index..index + 1,
                (0..row.width)
                    .map(|column| row.cell(column).text().into())
                    .collect(),
                table,
                choices,
            )];
            if let Some(below) = rows.get(index + 1).filter(|below| {
                below.number == row.number + 1
                    && is_wordy(below)
                    && below.cells != row.cells
                    && row.filled().count() > 1
            }) {
                candidates.push(Self::assign(
                    index..index + 2,
                    stacked(row, below),
                    table,
                    choices,
                ));
            }
            let merit = |header: &Self| {
                let units = header.columns.iter().filter(|column| {
                    column.field != Field::Ignore
                        && (column.length_unit().is_some() || column.mass().is_some())
                });
                (
                    header.score(),
                    units.count(),
                    !header.rows.is_empty(),
                    header.rows.len() == 1,
                )
            };
            best = candidates.into_iter().fold(best, |best, other| {
                if merit(&other) > merit(&best) {
                    other
                } else {
                    best
                }
            });
        }
        best
    }

    fn assign(
        rows: std::ops::Range<usize>,
        headers: Vec<String>,
        table: &Table,
        choices: &[ColumnChoice],
    ) -> Self {
        let mut header = Self {
            rows,
            columns: headers.into_iter().map(Column::new).collect(),
        };
        for ColumnChoice(field, wanted) in choices {
            if let Some(index) = header.named(wanted) {
                (header.columns[index].field, header.columns[index].is_chosen) = (*field, true);
            }
        }
        let claims = candidates::of(&mut header.columns, &table.rows[header.rows.end..]);
        claims
            .iter()
            .for_each(|claim| header.offer(claim.column, claim.field));
        header.fill_missing_sides(&claims);
        header.drop_the_weaker(&claims);
        header
    }

    /// Depth is whichever side is missing; in French, a second L is the width.
    fn fill_missing_sides(&mut self, claims: &[Claim]) {
        let depths = (0..self.columns.len())
            .filter(|&index| matches!(self.columns[index].sides()[..], [Word::Depth]));
        let is_l = |claim: &&Claim| {
            claim.field == Field::Length
                && self.columns[claim.column].tokens[0] == Token::Unknown("l".into())
        };
        for index in
            Vec::from_iter(depths.chain(claims.iter().filter(is_l).map(|claim| claim.column)))
        {
            [Field::Length, Field::Width, Field::Height]
                .into_iter()
                .for_each(|side| self.offer(index, side));
        }
    }

    /// The size comes from one column or from three. A row's weight stays only for rows with no other.
    fn drop_the_weaker(&mut self, claims: &[Claim]) {
        let rank = |field| {
            let (index, column) = self.column(field)?;
            Some((
                column.is_chosen,
                claims
                    .iter()
                    .find(|claim| claim.column == index)
                    .map(Claim::class),
            ))
        };
        let sides = [Field::Length, Field::Width, Field::Height];
        let mut unused = match rank(Field::Size) {
            size if sides
                .map(rank)
                .iter()
                .all(|side| side.is_some() && *side >= size) =>
            {
                vec![Field::Size]
            }
            Some(_) => sides.into(),
            None => Vec::new(),
        };
        match (rank(Field::Weight), rank(Field::TotalWeight)) {
            (Some(each), Some(total)) if total > each && self.prefers_total() => {
                unused.push(Field::Weight)
            }
            (Some(each), Some(total)) if total < each => unused.push(Field::TotalWeight),
            _ => {}
        }
        self.columns
            .iter_mut()
            .filter(|column| unused.contains(&column.field))
            .for_each(|column| column.field = Field::Ignore);
    }

    /// A row's weight is taken over a piece's only when it is chosen, or is gross against net.
    fn prefers_total(&self) -> bool {
        let says = |field, word| {
            self.column(field)
                .is_some_and(|(_, column)| column.has(word))
        };
        self.column(Field::TotalWeight)
            .is_some_and(|(_, column)| column.is_chosen)
            || says(Field::Weight, Word::Net)
            || (says(Field::TotalWeight, Word::Gross) && !says(Field::Weight, Word::Gross))
    }

    fn offer(&mut self, index: usize, field: Field) {
        if self.column(field).is_none()
            && !self.columns[index].is_chosen
            && self.columns[index].field == Field::Ignore
        {
            self.columns[index].field = field;
        }
    }

    /// The column with this header, or else with these letters.
    pub fn named(&self, wanted: &str) -> Option<usize> {
        let plain = |text: &str| {
            vocabulary::folded(text)
                .split_whitespace()
                .collect::<String>()
        };
        let by_letter = |wanted: &str| {
            (0..self.columns.len()).find(|&index| letters(index).eq_ignore_ascii_case(wanted))
        };
        let by_header = self
            .columns
            .iter()
            .position(|column| plain(&column.header) == plain(wanted));
        wanted
            .strip_prefix('$')
            .and_then(by_letter)
            .or(by_header)
            .or_else(|| by_letter(wanted))
    }
}

/// Two rows as one. A merged cell above stands for the cells under it.
fn stacked(above: &Row, below: &Row) -> Vec<String> {
    let mut group = &Cell::Empty;
    let joined = |column: usize| {
        if *above.cell(column) != Cell::Empty || *below.cell(column) == Cell::Empty {
            group = above.cell(column);
        }
        format!("{} {}", group.text(), below.cell(column).text())
            .trim()
            .into()
    };
    (0..above.width.max(below.width)).map(joined).collect()
}
