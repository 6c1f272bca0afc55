//! Cargo lists as people have them: CSV, TSV, xlsx, xls, ods and pasted rows, through one reader.

mod header;
mod language;
mod rows;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod value;

pub use header::column::{ColumnChoice, Field};
pub use header::layout::Header;
pub use source::workbook::is_workbook;
use source::{delimited, workbook};
pub use table::{Table, letters};
pub use value::number::Decimal;

use super::{InputError, Note, Options, SpaceOption};
use crate::model::{Cargo, Load, Problem, Scene, Units};

/// A list's cells, not yet read as cargo.
#[derive(Clone, Debug)]
pub struct List {
    pub title: String,
    pub tables: Vec<Table>,
}

pub struct Reading {
    pub cargo: Vec<Cargo>,
    pub units: Units,
    /// How the list was read, and what looks wrong in it.
    pub notes: Vec<Note>,
}

/// How much of a text's header is understood.
pub fn sense(text: &str) -> usize {
    let score = |table: &Table| Header::find(table, &[]).score();
    delimited::read(text, score).map_or(0, |table| score(&table))
}

impl List {
    /// Of text with `\n` for its line ends.
    pub fn from_text(title: &str, text: &str, options: &Options) -> Result<Self, InputError> {
        let table = delimited::read(text, |opening| {
            Header::find(opening, &options.columns).score()
        })?;
        Ok(Self {
            title: title.into(),
            tables: vec![table],
        })
    }

    pub fn from_workbook(title: &str, bytes: &[u8]) -> Result<Self, InputError> {
        Ok(Self {
            title: title.into(),
            tables: workbook::read(bytes)?,
        })
    }

    /// The sheet asked for, or the first with the best header.
    pub fn chosen(&self, options: &Options) -> Result<(&Table, Header), InputError> {
        let is_wanted = |table: &&Table| {
            options.sheet.as_ref().is_none_or(|wanted| {
                table
                    .sheet
                    .as_ref()
                    .is_some_and(|name| name.eq_ignore_ascii_case(wanted))
            })
        };
        let headed = self
            .tables
            .iter()
            .filter(is_wanted)
            .map(|table| (table, Header::find(table, &options.columns)));
        headed
            .rev()
            .max_by_key(|(table, header)| (header.rows.end < table.rows.len(), header.score()))
            .ok_or_else(|| {
                let sheets: Vec<_> = self
                    .tables
                    .iter()
                    .filter_map(|table| table.sheet.as_deref())
                    .collect();
                InputError::new(match &options.sheet {
                    Some(_) if sheets.is_empty() => {
                        "--sheet is for workbooks, and this is a text file".into()
                    }
                    Some(name) => super::error::unknown("sheet", name, &sheets),
                    None => "the workbook has no visible sheet".into(),
                })
            })
    }

    pub fn read(&self, options: &Options) -> Result<Reading, InputError> {
        let (table, header) = self.chosen(options)?;
        // Against a space given in plain numbers, plain numbers need no unit.
        let needs_units = options.spaces.is_empty()
            || options
                .spaces
                .iter()
                .any(|space| matches!(space, SpaceOption::Preset(_)));
        let mut reading = rows::reader::read(table, &header, options, needs_units)?;
        for other in self
            .tables
            .iter()
            .filter(|other| other.sheet != table.sheet && !other.rows.is_empty())
        {
            let hint = if Header::find(other, &[]).missing().is_empty() {
                ", which also looks like a cargo list; --sheet chooses it"
            } else {
                ""
            };
            reading
                .notes
                .push(Note::Fact(format!("Passed over {}{hint}.", other.source)));
        }
        Ok(reading)
    }

    /// A scene with no spaces yet, and the notes on how it was read.
    pub fn scene(&self, options: &Options) -> Result<(Scene, Vec<Note>), InputError> {
        let Reading {
            cargo,
            units,
            notes,
        } = self.read(options)?;
        Ok((
            Scene::new(
                &self.title,
                units,
                Problem::Load(Load::new(Vec::new(), cargo)),
            ),
            notes,
        ))
    }
}
