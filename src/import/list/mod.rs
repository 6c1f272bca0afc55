//! Cargo lists as people have them: CSV, TSV, xlsx, xls, ods and pasted rows, through one reader.

mod header;
mod number;
mod reading;
mod row;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use header::{ColumnChoice, Field, Header};
pub use number::Decimal;
pub use table::{Table, is_workbook, letters};

use super::{InputError, Options, SpaceOption};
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
    pub notes: Vec<String>,
}

impl List {
    pub fn from_text(title: &str, text: &str, options: &Options) -> Result<Self, InputError> {
        let table =
            table::from_text(&text.replace("\r\n", "\n"), |opening| Header::find(opening, &options.columns).score())?;
        Ok(Self { title: title.into(), tables: vec![table] })
    }

    pub fn from_workbook(title: &str, bytes: &[u8]) -> Result<Self, InputError> {
        Ok(Self { title: title.into(), tables: table::from_workbook(bytes)? })
    }

    /// The sheet asked for, or the first with the best header.
    pub fn chosen(&self, options: &Options) -> Result<(&Table, Header), InputError> {
        let is_wanted = |table: &&Table| {
            options
                .sheet
                .as_ref()
                .is_none_or(|wanted| table.sheet.as_ref().is_some_and(|name| name.eq_ignore_ascii_case(wanted)))
        };
        let headed = self.tables.iter().filter(is_wanted).map(|table| (table, Header::find(table, &options.columns)));
        headed.rev().max_by_key(|(table, header)| (header.rows.end < table.rows.len(), header.score())).ok_or_else(
            || {
                let sheets: Vec<_> = self.tables.iter().filter_map(|table| table.sheet.as_deref()).collect();
                InputError::new(options.sheet.as_ref().map_or("the workbook has no visible sheet".into(), |name| {
                    super::error::unknown("sheet", name, &sheets)
                }))
            },
        )
    }

    pub fn read(&self, options: &Options) -> Result<Reading, InputError> {
        let (table, header) = self.chosen(options)?;
        // Against a space given in plain numbers, plain numbers need no unit.
        let needs_units =
            options.spaces.is_empty() || options.spaces.iter().any(|space| matches!(space, SpaceOption::Preset(_)));
        let mut reading = reading::read(table, &header, options, needs_units)?;
        for other in self.tables.iter().filter(|other| other.sheet != table.sheet && !other.rows.is_empty()) {
            let hint = if Header::find(other, &[]).missing().is_empty() {
                ", which also looks like a cargo list; --sheet chooses it"
            } else {
                ""
            };
            reading.notes.push(format!("Passed over {}{hint}.", other.source));
        }
        Ok(reading)
    }

    /// A scene with no spaces yet, and the notes on how it was read.
    pub fn scene(&self, options: &Options) -> Result<(Scene, Vec<String>), InputError> {
        let Reading { cargo, units, notes } = self.read(options)?;
        Ok((Scene::new(&self.title, units, Problem::Load(Load::new(Vec::new(), cargo))), notes))
    }
}
