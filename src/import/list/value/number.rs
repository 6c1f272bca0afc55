//! Numbers as people type them: either decimal mark, thousands marks, fractions, units, feet and inches.

use unicode_normalization::UnicodeNormalization;

use crate::import::list::language::vocabulary::{self, Mass, Token, Word};
use crate::import::list::table::Cell;
use crate::model::{LengthUnit, choice};

choice! {
    Decimal { Point = "point"; Comma = "comma"; }
}

impl Decimal {
    /// The decimal mark and the thousands mark.
    fn marks(self) -> (char, char) {
        [('.', ','), (',', '.')][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Length(LengthUnit),
    Mass(Mass),
    Pieces,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    pub value: f64,
    pub unit: Option<Unit>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unreadable {
    NoNumber,
    /// It reads as the first with a decimal point, and as the second with a decimal comma.
    Ambiguous(f64, f64),
}

/// Full-width forms made plain, and `27½` as `27 1/2`.
pub fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let parted = text.chars().flat_map(|c| {
        matches!(c, '¼'..='¾' | '⅐'..='⅞')
            .then_some(' ')
            .into_iter()
            .chain([c])
    });
    let mark = |c| match c {
        '⁄' => '/',
        '’' | '′' | '‘' => '\'',
        '”' | '“' => '"',
        '−' | '–' => '-',
        '×' | '✕' => 'x',
        _ => c,
    };
    vocabulary::folded(&parted.nfkc().map(mark).collect::<String>())
}

/// Digits with marks, read one way.
fn digits(text: &str, decimal: Decimal) -> Option<f64> {
    let (mark, thousands) = decimal.marks();
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    let mut groups = whole.split([thousands, ' ', '\'']);
    let (first, is_digits) = (groups.next()?, |part: &str| {
        part.bytes().all(|byte| byte.is_ascii_digit())
    });
    let is_grouped = first.len() == whole.len()
        || ((1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.all(|group| group.len() == 3 && is_digits(group)));
    let joined: String = whole
        .chars()
        .filter(char::is_ascii_digit)
        .chain(['.'])
        .chain(fraction.chars())
        .collect();
    (is_grouped && is_digits(first) && is_digits(fraction))
        .then(|| joined.parse().ok())
        .flatten()
}

fn number(text: &str, decimal: Option<Decimal>) -> Result<f64, Unreadable> {
    match [Decimal::Point, Decimal::Comma].map(|decimal| digits(text, decimal)) {
        [Some(point), Some(comma)] if point != comma => decimal
            .map(|decimal| [point, comma][decimal as usize])
            .ok_or(Unreadable::Ambiguous(point, comma)),
        [point, comma] => point.or(comma).ok_or(Unreadable::NoNumber),
    }
}

/// The decimal marks that the numbers in a cell can only be read with.
pub fn clues(cell: &Cell) -> Vec<Decimal> {
    let Cell::Text(text) = cell else {
        return Vec::new();
    };
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Vec::new();
    }
    let only_reading = |run: &str| match [Decimal::Point, Decimal::Comma]
        .map(|decimal| digits(run.trim_end_matches(['.', ',']), decimal))
    {
        [Some(_), None] => Some(Decimal::Point),
        [None, Some(_)] => Some(Decimal::Comma),
        _ => None,
    };
    plain(text)
        .split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
        .filter_map(only_reading)
        .collect()
}

/// A number with perhaps a fraction, such as `27 1/2`.
fn mixed(text: &str, decimal: Option<Decimal>) -> Result<f64, Unreadable> {
    let Some((before, under)) = text.split_once('/') else {
        return number(text, decimal);
    };
    let (whole, over) = before
        .trim()
        .rsplit_once([' ', '-'])
        .unwrap_or(("0", before));
    let [whole, over, under] = [whole, over, under].map(|part| {
        part.trim()
            .parse::<u32>()
            .map(f64::from)
            .map_err(|_| Unreadable::NoNumber)
    });
    // `60/40` is more likely two values than one and a half.
    let share = over? / under?;
    if share < 1.0 {
        Ok(whole? + share)
    } else {
        Err(Unreadable::NoNumber)
    }
}

fn unit(text: &str) -> Result<Option<Unit>, Unreadable> {
    match text.trim() {
        "" => Ok(None),
        "\"" | "''" => Ok(Some(Unit::Length(LengthUnit::In))),
        "'" => Ok(Some(Unit::Length(LengthUnit::Ft))),
        "x" => Ok(Some(Unit::Pieces)),
        named => match vocabulary::token(named) {
            Some(Token::Length(unit)) => Ok(Some(Unit::Length(unit))),
            Some(Token::Mass(unit)) => Ok(Some(Unit::Mass(unit))),
            Some(token)
                if [Word::Pieces, Word::Cartons, Word::Each]
                    .into_iter()
                    .any(|word| token.is(word)) =>
            {
                Ok(Some(Unit::Pieces))
            }
            _ => Err(Unreadable::NoNumber),
        },
    }
}

/// Reads text that has been made [`plain`].
pub fn amount(text: &str, decimal: Option<Decimal>) -> Result<Amount, Unreadable> {
    let text = text.trim().trim_start_matches(['\'', '+']);
    if let Some(positive) = text.strip_prefix('-').filter(|rest| !rest.starts_with('-')) {
        return amount(positive, decimal).map(|amount| Amount {
            value: -amount.value,
            ..amount
        });
    }
    if let Some(value) = text
        .contains('e')
        .then(|| text.replace(',', ".").parse::<f64>().ok())
        .flatten()
    {
        return Ok(Amount { value, unit: None });
    }
    // An apostrophe before exactly three digits is a thousands mark; any other means feet.
    let is_grouping = |at: usize| {
        text[at + 1..]
            .bytes()
            .take_while(u8::is_ascii_digit)
            .count()
            == 3
    };
    let ends = |&(at, c): &(usize, char)| {
        !(c.is_ascii_digit() || ".,/- ".contains(c) || (c == '\'' && is_grouping(at)))
    };
    let (figures, rest) = text.split_at(
        text.char_indices()
            .find(ends)
            .map_or(text.len(), |(at, _)| at),
    );
    let value = mixed(figures.trim(), decimal)?;
    let (named, inches) = rest.split_at(
        rest.find(|c: char| c.is_ascii_digit())
            .unwrap_or(rest.len()),
    );
    let (feet, inch) = (
        Some(Unit::Length(LengthUnit::Ft)),
        Some(Unit::Length(LengthUnit::In)),
    );
    match unit(named.trim_end_matches([' ', '-']))? {
        unit if inches.is_empty() => Ok(Amount { value, unit }),
        unit if unit == feet && inches.len() < 20 => match amount(inches, decimal)? {
            more if more.unit.is_none() || more.unit == inch => Ok(Amount {
                value: 12.0 * value + more.value,
                unit: inch,
            }),
            _ => Err(Unreadable::NoNumber),
        },
        _ => Err(Unreadable::NoNumber),
    }
}

pub fn read(cell: &Cell, decimal: Option<Decimal>) -> Result<Amount, Unreadable> {
    match cell {
        Cell::Empty => Err(Unreadable::NoNumber),
        Cell::Number(value) => Ok(Amount {
            value: *value,
            unit: None,
        }),
        Cell::Text(text) => match text.parse::<u32>() {
            Ok(whole) => Ok(Amount {
                value: whole.into(),
                unit: None,
            }),
            Err(_) => amount(&plain(text), decimal),
        },
    }
}

/// Three sizes in one cell, each with the letter that stands by it, such as the `h` of `H90`.
pub fn three(
    cell: &Cell,
    decimal: Option<Decimal>,
) -> Result<[(Amount, Option<char>); 3], Unreadable> {
    let text = plain(&cell.text())
        .replace(" by ", "x")
        .replace(['(', ')', ':', '='], " ");
    let mut parts: Vec<_> = text.split(['x', '*']).collect();
    if parts.len() == 1 {
        parts = text.split(['/', ';']).collect();
    }
    let side = |part: &str| {
        let (part, letters) = (part.trim(), ['l', 'w', 'h', 'b', 'd']);
        let is_alone = |rest: &&str| !rest.ends_with(char::is_alphabetic);
        let (figures, letter) = match (
            part.strip_prefix(letters),
            part.strip_suffix(letters).filter(is_alone),
        ) {
            (Some(rest), _) => (rest, part.chars().next()),
            (_, Some(rest)) => (rest, part.chars().next_back()),
            _ => (part, None),
        };
        Ok((amount(figures, decimal)?, letter))
    };
    let [a, b, c] = <[&str; 3]>::try_from(parts).map_err(|_| Unreadable::NoNumber)?;
    let mut sides = [side(a)?, side(b)?, side(c)?];
    // A unit at the end is for all three.
    let last = sides[2].0.unit;
    sides
        .iter_mut()
        .for_each(|(amount, _)| amount.unit = amount.unit.or(last));
    Ok(sides)
}
