//! Points out the columns that were passed over but may hold a field that the list lacks.

use super::column::Column;
use super::layout::Header;
use super::meaning::Meaning;
use crate::import::list::language::{self, Word};
use crate::import::list_field::Field;

/// Words that come close to a field, but not close enough to be read as it unasked.
const RELATED_FIELDS: &[(Word, Field)] = &[(Word::Fragile, Field::NotStackable)];

/// A clause for each such column, with the option that would have it read.
pub fn hints(header: &Header) -> impl Iterator<Item = String> {
    let free_columns = header.columns.iter().filter(|column| column.is_free());
    free_columns.filter_map(|column| hint(header, column))
}

pub fn hint(header: &Header, column: &Column) -> Option<String> {
    let field = column
        .rejected_field
        .or_else(|| field_if_misspelt(column))
        .or_else(|| related_field(column))?;
    if !is_lacking(header, field) {
        return None;
    }
    Some(format!(
        "column {} is not read; if it means {}, give {}",
        column.label(),
        field.word(),
        header.option_for(field, column)
    ))
}

/// The field that a column would hold if the typing errors in its header were corrected.
pub fn field_if_misspelt(column: &Column) -> Option<Field> {
    let tokens: Vec<_> = column
        .tokens
        .iter()
        .map(language::correct_spelling)
        .collect();
    if tokens == column.tokens {
        return None;
    }
    let corrected = Column {
        tokens,
        ..column.clone()
    };
    Meaning::of(&corrected).map(|meaning| meaning.field)
}

fn related_field(column: &Column) -> Option<Field> {
    let &(_, field) = RELATED_FIELDS.iter().find(|(word, _)| column.has(*word))?;
    Some(field)
}

fn is_lacking(header: &Header, field: Field) -> bool {
    match field {
        Field::Ignore => false,
        _ if Field::SIZES.contains(&field) => !header.has_all_sides(),
        _ => !header.has(field),
    }
}
