//! No two entries of one folder need each other, directly or by way of others.
//!
//! An entry is a file, or a subfolder with all that is in it. `mod.rs` is a file like any other,
//! so it is needed only for the items that it defines.

use std::collections::{BTreeMap, BTreeSet};

use super::modules::{Modules, Source};

/// The model's types mention each other, as a plan does its scene.
const EXEMPT_FOLDER: &str = "model/";

/// For each entry, the entries beside it that it needs, each with one example of why.
type Needs = BTreeMap<String, BTreeMap<String, String>>;

/// A line for each need that is part of a circle.
pub fn circular_needs(sources: &[Source]) -> Vec<String> {
    let needs = needs_between_siblings(&Modules::read(sources));
    let mut circular = Vec::new();
    for (entry, needed_entries) in &needs {
        for (needed, example) in needed_entries {
            if !entry.starts_with(EXEMPT_FOLDER) && leads_to(&needs, needed, entry) {
                circular.push(format!("{entry} needs {needed} ({example})"));
            }
        }
    }
    circular
}

fn needs_between_siblings<'a>(modules: &'a Modules<'a>) -> Needs {
    let mut needs = Needs::new();
    for module in modules.iter() {
        for path in module.needed_paths() {
            if let Some(definer) = modules.defining_file(module, path)
                && let Some([entry, needed]) = sibling_entries(module.file, definer)
            {
                let example = format!("{} in {}", path.join("::"), module.file);
                let needed_entries = needs.entry(entry).or_default();
                needed_entries.entry(needed).or_insert(example);
            }
        }
    }
    needs
}

/// The entries that hold two different files, in the deepest folder that holds both.
fn sibling_entries(first: &str, second: &str) -> Option<[String; 2]> {
    let mut pairs = first.split('/').zip(second.split('/'));
    let shared_folders = pairs.position(|(a, b)| a != b)?;
    Some([first, second].map(|file| {
        let parts: Vec<_> = file.split('/').collect();
        parts[..=shared_folders].join("/")
    }))
}

/// Whether some chain of needs runs from `start` to `goal`.
fn leads_to(needs: &Needs, start: &str, goal: &str) -> bool {
    let mut seen = BTreeSet::new();
    let mut waiting = vec![start];
    while let Some(entry) = waiting.pop() {
        if entry == goal {
            return true;
        }
        if seen.insert(entry)
            && let Some(needed_entries) = needs.get(entry)
        {
            waiting.extend(needed_entries.keys().map(String::as_str));
        }
    }
    false
}
