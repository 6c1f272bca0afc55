//! Cargo lists as people have them: CSV, TSV, xlsx, xls, ods and pasted rows, through one reader.
//!
//! A [`List`] is read in three stages. `source` splits the file into a `table` of cells for each
//! sheet. `header` finds the header and gives each column a [`Field`]. `rows` turns the rows under
//! it into cargo, with notes on how they were read, or refuses them in one message. The last two
//! look words up in `language` and parse cells with `value`.
//!
//! | to add | change |
//! |---|---|
//! | a word or a language | `assets/list-words.ron` |
//! | a kind of column | [`Field`], a `Word` with its phrases, `header/meaning.rs` and `rows/cargo_row.rs` |
//! | a unit | `import/list_units.rs`, and its phrases |
//! | a way to write a number | `value/number.rs` or `value/amount.rs` |
//! | a warning | a function in `rows/warnings.rs` |
//! | a way to report bad rows | `rows/faults.rs` |

mod cargo_list;
mod header;
mod language;
mod rows;
mod source;
mod table;
#[cfg(test)]
mod tests;
mod value;

pub use super::list_field::{ColumnChoice, Decimal, Field};
pub use cargo_list::{List, header_score_of_text};
pub use header::Header;
pub use source::workbook::is_workbook;
pub use table::{Table, letters};
pub use value::{parse_typed, unambiguous};
