//! What each column claims to hold by its header, held against its first values.

use super::column::{Column, Field};
use crate::import::list::language::vocabulary::{self, Token, Word};
use crate::import::list::rows::cargo_row::{is_blank, orientation};
use crate::import::list::table::Row;
use crate::import::load;
use crate::model::Colour;

const SAMPLE_ROWS: usize = 20;

pub struct Claim {
    pub column: usize,
    pub field: Field,
    strength: i32,
}

impl Claim {
    /// Its strength without the part that is only for wording.
    pub fn class(&self) -> i32 {
        (self.strength + 5).div_euclid(10)
    }
}

/// The strongest first. A column whose values belie its header is marked as doubted instead.
pub fn of(columns: &mut [Column], rows: &[Row]) -> Vec<Claim> {
    let mut claims = Vec::new();
    for (index, column) in columns.iter_mut().enumerate() {
        let Some((field, strength)) = column.meaning() else {
            continue;
        };
        let cells = rows
            .iter()
            .take(SAMPLE_ROWS)
            .map(|row| row.cell(index))
            .filter(|cell| !is_blank(cell));
        let values: Vec<_> = cells.map(|cell| vocabulary::folded(&cell.text())).collect();
        let field = settled(field, values.first().map_or("", String::as_str));
        if values.is_empty()
            || values.iter().any(|value| suits(field, column, value))
                && !numbers_the_cartons(column, &values)
        {
            claims.push(Claim {
                column: index,
                field,
                strength,
            });
        } else {
            column.doubted = Some(field);
        }
    }
    claims.sort_by_key(|claim| -claim.strength);
    claims
}

/// Some headers say little, and their first value settles them.
fn settled(field: Field, first: &str) -> Field {
    match (field, vocabulary::token(first)) {
        (Field::Unit, Some(Token::Length(_))) => Field::Unit,
        (Field::Unit, Some(Token::Mass(_))) => Field::WeightUnit,
        (Field::Unit, _) => Field::Ignore,
        (Field::Colour, _) if !first.is_empty() && Colour::parse(first).is_none() => Field::Ignore,
        (Field::Pallet, _) if first.starts_with(char::is_numeric) => Field::Ignore,
        (Field::Quantity, _) if first.contains(['-', '~']) && !first.starts_with('-') => {
            Field::Ignore
        }
        _ => field,
    }
}

/// A side, a weight or a plain quantity always suits, so that its wrong values are reported.
fn suits(field: Field, column: &Column, value: &str) -> bool {
    let is_number = value
        .trim_start_matches(['-', '+', '\''])
        .starts_with(char::is_numeric);
    match field {
        Field::Quantity => is_number || column.has(Word::Quantity),
        Field::Size => {
            value
                .split(|c: char| !c.is_numeric())
                .filter(|digits| !digits.is_empty())
                .count()
                > 1
        }
        Field::Stop | Field::Priority => is_number && !value.contains(char::is_alphabetic),
        Field::Pallet => vocabulary::answer(value).is_some() || load::pallet(value).is_ok(),
        Field::Orientation => orientation(value).is_some(),
        Field::Stackable
        | Field::NotStackable
        | Field::FloorOnly
        | Field::Upright
        | Field::Tiltable
        | Field::Cylinder => vocabulary::answer(value).is_some(),
        _ => true,
    }
}

/// "Carton" over 1, 2, 3 is no count. Two numbers in a row are chance, unless they are the first of a hundred.
fn numbers_the_cartons(column: &Column, values: &[String]) -> bool {
    let numbers: Vec<u64> = values
        .iter()
        .map_while(|value| value.parse().ok())
        .collect();
    let is_run = numbers
        .windows(2)
        .all(|pair| pair[1].wrapping_sub(pair[0]) == 1);
    column.tokens == [Token::Word(Word::Carton)]
        && is_run
        && (numbers.len() > 2 || numbers.len() == 2 && numbers[0] % 100 == 1)
}
