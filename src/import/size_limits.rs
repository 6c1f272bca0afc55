//! Counts what a scene or a plan holds before it is parsed, so that too much is refused at once.

use super::error::{CUT_OFF, InputError};
use super::tokens::Tokens;
use crate::model::{grouped, limits};

/// The lists that may be long, with the most entries in all the lists of that name.
const LONG_LISTS: [(&str, u64); 8] = [
    ("spaces", limits::LOAD_PIECES),
    ("cargo", limits::LOAD_PIECES),
    ("pins", limits::LOAD_PIECES),
    ("contents", limits::LOAD_PIECES),
    ("items", limits::STRIP_PARTS),
    ("placements", limits::STRIP_PARTS),
    ("unplaced", limits::STRIP_PARTS),
    ("warnings", limits::VALUES),
];
/// A shorter file is left to its parser, which soon finds where a bracket is missing.
const LONG_FILE: usize = 4 << 20;

/// An open bracket.
struct Open {
    offset: usize,
    /// Its place among the [`LONG_LISTS`].
    long: Option<usize>,
    entries: u64,
    most: u64,
}

pub fn refuse_excess(text: &str) -> Result<(), InputError> {
    if count(text)? == Ending::BracketOpen && text.len() > LONG_FILE {
        return Err(InputError::new(CUT_OFF).at_offset(text, text.len()));
    }
    Ok(())
}

pub fn is_cut_off(text: &str) -> bool {
    count(text) == Ok(Ending::BracketOpen)
}

#[derive(PartialEq)]
enum Ending {
    Closed,
    BracketOpen,
}

fn count(text: &str) -> Result<Ending, InputError> {
    let past = |offset: usize, what: &str, limit: u64, things: &str| {
        let message = format!(
            "{what} more than the limit of {} {things}",
            grouped(limit as f64)
        );
        Err(InputError::new(message).at_offset(text, offset))
    };
    let (mut tokens, mut open) = (Tokens::new(text), Vec::<Open>::new());
    let (mut totals, mut values, mut before) = ([0; LONG_LISTS.len()], 0, [""; 2]);
    loop {
        let offset = tokens.offset();
        let Some(token) = tokens.next() else {
            return Ok(if open.is_empty() {
                Ending::Closed
            } else {
                Ending::BracketOpen
            });
        };
        let is_closing = matches!(token, ")" | "]" | "}");
        if let Some(list) = open
            .last_mut()
            .filter(|_| matches!(before[1], "[" | ",") && !is_closing)
        {
            let entries = list
                .long
                .map_or(&mut list.entries, |long| &mut totals[long]);
            (*entries, values) = (*entries + 1, values + 1);
            if *entries > list.most {
                return past(list.offset, "this list has", list.most, "entries");
            } else if values > limits::VALUES {
                return past(offset, "the file has", limits::VALUES, "values");
            }
        }
        if is_closing {
            open.pop();
        } else if open.len() == limits::NESTING {
            return past(
                offset,
                "the file has",
                limits::NESTING as u64,
                "brackets within each other",
            );
        } else if matches!(token, "(" | "[" | "{") {
            let name = if token == "[" {
                before[0].trim_matches('"')
            } else {
                ""
            };
            // A plan's own spaces are those used; deeper in are the kinds that its scene offers.
            let (long, most) = match LONG_LISTS.iter().position(|list| list.0 == name) {
                Some(_) if name == "spaces" && open.len() > 1 => (None, limits::SPACE_TYPES),
                Some(long) => (Some(long), LONG_LISTS[long].1),
                None => (None, limits::OTHER_ENTRIES),
            };
            open.push(Open {
                offset,
                long,
                entries: 0,
                most,
            });
        }
        before = [before[1], token];
    }
}
