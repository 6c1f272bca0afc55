//! Measures an xlsx or ods before calamine opens it: a small file can unpack to any size.

use std::io::{BufRead, BufReader, Cursor, Read};

use memchr::memmem;
use quick_xml::events::{BytesStart, Event};

use crate::import::InputError;
use crate::import::list::table::{Tally, too_large};
use crate::model::limits;

/// What is damaged is left for calamine to report.
pub fn refuse_excess(bytes: &[u8]) -> Result<(), InputError> {
    let Ok(mut archive) = zip::ZipArchive::new(Cursor::new(bytes)) else {
        return Ok(());
    };
    let (mut unpacked, mut tally) = (0, Tally::default());
    for index in 0..archive.len() {
        let Ok(entry) = archive.by_index(index) else {
            continue;
        };
        let mut entry = BufReader::with_capacity(1 << 16, entry);
        // What really comes out is counted, since an archive can declare any size.
        while let Ok(chunk @ [_, ..]) = entry.fill_buf() {
            let ends = |tag: &str| memmem::find_iter(chunk, tag).count();
            tally.add(ends("</c></row>"), ends("</c>") + ends("</si>"), 0)?;
            let length = chunk.len();
            entry.consume(length);
            unpacked += length as u64;
            if unpacked > limits::UNPACKED_BYTES {
                return Err(too_large(
                    limits::UNPACKED_BYTES >> 20,
                    "MB when it is unpacked",
                ));
            }
        }
    }
    archive
        .by_name("content.xml")
        .map_or(Ok(()), refuse_repeats)
}

/// The rows and columns from a sheet's corner to its last filled cell.
#[derive(Default)]
struct Span {
    rows: u64,
    columns: u64,
}

/// An ods says how often a row or a cell repeats, and calamine writes each repeat out.
fn refuse_repeats(content: impl Read) -> Result<(), InputError> {
    let (mut reader, mut buffer) = (
        quick_xml::Reader::from_reader(BufReader::new(content)),
        Vec::new(),
    );
    let (mut span, mut at, mut repeats) = (Span::default(), Span::default(), Span::default());
    let (mut earlier_sheets, mut tally, mut copies) = (0, Tally::default(), 0);
    loop {
        buffer.clear();
        let event = match reader.read_event_into(&mut buffer) {
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(event) => event,
        };
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            match tag.name().0 {
                "table:table" => {
                    earlier_sheets += span.rows * span.columns;
                    (span, at) = Default::default();
                }
                "table:table-row" => {
                    repeats.rows = number(tag, "table:number-rows-repeated");
                    (at, copies) = (
                        Span {
                            rows: at.rows + repeats.rows,
                            columns: 0,
                        },
                        0,
                    );
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    repeats.columns = number(tag, "table:number-columns-repeated");
                    (at.columns, copies) = (at.columns + repeats.columns, 0);
                    let mut keys = tag.attributes().flatten().map(|attribute| attribute.key.0);
                    if keys.any(|key| key.starts_with("office:") || key == "table:formula") {
                        span = Span {
                            rows: at.rows,
                            columns: span.columns.max(at.columns),
                        };
                        copies = (repeats.rows * repeats.columns) as usize;
                    }
                }
                "text:s" => tally.add(0, 0, copies * number(tag, "text:c") as usize)?,
                _ => {}
            }
        }
        if earlier_sheets + span.rows * span.columns > limits::ODS_CELLS {
            return Err(too_large(
                limits::ODS_CELLS,
                "cells from its first to its last; save it as .xlsx",
            ));
        }
        // Markup is counted only where it is repeated, since most of it is not kept.
        tally.add(0, 0, copies.saturating_sub(1) * event.len())?;
    }
}

fn number(tag: &BytesStart, name: &str) -> u64 {
    let given = tag
        .try_get_attribute(name)
        .ok()
        .flatten()
        .and_then(|attribute| attribute.value.parse().ok());
    given.unwrap_or(1).clamp(1, limits::ODS_CELLS + 1)
}
