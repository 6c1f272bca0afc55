//! Walks the XML inside a zipped workbook, for what calamine does not report.

use std::io::{BufReader, Cursor};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

pub type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// Visits the events of an entry. Damage ends the walk, and is left for calamine to report.
pub fn walk(archive: &mut Archive, entry: &str, mut visit: impl FnMut(&Event)) {
    let Ok(content) = archive.by_name(entry) else {
        return;
    };
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Eof) | Err(_) => return,
            Ok(event) => visit(&event),
        }
    }
}

/// The tag that an event opens, if it has this name in any namespace.
pub fn opening<'e>(event: &'e Event, name: &str) -> Option<&'e BytesStart<'e>> {
    match event {
        Event::Start(tag) | Event::Empty(tag) if tag.local_name().as_ref() == name => Some(tag),
        _ => None,
    }
}

/// The attribute of this name in any namespace.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes().flatten();
    let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(
        found
            .normalized_value(XmlVersion::Implicit1_0)
            .ok()?
            .into_owned(),
    )
}

pub fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}
