//! Splits RON or JSON into tokens, for what their parsers cannot tell: how much a text holds before
//! it is parsed, where a value stands in it, and whether it has comments.

/// The tokens of a text: words and numbers, strings with their quotes, and single marks.
///
/// Blanks and comments are skipped. The tokens end early at a string that is never closed.
#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    /// The byte offset up to which the text has been read.
    position: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    /// Skips blanks, comments and RON's `#![…]` lines, and returns the offset of the next token.
    pub fn next_offset(&mut self) -> usize {
        loop {
            let rest = &self.text.as_bytes()[self.position..];
            self.position += match rest {
                [b' ' | b'\t' | b'\n' | b'\r', ..] => 1,
                [b'/', b'/', ..] | [b'#', b'!', ..] => line_length(rest),
                [b'/', b'*', ..] => block_comment_length(rest),
                _ => return self.position,
            };
        }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.next_offset()..];
        let length = match rest.as_bytes() {
            [] => return None,
            [b'"', ..] => string_length(rest.as_bytes())?,
            [b'r', b'"' | b'#', ..] if is_raw_string(rest) => raw_string_length(rest)?,
            [first, ..] if is_word_byte(*first) => word_length(rest),
            _ => 1,
        };
        self.position += length;
        Some(&rest[..length])
    }
}

#[inline]
pub fn is_opening_bracket(token: &str) -> bool {
    matches!(token, "(" | "[" | "{")
}

#[inline]
pub fn is_closing_bracket(token: &str) -> bool {
    matches!(token, ")" | "]" | "}")
}

/// The name that a token gives a field. JSON puts it in quotes, and RON does not.
pub fn field_name(token: &str) -> &str {
    token.trim_matches('"')
}

/// Whether the text has a comment outside its strings.
pub fn has_comments(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    loop {
        let end_of_last = tokens.position;
        let skipped = &text[end_of_last..tokens.next_offset()];
        if !skipped.trim().is_empty() {
            return true;
        }
        if tokens.next().is_none() {
            return false;
        }
    }
}

/// Bytes that are not ASCII all count, so that a token never ends inside a character.
fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-' | b'+') || !byte.is_ascii()
}

// Each function below takes a text that starts with the thing to measure, and counts in bytes.

fn word_length(text: &str) -> usize {
    let end = text.bytes().position(|byte| !is_word_byte(byte));
    end.unwrap_or(text.len())
}

fn line_length(text: &[u8]) -> usize {
    memchr::memchr(b'\n', text).unwrap_or(text.len())
}

/// `None` if the string is never closed.
fn string_length(text: &[u8]) -> Option<usize> {
    let mut length = 1;
    loop {
        length += memchr::memchr2(b'"', b'\\', text.get(length..)?)?;
        if text[length] == b'"' {
            return Some(length + 1);
        }
        // Past the backslash, and the character that it escapes.
        length += 2;
    }
}

/// Tells `r#"text"#` from a raw identifier such as `r#type`.
fn is_raw_string(text: &str) -> bool {
    text[1..].trim_start_matches('#').starts_with('"')
}

/// A raw string such as `r#"…"#` ends at a quote with as many `#` as it began with.
fn raw_string_length(text: &str) -> Option<usize> {
    let (prefix, rest) = text.split_once('"')?;
    let hashes = &prefix[1..];
    let closing = format!("\"{hashes}");
    let opening_length = prefix.len() + 1;
    Some(opening_length + rest.find(&closing)? + closing.len())
}

/// Block comments nest in RON. One that is never closed runs to the end of the text.
fn block_comment_length(text: &[u8]) -> usize {
    let mut length = 2;
    let mut depth = 1;
    while depth > 0 && length < text.len() {
        match text[length..] {
            [b'/', b'*', ..] => {
                depth += 1;
                length += 2;
            }
            [b'*', b'/', ..] => {
                depth -= 1;
                length += 2;
            }
            _ => length += 1,
        }
    }
    length
}
