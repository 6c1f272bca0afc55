//! Finds a value in the text of a scene or a plan by its path, so that an error can point at it.

use std::ops::Range;

use super::error::{InputError, Mistake, Step};
use super::lexer::{Tokens, field_name, is_closing_bracket, is_opening_bracket};
use super::values;
use crate::format::Number;

/// An error that points at the wrong value in `text`, or at the nearest value that contains it.
pub fn error_at(text: &str, mistake: Mistake) -> InputError {
    let offset = follow(text, &mistake.path).next_offset();
    InputError::from(mistake).at_offset(text, offset)
}

/// The error for a text whose format version is not the one that this program reads.
///
/// A newer format may have fields that this one lacks, so when a text does not parse, its version
/// may be the real cause.
pub fn wrong_version(text: &str) -> Option<InputError> {
    let token = follow(text, &[Step::Field("version")]).next()?;
    let version = Number(token.parse().ok()?);
    let mistake = values::version(version).err()?;
    Some(error_at(text, mistake))
}

/// The offset of the first entry of a text that is a list, just past its bracket.
pub fn first_bracket_end(text: &str) -> usize {
    Tokens::new(text).next_offset() + '['.len_utf8()
}

/// Where the bracketed entry with this index stands in a text that is a list.
pub fn entry_span(text: &str, index: usize) -> Range<usize> {
    let mut tokens = follow(text, &[Step::Index(index)]);
    let start = tokens.next_offset();
    let mut depth = 0;
    loop {
        let offset = tokens.next_offset();
        match tokens.next() {
            Some(token) if is_opening_bracket(token) => depth += 1,
            Some(token) if is_closing_bracket(token) && depth > 1 => depth -= 1,
            Some(token) if is_closing_bracket(token) => return start..offset + token.len(),
            Some(_) => {}
            None => return start..offset,
        }
    }
}

/// The tokens from the value at `path` on. If there is no such value, from the last one on the way.
fn follow<'a>(text: &'a str, path: &[Step]) -> Tokens<'a> {
    let mut tokens = Tokens::new(text);
    for &step in path {
        match enter(tokens.clone(), step) {
            Some(inner) => tokens = inner,
            None => break,
        }
    }
    tokens
}

/// Moves from the start of a value to the start of one of its fields or elements.
fn enter(mut tokens: Tokens<'_>, step: Step) -> Option<Tokens<'_>> {
    tokens.find(|token| is_opening_bracket(token))?;
    match step {
        Step::Index(index) => {
            for _ in 0..index {
                skip_entry(&mut tokens)?;
            }
        }
        Step::Field(name) => {
            while field_name(tokens.next()?) != name || tokens.next()? != ":" {
                skip_entry(&mut tokens)?;
            }
        }
    }
    Some(tokens)
}

/// Moves past the comma that ends the current entry. `None` if that entry is the last.
fn skip_entry(tokens: &mut Tokens) -> Option<()> {
    let mut depth: usize = 0;
    loop {
        let token = tokens.next()?;
        if is_opening_bracket(token) {
            depth += 1;
        } else if is_closing_bracket(token) {
            depth = depth.checked_sub(1)?;
        } else if token == "," && depth == 0 {
            return Some(());
        }
    }
}
