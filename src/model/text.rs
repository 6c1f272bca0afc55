//! Small pieces of wording shared by every output.

use std::char::REPLACEMENT_CHARACTER;

/// The digits between two thousands marks.
const GROUP_DIGITS: usize = 3;

/// A number with thousands marks, such as `24,000.5`.
pub fn grouped(value: f64) -> String {
    let mut text = value.to_string();
    let sign_length = usize::from(value < 0.0);
    let mut group_end = text.find('.').unwrap_or(text.len());
    while group_end > sign_length + GROUP_DIGITS {
        group_end -= GROUP_DIGITS;
        text.insert(group_end, ',');
    }
    text
}

/// A count with its noun, such as `1 piece` or `1,200 pieces`.
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    let plural_ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural_ending}", grouped(count as f64))
}

/// Such as `forward, left and right`.
pub fn listed(words: &[&str]) -> String {
    match words {
        [others @ .., _, last] => format!("{} and {last}", words[..=others.len()].join(", ")),
        _ => words.concat(),
    }
}

/// A user's text on one line, without characters that steer a terminal or reorder the line.
pub fn printable(text: &str) -> String {
    text.chars().map(printable_character).collect()
}

fn printable_character(character: char) -> char {
    match character {
        '\t' | '\n' | '\r' => ' ',
        // These change the direction of the text that follows them.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => REPLACEMENT_CHARACTER,
        // XML, and so SVG and xlsx, may not contain these.
        '\u{fffe}' | '\u{ffff}' => REPLACEMENT_CHARACTER,
        _ if character.is_control() => REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Printable text of at most `max_characters`, which ends in `…` if it had to be cut.
pub fn shortened(text: &str, max_characters: usize) -> String {
    if text.chars().count() <= max_characters {
        return printable(text);
    }
    let kept = text.chars().take(max_characters.saturating_sub(1));
    kept.map(printable_character).chain(['…']).collect()
}

/// The text with a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

/// Such as `row 3` or `rows 2 to 11, 14`. The numbers must be in order.
pub fn row_numbers(numbers: impl Iterator<Item = usize>) -> String {
    let numbers: Vec<_> = numbers.collect();
    let noun = if numbers.len() == 1 { "row" } else { "rows" };
    format!("{noun} {}", number_ranges(&numbers))
}

/// Such as `2 to 11, 14`. The numbers must be in order.
pub fn number_ranges(numbers: &[usize]) -> String {
    /// Any further runs of numbers are only counted.
    const MAX_RUNS: usize = 12;
    let mut runs = numbers.chunk_by(|&a, &b| a + 1 == b);
    let describe = |run: &[usize]| match run {
        [first, _, .., last] => format!("{first} to {last}"),
        [first, last] => format!("{first}, {last}"),
        _ => run[0].to_string(),
    };
    let named: Vec<_> = runs.by_ref().take(MAX_RUNS).map(describe).collect();
    match runs.flatten().count() {
        0 => named.join(", "),
        more => format!("{} and {} more", named.join(", "), grouped(more as f64)),
    }
}

/// A word of a command line, in quotes if a shell would change it.
pub fn for_shell(word: &str) -> String {
    let is_plain =
        |c: char| c.is_alphanumeric() || "-_./:=,+@".contains(c) || c == std::path::MAIN_SEPARATOR;
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
