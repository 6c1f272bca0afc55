//! What every film encoder offers.

use crate::export::output::OutputError;
use crate::export::picture::Picture;

/// Dropping one before it is finished leaves nothing behind.
pub trait Encoder: Send {
    fn add(&mut self, frame: Picture) -> Result<(), OutputError>;

    fn finish(self: Box<Self>) -> Result<(), OutputError>;
}
