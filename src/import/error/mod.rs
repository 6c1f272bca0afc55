//! Errors in input, which name the place and the cause.
//!
//! Code that converts parsed values does not have the text, so it returns a [`Mistake`], which
//! gathers the path to the wrong value as it is passed up. At the top that becomes an
//! [`InputError`], which is what the user sees. [`unknown`] words the message for a misspelt name.

mod input_error;
mod mistake;
mod suggestion;

pub use input_error::{CUT_OFF, InputError};
pub use mistake::{Mistake, Step, Within, each, mistake};
pub use suggestion::unknown;
