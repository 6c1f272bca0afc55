//! Three sizes in one cell, such as `120 x 80 x 100 cm` or `W80/D60/H90`.

use super::amount::{self, Amount};
use super::number::{self, NumberError};
use crate::import::list::language::Word;
use crate::import::list::table::Cell;
use crate::import::list_field::Decimal;

/// The letters that may stand beside a size to say which side it is.
const SIDE_LETTERS: [char; 5] = ['l', 'w', 'h', 'b', 'd'];

/// One of the three sizes in a cell.
#[derive(Clone, Copy)]
pub struct Dimension {
    pub amount: Amount,
    /// The side that a letter beside it names, as in `H90`.
    pub side: Option<Word>,
}

/// The three sizes in a cell, in the order in which they are written.
pub fn parse_dimensions(
    cell: &Cell,
    decimal: Option<Decimal>,
) -> Result<[Dimension; 3], NumberError> {
    let text = number::normalise(&cell.text())
        .replace(" by ", "x")
        .replace(['(', ')', ':', '='], " ");
    // Beside an `x`, a slash belongs to a fraction.
    let separators = if text.contains(['x', '*']) {
        ['x', '*']
    } else {
        ['/', ';']
    };
    let parts: Vec<_> = text.split(separators).collect();
    let [first, second, third] = parts[..] else {
        return Err(NumberError::Invalid);
    };
    let mut dimensions = [
        parse_dimension(first, decimal)?,
        parse_dimension(second, decimal)?,
        parse_dimension(third, decimal)?,
    ];
    // A unit at the end is for all three.
    let last_unit = dimensions[2].amount.unit;
    for dimension in &mut dimensions {
        dimension.amount.unit = dimension.amount.unit.or(last_unit);
    }
    Ok(dimensions)
}

fn parse_dimension(text: &str, decimal: Option<Decimal>) -> Result<Dimension, NumberError> {
    let (size, letter) = split_off_letter(text.trim());
    Ok(Dimension {
        amount: amount::parse(size, decimal)?,
        side: letter.and_then(Word::side_of_letter),
    })
}

/// Takes the letter of a side from the start or the end of a size.
fn split_off_letter(text: &str) -> (&str, Option<char>) {
    if let Some(size) = text.strip_prefix(SIDE_LETTERS) {
        return (size, text.chars().next());
    }
    // The `h` of "inch" is no side.
    if let Some(size) = text.strip_suffix(SIDE_LETTERS)
        && !size.ends_with(char::is_alphabetic)
    {
        return (size, text.chars().next_back());
    }
    (text, None)
}
