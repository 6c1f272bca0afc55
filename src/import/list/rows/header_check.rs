//! Refuses a header that the rows cannot be read with, and says which option would settle it.

use crate::import::list::header::{self, Column, Header};
use crate::import::list::language::Word;
use crate::import::list::table::Table;
use crate::import::list_field::ColumnChoice;
use crate::import::list_field::ValueKind;
use crate::import::{InputError, Options, unknown};
use crate::model::capitalised;

/// Refuses a header that lacks a chosen column or a side, or names a unit that is not read.
pub fn check(table: &Table, header: &Header, options: &Options) -> Result<(), InputError> {
    check_choices(header, &options.columns)?;
    check_sides(table, header)?;
    for column in &header.columns {
        check_unit(column, options)?;
    }
    Ok(())
}

fn check_choices(header: &Header, choices: &[ColumnChoice]) -> Result<(), InputError> {
    for ColumnChoice(field, name) in choices {
        if header.named(name).is_none() {
            let cause = unknown("header", name, &header_texts(header));
            return Err(InputError::new(format!(
                "--column {}: {cause}",
                field.word()
            )));
        }
    }
    Ok(())
}

fn check_sides(table: &Table, header: &Header) -> Result<(), InputError> {
    let missing: Vec<_> = header
        .missing_sides()
        .iter()
        .map(|side| side.word())
        .collect();
    let Some(first_missing) = missing.first() else {
        return Ok(());
    };
    let texts = header_texts(header);
    let found = match table.rows.get(header.rows.start) {
        Some(row) if !texts.is_empty() => format!("row {} has: {}", row.number, texts.join(", ")),
        _ => "no row looks like a header".into(),
    };
    let advice = match header::hints(header).next() {
        Some(hint) => capitalised(&hint),
        None => format!("Name each by its header or letter, like --column {first_missing}=C"),
    };
    Err(InputError::new(format!(
        "{} has no column for {}; {found}.\n{advice}",
        table.source,
        missing.join(", ")
    )))
}

/// A column in a unit that is not read would otherwise take the unit of its neighbour.
fn check_unit(column: &Column, options: &Options) -> Result<(), InputError> {
    if !column.has(Word::OtherUnit) {
        return Ok(());
    }
    let advice = match column.field.value_kind() {
        ValueKind::Length if column.length_unit().is_none() && options.unit.is_none() => {
            "write it in mm, cm, m, in or ft"
        }
        ValueKind::Weight if column.mass_unit().is_none() && options.weight_unit.is_none() => {
            "write it in kg, t or lb; for tonnes of 1,000 kg give --weight-unit t"
        }
        _ => return Ok(()),
    };
    Err(InputError::new(format!(
        "column {} has a unit that is not read; {advice}",
        column.label()
    )))
}

/// The texts of the columns that have one.
fn header_texts(header: &Header) -> Vec<&str> {
    let texts = header.columns.iter().map(|column| column.header.as_str());
    texts.filter(|text| !text.is_empty()).collect()
}
