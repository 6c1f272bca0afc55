//! The steps from a table with a header to cargo with notes.

use super::cargo_row::{self, RowContent};
use super::cell_reader::FirstUnits;
use super::conventions::Conventions;
use super::faults::{Cause, Fault, FaultLog};
use super::outcome::Outcome;
use super::row_kind::RowsByKind;
use super::totals::StatedTotals;
use super::{header_check, summary, warnings};
use crate::import::list::header::Header;
use crate::import::list::table::{Row, Table};
use crate::import::{InputError, Note, Options, load};
use crate::model::{Cargo, ItemId, Units};

/// A list that has been read.
pub struct ImportedCargo {
    pub cargo: Vec<Cargo>,
    pub units: Units,
    /// How the list was read, and what looks wrong in it.
    pub notes: Vec<Note>,
}

/// Reads a table as cargo, or refuses it with all its faults in one error.
pub fn read(
    table: &Table,
    header: &Header,
    options: &Options,
) -> Result<ImportedCargo, InputError> {
    header_check::check(table, header, options)?;
    let outcome = interpret(table, header, options)?;
    if outcome.cargo.is_empty() {
        return Err(InputError::new(format!(
            "{} has a header but no cargo under it",
            table.source
        )));
    }
    load::check_piece_count(&outcome.cargo)?;

    let facts = summary::facts(&outcome).into_iter().map(Note::Fact);
    let warnings = warnings::find(&outcome).into_iter().map(Note::Warning);
    Ok(ImportedCargo {
        cargo: outcome.cargo,
        units: outcome.units,
        notes: facts.chain(warnings).collect(),
    })
}

fn interpret<'a>(
    table: &'a Table,
    header: &'a Header,
    options: &'a Options,
) -> Result<Outcome<'a>, InputError> {
    let rows = RowsByKind::new(table, header);
    let mut conventions = Conventions::infer(table, header, &rows, options);
    let stated_totals = match rows.grand_total() {
        Some(row) => StatedTotals::read(header, &conventions, row),
        None => StatedTotals::default(),
    };
    let mut parsed = parse_rows(table, header, &conventions, &rows.cargo)?;
    // Only the sum of all the rows can show this, so they are then read a second time.
    if stated_totals.shows_weights_of_rows(header, &parsed.cargo) {
        conventions.weight_is_of_row = true;
        parsed = parse_rows(table, header, &conventions, &rows.cargo)?;
    }
    Ok(Outcome {
        table,
        header,
        options,
        rows,
        rows_without_pieces: parsed.rows_without_pieces,
        conventions,
        stated_totals,
        cargo: parsed.cargo,
        units: parsed.first_units.scene_units(),
        first_units: parsed.first_units,
    })
}

/// The result of one pass over the rows of cargo.
struct ParsedRows<'a> {
    cargo: Vec<Cargo>,
    rows_without_pieces: Vec<&'a Row>,
    first_units: FirstUnits,
}

fn parse_rows<'a>(
    table: &Table,
    header: &Header,
    conventions: &Conventions,
    rows: &[&'a Row],
) -> Result<ParsedRows<'a>, InputError> {
    let mut parsed = ParsedRows {
        cargo: Vec::with_capacity(rows.len()),
        rows_without_pieces: Vec::new(),
        first_units: FirstUnits::default(),
    };
    let mut log = FaultLog::default();
    for &row in rows {
        if let Some(fault) = unquoted_comma(table, header, row) {
            log.add(fault);
        }
        match cargo_row::read(header, conventions, row, ItemId(parsed.cargo.len())) {
            RowContent::Cargo(cargo, units) => {
                parsed.cargo.push(cargo);
                parsed.first_units = parsed.first_units.or(units);
            }
            RowContent::NoPieces => parsed.rows_without_pieces.push(row),
            RowContent::Faults(faults) => {
                for fault in faults {
                    log.add(fault);
                }
            }
        }
    }
    log.into_result(header)?;
    Ok(parsed)
}

/// Between commas, a cell too many most likely comes from a value such as `7,5`, which has shifted
/// the rest of the row. With any other separator it only brings a warning.
fn unquoted_comma(table: &Table, header: &Header, row: &Row) -> Option<Fault> {
    if table.separator != Some(b',') || !header.is_narrower_than(row) {
        return None;
    }
    let clause = "the row has more cells than the header; put a value with a comma in quotes";
    Some(Fault {
        row: row.number,
        column: header.columns.len(),
        cause: Cause::BadValue(clause.into()),
    })
}
