//! What the user is told about a file that did open.

use std::fmt;

use crate::model::printable;

/// A remark on how a file was read.
#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    /// A whole sentence that says how the file was understood.
    Fact(String),
    /// A clause, with no capital and no full stop, that says what may be wrong in the file.
    Warning(String),
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Fact(fact) => out.write_str(&printable(fact)),
            Self::Warning(warning) => write!(out, "Warning: {}.", printable(warning)),
        }
    }
}
