//! A cargo list from its file to its scene, and the choice among its sheets.

use super::header::{self, Header};
use super::rows::{self, ImportedCargo, Objection};
use super::source::{delimited, workbook};
use super::table::Table;
use crate::import::{InputError, Note, Options, unknown};
use crate::model::{Load, Problem, Scene};

/// A list's cells, not yet read as cargo. The viewer reads them anew whenever an option changes.
#[derive(Clone, Debug)]
pub struct List {
    pub title: String,
    /// One for a text, and one for each visible sheet of a workbook.
    pub tables: Vec<Table>,
}

/// Scores how much of a text's header is understood, to tell which encoding the text is in.
pub fn header_score_of_text(text: &str) -> usize {
    let header_score = |table: &Table| header::find(table, &[]).score();
    delimited::read(text, header_score).map_or(0, |table| header_score(&table))
}

impl List {
    /// Splits delimited text, whose line ends must be `\n`.
    pub fn from_text(title: &str, text: &str, options: &Options) -> Result<Self, InputError> {
        let header_score = |table: &Table| header::find(table, &options.columns).score();
        Ok(Self {
            title: title.into(),
            tables: vec![delimited::read(text, header_score)?],
        })
    }

    /// Opens an xlsx, xls or ods file.
    pub fn from_workbook(title: &str, bytes: &[u8]) -> Result<Self, InputError> {
        Ok(Self {
            title: title.into(),
            tables: workbook::read(bytes)?,
        })
    }

    /// The table to read, with its header: the sheet that the options name, or else the first with
    /// the best header. A sheet with no rows under its header comes last.
    pub fn chosen(&self, options: &Options) -> Result<(&Table, Header), InputError> {
        let wanted = options.sheet.as_deref();
        // Reversed, because `max_by_key` takes the last of equals.
        self.tables
            .iter()
            .rev()
            .filter(|table| wanted.is_none_or(|name| is_sheet_named(table, name)))
            .map(|table| (table, header::find(table, &options.columns)))
            .max_by_key(|(table, header)| (!header.rows_below(table).is_empty(), header.score()))
            .ok_or_else(|| self.no_such_sheet(wanted))
    }

    fn no_such_sheet(&self, wanted: Option<&str>) -> InputError {
        let sheets: Vec<_> = self
            .tables
            .iter()
            .filter_map(|table| table.sheet.as_deref())
            .collect();
        match wanted {
            None => InputError::new("the workbook has no visible sheet"),
            Some(_) if sheets.is_empty() => {
                InputError::new("--sheet is for workbooks, and this is a text file")
            }
            Some(name) => InputError::new(unknown("sheet", name, &sheets)),
        }
    }

    /// Reads the chosen table as cargo, or refuses it with all that is wrong in one error.
    pub fn read(&self, options: &Options) -> Result<ImportedCargo, InputError> {
        let read = |options: &Options| self.read_once(options);
        read(options).map_err(|objections| rows::with_every_cause(objections, options, read))
    }

    fn read_once(&self, options: &Options) -> Result<ImportedCargo, Vec<Objection>> {
        let chosen = self.chosen(options);
        let (table, header) =
            chosen.map_err(|error| vec![Objection::without_fix(error.to_string())])?;
        let mut imported = rows::read(table, &header, options)?;
        for other in &self.tables {
            if other.sheet != table.sheet && !other.rows.is_empty() {
                imported.notes.push(passed_over(other));
            }
        }
        Ok(imported)
    }

    /// A scene with the list's cargo and no spaces yet, and the notes on how it was read.
    pub fn scene(&self, options: &Options) -> Result<(Scene, Vec<Note>), InputError> {
        let imported = self.read(options)?;
        let load = Load::new(Vec::new(), imported.cargo);
        let scene = Scene {
            skipped_rows: imported
                .skipped_rows
                .iter()
                .map(|&number| number as u32)
                .collect(),
            ..Scene::new(&self.title, imported.units, Problem::Load(load))
        };
        Ok((scene, imported.notes))
    }
}

fn is_sheet_named(table: &Table, name: &str) -> bool {
    let sheet = table.sheet.as_deref();
    sheet.is_some_and(|sheet| sheet.eq_ignore_ascii_case(name))
}

/// The note on a sheet that was not read.
fn passed_over(sheet: &Table) -> Note {
    let hint = if header::find(sheet, &[]).has_all_sides() {
        ", which also looks like a cargo list; --sheet chooses it"
    } else {
        ""
    };
    Note::Fact(format!("Passed over {}{hint}.", sheet.source))
}
