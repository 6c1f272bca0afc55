//! Cuts text into words, in a form that does not depend on case, accents or punctuation.

use unicode_normalization::UnicodeNormalization;

/// The first of the Chinese, Japanese and Korean characters. Their text has no spaces to cut at.
const FIRST_EAST_ASIAN: char = '\u{2e80}';

/// The text trimmed and in lower case, with no accents, full-width forms or invisible characters.
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().to_ascii_lowercase();
    }
    let bare: String = text
        .nfkd()
        .filter(|&c| !is_accent(c) && !is_invisible(c))
        .nfc()
        .collect();
    bare.trim()
        .to_lowercase()
        .replace('ß', "ss")
        .replace('ł', "l")
}

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36f}')
}

/// Zero-width characters, marks of direction, the byte order mark and the soft hyphen.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{ad}')
}

/// The folded words of a text. Each slash and each East Asian character is a word of its own.
pub fn words(text: &str) -> Vec<String> {
    let folded = fold(&split_camel_case(text));
    let spaced = space_out(&drop_preposition_in(&folded));
    let mut words = Vec::new();
    for word in spaced.split_whitespace() {
        if is_product_of_letters(word) {
            words.extend(word.split('x').map(String::from));
        } else {
            words.push(word.into());
        }
    }
    words
}

/// Puts a space before a capital that follows two small letters: in `maxLoad`, but not in `LxWxH`.
fn split_camel_case(text: &str) -> String {
    let mut spaced = String::new();
    let mut small_letters = 0;
    for c in text.chars() {
        if c.is_uppercase() && small_letters >= 2 {
            spaced.push(' ');
        }
        spaced.push(c);
        if c.is_lowercase() {
            small_letters += 1;
        } else {
            small_letters = 0;
        }
    }
    spaced
}

/// Drops each `in` that a word follows, so that it is not taken for the inch.
fn drop_preposition_in(text: &str) -> String {
    let starts_with_word = |part: &str| part.chars().take_while(|c| c.is_alphabetic()).count() > 1;
    let mut kept = Vec::new();
    let mut parts = text.split_whitespace().peekable();
    while let Some(part) = parts.next() {
        let is_preposition = part.trim_start_matches('(') == "in"
            && parts.peek().is_some_and(|next| starts_with_word(next));
        if !is_preposition {
            kept.push(part);
        }
    }
    kept.join(" ")
}

/// Turns punctuation into spaces, and puts spaces around each character that is a word by itself.
fn space_out(text: &str) -> String {
    let mut spaced = String::new();
    for c in text.chars() {
        match c {
            '"' | '′' => spaced.push_str(" inch "),
            '/' => spaced.push_str(" / "),
            _ if !c.is_alphanumeric() => spaced.push(' '),
            FIRST_EAST_ASIAN.. => spaced.extend([' ', c, ' ']),
            _ => spaced.push(c),
        }
    }
    spaced
}

/// Whether a word is three letters joined by `x`, such as `lxwxh`.
fn is_product_of_letters(word: &str) -> bool {
    matches!(word.as_bytes(), [a, b'x', b, b'x', c] if ![a, b, c].contains(&&b'x'))
}
