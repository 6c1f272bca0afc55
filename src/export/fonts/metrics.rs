//! Estimates of the width of text, in ems: multiples of the font size.

const ELLIPSIS: char = '…';
/// The East Asian scripts, whose characters are square, start here.
const FIRST_FULL_WIDTH: char = '\u{2e80}';

/// About how wide a text is, in ems.
pub fn width(text: &str) -> f64 {
    text.chars().map(advance).sum()
}

/// The text, cut with an ellipsis if it is wider than `room` ems.
pub fn fitted(text: &str, room: f64) -> String {
    if width(text) <= room {
        return text.into();
    }
    let mut kept = String::new();
    let mut used = advance(ELLIPSIS);
    for character in text.chars() {
        used += advance(character);
        if used > room {
            break;
        }
        kept.push(character);
    }
    kept.push(ELLIPSIS);
    kept
}

/// About how wide a character is in the built-in typeface, by classes of like width.
fn advance(character: char) -> f64 {
    match character {
        ' ' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' | '!' | '|' | '·' => 0.29,
        'f' | 'r' | 't' | '(' | ')' | '/' | '-' | '1' => 0.42,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | ELLIPSIS | FIRST_FULL_WIDTH.. => 1.0,
        _ if character.is_uppercase() => 0.72,
        _ => 0.62,
    }
}
