//! Finds the header of a table, and which column holds which field.
//!
//! `search` tries each of the first rows as the header, and keeps the best. For each try, a
//! [`Column`] is made of every cell, `meaning` says which field its words speak of and how
//! strongly, `candidates` drops the columns whose values do not suit that field, and `assignment`
//! gives each field to the strongest that is left. The result is the [`Header`] of `layout`.
//! `quantity` then tests which column counts the boxes, and `hints` points out the columns that were passed over but may have been meant.

mod assignment;
mod candidates;
mod column;
mod hints;
mod layout;
mod meaning;
mod quantity;
mod search;

pub use column::Column;
pub use hints::{field_if_misspelt, hint, hints};
pub use layout::{ALL_SIDES_BONUS, Header};
pub use meaning::Meaning;
pub use search::{SEARCHED_ROWS, find};
