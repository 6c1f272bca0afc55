//! A number with its sign and its unit, such as `7,5 kg`, `4 pcs` or `4' 6"`.

use super::number::{self, GROUP_DIGITS, NumberError};
use crate::import::list::language::{self, MassUnit, SizeUnit, Token, Word};
use crate::import::list::table::Cell;
use crate::import::list_field::Decimal;

const INCHES_PER_FOOT: f64 = 12.0;

/// The inches after a number of feet are shorter than this. They are parsed as an amount of their
/// own, so this bounds the recursion.
const INCHES_TEXT_LIMIT: usize = 20;

const FEET: Unit = Unit::Length(SizeUnit::Ft);
const INCHES: Unit = Unit::Length(SizeUnit::In);

/// The words that may follow a count.
const COUNTING_WORDS: [Word; 3] = [Word::Pieces, Word::Cartons, Word::Each];

/// The unit written after a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Length(SizeUnit),
    Mass(MassUnit),
    Pieces,
}

/// A number, and its unit if one is written beside it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    pub value: f64,
    pub unit: Option<Unit>,
}

impl Amount {
    fn without_unit(value: f64) -> Self {
        Self { value, unit: None }
    }

    /// Reads a cell, given the list's `decimal` mark if it is known.
    pub fn from_cell(cell: &Cell, decimal: Option<Decimal>) -> Result<Self, NumberError> {
        match cell {
            Cell::Empty => Err(NumberError::Invalid),
            Cell::Number(value) => Ok(Self::without_unit(*value)),
            Cell::Formatted(number) => Ok(Self {
                value: number.value,
                unit: unit_shown(&number.shown)?,
            }),
            // Most cells are plain whole numbers, which are much faster to parse.
            Cell::Text(text) => match text.parse::<u32>() {
                Ok(whole) => Ok(Self::without_unit(whole.into())),
                Err(_) => parse(&number::normalise(text), decimal),
            },
        }
    }
}

/// The unit on either side of a formatted number.
fn unit_shown(shown: &str) -> Result<Option<Unit>, NumberError> {
    let text = number::normalise(shown);
    parse_unit(text.trim_matches(|c: char| c.is_ascii_digit() || " .,-".contains(c)))
}

/// Parses text that has been through [`number::normalise`].
pub fn parse(text: &str, decimal: Option<Decimal>) -> Result<Amount, NumberError> {
    let mut unsigned = trim_prefixes(text);
    let mut sign = 1.0;
    while let Some(rest) = unsigned.strip_prefix('-')
        && !rest.starts_with('-')
    {
        unsigned = trim_prefixes(rest);
        sign = -sign;
    }
    let mut amount = parse_unsigned(unsigned, decimal)?;
    amount.value *= sign;
    Ok(amount)
}

/// Drops a plus sign, and the apostrophe with which a spreadsheet keeps a number as text.
fn trim_prefixes(text: &str) -> &str {
    text.trim().trim_start_matches(['\'', '+'])
}

fn parse_unsigned(text: &str, decimal: Option<Decimal>) -> Result<Amount, NumberError> {
    if let Some(value) = parse_scientific(text) {
        return Ok(Amount::without_unit(value));
    }
    let (digits, rest) = text.split_at(end_of_number(text));
    let value = number::parse(digits.trim(), decimal)?;

    let next_digit = rest.find(|c: char| c.is_ascii_digit());
    let (unit, inches) = rest.split_at(next_digit.unwrap_or(rest.len()));
    let unit = parse_unit(unit.trim_end_matches([' ', '-']))?;
    if inches.is_empty() {
        Ok(Amount { value, unit })
    } else if unit == Some(FEET) && inches.len() < INCHES_TEXT_LIMIT {
        feet_and_inches(value, parse(inches, decimal)?)
    } else {
        Err(NumberError::Invalid)
    }
}

/// Parses a number with an exponent, such as `1,2e3`.
fn parse_scientific(text: &str) -> Option<f64> {
    if !text.contains('e') {
        return None;
    }
    text.replace(',', ".").parse().ok()
}

/// The offset at which the digits and marks that `text` begins with come to an end.
fn end_of_number(text: &str) -> usize {
    for (offset, c) in text.char_indices() {
        let is_part_of_number = match c {
            '0'..='9' | '.' | ',' | '/' | '-' | ' ' => true,
            // An apostrophe before a group of digits is a thousands mark; any other means feet.
            '\'' => leading_digits(&text[offset + 1..]) == GROUP_DIGITS,
            _ => false,
        };
        if !is_part_of_number {
            return offset;
        }
    }
    text.len()
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn parse_unit(text: &str) -> Result<Option<Unit>, NumberError> {
    let unit = match text.trim() {
        "" => return Ok(None),
        "\"" | "''" => INCHES,
        "'" => FEET,
        "x" => Unit::Pieces,
        name => match language::single_token(name) {
            Some(Token::Length(unit)) => Unit::Length(unit),
            Some(Token::Mass(unit)) => Unit::Mass(unit),
            Some(token) if COUNTING_WORDS.iter().any(|&word| token.is(word)) => Unit::Pieces,
            _ => return Err(NumberError::Invalid),
        },
    };
    Ok(Some(unit))
}

fn feet_and_inches(feet: f64, inches: Amount) -> Result<Amount, NumberError> {
    if inches.unit.is_some_and(|unit| unit != INCHES) {
        return Err(NumberError::Invalid);
    }
    Ok(Amount {
        value: INCHES_PER_FOOT * feet + inches.value,
        unit: Some(INCHES),
    })
}
