//! What every film encoder offers.

use crate::export::output::OutputError;
use crate::export::picture::Picture;

/// Writes a film frame by frame. Dropping one before it is finished leaves no file behind.
pub trait Encoder: Send {
    /// Appends a frame, which must have the size that the encoder was started with.
    fn add(&mut self, frame: Picture) -> Result<(), OutputError>;

    /// Completes the film and puts it at its path.
    fn finish(self: Box<Self>) -> Result<(), OutputError>;
}
