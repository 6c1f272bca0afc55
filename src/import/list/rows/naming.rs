//! Keeps a message short where it names many things.

/// A note names this many rows or columns, and only counts the rest.
const MAX_NAMED: usize = 12;

/// Joins the first few names with commas, and says how many more there are.
pub fn name_some(names: impl ExactSizeIterator<Item = String>) -> String {
    let unnamed = names.len().saturating_sub(MAX_NAMED);
    let mut parts: Vec<_> = names.take(MAX_NAMED).collect();
    if unnamed > 0 {
        parts.push(format!("and {unnamed} more"));
    }
    parts.join(", ")
}
