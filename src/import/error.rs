//! Errors in input, which name the place and the cause.

use std::fmt;

use crate::model::{printable, shortened};

pub const CUT_OFF: &str = "the file ends too soon; it is cut off, or a bracket is not closed";
/// Characters of a long line shown before the place of an error.
const CONTEXT: usize = 60;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub struct InputError {
    file: Option<String>,
    place: Option<Place>,
    message: String,
}

#[derive(Clone, Debug, PartialEq)]
struct Place {
    line: usize,
    column: usize,
    excerpt: String,
    caret: usize,
}

impl InputError {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            file: None,
            place: None,
            message: message.into(),
        }
    }

    /// Points at a line and a column of `text`, both from 1.
    pub fn at(mut self, text: &str, line: usize, column: usize) -> Self {
        let column = column.max(1);
        let skipped = (column - 1).saturating_sub(CONTEXT);
        let source = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
        let excerpt: String = source.chars().skip(skipped).take(2 * CONTEXT).collect();
        self.place = Some(Place {
            line,
            column,
            excerpt: printable(&excerpt),
            caret: column - skipped,
        });
        self
    }

    pub fn at_offset(self, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        self.at(
            text,
            before.matches('\n').count() + 1,
            before[line_start..].chars().count() + 1,
        )
    }

    pub fn in_file(self, name: impl fmt::Display) -> Self {
        Self {
            file: Some(printable(&name.to_string())),
            ..self
        }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.file, &self.place) {
            (Some(file), Some(place)) => write!(out, "{file}:{}:{}: ", place.line, place.column)?,
            (None, Some(place)) => write!(out, "line {}, column {}: ", place.line, place.column)?,
            (Some(file), None) => write!(out, "{file}: ")?,
            (None, None) => {}
        }
        let lines: Vec<_> = self
            .message
            .lines()
            .map(|line| shortened(line, 600))
            .collect();
        write!(out, "{}", lines.join("\n"))?;
        if let Some(Place {
            line,
            column,
            excerpt,
            caret,
        }) = &self.place
        {
            let margin = " ".repeat(line.to_string().len());
            write!(
                out,
                "\n {line} | {excerpt}\n {margin} | {:>caret$} line {line}, column {column}",
                "^"
            )?;
        }
        Ok(())
    }
}

/// A wrong value, with the path to it from the top of the file.
#[derive(Clone, Debug)]
pub struct Mistake {
    pub path: Vec<Step>,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Field(&'static str),
    Index(usize),
}

impl From<&'static str> for Step {
    fn from(name: &'static str) -> Self {
        Self::Field(name)
    }
}

impl From<usize> for Step {
    fn from(index: usize) -> Self {
        Self::Index(index)
    }
}

pub fn mistake<T>(message: impl Into<String>) -> Result<T, Mistake> {
    Err(Mistake {
        path: Vec::new(),
        message: message.into(),
    })
}

impl From<Mistake> for InputError {
    fn from(mistake: Mistake) -> Self {
        let step = |step: &Step| match step {
            Step::Field(name) => format!(".{name}"),
            Step::Index(index) => format!("[{index}]"),
        };
        let path: String = mistake.path.iter().map(step).collect();
        match path.strip_prefix('.') {
            Some(path) => Self::new(format!("{path}: {}", mistake.message)),
            None => Self::new(mistake.message),
        }
    }
}

pub trait Within {
    /// Says that a mistake lies inside this field or element.
    fn within(self, step: impl Into<Step>) -> Self;
}

impl<T> Within for Result<T, Mistake> {
    fn within(mut self, step: impl Into<Step>) -> Self {
        if let Err(mistake) = &mut self {
            mistake.path.insert(0, step.into());
        }
        self
    }
}

/// Converts each element, keeping the index of one that is wrong.
pub fn each<A, B>(
    list: &[A],
    mut convert: impl FnMut(usize, &A) -> Result<B, Mistake>,
) -> Result<Vec<B>, Mistake> {
    list.iter()
        .enumerate()
        .map(|(index, element)| convert(index, element).within(index))
        .collect()
}

/// Says that `found` is unknown, and what to write instead.
pub fn unknown(what: &str, found: &str, known: &[&str]) -> String {
    let plain = |word: &str| {
        shortened(word, 40)
            .to_lowercase()
            .replace(['_', '-', ' '], "")
    };
    let likeness = |word: &str| strsim::jaro_winkler(&plain(found), &plain(word));
    let nearest = known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let hint = match nearest.filter(|word| likeness(word) > 0.6) {
        Some(word) => format!("did you mean `{word}`? Known"),
        None => "known".into(),
    };
    format!(
        "unknown {what} `{}`; {hint}: {}",
        shortened(found, 40),
        known.join(", ")
    )
}
