//! Text whose values are parted only by spaces, as in a mail or a report.

use crate::import::list::language::{self, Token};

/// The same text with a tab between each two values.
pub fn with_tabs(text: &str) -> String {
    // In aligned columns a single space belongs to a value.
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_aligned = 2 * lines()
        .filter(|line| line.matches("  ").count() > 1)
        .count()
        > lines().count();
    let mut tabbed = String::with_capacity(text.len());
    for line in text.lines() {
        let values = if is_aligned {
            at_wide_gaps(line)
        } else {
            at_spaces(line)
        };
        tabbed.push_str(&values.join("\t"));
        tabbed.push('\n');
    }
    tabbed
}

fn at_wide_gaps(line: &str) -> Vec<String> {
    let parts = line.split("  ").map(str::trim);
    parts
        .filter(|part| !part.is_empty())
        .map(String::from)
        .collect()
}

/// A unit stays with what it follows, and three sizes stay together. In a row of cargo, so do the words of the name.
fn at_spaces(line: &str) -> Vec<String> {
    let is_number = |word: &str| word.starts_with(char::is_numeric);
    let is_header = !line.split_whitespace().any(is_number);
    let mut values: Vec<String> = Vec::new();
    let mut has_had_number = false;
    for word in line.split_whitespace() {
        has_had_number |= is_number(word);
        let continues_name = !is_header && !has_had_number;
        match values.last_mut() {
            Some(last)
                if is_in_quotes(last)
                    || continues_name
                    || is_unit(word)
                    || is_times(word)
                    || last.rsplit(' ').next().is_some_and(is_times) =>
            {
                last.push(' ');
                last.push_str(word);
            }
            _ => values.push(word.into()),
        }
    }
    values
}

fn is_in_quotes(value: &str) -> bool {
    value.starts_with('"') && !value.ends_with('"')
}

/// As in `60 x 40 x 30`.
fn is_times(word: &str) -> bool {
    matches!(word, "x" | "X" | "×" | "*")
}

fn is_unit(word: &str) -> bool {
    !word.starts_with(char::is_numeric)
        && matches!(
            language::single_token(&language::fold(word)),
            Some(Token::Length(_) | Token::Mass(_))
        )
}
