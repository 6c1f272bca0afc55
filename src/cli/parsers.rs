//! The values of options, checked against their ranges.

use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::format::Number;
use crate::import::{Count, values};
use crate::model::{Method, Support, limits};

pub fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    word: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&choice| word(choice))).try_map(move |given| {
        all.iter()
            .copied()
            .find(|&choice| word(choice).eq_ignore_ascii_case(&given))
            .ok_or("unknown")
    })
}

pub fn method() -> impl TypedValueParser<Value = Method> {
    let words = Method::ALL
        .iter()
        .map(|method| method.word())
        .chain(["dbl"])
        .map(PossibleValue::new);
    PossibleValuesParser::new(words)
        .map(|given| Method::from_word(&given).unwrap_or(Method::BottomLeft))
}

fn number(text: &str) -> Result<Number, String> {
    text.trim()
        .parse()
        .map(Number)
        .map_err(|_| "expected a number, like 2 or 0.5".into())
}

pub fn count(text: &str) -> Result<Count, String> {
    if text.eq_ignore_ascii_case("auto") {
        return Ok(Count::Auto);
    }
    values::count(number(text)?)
        .map(Count::Exactly)
        .map_err(|mistake| format!("{}; or `auto`", mistake.message))
}

pub fn support(text: &str) -> Result<Support, String> {
    values::support(number(text)?).map_err(|mistake| mistake.message)
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    values::seconds(number(text)?).map_err(|mistake| mistake.message)
}

pub fn duration(text: &str) -> Result<f64, String> {
    let is_usable = |seconds: &f64| *seconds > 0.0 && *seconds <= limits::FILM_SECONDS;
    Some(number(text)?.0).filter(is_usable).ok_or_else(|| {
        format!(
            "write more than 0 and at most {} seconds",
            limits::FILM_SECONDS
        )
    })
}

pub fn picture_size(text: &str) -> Result<[u32; 2], String> {
    let side = |text: &str| {
        text.trim()
            .parse()
            .ok()
            .filter(|side| (16..=limits::PICTURE_SIDE).contains(side))
    };
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some([side(width)?, side(height)?]));
    sides.ok_or_else(|| {
        format!(
            "expected WIDTHxHEIGHT, like 1280x720, each from 16 to {}",
            limits::PICTURE_SIDE
        )
    })
}
