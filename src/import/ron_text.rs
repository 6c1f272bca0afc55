//! Parses RON, with errors that say what to write.

use ron::Error;
use ron::error::{Position, SpannedError};
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::error::{CUT_OFF, InputError, unknown};
use super::size_limits;

/// Parses RON in which an optional field is written without `Some(…)`.
pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .from_str(text)
        .map_err(|error| input_error(text, &error))
}

fn input_error(text: &str, error: &SpannedError) -> InputError {
    let position = position_of(error);
    // At the end of a file that is cut off, the parser names whatever it expected next.
    let message = if is_blank_from(text, position) && size_limits::is_cut_off(text) {
        CUT_OFF.into()
    } else {
        explain(&error.code)
    };
    InputError::new(message).at(text, position.line, position.col)
}

/// The start of a wrong name, or for any other error the place where the parser stopped.
fn position_of(error: &SpannedError) -> Position {
    match error.code {
        Error::NoSuchStructField { .. }
        | Error::NoSuchEnumVariant { .. }
        | Error::DuplicateStructField { .. } => error.span.start,
        _ => error.span.end,
    }
}

/// Whether there is only white space from `position` to the end of the text.
fn is_blank_from(text: &str, position: Position) -> bool {
    let mut lines = text.lines().skip(position.line.saturating_sub(1));
    let own_line = lines.next().unwrap_or_default();
    let mut rest_of_line = own_line.chars().skip(position.col.saturating_sub(1));
    rest_of_line.all(char::is_whitespace) && lines.all(|line| line.trim().is_empty())
}

/// Words a parser's error for someone who does not know RON.
fn explain(error: &Error) -> String {
    match error {
        Error::NoSuchStructField {
            expected, found, ..
        } => unknown("field", found, expected),
        Error::NoSuchEnumVariant {
            expected, found, ..
        } => unknown("name", found, expected),
        Error::MissingStructField { field, .. } => {
            format!("`{field}` is missing; add `{field}: …` before this bracket")
        }
        Error::DuplicateStructField { field, .. } => {
            format!("`{field}` is given twice; remove one")
        }
        Error::ExpectedDifferentLength { expected, found } => {
            // `expected` is a phrase such as "an array of length 3".
            let needed: String = expected.chars().filter(char::is_ascii_digit).collect();
            format!("write {needed} values in the brackets, not {found}")
        }
        Error::ExpectedComma => {
            "expected a comma; put `,` between values, and write numbers without units".into()
        }
        Error::ExpectedFloat | Error::ExpectedInteger => {
            "expected a number; write it like 12 or 7.5, without quotes".into()
        }
        Error::ExpectedBoolean => "expected `true` or `false`".into(),
        Error::ExpectedString => {
            "expected text; put it in straight double quotes, like \"Sofa\"".into()
        }
        Error::ExpectedStringEnd => "this text never ends; close it with `\"`".into(),
        Error::ExpectedArray => {
            "expected a list; write it in square brackets, like [(…), (…)]".into()
        }
        Error::ExpectedArrayEnd => "expected `]`, or a comma before the next entry".into(),
        Error::ExpectedStructLike
        | Error::ExpectedNamedStructLike(_)
        | Error::ExpectedDifferentStructName { .. } => {
            "expected `(`; fields and sizes go in round brackets, like (size: (120, 80, 100))"
                .into()
        }
        Error::ExpectedStructLikeEnd => {
            "expected `)`; there is a value too many, or a comma or a bracket is missing".into()
        }
        Error::ExpectedMapColon => "expected `:` after the field's name".into(),
        Error::ExpectedIdentifier => {
            "expected a name without quotes, like `size` or `Upright`, or a closing bracket".into()
        }
        Error::Eof => CUT_OFF.into(),
        Error::SuggestRawIdentifier(_) => {
            "expected a field's name; write decimals with a point, like 2.4".into()
        }
        Error::ExceededRecursionLimit => "the brackets are nested deeper than any scene's".into(),
        Error::UnclosedBlockComment => "this comment never ends; close it with `*/`".into(),
        Error::TrailingCharacters => {
            "there is text after the scene's last bracket; remove it".into()
        }
        Error::InvalidEscape(_) => "a backslash in text must be doubled: write `\\\\`".into(),
        other => other.to_string(),
    }
}
