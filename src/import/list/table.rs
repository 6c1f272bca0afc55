//! Text and workbooks → rows of cells.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, SheetVisible, Sheets};

use crate::import::InputError;
use crate::model::{grouped, limits};

const SEPARATORS: [(u8, &str); 4] = [(b'\t', "tabs"), (b';', "semicolons"), (b',', "commas"), (b'|', "bars")];
/// Enough to find a header in.
const OPENING_ROWS: usize = 120;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Cell {
    #[default]
    Empty,
    Text(Box<str>),
    /// A workbook's own number, which needs no reading.
    Number(f64),
}

impl Cell {
    fn of_text(text: &str) -> Self {
        let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}'));
        // Spreadsheets keep a value as text by writing ="0012".
        let text = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(text);
        if text.is_empty() { Self::Empty } else { Self::Text(text.into()) }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => (&**text).into(),
            Self::Number(number) => number.to_string().into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Row {
    /// As a spreadsheet numbers it, from 1.
    pub number: usize,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| **cell != Cell::Empty)
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    /// Such as `sheet "Packing list"` or `text with commas`.
    pub source: String,
    pub sheet: Option<String>,
    pub separator: Option<u8>,
    /// Without the empty ones.
    pub rows: Vec<Row>,
}

/// A column's letters in a spreadsheet.
pub fn letters(column: usize) -> String {
    let before = (column / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

fn too_many_rows() -> InputError {
    InputError::new(format!("the list has more than the limit of {} rows", grouped(limits::LIST_ROWS as f64)))
}

/// Splits by the separator that a `sep=` line names, or else by the one whose opening `score` likes best.
pub fn from_text(text: &str, score: impl Fn(&Table) -> usize) -> Result<Table, InputError> {
    if text.bytes().filter(|&byte| byte == b'\n').count() > limits::LIST_ROWS + OPENING_ROWS {
        return Err(too_many_rows());
    }
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let first = first.trim_matches([' ', '"']).to_ascii_lowercase();
    if let Some(separator) = first.strip_prefix("sep=").and_then(|named| named.bytes().next()).filter(u8::is_ascii) {
        return split(rest, separator, usize::MAX);
    }
    let merit = |&separator: &u8| {
        let opening = split(text, separator, OPENING_ROWS).ok()?;
        Some((score(&opening), opening.rows.iter().map(|row| row.filled().count()).sum::<usize>()))
    };
    split(
        text,
        SEPARATORS.map(|(separator, _)| separator).into_iter().rev().max_by_key(merit).unwrap_or(b','),
        usize::MAX,
    )
}

fn split(text: &str, separator: u8, most_rows: usize) -> Result<Table, InputError> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let (mut record, mut rows, mut number, mut start) = (csv::StringRecord::new(), Vec::new(), 0, 0);
    while rows.len() < most_rows
        && reader.read_record(&mut record).map_err(|error| InputError::new(error.to_string()))?
    {
        let raw = &text[start..reader.position().byte() as usize];
        // The reader passes over empty lines, which a spreadsheet counts.
        number += 1 + raw.bytes().take_while(|&byte| byte == b'\n').count();
        start += raw.len();
        let is_unclosed = start == text.len() && raw.matches('"').count() % 2 == 1 && raw.trim().contains('\n');
        if is_unclosed && most_rows == usize::MAX {
            return Err(InputError::new(format!("row {number}: a quote opens here and is never closed")));
        }
        let row = Row { number, cells: record.iter().take(limits::LIST_COLUMNS).map(Cell::of_text).collect() };
        rows.extend(Some(row).filter(|row| row.filled().next().is_some()));
    }
    let named = SEPARATORS
        .iter()
        .find(|known| known.0 == separator)
        .map_or(format!("`{}`", char::from(separator)), |known| known.1.into());
    Ok(Table { source: format!("text with {named}"), sheet: None, separator: Some(separator), rows })
}

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// The visible sheets of an xlsx, xls or ods workbook.
pub fn from_workbook(bytes: &[u8]) -> Result<Vec<Table>, InputError> {
    limit_unpacked_size(bytes)?;
    let damaged = |cause: String| {
        InputError::new(format!("this workbook is damaged, cut off or protected by a password ({cause})"))
    };
    // The reader panics on some damaged files.
    let tables =
        crate::import::without_panic(|| read_sheets(bytes)).map_err(|_| damaged("it cannot be read".into()))?;
    let tables = tables.map_err(|error| damaged(error.to_string()))?;
    if tables.iter().any(|table| table.rows.len() > limits::LIST_ROWS + OPENING_ROWS) {
        Err(too_many_rows())
    } else {
        Ok(tables)
    }
}

/// Counts what really comes out, since an archive can declare any size.
fn limit_unpacked_size(bytes: &[u8]) -> Result<(), InputError> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else { return Ok(()) };
    let mut left = limits::UNPACKED_BYTES;
    for index in 0..archive.len() {
        left -= archive
            .by_index(index)
            .ok()
            .and_then(|entry| io::copy(&mut entry.take(left), &mut io::sink()).ok())
            .unwrap_or(0);
        if left == 0 {
            return Err(InputError::new(format!(
                "this workbook unpacks to more than the limit of {} MB",
                limits::UNPACKED_BYTES >> 20
            )));
        }
    }
    Ok(())
}

fn read_sheets(bytes: &[u8]) -> Result<Vec<Table>, calamine::Error> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))?;
    let is_list = |sheet: &&calamine::Sheet| {
        sheet.visible == SheetVisible::Visible && sheet.typ == calamine::SheetType::WorkSheet
    };
    let names: Vec<_> = workbook.sheets_metadata().iter().filter(is_list).map(|sheet| sheet.name.clone()).collect();
    let table = |name: String| {
        let mut rows: Vec<Row> = Vec::new();
        let mut put = |row: usize, column: usize, data: Data| {
            let cell = cell(data);
            if cell != Cell::Empty && column < limits::LIST_COLUMNS {
                rows.extend(
                    rows.last()
                        .is_none_or(|last| last.number != row + 1)
                        .then(|| Row { number: row + 1, cells: Vec::new() }),
                );
                if let Some(Row { cells, .. }) = rows.last_mut() {
                    cells.resize(cells.len().max(column + 1), Cell::Empty);
                    cells[column] = cell;
                }
            }
        };
        // Cell by cell, since one stray cell far away would make a dense range huge.
        if let Sheets::Xlsx(xlsx) = &mut workbook {
            let mut cells = xlsx.worksheet_cells_reader(&name)?;
            while let Some(next) = cells.next_cell()? {
                put(next.get_position().0 as usize, next.get_position().1 as usize, next.get_value().clone().into());
            }
        } else {
            let range = workbook.worksheet_range(&name)?;
            let (top, left) = range.start().unwrap_or_default();
            range
                .used_cells()
                .for_each(|(row, column, data)| put(top as usize + row, left as usize + column, data.clone()));
        }
        Ok(Table { source: format!("sheet \"{name}\""), sheet: Some(name), separator: None, rows })
    };
    names.into_iter().map(table).collect()
}

fn cell(data: Data) -> Cell {
    match data {
        Data::Empty => Cell::Empty,
        Data::Int(number) => Cell::Number(number as f64),
        Data::Float(number) => Cell::Number(number),
        Data::String(text) => Cell::of_text(&text),
        Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => Cell::of_text("(a date)"),
        other => Cell::of_text(&other.to_string()),
    }
}
