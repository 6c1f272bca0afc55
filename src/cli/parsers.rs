//! The values of options, checked against their ranges.

use std::ops::RangeInclusive;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::format::Number;
use crate::import::{Count, values};
use crate::model::{Method, Support, limits};

/// Deepest-bottom-left, the literature's name for bottom-left in three dimensions.
const BOTTOM_LEFT_ALIAS: &str = "dbl";
/// In pixels. Nothing can be made out in a smaller picture.
const MIN_PICTURE_SIDE: u32 = 16;
const PICTURE_SIDES: RangeInclusive<u32> = MIN_PICTURE_SIDE..=limits::PICTURE_SIDE;

/// Accepts the word of any of `choices`, and lists those words in `--help`.
pub fn one_of<T: Copy + Send + Sync>(
    choices: &'static [T],
    word_of: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let words = choices.iter().copied().map(word_of);
    PossibleValuesParser::new(words).try_map(move |given| {
        choices
            .iter()
            .copied()
            .find(|&choice| word_of(choice).eq_ignore_ascii_case(&given))
            .ok_or("unknown")
    })
}

pub fn method() -> impl TypedValueParser<Value = Method> {
    let mut words = Method::words();
    words.push(BOTTOM_LEFT_ALIAS);
    // The alias is the only accepted word that is not a method's own.
    PossibleValuesParser::new(words)
        .map(|given| Method::from_word(&given).unwrap_or(Method::BottomLeft))
}

/// A number of spaces, or `auto`.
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

/// The time budget of a solve.
pub fn seconds(text: &str) -> Result<Duration, String> {
    values::seconds(number(text)?).map_err(|mistake| mistake.message)
}

/// The length of a film.
pub fn film_seconds(text: &str) -> Result<f64, String> {
    let Number(seconds) = number(text)?;
    if seconds > 0.0 && seconds <= limits::FILM_SECONDS {
        Ok(seconds)
    } else {
        Err(format!(
            "write more than 0 and at most {} seconds",
            limits::FILM_SECONDS
        ))
    }
}

/// A width and a height in pixels, such as `1280x720`.
pub fn picture_size(text: &str) -> Result<[u32; 2], String> {
    if let Some((width, height)) = text.split_once(['x', 'X', '×'])
        && let Some(width) = picture_side(width)
        && let Some(height) = picture_side(height)
    {
        return Ok([width, height]);
    }
    Err(format!(
        "expected WIDTHxHEIGHT, like 1280x720, each from {} to {}",
        PICTURE_SIDES.start(),
        PICTURE_SIDES.end()
    ))
}

fn picture_side(text: &str) -> Option<u32> {
    let side = text.trim().parse().ok()?;
    PICTURE_SIDES.contains(&side).then_some(side)
}

fn number(text: &str) -> Result<Number, String> {
    text.trim()
        .parse()
        .map(Number)
        .map_err(|_| "expected a number, like 2 or 0.5".into())
}
