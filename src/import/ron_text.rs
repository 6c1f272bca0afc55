//! RON syntax: parsing with errors that say what to write, and finding a value's place in the text.

use ron::Error;
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::error::{InputError, Step, unknown};

/// Far deeper than any scene nests.
const DEEPEST: usize = 64;

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.with_recursion_limit(DEEPEST).from_str(text).map_err(|error| {
        let names_a_word = matches!(
            error.code,
            Error::NoSuchStructField { .. } | Error::NoSuchEnumVariant { .. } | Error::DuplicateStructField { .. }
        );
        let place = if names_a_word { error.span.start } else { error.span.end };
        InputError::new(explain(&error.code)).at(text, place.line, place.col)
    })
}

fn explain(error: &Error) -> String {
    match error {
        Error::NoSuchStructField { expected, found, .. } => unknown("field", found, expected),
        Error::NoSuchEnumVariant { expected, found, .. } => unknown("name", found, expected),
        Error::MissingStructField { field, .. } => {
            format!("`{field}` is missing; add `{field}: …` before this bracket")
        }
        Error::DuplicateStructField { field, .. } => format!("`{field}` is given twice; remove one"),
        Error::ExpectedDifferentLength { expected, found } => {
            let needed: String = expected.chars().filter(char::is_ascii_digit).collect();
            format!("write {needed} values in the brackets, not {found}")
        }
        Error::ExpectedComma => "expected a comma; put `,` between values, and write numbers without units".into(),
        Error::ExpectedFloat | Error::ExpectedInteger => {
            "expected a number; write it like 12 or 7.5, without quotes".into()
        }
        Error::ExpectedBoolean => "expected `true` or `false`".into(),
        Error::ExpectedString => "expected text; put it in straight double quotes, like \"Sofa\"".into(),
        Error::ExpectedStringEnd => "this text never ends; close it with `\"`".into(),
        Error::ExpectedArray => "expected a list; write it in square brackets, like [(…), (…)]".into(),
        Error::ExpectedArrayEnd => "expected `]`, or a comma before the next entry".into(),
        Error::ExpectedStructLike | Error::ExpectedNamedStructLike(_) | Error::ExpectedDifferentStructName { .. } => {
            "expected `(`; fields and sizes go in round brackets, like (size: (120, 80, 100))".into()
        }
        Error::ExpectedStructLikeEnd => {
            "expected `)`; there is a value too many, or a comma or a bracket is missing".into()
        }
        Error::ExpectedMapColon => "expected `:` after the field's name".into(),
        Error::ExpectedIdentifier => {
            "expected a name without quotes, like `size` or `Upright`, or a closing bracket".into()
        }
        Error::Eof => "the file ends too soon; it is cut off, or a bracket is not closed".into(),
        Error::TrailingCharacters => "there is text after the scene's last bracket; remove it".into(),
        Error::InvalidEscape(_) => "a backslash in text must be doubled: write `\\\\`".into(),
        other => other.to_string(),
    }
}

/// The offset of the value at `path` in valid RON, or of the nearest value round it.
pub fn locate(text: &str, path: &[Step]) -> usize {
    let mut tokens = Tokens { text, at: 0 };
    let mut found = tokens.skip_blanks();
    for step in path {
        if tokens.enter(*step).is_none() {
            break;
        }
        found = tokens.skip_blanks();
    }
    found
}

/// Whether the text has a comment outside its strings.
pub fn has_comments(text: &str) -> bool {
    let mut tokens = Tokens { text, at: 0 };
    loop {
        let before = tokens.at;
        if !text[before..tokens.skip_blanks()].trim().is_empty() {
            return true;
        }
        if tokens.next().is_none() {
            return false;
        }
    }
}

struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    /// Moves from the start of a value to the start of one of its parts.
    fn enter(&mut self, step: Step) -> Option<()> {
        while !matches!(self.next()?, "(" | "[") {}
        for index in 0.. {
            let arrived = match step {
                Step::Index(wanted) => index == wanted,
                Step::Field(name) => self.next()? == name && self.next()? == ":",
            };
            if arrived {
                break;
            }
            self.skip_past_comma()?;
        }
        Some(())
    }

    fn skip_past_comma(&mut self) -> Option<()> {
        let mut depth = 0usize;
        loop {
            match self.next()? {
                "(" | "[" => depth += 1,
                ")" | "]" => depth = depth.checked_sub(1)?,
                "," if depth == 0 => return Some(()),
                _ => {}
            }
        }
    }

    fn skip_blanks(&mut self) -> usize {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            let end = match rest.get(..2) {
                Some("//" | "#!") => "\n",
                Some("/*") => "*/",
                _ => return self.at,
            };
            self.at += rest.find(end).map_or(rest.len(), |found| found + end.len());
        }
    }

    fn next(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.skip_blanks()..];
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let length = match rest.chars().next()? {
            '"' => {
                let mut escaped = true;
                let closes = |c: char| {
                    let closes = c == '"' && !escaped;
                    escaped = c == '\\' && !escaped;
                    closes
                };
                rest.find(closes)? + 1
            }
            first if in_word(first) => rest.find(|c| !in_word(c)).unwrap_or(rest.len()),
            first => first.len_utf8(),
        };
        self.at += length;
        Some(&rest[..length])
    }
}
