//! Numbers from a file or the command line, checked against their ranges.

use std::time::Duration;

use super::error::{Mistake, Within, mistake};
use crate::format::{Number, VERSION};
use crate::model::{Length, Support, Units, Weight, grouped, limits};

/// Reads lengths and weights in a scene's units.
#[derive(Clone, Copy)]
pub struct Reader {
    pub units: Units,
    pub longest: Length,
}

impl Reader {
    pub fn for_loads(units: Units) -> Self {
        Self {
            units,
            longest: limits::LOAD_LENGTH,
        }
    }

    /// A length of either sign.
    pub fn offset(self, Number(value): Number) -> Result<Length, Mistake> {
        let length = self.units.length.length(value);
        if !value.is_finite() || length.0.unsigned_abs() > self.longest.0.unsigned_abs() {
            let longest = self.units.show_length(self.longest);
            return mistake(format!(
                "{} is no usable length; the limit is {longest}",
                brief(value)
            ));
        }
        Ok(length)
    }

    pub fn position(self, number: Number) -> Result<Length, Mistake> {
        match self.offset(number)? {
            length if length < Length::ZERO => {
                mistake(format!("{} is negative; write 0 or more", brief(number.0)))
            }
            length => Ok(length),
        }
    }

    pub fn side(self, number: Number) -> Result<Length, Mistake> {
        match self.offset(number)? {
            length if length > Length::ZERO => Ok(length),
            _ if number.0 > 0.0 => mistake(format!(
                "{} is too small; the least length is 0.0001 mm",
                brief(number.0)
            )),
            _ => mistake(format!(
                "a length must be greater than 0, not {}",
                brief(number.0)
            )),
        }
    }

    pub fn sides<const N: usize>(self, numbers: [Number; N]) -> Result<[Length; N], Mistake> {
        all(numbers, |number| self.side(number))
    }

    pub fn weight(self, Number(value): Number) -> Result<Weight, Mistake> {
        let weight = self.units.weight.weight(value);
        if !value.is_finite() || value < 0.0 || weight > limits::WEIGHT {
            let most = self.units.show_weight(limits::WEIGHT);
            return mistake(format!(
                "a weight must be from 0 to {most}, not {}",
                brief(value)
            ));
        }
        Ok(weight)
    }
}

/// Converts each number of a tuple.
pub fn all<const N: usize>(
    numbers: [Number; N],
    convert: impl Fn(Number) -> Result<Length, Mistake>,
) -> Result<[Length; N], Mistake> {
    let mut lengths = [Length::ZERO; N];
    for (index, number) in numbers.into_iter().enumerate() {
        lengths[index] = convert(number).within(index)?;
    }
    Ok(lengths)
}

/// Converts a field that may be absent.
pub fn optional<A, B>(
    field: &'static str,
    value: Option<A>,
    convert: impl FnOnce(A) -> Result<B, Mistake>,
) -> Result<Option<B>, Mistake> {
    value.map(convert).transpose().within(field)
}

pub fn whole(Number(value): Number, least: i64, most: i64) -> Result<i64, Mistake> {
    if value.fract() != 0.0 || value < least as f64 || value > most as f64 {
        let [least, most] = [least, most].map(|bound| grouped(bound as f64));
        return mistake(format!(
            "write a whole number from {least} to {most}, not {}",
            brief(value)
        ));
    }
    Ok(value as i64)
}

/// A count of pieces or spaces, or the number of a stop.
pub fn count(number: Number) -> Result<u32, Mistake> {
    whole(number, 1, 1_000_000_000).map(|count| count as u32)
}

pub fn support(Number(share): Number) -> Result<Support, Mistake> {
    Support::from_share(share).map_or_else(
        || {
            mistake(format!(
                "support is a share from 0 to 1, not {}",
                brief(share)
            ))
        },
        Ok,
    )
}

pub fn seconds(Number(value): Number) -> Result<Duration, Mistake> {
    if !(value > 0.0 && value <= limits::SECONDS) {
        return mistake(format!(
            "write more than 0 and at most {} seconds, not {}",
            limits::SECONDS,
            brief(value)
        ));
    }
    Ok(Duration::from_secs_f64(value))
}

pub fn version(Number(version): Number) -> Result<(), Mistake> {
    match version {
        _ if version == f64::from(VERSION) => Ok(()),
        _ if version > f64::from(VERSION) => mistake(format!(
            "this file has format version {}, and this loadbay reads up to version {VERSION}; install a newer loadbay",
            brief(version)
        )),
        _ => mistake(format!("there is no format version {}; write {VERSION}", brief(version))),
    }
    .within("version")
}

pub fn within_limit(count: u64, limit: u64, things: &str) -> Result<(), Mistake> {
    if count > limit {
        let [count, limit] = [count, limit].map(|number| grouped(number as f64));
        return mistake(format!("there are {count} {things}; the limit is {limit}"));
    }
    Ok(())
}

fn brief(value: f64) -> String {
    let plain = value.to_string();
    if plain.len() > 20 {
        format!("{value:e}")
    } else {
        plain
    }
}
