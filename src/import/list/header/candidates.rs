//! Checks what each header says against the first values under it.

use std::cmp::Reverse;

use super::column::Column;
use super::meaning::{Meaning, is_negated, says_number_of_cartons};
use crate::import::Equipment;
use crate::import::list::language::{self, Token, Word};
use crate::import::list::table::Row;
use crate::import::list::value;
use crate::import::list_field::{Field, ValueKind};
use crate::model::Colour;

/// Only this many rows are looked at, since the check is made for every row that may be the header.
const SAMPLE_ROWS: usize = 20;

/// Serial numbers often start at the first of a hundred: 1, 101, 201.
const SERIAL_BLOCK: u64 = 100;

/// A column whose header and values both suit a field.
pub struct Candidate {
    pub column: usize,
    pub meaning: Meaning,
}

/// The candidates among some columns, the visible and then the strongest first. A column whose values contradict its
/// header is no candidate, and gets a `rejected_field`.
pub fn collect(columns: &mut [Column], rows: &[Row]) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for column in &mut *columns {
        let Some(mut meaning) = Meaning::of(column) else {
            continue;
        };
        let values = sample_values(column, rows);
        let first_value = values.first().map_or("", String::as_str);
        meaning.field = refine(meaning.field, column, first_value);
        if values.is_empty() || values_suit(meaning.field, column, &values) {
            candidates.push(Candidate {
                column: column.index,
                meaning,
            });
        } else {
            column.rejected_field = Some(meaning.field);
        }
    }
    candidates.sort_by_key(|candidate| {
        let is_hidden = columns[candidate.column].is_hidden;
        (is_hidden, Reverse(candidate.meaning.strength))
    });
    candidates
}

/// The folded text of a column's first cells, without the blank ones.
fn sample_values(column: &Column, rows: &[Row]) -> Vec<String> {
    rows.iter()
        .take(SAMPLE_ROWS)
        .map(|row| row.cell(column.index))
        .filter(|cell| !cell.is_blank())
        .map(|cell| language::fold(&cell.text()))
        .collect()
}

/// Settles by its first value a header that has more than one common use.
fn refine(field: Field, column: &Column, first_value: &str) -> Field {
    match field {
        Field::Orientation if language::yes_or_no(first_value).is_some() => {
            if column.allows_turning() != is_negated(column) {
                Field::Rotatable
            } else {
                Field::NotRotatable
            }
        }
        Field::Unit => match language::single_token(first_value) {
            Some(Token::Length(_)) => Field::Unit,
            Some(Token::Mass(_)) => Field::WeightUnit,
            _ => Field::Ignore,
        },
        // The colour of the product, such as "oak".
        Field::Colour if !first_value.is_empty() && Colour::parse(first_value).is_none() => {
            Field::Ignore
        }
        // The number of a pallet, and not its type.
        Field::Pallet if first_value.starts_with(char::is_numeric) => Field::Ignore,
        // A range of carton numbers, such as "1-12".
        Field::Quantity if first_value.contains(['-', '~']) && !first_value.starts_with('-') => {
            Field::Ignore
        }
        _ => field,
    }
}

fn values_suit(field: Field, column: &Column, values: &[String]) -> bool {
    values.iter().any(|text| value_suits(field, column, text))
        && !holds_carton_numbers(column, values)
}

/// Any value suits a side, a weight or a column headed "Quantity". The list makes no sense without
/// them, so their wrong values are to be reported and not passed over.
fn value_suits(field: Field, column: &Column, text: &str) -> bool {
    match field {
        Field::Size => count_numbers(text) > 1,
        Field::Centre => count_numbers(text) >= Field::CENTRES.len(),
        // A column of ones and noughts only says whether the goods nest.
        Field::Nesting => starts_with_number(text) && !matches!(text, "0" | "1"),
        Field::CentreX | Field::CentreY | Field::CentreZ => starts_with_number(text),
        // A yes alone may mean that a box can travel on its side.
        Field::Lying => {
            language::way_of_lying(text).is_some() && language::yes_or_no(text).is_none()
        }
        Field::Packaging => language::packaging(text).is_some(),
        Field::Pallet => {
            language::yes_or_no(text).is_some() || Equipment::default().find_pallet(text).is_ok()
        }
        Field::Orientation => value::Turning::parse(text).is_some(),
        // A yes does not say with what.
        Field::Together | Field::StackWith => {
            text.starts_with(char::is_numeric) || language::yes_or_no(text).is_none()
        }
        _ => match field.value_kind() {
            ValueKind::Count => starts_with_number(text) || column.has(Word::Quantity),
            ValueKind::Ordinal => starts_with_number(text) && !text.contains(char::is_alphabetic),
            ValueKind::Ratio => starts_with_number(text),
            ValueKind::YesOrNo => value::parse_answer(field, text).is_some(),
            ValueKind::Length | ValueKind::Weight | ValueKind::Text => true,
        },
    }
}

fn starts_with_number(text: &str) -> bool {
    text.trim_start_matches(['-', '+', '\''])
        .starts_with(char::is_numeric)
}

fn count_numbers(text: &str) -> usize {
    let parts = text.split(|c: char| !c.is_numeric());
    parts.filter(|digits| !digits.is_empty()).count()
}

/// "Carton" over 1, 2, 3 numbers the cartons, and does not count them.
fn holds_carton_numbers(column: &Column, values: &[String]) -> bool {
    let says_number = column.has(Word::Number) && says_number_of_cartons(column);
    if !column.is_only(Word::Carton) && !says_number {
        return false;
    }
    let numbers: Vec<u64> = values.iter().map_while(|text| text.parse().ok()).collect();
    let is_consecutive = numbers
        .windows(2)
        .all(|pair| pair[1].wrapping_sub(pair[0]) == 1);
    match numbers[..] {
        [] | [_] => false,
        // Two counts may be consecutive by chance.
        [first, _] => is_consecutive && first % SERIAL_BLOCK == 1,
        _ => is_consecutive,
    }
}
