//! Reads the visible sheets of an xlsx, xlsm, xls or ods workbook as tables.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{
    Data, Dimensions, Reader, SheetType, SheetVisible, Sheets, Style, Xls, XlsError, XlsOptions,
};

use super::appearance::{Appearance, Position};
use super::number_format::NumberFormat;
use super::size_limits::{SizeCounter, too_large};
use super::{archive, biff, zipped};
use crate::import::list::table::{Cell, Row, Table, without_formula_error};
use crate::import::{InputError, without_panic};
use crate::model::limits;

/// How an xlsx or an ods begins.
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
/// How an xls begins, or an xlsx with a password.
const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// Whether a file begins as a workbook does.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(COMPOUND_FILE_SIGNATURE)
}

/// One table for each visible sheet.
pub fn read(bytes: &[u8]) -> Result<Vec<Table>, InputError> {
    // calamine panics on some damaged files.
    without_panic(|| read_sheets(bytes)).map_err(|_| damaged("it cannot be read"))?
}

fn damaged(cause: impl std::fmt::Display) -> InputError {
    InputError::new(format!(
        "this workbook is damaged, cut off or protected by a password ({cause})"
    ))
}

fn open(bytes: &[u8]) -> Result<Workbook<'_>, InputError> {
    if bytes.starts_with(ZIP_SIGNATURE) {
        archive::check_size(bytes)?;
        return calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged);
    }
    let mut options = XlsOptions::default();
    options.max_cells = limits::LIST_CELLS as usize;
    match Xls::new_with_options(Cursor::new(bytes), options) {
        Ok(xls) => Ok(Sheets::Xls(xls)),
        Err(XlsError::CellLimitExceeded { .. }) => Err(too_large(limits::LIST_CELLS, "cells")),
        Err(other) => Err(damaged(other)),
    }
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Table>, InputError> {
    let mut workbook = open(bytes)?;
    let mut appearances = match workbook {
        Sheets::Xls(_) => biff::appearances(bytes),
        _ => zipped::appearances(bytes),
    };
    let names: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet)
        .map(|sheet| sheet.name.clone())
        .collect();
    let mut counter = SizeCounter::default();
    names
        .into_iter()
        .map(|name| {
            let appearance = appearances.remove(&name).unwrap_or_default();
            read_sheet(&mut workbook, name, appearance, &mut counter)
        })
        .collect()
}

fn read_sheet(
    workbook: &mut Workbook,
    name: String,
    mut appearance: Appearance,
    counter: &mut SizeCounter,
) -> Result<Table, InputError> {
    let mut builder = SheetBuilder {
        rows: Vec::new(),
        counter,
    };
    for_each_cell(workbook, &name, &appearance.formats, |position, cell| {
        builder.add_cell(
            position,
            appearance.formatted.remove(&position).unwrap_or(cell),
        )
    })?;
    for range in [merged_ranges(workbook, &name), appearance.merged].concat() {
        builder.add_merged_range(&range)?;
    }
    Ok(Table {
        source: format!("sheet \"{name}\""),
        sheet: Some(name),
        separator: None,
        rows: builder.rows,
        hidden: appearance.hidden,
    })
}

/// Visits the cells of a sheet, row by row. An xlsx is streamed, because one stray cell far away
/// would make calamine's dense range huge.
fn for_each_cell(
    workbook: &mut Workbook,
    sheet: &str,
    xls_formats: &HashMap<Position, NumberFormat>,
    mut visit: impl FnMut(Position, Cell) -> Result<(), InputError>,
) -> Result<(), InputError> {
    match workbook {
        Sheets::Xlsx(xlsx) => {
            let mut cells = xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
            let format_of =
                |style: &Style| NumberFormat::parse(&style.number_format.as_ref()?.format_code);
            let formats: Vec<_> = cells.styles().iter().map(format_of).collect();
            while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
                let format = formats.get(style).and_then(Option::as_ref);
                visit(
                    cell.get_position(),
                    to_cell(cell.get_value().clone().into(), format),
                )?;
            }
            Ok(())
        }
        Sheets::Xls(_) | Sheets::Ods(_) => {
            let range = workbook.worksheet_range(sheet).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, data) in range.used_cells() {
                let position = (top + row as u32, left + column as u32);
                visit(position, to_cell(data.clone(), xls_formats.get(&position)))?;
            }
            Ok(())
        }
        Sheets::Xlsb(_) => Err(InputError::new(
            "this is a binary workbook (.xlsb); save it as .xlsx",
        )),
    }
}

/// The merged ranges of a sheet. calamine does not report those of an ods.
fn merged_ranges(workbook: &mut Workbook, sheet: &str) -> Vec<Dimensions> {
    match workbook {
        Sheets::Xlsx(xlsx) => xlsx.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
        Sheets::Xls(xls) => xls.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
        Sheets::Xlsb(_) | Sheets::Ods(_) => Vec::new(),
    }
}

fn to_cell(data: Data, format: Option<&NumberFormat>) -> Cell {
    let number = |value: f64| match format {
        Some(format) => format.apply(value),
        None => Cell::Number(without_formula_error(value)),
    };
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(value) => number(value as f64),
        Data::Float(value) => number(value),
        Data::String(text) => Cell::from_text(&text),
        // A date is stored as a count of days, which must not pass for a size or a weight.
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            Cell::from_text("(a date)")
        }
        other => Cell::from_text(&other.to_string()),
    }
}

/// Gathers the cells of a sheet into rows, within the size limits.
struct SheetBuilder<'a> {
    rows: Vec<Row>,
    counter: &'a mut SizeCounter,
}

impl SheetBuilder<'_> {
    fn add_cell(&mut self, (row_index, column): Position, cell: Cell) -> Result<(), InputError> {
        let column = column as usize;
        if cell.is_empty() || column >= limits::LIST_COLUMNS {
            return Ok(());
        }
        let mut row = self.take_row(row_number(row_index))?;
        row.width = row.width.max(column + 1);
        self.counter.add_cells(row.width - row.cells.len())?;
        self.counter.add_text(cell.text_bytes())?;
        row.cells.resize(row.width, Cell::Empty);
        row.cells[column] = cell;
        self.rows.push(row);
        Ok(())
    }

    /// Removes and gives the last row if it has this number, and otherwise starts a new one.
    fn take_row(&mut self, number: usize) -> Result<Row, InputError> {
        if let Some(row) = self.rows.pop_if(|last| last.number == number) {
            return Ok(row);
        }
        self.counter.add_rows(1)?;
        Ok(Row {
            number,
            cells: Vec::new(),
            width: 0,
            merged: Vec::new(),
        })
    }

    /// Gives the first cell of a merged range to the further rows that the range covers.
    fn add_merged_range(&mut self, range: &Dimensions) -> Result<(), InputError> {
        let top = row_number(range.start.0);
        let bottom = row_number(range.end.0);
        let column = range.start.1 as usize;
        let Ok(first) = self.rows.binary_search_by_key(&top, |row| row.number) else {
            return Ok(());
        };
        let cell = self.rows[first].cell(column).clone();
        if cell.is_empty() {
            return Ok(());
        }
        let rows_below = self.rows[first + 1..].iter_mut();
        for row in rows_below.take_while(|row| row.number <= bottom) {
            self.counter.add_cells(1)?;
            self.counter.add_text(cell.text_bytes())?;
            row.merged.push((column, cell.clone()));
        }
        Ok(())
    }
}

/// The number that a spreadsheet shows beside the row with this index.
fn row_number(index: u32) -> usize {
    index as usize + 1
}
