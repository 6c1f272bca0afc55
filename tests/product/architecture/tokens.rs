//! Splits Rust source into words and punctuation, and leaves out comments, literals and lifetimes.

/// The tokens of `text`: words, `::`, `..`, and single characters of other punctuation.
pub fn tokens(text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        if let Some(after) = skip_comment(rest).or_else(|| skip_literal(rest)) {
            rest = after.trim_start();
        } else {
            let (token, after) = rest.split_at(token_length(rest));
            tokens.push(token);
            rest = after.trim_start();
        }
    }
    tokens
}

pub fn is_word(token: &str) -> bool {
    token.starts_with(is_word_character)
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn token_length(text: &str) -> usize {
    if is_word(text) {
        text.len() - text.trim_start_matches(is_word_character).len()
    } else if text.starts_with("::") || text.starts_with("..") {
        2
    } else {
        text.chars().next().map_or(0, char::len_utf8)
    }
}

/// What follows the comment that `text` starts with, if it starts with one.
fn skip_comment(text: &str) -> Option<&str> {
    if text.starts_with("//") {
        Some(after_first("\n", text))
    } else {
        text.strip_prefix("/*").map(|rest| after_first("*/", rest))
    }
}

/// What follows the string, character or lifetime that `text` starts with, if it starts with one.
fn skip_literal(text: &str) -> Option<&str> {
    if let Some(rest) = text.strip_prefix('"') {
        return Some(after_closing('"', rest));
    }
    if let Some(rest) = text.strip_prefix('\'') {
        let is_character = rest.starts_with('\\') || rest.chars().nth(1) == Some('\'');
        if is_character {
            return Some(after_closing('\'', rest));
        }
        return Some(rest.trim_start_matches(is_word_character));
    }
    skip_raw_string(text)
}

fn skip_raw_string(text: &str) -> Option<&str> {
    let from_hashes = text.strip_prefix("br").or(text.strip_prefix('r'))?;
    let from_quote = from_hashes.trim_start_matches('#');
    let contents = from_quote.strip_prefix('"')?;
    let hashes = "#".repeat(from_hashes.len() - from_quote.len());
    Some(after_first(&format!("\"{hashes}"), contents))
}

/// What follows the first `quote` that is not escaped.
fn after_closing(quote: char, text: &str) -> &str {
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character == quote {
            break;
        }
        if character == '\\' {
            characters.next();
        }
    }
    characters.as_str()
}

fn after_first<'a>(end: &str, text: &'a str) -> &'a str {
    text.split_once(end).map_or("", |(_, after)| after)
}
