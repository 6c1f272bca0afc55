//! Parses RON, with errors that say what to write.

use ron::Error;
use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::error::{CUT_OFF, InputError, unknown};

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str(text).map_err(|error| {
        let names_a_word = matches!(
            error.code,
            Error::NoSuchStructField { .. }
                | Error::NoSuchEnumVariant { .. }
                | Error::DuplicateStructField { .. }
        );
        let place = if names_a_word {
            error.span.start
        } else {
            error.span.end
        };
        let mut lines_left = text.lines().skip(place.line.saturating_sub(1));
        let is_at_end = lines_left
            .next()
            .unwrap_or_default()
            .chars()
            .skip(place.col.saturating_sub(1))
            .all(char::is_whitespace)
            && lines_left.all(|line| line.trim().is_empty());
        let cause = if is_at_end && super::size_limits::is_cut_off(text) {
            CUT_OFF.into()
        } else {
            explain(&error.code)
        };
        InputError::new(cause).at(text, place.line, place.col)
    })
}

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
