//! Turns bytes into text, whatever encoding and line ends they were saved with.

use std::char::REPLACEMENT_CHARACTER;

use encoding_rs::UTF_8;

use super::encoding::{TextEncoding, detect_unicode, guess_legacy};
use super::error::InputError;
use crate::model::limits;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Some programs end a file with DOS's end-of-file mark, or pad it with zeros.
const END_PADDING: [char; 2] = ['\u{1a}', '\0'];

/// The text of a file.
pub struct Decoded {
    /// With `\n` for every line end.
    pub text: String,
    /// The encoding that it was read in, if that was a guess.
    pub guessed_encoding: Option<TextEncoding>,
}

/// Decodes a text file, and refuses one that is binary or damaged.
///
/// `score` says how much of the start of a text is understood, which settles a doubtful encoding.
pub fn decode(bytes: &[u8], score: impl Fn(&str) -> usize) -> Result<Decoded, InputError> {
    let unicode = detect_unicode(bytes);
    if unicode != Some(UTF_8) && bytes.len() as u64 > limits::CONVERTED_BYTES {
        let megabytes = limits::CONVERTED_BYTES >> 20;
        return Err(InputError::new(format!(
            "a text that is not UTF-8 has a limit of {megabytes} MB; save it as UTF-8"
        )));
    }
    if let Some(encoding) = unicode {
        return Ok(Decoded {
            text: decode_as(TextEncoding::Web(encoding), bytes)?,
            guessed_encoding: None,
        });
    }
    let encoding = guess_legacy(bytes, |start| score(&with_plain_line_ends(start)));
    Ok(Decoded {
        text: decode_as(encoding, bytes)?,
        guessed_encoding: Some(encoding),
    })
}

fn decode_as(encoding: TextEncoding, bytes: &[u8]) -> Result<String, InputError> {
    let (text, is_damaged) = encoding.decode(bytes);
    let text = text
        .trim_start_matches(BYTE_ORDER_MARK)
        .trim_end_matches(END_PADDING);
    if text.contains('\0') {
        return Err(InputError::new("this is not a text file"));
    }
    if is_damaged && let Some(offset) = text.find(REPLACEMENT_CHARACTER) {
        let name = encoding.name();
        let message = format!("these bytes are not valid {name}; save the file as UTF-8");
        return Err(InputError::new(message).at_offset(text, offset));
    }
    Ok(with_plain_line_ends(text))
}

/// The text with `\n` in place of each `\r\n`, lone `\r`, and `\r\r\n`.
///
/// The last comes from a program on Windows that converts line ends which are already converted.
pub fn with_plain_line_ends(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((line, after_return)) = rest.split_once('\r') {
        plain.push_str(line);
        plain.push('\n');
        rest = after_return
            .strip_prefix("\r\n")
            .or(after_return.strip_prefix('\n'))
            .unwrap_or(after_return);
    }
    plain.push_str(rest);
    plain
}
