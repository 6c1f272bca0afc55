//! Ends the refusal of a cargo list with the whole command that would read it.

use std::path::Path;

use super::outcome::Failure;
use crate::import::InputError;
use crate::model::{for_shell, printable};

/// A list is packed only into a space, so the command names one if the user has not.
const EXAMPLE_SPACE: [&str; 2] = ["--space", "40hc"];

/// The failure's message, with the command on its last line if there is one.
pub fn explain(failure: &Failure) -> String {
    let remedy = failure
        .downcast_ref::<InputError>()
        .map_or(&[][..], InputError::remedy);
    if remedy.is_empty() {
        return failure.to_string();
    }
    let mut words: Vec<String> = std::env::args_os()
        .map(|word| word.to_string_lossy().into())
        .collect();
    if let Some(program) = words.first_mut() {
        *program = Path::new(program)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into();
    }
    if !words.iter().any(|word| word.starts_with(EXAMPLE_SPACE[0])) {
        words.extend(EXAMPLE_SPACE.map(String::from));
    }
    // After `--`, every word would be taken for a file.
    let end = words
        .iter()
        .position(|word| word == "--")
        .unwrap_or(words.len());
    words.splice(end..end, remedy.iter().cloned());
    let command: Vec<_> = words
        .iter()
        .map(|word| for_shell(&printable(word)))
        .collect();
    format!(
        "{failure}\nIf that is what the list means, this reads it:\n  {}",
        command.join(" ")
    )
}
