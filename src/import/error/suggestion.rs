//! The message for a name that is not known, with a guess at the one that was meant.

use crate::model::shortened;

/// The characters of a name that are quoted and compared. A file may hold a name of any length.
const MAX_NAME_LENGTH: usize = 40;
/// A name is suggested only above this Jaro-Winkler similarity. Unrelated words score about 0.5.
const MIN_SIMILARITY: f64 = 0.6;

/// Says that `found` is an unknown `what`, such as a field or a preset, and what to write instead.
pub fn unknown(what: &str, found: &str, known: &[&str]) -> String {
    let quoted = shortened(found, MAX_NAME_LENGTH);
    let choices = known.join(", ");
    match most_similar(found, known) {
        Some(guess) => {
            format!("unknown {what} `{quoted}`; did you mean `{guess}`? Known: {choices}")
        }
        None => format!("unknown {what} `{quoted}`; known: {choices}"),
    }
}

fn most_similar<'a>(found: &str, known: &[&'a str]) -> Option<&'a str> {
    let found = normalised(found);
    let similarity = |name: &str| strsim::jaro_winkler(&found, &normalised(name));
    known
        .iter()
        .copied()
        .max_by(|a, b| similarity(a).total_cmp(&similarity(b)))
        .filter(|name| similarity(name) > MIN_SIMILARITY)
}

/// A name without its letter case and its separators, which people often get wrong.
fn normalised(name: &str) -> String {
    shortened(name, MAX_NAME_LENGTH)
        .to_lowercase()
        .replace(['_', '-', ' '], "")
}
