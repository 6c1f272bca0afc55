//! The visible sheets of an xlsx, xls or ods workbook → tables.

use std::io::Cursor;

use calamine::{
    Data, Dimensions, Reader, SheetType, SheetVisible, Sheets, Xls, XlsError, XlsOptions,
};

use super::archive;
use crate::import::list::table::{Cell, Row, Table, Tally, too_large};
use crate::import::{InputError, without_panic};
use crate::model::limits;

const ZIP: &[u8] = b"PK\x03\x04";
/// An xls, or an xlsx with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn read(bytes: &[u8]) -> Result<Vec<Table>, InputError> {
    // calamine panics on some damaged files.
    without_panic(|| tables(open(bytes)?)).map_err(|_| damaged("it cannot be read"))?
}

fn damaged(cause: impl std::fmt::Display) -> InputError {
    InputError::new(format!(
        "this workbook is damaged, cut off or protected by a password ({cause})"
    ))
}

fn open(bytes: &[u8]) -> Result<Workbook<'_>, InputError> {
    if bytes.starts_with(ZIP) {
        archive::refuse_excess(bytes)?;
        return calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged);
    }
    let mut options = XlsOptions::default();
    options.max_cells = limits::LIST_CELLS as usize;
    Xls::new_with_options(Cursor::new(bytes), options)
        .map(Sheets::Xls)
        .map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => too_large(limits::LIST_CELLS, "cells"),
            other => damaged(other),
        })
}

fn tables(mut workbook: Workbook) -> Result<Vec<Table>, InputError> {
    let is_list = |sheet: &&calamine::Sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet
    };
    let names: Vec<_> = workbook
        .sheets_metadata()
        .iter()
        .filter(is_list)
        .map(|sheet| sheet.name.clone())
        .collect();
    let mut tally = Tally::default();
    let table = |name: String| {
        let mut rows = Vec::new();
        each_cell(&mut workbook, &name, |(row, column), data| {
            let cell = cell(data);
            if cell == Cell::Empty || column as usize >= limits::LIST_COLUMNS {
                return Ok(());
            }
            put(
                &mut rows,
                row as usize + 1,
                column as usize,
                cell,
                &mut tally,
            )
        })?;
        merges(&mut workbook, &name)
            .iter()
            .try_for_each(|merge| fill_down(&mut rows, merge, &mut tally))?;
        Ok(Table {
            source: format!("sheet \"{name}\""),
            sheet: Some(name),
            separator: None,
            rows,
        })
    };
    names.into_iter().map(table).collect()
}

/// Cell by cell where calamine can, since one stray cell far away makes its dense range huge.
fn each_cell(
    workbook: &mut Workbook,
    sheet: &str,
    mut visit: impl FnMut((u32, u32), Data) -> Result<(), InputError>,
) -> Result<(), InputError> {
    match workbook {
        Sheets::Xlsx(xlsx) => {
            let mut cells = xlsx.worksheet_cells_reader(sheet).map_err(damaged)?;
            while let Some(next) = cells.next_cell().map_err(damaged)? {
                visit(next.get_position(), next.get_value().clone().into())?;
            }
            Ok(())
        }
        Sheets::Xlsb(_) => Err(InputError::new(
            "this is a binary workbook (.xlsb); save it as .xlsx",
        )),
        Sheets::Xls(_) | Sheets::Ods(_) => {
            let range = workbook.worksheet_range(sheet).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            let mut cells = range.used_cells();
            cells.try_for_each(|(row, column, data)| {
                visit((top + row as u32, left + column as u32), data.clone())
            })
        }
    }
}

/// calamine does not tell those of an ods.
fn merges(workbook: &mut Workbook, sheet: &str) -> Vec<Dimensions> {
    match workbook {
        Sheets::Xlsx(xlsx) => xlsx.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
        Sheets::Xls(xls) => xls.merge_cells_by_sheet_name(sheet).unwrap_or_default(),
        _ => Vec::new(),
    }
}

fn fill_down(rows: &mut [Row], merge: &Dimensions, tally: &mut Tally) -> Result<(), InputError> {
    let (top, column, bottom) = (
        merge.start.0 as usize + 1,
        merge.start.1 as usize,
        merge.end.0 as usize + 1,
    );
    let Ok(first) = rows.binary_search_by_key(&top, |row| row.number) else {
        return Ok(());
    };
    let cell = rows[first].cell(column).clone();
    for row in rows[first + 1..]
        .iter_mut()
        .take_while(|row| row.number <= bottom && cell != Cell::Empty)
    {
        tally.add(0, 1, cell.text_bytes())?;
        row.merged.push((column, cell.clone()));
    }
    Ok(())
}

fn put(
    rows: &mut Vec<Row>,
    number: usize,
    column: usize,
    cell: Cell,
    tally: &mut Tally,
) -> Result<(), InputError> {
    let begun = rows.pop_if(|last| last.number == number);
    let (is_new, mut cells) = (
        begun.is_none(),
        begun.map(|row| row.cells).unwrap_or_default(),
    );
    let width = cells.len().max(column + 1);
    tally.add(is_new.into(), width - cells.len(), cell.text_bytes())?;
    cells.resize(width, Cell::Empty);
    cells[column] = cell;
    rows.push(Row {
        number,
        cells,
        width,
        merged: Vec::new(),
    });
    Ok(())
}

fn cell(data: Data) -> Cell {
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(number) => Cell::Number(number as f64),
        Data::Float(number) => Cell::Number(number),
        Data::String(text) => Cell::of_text(&text),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
            Cell::of_text("(a date)")
        }
        other => Cell::of_text(&other.to_string()),
    }
}
