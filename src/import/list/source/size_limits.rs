//! Refuses a list that is too large while it is being read, before it fills the memory.

use crate::import::InputError;
use crate::model::{grouped, limits};

/// How much of a list has been read so far, over all its sheets.
#[derive(Default)]
pub struct SizeCounter {
    rows: u64,
    cells: u64,
    text_bytes: u64,
}

impl SizeCounter {
    pub fn add_rows(&mut self, rows: usize) -> Result<(), InputError> {
        add(&mut self.rows, rows, limits::LIST_ROWS, "rows")
    }

    pub fn add_cells(&mut self, cells: usize) -> Result<(), InputError> {
        add(&mut self.cells, cells, limits::LIST_CELLS, "cells")
    }

    pub fn add_text(&mut self, bytes: usize) -> Result<(), InputError> {
        let limit = limits::FILE_BYTES;
        add(&mut self.text_bytes, bytes, limit, "bytes of text")
    }
}

fn add(count: &mut u64, more: usize, limit: u64, things: &str) -> Result<(), InputError> {
    *count = count.saturating_add(more as u64);
    if *count > limit {
        return Err(too_large(limit, things));
    }
    Ok(())
}

/// The error for a list with more `things` than `limit`.
pub fn too_large(limit: u64, things: &str) -> InputError {
    InputError::new(format!(
        "the list has more than the limit of {} {things}",
        grouped(limit as f64)
    ))
}

/// A limit in bytes as messages give it.
pub fn megabytes(bytes: u64) -> u64 {
    bytes >> 20
}
