//! The error that the user sees: a message, with the file, the line and an excerpt where known.

use std::fmt;

use crate::model::{printable, shortened};

/// The message for a scene or a plan that ends inside a bracket.
pub const CUT_OFF: &str = "the file ends too soon; it is cut off, or a bracket is not closed";

/// The characters of a long line that are shown on each side of an error.
const EXCERPT_RADIUS: usize = 60;
/// Each line of a message is cut to this many characters, since it may quote a text of any length.
const MAX_MESSAGE_LINE: usize = 600;

/// Why some input cannot be used.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub struct InputError {
    file: Option<String>,
    location: Option<Box<Location>>,
    message: String,
    /// The words of the options with which the input can be read. It may be empty.
    remedy: Box<[String]>,
}

/// Where in a text an error is. Lines and columns count from 1, and columns are in characters.
#[derive(Clone, Debug, PartialEq)]
struct Location {
    line: usize,
    column: usize,
    /// The part of the line round the error.
    excerpt: String,
    /// The column of the error within the excerpt.
    caret: usize,
}

impl InputError {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            file: None,
            location: None,
            message: message.into(),
            remedy: Box::default(),
        }
    }

    /// Points the error at a line and a column of `text`, both counted from 1.
    pub fn at(self, text: &str, line: usize, column: usize) -> Self {
        Self {
            location: Some(Box::new(Location::new(text, line, column.max(1)))),
            ..self
        }
    }

    /// Points the error at a byte offset in `text`.
    pub fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line = before.matches('\n').count() + 1;
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        let column = before[line_start..].chars().count() + 1;
        self.at(text, line, column)
    }

    pub fn with_remedy(self, options: Vec<String>) -> Self {
        Self {
            remedy: options.into(),
            ..self
        }
    }

    /// The words of further options with which the input can be read, if any are known.
    pub fn remedy(&self) -> &[String] {
        &self.remedy
    }

    /// Names the file that the error is in.
    pub fn in_file(self, name: impl fmt::Display) -> Self {
        Self {
            file: Some(printable(&name.to_string())),
            ..self
        }
    }

    fn write_prefix(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.file, &self.location) {
            (Some(file), Some(at)) => write!(out, "{file}:{}:{}: ", at.line, at.column),
            (None, Some(at)) => write!(out, "line {}, column {}: ", at.line, at.column),
            (Some(file), None) => write!(out, "{file}: "),
            (None, None) => Ok(()),
        }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write_prefix(out)?;
        let lines: Vec<_> = self
            .message
            .lines()
            .map(|line| shortened(line, MAX_MESSAGE_LINE))
            .collect();
        out.write_str(&lines.join("\n"))?;
        if let Some(location) = &self.location {
            location.write_excerpt(out)?;
        }
        Ok(())
    }
}

impl Location {
    fn new(text: &str, line: usize, column: usize) -> Self {
        let whole_line = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
        let skipped = (column - 1).saturating_sub(EXCERPT_RADIUS);
        let excerpt: String = whole_line
            .chars()
            .skip(skipped)
            .take(2 * EXCERPT_RADIUS)
            .collect();
        Self {
            line,
            column,
            excerpt: printable(&excerpt),
            caret: column - skipped,
        }
    }

    /// Writes the excerpt on a new line, and a caret under the error on the next.
    fn write_excerpt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let line = self.line;
        let column = self.column;
        let margin = " ".repeat(line.to_string().len());
        let indent = " ".repeat(self.caret - 1);
        write!(out, "\n {line} | {}", self.excerpt)?;
        write!(out, "\n {margin} | {indent}^ line {line}, column {column}")
    }
}
