//! The steps from a table with a header to cargo with notes.

use super::cargo_row::{self, RowContent};
use super::cell_reader::FirstUnits;
use super::conventions::Conventions;
use super::faults::{Cause, Fault, FaultLog};
use super::outcome::Outcome;
use super::refusal::{Fix, Objection};
use super::row_kind::RowsByKind;
use super::totals::StatedTotals;
use super::{header_check, summary, warnings};
use crate::import::list::header::Header;
use crate::import::list::table::{Row, Table};
use crate::import::{Note, Options, load};
use crate::model::{Cargo, ItemId, Units, counted};

/// A list that has been read.
pub struct ImportedCargo {
    pub cargo: Vec<Cargo>,
    pub units: Units,
    /// The numbers of the rows that could not be read.
    pub skipped_rows: Vec<usize>,
    /// How the list was read, and what looks wrong in it.
    pub notes: Vec<Note>,
}

/// Reads a table as cargo, or gives all the objections that show with these options.
pub fn read(
    table: &Table,
    header: &Header,
    options: &Options,
) -> Result<ImportedCargo, Vec<Objection>> {
    let objections = header_check::objections(table, header, options);
    if !objections.is_empty() {
        return Err(objections);
    }
    let outcome = interpret(table, header, options)?;
    let refuse = |clause| vec![Objection::without_fix(clause)];
    if outcome.cargo.is_empty() {
        return Err(refuse(format!(
            "{} has a header but no cargo under it",
            table.source
        )));
    }
    load::check_piece_count(&outcome.cargo).map_err(|mistake| refuse(mistake.message))?;

    let facts = summary::facts(&outcome).into_iter().map(Note::Fact);
    let warnings = warnings::find(&outcome).into_iter().map(Note::Warning);
    Ok(ImportedCargo {
        cargo: outcome.cargo,
        units: outcome.units,
        skipped_rows: outcome.faults.bad_rows,
        notes: facts.chain(warnings).collect(),
    })
}

fn interpret<'a>(
    table: &'a Table,
    header: &'a Header,
    options: &'a Options,
) -> Result<Outcome<'a>, Vec<Objection>> {
    let rows = RowsByKind::new(table, header);
    let mut conventions = Conventions::infer(table, header, &rows, options);
    let stated_totals = match rows.grand_total() {
        Some(row) => StatedTotals::read(header, &conventions, row),
        None => StatedTotals::default(),
    };
    let mut parsed = parse_rows(table, header, &conventions, &rows.cargo);
    let objections = objections(table, header, options, &parsed);
    if !objections.is_empty() {
        return Err(objections);
    }
    // Only the sum of all the rows can show this, so they are then read a second time.
    if stated_totals.shows_weights_of_rows(header, &parsed.cargo) {
        conventions.weight_is_of_row = true;
        parsed = parse_rows(table, header, &conventions, &rows.cargo);
    }
    Ok(Outcome {
        table,
        header,
        options,
        rows,
        rows_without_pieces: parsed.rows_without_pieces,
        conventions,
        stated_totals,
        faults: parsed.faults,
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
    faults: FaultLog,
}

fn parse_rows<'a>(
    table: &Table,
    header: &Header,
    conventions: &Conventions,
    rows: &[&'a Row],
) -> ParsedRows<'a> {
    let mut parsed = ParsedRows {
        cargo: Vec::with_capacity(rows.len()),
        rows_without_pieces: Vec::new(),
        first_units: FirstUnits::default(),
        faults: FaultLog::default(),
    };
    for &row in rows {
        if let Some(fault) = slipped_row(table, header, row) {
            parsed.faults.add(fault);
            continue;
        }
        match cargo_row::read(header, conventions, row, ItemId(parsed.cargo.len())) {
            RowContent::Cargo(cargo, units) => {
                parsed.cargo.push(*cargo);
                parsed.first_units = parsed.first_units.or(units);
            }
            RowContent::NoPieces => parsed.rows_without_pieces.push(row),
            RowContent::Faults(faults) => {
                for fault in faults {
                    parsed.faults.add(fault);
                }
            }
        }
    }
    parsed
}

/// The doubts, and the bad rows unless they are to be skipped. A list with no good row is always refused.
fn objections(
    table: &Table,
    header: &Header,
    options: &Options,
    parsed: &ParsedRows,
) -> Vec<Objection> {
    let size_unit = options.unit.or(parsed.first_units.length);
    let mut objections = parsed.faults.doubts(table, header, size_unit);
    let has_good_rows = !parsed.cargo.is_empty();
    if parsed.faults.bad_rows.is_empty() || (options.skips_bad_rows && has_good_rows) {
        return objections;
    }
    objections.extend(
        parsed
            .faults
            .describe_bad_rows(header)
            .into_iter()
            .map(Objection::without_fix),
    );
    if has_good_rows {
        let rows = counted(parsed.faults.bad_rows.len(), "row");
        objections.push(Objection {
            clause: format!("mend the list; or give --skip-bad-rows to go on without the {rows}"),
            fixes: vec![Fix::SkipBadRows],
        });
    }
    objections
}

/// Between commas, a cell too many most likely comes from a value such as `7,5`, which has shifted
/// the rest of the row. Between spaces a cell too few has too. Otherwise it only brings a warning.
fn slipped_row(table: &Table, header: &Header, row: &Row) -> Option<Fault> {
    let clause = match table.separator? {
        b',' if header.is_narrower_than(row) => {
            "the row has more cells than the header; put a value with a comma in quotes"
        }
        b' ' if header.columns.len() != row.cells.len() => {
            "the row has not one value for each column; part them with tabs or semicolons"
        }
        _ => return None,
    };
    Some(Fault {
        row: row.number,
        column: None,
        cause: Cause::BadValue(clause.into()),
    })
}
