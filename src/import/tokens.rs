//! The tokens of RON and JSON, for what their parsers do not tell: where a value stands in the text.

use super::error::{InputError, Mistake, Step};
use super::values;
use crate::format::Number;

/// An error that points at the wrong value in `text`, or at the nearest value round it.
pub fn placed(text: &str, mistake: Mistake) -> InputError {
    let offset = Tokens::at(text, &mistake.path).offset();
    InputError::from(mistake).at_offset(text, offset)
}

/// A newer format may have fields that this one lacks, so its version is the real cause of an error.
pub fn wrong_version(text: &str) -> Option<InputError> {
    let version = Tokens::at(text, &["version".into()]).next()?.parse().ok()?;
    values::version(Number(version))
        .err()
        .map(|mistake| placed(text, mistake))
}

/// Whether the text has a comment outside its strings.
pub fn has_comments(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    loop {
        let before = tokens.at;
        if !text[before..tokens.offset()].trim().is_empty() {
            return true;
        }
        if tokens.next().is_none() {
            return false;
        }
    }
}

/// Words, numbers, strings and single marks. They end early at a string that is never closed.
#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// From as far along `path` as there is a value.
    fn at(text: &'a str, path: &[Step]) -> Self {
        let mut found = Self::new(text);
        for &step in path {
            let Some(inner) = found.clone().inside(step) else {
                break;
            };
            found = inner;
        }
        found
    }

    fn inside(mut self, step: Step) -> Option<Self> {
        self.find(|token| matches!(*token, "(" | "[" | "{"))?;
        for index in 0.. {
            let arrived = match step {
                Step::Index(wanted) => index == wanted,
                Step::Field(name) => self.next()?.trim_matches('"') == name && self.next()? == ":",
            };
            if arrived {
                break;
            }
            self.skip_past_comma()?;
        }
        Some(self)
    }

    fn skip_past_comma(&mut self) -> Option<()> {
        let mut depth = 0usize;
        loop {
            match self.next()? {
                "(" | "[" | "{" => depth += 1,
                ")" | "]" | "}" => depth = depth.checked_sub(1)?,
                "," if depth == 0 => return Some(()),
                _ => {}
            }
        }
    }

    /// Of the next token, past blanks, comments and RON's `#![…]` lines.
    pub fn offset(&mut self) -> usize {
        loop {
            self.at += match &self.text.as_bytes()[self.at..] {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => 1,
                rest @ ([b'/', b'/', ..] | [b'#', b'!', ..]) => {
                    memchr::memchr(b'\n', rest).unwrap_or(rest.len())
                }
                rest @ [b'/', b'*', ..] => comment_length(rest),
                _ => return self.at,
            };
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.offset()..];
        let in_word = |byte: u8| {
            byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-' | b'+' | 128..)
        };
        let length = match rest.as_bytes() {
            [b'"', ..] => string_length(rest.as_bytes())?,
            [b'r', b'"' | b'#', ..] if rest[1..].trim_start_matches('#').starts_with('"') => {
                raw_string_length(rest)?
            }
            [first, ..] if in_word(*first) => rest
                .bytes()
                .position(|byte| !in_word(byte))
                .unwrap_or(rest.len()),
            [_, ..] => 1,
            [] => return None,
        };
        self.at += length;
        Some(&rest[..length])
    }
}

fn string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', text.get(at..)?)?;
        if text[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// `r#"…"#` ends at a quote with as many marks as it began with.
fn raw_string_length(text: &str) -> Option<usize> {
    let (opening, rest) = text.split_once('"')?;
    Some(2 * opening.len() + 1 + rest.find(&format!("\"{}", &opening[1..]))?)
}

/// Block comments nest in RON.
fn comment_length(text: &[u8]) -> usize {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 && at < text.len() {
        (at, depth) = match text[at..] {
            [b'/', b'*', ..] => (at + 2, depth + 1),
            [b'*', b'/', ..] => (at + 2, depth - 1),
            _ => (at + 1, depth),
        };
    }
    at
}
