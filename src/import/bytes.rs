//! Reads a file, within the limit on its size.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::error::InputError;
use crate::model::limits;

/// The whole of a file, unless it is over the limit.
pub fn read(path: &Path) -> Result<Vec<u8>, InputError> {
    let unreadable = |error: io::Error| InputError::new(format!("cannot be read: {error}"));
    let file = File::open(path).map_err(unreadable)?;
    let stated_size = file.metadata().map_err(unreadable)?.len();
    check_file_size(stated_size)?;

    // A pipe states no size, so the reading is limited too.
    let mut bytes = Vec::with_capacity(stated_size as usize);
    file.take(limits::FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    check_file_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn check_file_size(bytes: u64) -> Result<(), InputError> {
    if bytes > limits::FILE_BYTES {
        let megabytes = limits::FILE_BYTES >> 20;
        let message = format!("the file is larger than the limit of {megabytes} MB");
        return Err(InputError::new(message));
    }
    Ok(())
}
