//! Tells what kind of file some bytes are, by their content and by the file's extension.

use std::path::Path;

use super::error::InputError;
use super::list::{self, List};
use super::note::Note;
use super::options::Options;
use super::{or_library, text};

/// The extensions that a file dialog offers. A file with any other is read too.
pub const EXTENSIONS: &[&str] = &[
    "ron", "json", "txt", "csv", "tsv", "xlsx", "xlsm", "xls", "ods",
];

/// A kind of file, with its decoded text or its cells.
pub enum Kind {
    Scene(String),
    Plan(String),
    OrLibrary(String),
    List(List),
}

/// The kind of a file, and a note if its encoding had to be guessed.
pub fn identify(
    path: &Path,
    bytes: &[u8],
    options: &Options,
) -> Result<(Kind, Vec<Note>), InputError> {
    if list::is_workbook(bytes) {
        let list = List::from_workbook(&default_title(path), bytes)?;
        return Ok((Kind::List(list), Vec::new()));
    }
    let decoded = text::decode(bytes, list::header_score_of_text)?;
    let mut notes = Vec::new();
    if let Some(encoding) = decoded.guessed_encoding {
        let fact = format!("The file is not UTF-8; it was read as {}.", encoding.name());
        notes.push(Note::Fact(fact));
    }
    Ok((kind_of_text(path, decoded.text, options)?, notes))
}

/// The title for a file that has none inside it: its name without the extension.
pub fn default_title(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

fn kind_of_text(path: &Path, text: String, options: &Options) -> Result<Kind, InputError> {
    let content = text.trim_start();
    if content.is_empty() {
        return Err(InputError::new("the file is empty"));
    }
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    // The first cell of a table may start with anything, so there the start proves nothing.
    let is_table = extension == "csv" || extension == "tsv";
    let starts_with = |mark: &str| !is_table && content.starts_with(mark);

    if extension == "json" || starts_with("{") {
        Ok(Kind::Plan(text))
    } else if extension == "ron" || starts_with("(") || starts_with("//") {
        Ok(Kind::Scene(text))
    } else if starts_with("<") {
        Err(InputError::new(
            "this is a web page or XML; open it in a spreadsheet, and save it as .xlsx",
        ))
    } else if or_library::recognises(&text) {
        Ok(Kind::OrLibrary(text))
    } else {
        List::from_text(&default_title(path), &text, options).map(Kind::List)
    }
}
