//! Numbers as people type them: with either decimal mark, thousands marks or a fraction.

use unicode_normalization::UnicodeNormalization;

use crate::import::list::language::fold;
use crate::import::list::table::Cell;
use crate::import::list_field::Decimal;

/// The number of digits after a thousands mark.
pub const GROUP_DIGITS: usize = 3;

/// Why a text gives no number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NumberError {
    Invalid,
    /// It has one value with a decimal point and another with a decimal comma, as `1.200` does.
    Ambiguous {
        with_point: f64,
        with_comma: f64,
    },
}

/// Folds a text and makes its typographic signs ASCII, so that `27½”` becomes `27 1/2"`.
pub fn normalise(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    // Without a space before the fraction, `27½` would become `271/2`.
    let mut spaced = String::with_capacity(text.len());
    for c in text.chars() {
        if matches!(c, '¼'..='¾' | '⅐'..='⅞') {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    fold(&spaced.nfkc().map(ascii_sign).collect::<String>())
}

fn ascii_sign(c: char) -> char {
    match c {
        '⁄' => '/',
        '’' | '′' | '‘' => '\'',
        '”' | '“' => '"',
        '−' | '–' => '-',
        '×' | '✕' => 'x',
        _ => c,
    }
}

/// Parses an unsigned number such as `1.200,5` or `27 1/2`. The list's `decimal` mark, if it is
/// known, settles a number that could be read both ways.
pub fn parse(text: &str, decimal: Option<Decimal>) -> Result<f64, NumberError> {
    match text.split_once('/') {
        Some((before, denominator)) => {
            parse_fraction(before, denominator).ok_or(NumberError::Invalid)
        }
        None => parse_decimal(text, decimal),
    }
}

/// Parses `3/4`, `27 1/2` or `27-1/2` from the parts before and after the slash.
fn parse_fraction(before: &str, denominator: &str) -> Option<f64> {
    let integer = |part: &str| part.trim().parse::<u32>().ok().map(f64::from);
    let (whole, numerator) = before
        .trim()
        .rsplit_once([' ', '-'])
        .unwrap_or(("0", before));
    let fraction = integer(numerator)? / integer(denominator)?;
    // `60/40` is more likely two values than one and a half.
    if fraction < 1.0 {
        Some(integer(whole)? + fraction)
    } else {
        None
    }
}

fn parse_decimal(text: &str, decimal: Option<Decimal>) -> Result<f64, NumberError> {
    let with_point = parse_with_mark(text, Decimal::Point);
    let with_comma = parse_with_mark(text, Decimal::Comma);
    match (with_point, with_comma) {
        (Some(with_point), Some(with_comma)) if with_point != with_comma => match decimal {
            Some(Decimal::Point) => Ok(with_point),
            Some(Decimal::Comma) => Ok(with_comma),
            None => Err(NumberError::Ambiguous {
                with_point,
                with_comma,
            }),
        },
        _ => with_point.or(with_comma).ok_or(NumberError::Invalid),
    }
}

/// Parses digits with this decimal mark. The other mark, a space or `'` may set off thousands.
fn parse_with_mark(text: &str, decimal: Decimal) -> Option<f64> {
    let (decimal_mark, thousands_mark) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    let (whole, decimals) = text.split_once(decimal_mark).unwrap_or((text, ""));
    let is_valid = is_digits(whole) || is_grouped_in_thousands(whole, thousands_mark);
    if !is_valid || !is_digits(decimals) {
        return None;
    }
    let mut plain: String = whole.chars().filter(char::is_ascii_digit).collect();
    plain.push('.');
    plain.push_str(decimals);
    plain.parse().ok()
}

fn is_grouped_in_thousands(whole: &str, thousands_mark: char) -> bool {
    let mut groups = whole.split([thousands_mark, ' ', '\'']);
    let starts_well = groups.next().is_some_and(|first| {
        (1..=GROUP_DIGITS).contains(&first.len()) && !first.starts_with('0') && is_digits(first)
    });
    starts_well && groups.all(|group| group.len() == GROUP_DIGITS && is_digits(group))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The decimal mark of each number in a cell that can be read in only one way, as `7,5` can.
pub fn decimal_marks_shown(cell: &Cell) -> Vec<Decimal> {
    match cell {
        Cell::Text(text) if !is_digits(text) => normalise(text)
            .split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
            .filter_map(only_possible_mark)
            .collect(),
        _ => Vec::new(),
    }
}

fn only_possible_mark(number: &str) -> Option<Decimal> {
    let number = number.trim_end_matches(['.', ',']);
    let with_point = parse_with_mark(number, Decimal::Point);
    let with_comma = parse_with_mark(number, Decimal::Comma);
    match (with_point, with_comma) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    }
}
