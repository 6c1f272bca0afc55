//! Measures an xlsx or ods before calamine opens it: a small file can unpack to any size.

use std::io::{BufRead, BufReader, Cursor, Read};

use memchr::memmem;
use quick_xml::events::{BytesStart, Event};

use super::size_limits::{SizeCounter, megabytes, too_large};
use crate::import::InputError;
use crate::model::limits;

/// Entries are unpacked this many bytes at a time. A tag that straddles two chunks is not counted,
/// so they are large enough to make that rare.
const CHUNK_BYTES: usize = 64 * 1024;

/// Refuses an archive that holds more than the limits. Damage is left for calamine to report.
pub fn check_size(bytes: &[u8]) -> Result<(), InputError> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else {
        return Ok(());
    };
    let mut size = UnpackedSize::default();
    for index in 0..archive.len() {
        if let Ok(entry) = archive.by_index(index) {
            size.add_entry(entry)?;
        }
    }
    // Only an ods has an entry of this name.
    archive
        .by_name("content.xml")
        .map_or(Ok(()), check_ods_repeats)
}

/// What an archive really unpacks to. The sizes that it declares cannot be trusted.
#[derive(Default)]
struct UnpackedSize {
    bytes: u64,
    counter: SizeCounter,
}

impl UnpackedSize {
    fn add_entry(&mut self, entry: impl Read) -> Result<(), InputError> {
        let mut entry = BufReader::with_capacity(CHUNK_BYTES, entry);
        while let Ok(chunk) = entry.fill_buf()
            && !chunk.is_empty()
        {
            self.add_chunk(chunk)?;
            let length = chunk.len();
            entry.consume(length);
        }
        Ok(())
    }

    /// Counts the bytes, and the rows, cells and shared strings of an xlsx by their closing tags.
    fn add_chunk(&mut self, chunk: &[u8]) -> Result<(), InputError> {
        let count = |tag: &str| memmem::find_iter(chunk, tag).count();
        self.counter.add_rows(count("</c></row>"))?;
        self.counter.add_cells(count("</c>") + count("</si>"))?;
        self.bytes += chunk.len() as u64;
        if self.bytes > limits::UNPACKED_BYTES {
            let limit = megabytes(limits::UNPACKED_BYTES);
            return Err(too_large(limit, "MB when it is unpacked"));
        }
        Ok(())
    }
}

/// An ods says how often a row or a cell repeats, and calamine writes each repeat out.
fn check_ods_repeats(content: impl Read) -> Result<(), InputError> {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    let mut buffer = Vec::new();
    let mut size = ExpandedOds::default();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(event) => size.add_event(&event)?,
        }
    }
}

/// A block of cells that starts at a sheet's top left corner.
#[derive(Default)]
struct Extent {
    rows: u64,
    columns: u64,
}

impl Extent {
    fn cells(&self) -> u64 {
        self.rows.saturating_mul(self.columns)
    }
}

/// The size of the part of an ods read so far, with every repeat written out.
#[derive(Default)]
struct ExpandedOds {
    cells_of_earlier_sheets: u64,
    /// Reaches to the current cell.
    position: Extent,
    /// Reaches to the last filled row and column of the current sheet.
    filled: Extent,
    /// How often the current row repeats.
    row_repeats: u64,
    /// How many copies of the current cell calamine will make; 0 if it is empty.
    copies: usize,
    counter: SizeCounter,
}

impl ExpandedOds {
    fn add_event(&mut self, event: &Event) -> Result<(), InputError> {
        if let Event::Start(tag) | Event::Empty(tag) = event {
            match tag.name().0 {
                "table:table" => self.start_sheet(),
                "table:table-row" => self.start_row(tag),
                "table:table-cell" | "table:covered-table-cell" => self.start_cell(tag),
                "text:s" => self.add_spaces(tag)?,
                _ => {}
            }
        }
        if self.cells() > limits::ODS_CELLS {
            return Err(too_large(
                limits::ODS_CELLS,
                "cells from its first to its last; save it as .xlsx",
            ));
        }
        // Markup is counted only where it is repeated, since most of it is not kept.
        let further_copies = self.copies.saturating_sub(1);
        self.counter
            .add_text(further_copies.saturating_mul(event.len()))
    }

    fn cells(&self) -> u64 {
        self.cells_of_earlier_sheets
            .saturating_add(self.filled.cells())
    }

    fn start_sheet(&mut self) {
        self.cells_of_earlier_sheets = self.cells();
        self.position = Extent::default();
        self.filled = Extent::default();
    }

    fn start_row(&mut self, tag: &BytesStart) {
        self.row_repeats = repeat_count(tag, "table:number-rows-repeated");
        self.position.rows += self.row_repeats;
        self.position.columns = 0;
        self.copies = 0;
    }

    fn start_cell(&mut self, tag: &BytesStart) {
        let column_repeats = repeat_count(tag, "table:number-columns-repeated");
        self.position.columns += column_repeats;
        self.copies = 0;
        if has_value(tag) {
            self.filled.rows = self.position.rows;
            self.filled.columns = self.filled.columns.max(self.position.columns);
            self.copies = (self.row_repeats * column_repeats) as usize;
        }
    }

    /// One tag stands for a run of spaces of any length.
    fn add_spaces(&mut self, tag: &BytesStart) -> Result<(), InputError> {
        let spaces = repeat_count(tag, "text:c") as usize;
        self.counter.add_text(self.copies.saturating_mul(spaces))
    }
}

fn has_value(cell: &BytesStart) -> bool {
    cell.attributes()
        .flatten()
        .map(|attribute| attribute.key.0)
        .any(|key| key.starts_with("office:") || key == "table:formula")
}

/// The count in an attribute, or 1 if there is none. It is capped just above the limit on cells.
fn repeat_count(tag: &BytesStart, attribute: &str) -> u64 {
    let given = tag
        .try_get_attribute(attribute)
        .ok()
        .flatten()
        .and_then(|attribute| attribute.value.parse().ok());
    given.unwrap_or(1).clamp(1, limits::ODS_CELLS + 1)
}
