//! Counts what a scene or a plan holds before it is parsed.
//!
//! The parsers build everything in memory, so a file with too much in it must be refused first.

use super::error::{CUT_OFF, InputError};
use super::lexer::{Tokens, field_name, is_closing_bracket, is_opening_bracket};
use crate::model::{grouped, limits};

/// The fields whose lists may be long, each with the limit for all lists of that name together.
const LONG_LISTS: [(&str, u64); 9] = [
    ("spaces", limits::LOAD_PIECES),
    ("cargo", limits::LOAD_PIECES),
    ("pins", limits::LOAD_PIECES),
    ("contents", limits::LOAD_PIECES),
    ("items", limits::STRIP_PARTS),
    ("placements", limits::STRIP_PARTS),
    ("unplaced", limits::STRIP_PARTS),
    ("warnings", limits::VALUES),
    ("holds", limits::VALUES),
];

/// Past this size, a file with an unclosed bracket is refused without being parsed. A shorter one
/// is left to its parser, which is quick about it and can say where the bracket is missing.
const LONG_FILE_BYTES: usize = 4 << 20;

/// Refuses a text that is past a limit on its entries or its nesting, or that is long and cut off.
pub fn refuse_excess(text: &str) -> Result<(), InputError> {
    let ending = Counter::new(text).run()?;
    if ending == Ending::BracketOpen && text.len() > LONG_FILE_BYTES {
        return Err(InputError::new(CUT_OFF).at_offset(text, text.len()));
    }
    Ok(())
}

/// Whether the text ends inside a bracket.
pub fn is_cut_off(text: &str) -> bool {
    Counter::new(text).run() == Ok(Ending::BracketOpen)
}

/// How a text ends.
#[derive(PartialEq)]
enum Ending {
    AllClosed,
    BracketOpen,
}

/// A list, tuple or struct whose closing bracket is still to come.
struct OpenBracket {
    /// Where it starts in the text.
    offset: usize,
    entries: Entries,
    max_entries: u64,
}

/// Where the entries inside a bracket are counted.
enum Entries {
    /// The bracket has a count of its own, which is this so far.
    Own(u64),
    /// All lists of its name share a count. This is an index into [`LONG_LISTS`].
    Shared(usize),
}

/// One pass over the tokens of a text, which counts them against the limits.
struct Counter<'a> {
    text: &'a str,
    /// Outermost first.
    open_brackets: Vec<OpenBracket>,
    /// The entries so far for each of [`LONG_LISTS`].
    shared_entries: [u64; LONG_LISTS.len()],
    /// The entries so far inside all brackets.
    values: u64,
}

impl<'a> Counter<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            open_brackets: Vec::new(),
            shared_entries: [0; LONG_LISTS.len()],
            values: 0,
        }
    }

    fn run(mut self) -> Result<Ending, InputError> {
        let mut tokens = Tokens::new(self.text);
        let mut previous = "";
        let mut before_previous = "";
        loop {
            let offset = tokens.next_offset();
            let Some(token) = tokens.next() else {
                return Ok(self.ending());
            };
            if is_closing_bracket(token) {
                self.open_brackets.pop();
            } else {
                if matches!(previous, "[" | ",") {
                    self.count_entry(offset)?;
                }
                self.check_nesting(offset)?;
                if token == "[" {
                    // In `cargo: [`, the list's name is two tokens back.
                    self.open(offset, Some(field_name(before_previous)));
                } else if is_opening_bracket(token) {
                    self.open(offset, None);
                }
            }
            before_previous = previous;
            previous = token;
        }
    }

    fn ending(&self) -> Ending {
        if self.open_brackets.is_empty() {
            Ending::AllClosed
        } else {
            Ending::BracketOpen
        }
    }

    /// Counts an entry of the innermost bracket, which starts at `offset`.
    fn count_entry(&mut self, offset: usize) -> Result<(), InputError> {
        let Some(bracket) = self.open_brackets.last_mut() else {
            return Ok(());
        };
        let entries = match &mut bracket.entries {
            Entries::Own(entries) => entries,
            Entries::Shared(index) => &mut self.shared_entries[*index],
        };
        *entries += 1;
        self.values += 1;
        if *entries > bracket.max_entries {
            let error = over_limit("this list", bracket.max_entries, "entries");
            return Err(error.at_offset(self.text, bracket.offset));
        }
        if self.values > limits::VALUES {
            let error = over_limit("the file", limits::VALUES, "values");
            return Err(error.at_offset(self.text, offset));
        }
        Ok(())
    }

    fn check_nesting(&self, offset: usize) -> Result<(), InputError> {
        if self.open_brackets.len() == limits::NESTING {
            let limit = limits::NESTING as u64;
            let error = over_limit("the file", limit, "brackets within each other");
            return Err(error.at_offset(self.text, offset));
        }
        Ok(())
    }

    /// Enters the bracket at `offset`. If it starts a list, `list_name` is that list's field.
    fn open(&mut self, offset: usize, list_name: Option<&str>) {
        let mut bracket = OpenBracket {
            offset,
            entries: Entries::Own(0),
            max_entries: limits::OTHER_ENTRIES,
        };
        let long_list = LONG_LISTS
            .iter()
            .position(|&(name, _)| Some(name) == list_name);
        // At the top of a plan, `spaces` are the many that are used. Deeper in, they are the few
        // kinds that a scene offers.
        if list_name == Some("spaces") && self.open_brackets.len() > 1 {
            bracket.max_entries = limits::SPACE_TYPES;
        } else if let Some(index) = long_list {
            bracket.entries = Entries::Shared(index);
            bracket.max_entries = LONG_LISTS[index].1;
        }
        self.open_brackets.push(bracket);
    }
}

#[cold]
fn over_limit(subject: &str, limit: u64, things: &str) -> InputError {
    let limit = grouped(limit as f64);
    InputError::new(format!(
        "{subject} has more than the limit of {limit} {things}"
    ))
}
