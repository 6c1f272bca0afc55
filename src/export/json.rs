//! JSON laid out for people too: one placement a line.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

/// Values nested deeper than this stay on their parent's line.
const MAX_LINE_DEPTH: usize = 6;
/// The spaces by which each level of nesting is indented.
const INDENT: usize = 2;

/// The value as JSON, ending in a newline.
pub fn to_text(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    let mut serializer =
        serde_json::Serializer::with_formatter(&mut bytes, LineFormatter::default());
    value
        .serialize(&mut serializer)
        .expect("writing to memory succeeds");
    String::from_utf8_lossy(&bytes).into_owned() + "\n"
}

/// Starts a line for each of the top object's fields and each object in a list.
#[derive(Default)]
struct LineFormatter {
    /// The brackets that are open, the outermost first.
    open: Vec<Bracket>,
}

#[derive(PartialEq)]
enum Bracket {
    List,
    Object,
}

impl Formatter for LineFormatter {
    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open.push(Bracket::List);
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open.pop();
        out.write_all(b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        let depth = self.open.len();
        if self.open.last() == Some(&Bracket::List) && depth <= MAX_LINE_DEPTH {
            write!(out, "\n{:indent$}", "", indent = INDENT * depth)?;
        }
        self.open.push(Bracket::Object);
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.open.pop();
        if self.open.is_empty() {
            out.write_all(b"\n")?;
        }
        out.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if !first {
            out.write_all(b",")?;
        }
        let is_top_object = self.open.len() == 1;
        if is_top_object {
            write!(out, "\n{:INDENT$}", "")?;
        } else if !first {
            out.write_all(b" ")?;
        }
        Ok(())
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    /// Also escapes the C1 control characters, which JSON allows but a terminal would obey.
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        for character in text.chars() {
            if character.is_control() {
                write!(out, "\\u{:04x}", u32::from(character))?;
            } else {
                out.write_all(character.encode_utf8(&mut [0; 4]).as_bytes())?;
            }
        }
        Ok(())
    }
}
