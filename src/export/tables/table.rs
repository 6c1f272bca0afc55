//! A table of text and numbers, and its CSV and xlsx files.

use rust_xlsxwriter::{Format, Workbook, XlsxError};

use crate::model::{grouped, limits, printable, shortened};

/// Without it at the start of a CSV file, Excel misreads UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// A spreadsheet takes a text that starts with one of these for a formula.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// An xlsx cell holds 32,767 UTF-16 units, and a character may take two.
const MAX_CELL_CHARS: usize = 16_000;
/// The widths of xlsx columns, in characters.
const COLUMN_WIDTH: u8 = 15;
const NAME_COLUMN_WIDTH: u8 = 28;

pub enum Cell {
    Text(String),
    Number(f64),
    Empty,
}

impl Cell {
    fn to_csv_field(&self) -> String {
        match self {
            Self::Text(text) => escape_formula(printable(text)),
            Self::Number(number) => number.to_string(),
            Self::Empty => String::new(),
        }
    }
}

/// An apostrophe keeps a spreadsheet from running the text as a formula.
fn escape_formula(text: String) -> String {
    if text.trim_start().starts_with(FORMULA_SIGNS) {
        format!("'{text}")
    } else {
        text
    }
}

/// The names of some columns, and rows of cells under them.
pub struct Table {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn to_csv(&self) -> Result<Vec<u8>, String> {
        self.write_csv().map_err(|error| error.to_string())
    }

    pub fn to_xlsx(&self) -> Result<Vec<u8>, String> {
        // The header takes one of the sheet's rows.
        if self.rows.len() as u64 >= limits::LIST_ROWS {
            let limit = grouped(limits::LIST_ROWS as f64);
            return Err(format!("a sheet holds {limit} rows; write .csv"));
        }
        self.write_xlsx().map_err(|error| error.to_string())
    }

    fn write_csv(&self) -> Result<Vec<u8>, csv::Error> {
        let mut writer = csv::Writer::from_writer(BYTE_ORDER_MARK.as_bytes().to_vec());
        writer.write_record(&self.header)?;
        for row in &self.rows {
            writer.write_record(row.iter().map(Cell::to_csv_field))?;
        }
        Ok(writer.into_inner().map_err(|error| error.into_error())?)
    }

    fn write_xlsx(&self) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        // The header stays in view while the rows scroll.
        sheet.set_freeze_panes(1, 0)?;
        let bold = Format::new().set_bold();
        for (column, name) in (0..).zip(&self.header) {
            let width = match name.as_str() {
                "name" => NAME_COLUMN_WIDTH,
                _ => COLUMN_WIDTH,
            };
            sheet.write_string_with_format(0, column, name, &bold)?;
            sheet.set_column_width(column, width)?;
        }
        for (row, cells) in (1..).zip(&self.rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Text(text) => {
                        sheet.write_string(row, column, shortened(text, MAX_CELL_CHARS))?;
                    }
                    Cell::Number(number) => {
                        sheet.write_number(row, column, *number)?;
                    }
                    Cell::Empty => {}
                }
            }
        }
        workbook.save_to_buffer()
    }
}
