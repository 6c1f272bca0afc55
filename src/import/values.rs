//! Converts numbers from a file or the command line, and checks them against their ranges.

use std::time::Duration;

use super::error::{Mistake, Within, mistake};
use crate::format::{Number, VERSION, scene as file};
use crate::model::{
    Cuboid, Friction, ItemId, Length, Scene, Support, Units, Weight, grouped, limits,
};

/// The greatest count of anything. It fits a `u32` with room to spare.
const MAX_COUNT: i64 = 1_000_000_000;
/// A number that takes more characters than this is quoted with an exponent.
const MAX_PLAIN_DIGITS: usize = 20;

/// Converts numbers in a scene's units to lengths and weights.
#[derive(Clone, Copy)]
pub struct Reader {
    pub units: Units,
    /// A length beyond this, of either sign, is refused.
    pub longest: Length,
}

impl Reader {
    /// A reader with the limits of a load.
    pub fn for_loads(units: Units) -> Self {
        Self {
            units,
            longest: limits::LOAD_LENGTH,
        }
    }

    /// A reader with the limits of the 2D problems.
    pub fn for_flat(units: Units) -> Self {
        Self {
            units,
            longest: limits::FLAT_LENGTH,
        }
    }

    /// A length of either sign.
    pub fn offset(self, Number(value): Number) -> Result<Length, Mistake> {
        let length = self.units.length.length(value);
        if !value.is_finite() || length.0.unsigned_abs() > self.longest.0.unsigned_abs() {
            let found = brief(value);
            let limit = self.units.show_length(self.longest);
            return mistake(format!("{found} is no usable length; the limit is {limit}"));
        }
        Ok(length)
    }

    /// A length of zero or more.
    pub fn position(self, number: Number) -> Result<Length, Mistake> {
        let length = self.offset(number)?;
        if length < Length::ZERO {
            return mistake(format!("{} is negative; write 0 or more", brief(number.0)));
        }
        Ok(length)
    }

    /// A field with a length of zero or more, which is zero if it is left out.
    pub fn margin(self, field: &'static str, value: Option<Number>) -> Result<Length, Mistake> {
        self.position(value.unwrap_or_default()).within(field)
    }

    /// A length greater than zero.
    pub fn side(self, number: Number) -> Result<Length, Mistake> {
        let length = self.offset(number)?;
        if length > Length::ZERO {
            return Ok(length);
        }
        let found = brief(number.0);
        if number.0 > 0.0 {
            mistake(format!(
                "{found} is too small; the least length is 0.0001 mm"
            ))
        } else {
            mistake(format!("a length must be greater than 0, not {found}"))
        }
    }

    /// A size, whose lengths are all greater than zero.
    pub fn sides<const N: usize>(self, numbers: [Number; N]) -> Result<[Length; N], Mistake> {
        all(numbers, |number| self.side(number))
    }

    /// A cuboid from its fields `position`, which may not be negative, and `size`.
    pub fn cuboid(self, position: [Number; 3], size: [Number; 3]) -> Result<Cuboid, Mistake> {
        let position = all(position, |number| self.position(number)).within("position")?;
        Ok(Cuboid::new(position, self.sides(size).within("size")?))
    }

    /// Like [`Self::cuboid`], but its position may be negative.
    pub fn cuboid_anywhere(
        self,
        position: [Number; 3],
        size: [Number; 3],
    ) -> Result<Cuboid, Mistake> {
        let position = all(position, |number| self.offset(number)).within("position")?;
        Ok(Cuboid::new(position, self.sides(size).within("size")?))
    }

    /// A weight of zero or more.
    pub fn weight(self, Number(value): Number) -> Result<Weight, Mistake> {
        let weight = self.units.weight.weight(value);
        if !value.is_finite() || value < 0.0 || weight > limits::WEIGHT {
            let found = brief(value);
            let limit = self.units.show_weight(limits::WEIGHT);
            return mistake(format!("a weight must be from 0 to {limit}, not {found}"));
        }
        Ok(weight)
    }
}

/// The units that an entry gives, with those of `others` where it gives none.
pub fn units(entry: &file::Units, others: Units) -> Units {
    Units {
        length: entry.length.map_or(others.length, Into::into),
        weight: entry.weight.map_or(others.weight, Into::into),
    }
}

/// Converts each number of a tuple to a length. A mistake gets its index in its path.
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

/// Like [`all`], for a list that must have `N` numbers.
pub fn lengths<const N: usize>(
    numbers: &[Number],
    convert: impl Fn(Number) -> Result<Length, Mistake>,
) -> Result<[Length; N], Mistake> {
    match numbers.try_into() {
        Ok(numbers) => all(numbers, convert),
        Err(_) => mistake(format!("expected {N} numbers")),
    }
}

/// Converts a field that may be absent. A mistake gets the field's name in its path.
pub fn optional<A, B>(
    field: &'static str,
    value: Option<A>,
    convert: impl FnOnce(A) -> Result<B, Mistake>,
) -> Result<Option<B>, Mistake> {
    value.map(convert).transpose().within(field)
}

/// A whole number from `least` to `most`, both included.
pub fn whole(Number(value): Number, least: i64, most: i64) -> Result<i64, Mistake> {
    if value.fract() != 0.0 || value < least as f64 || value > most as f64 {
        return mistake(format!(
            "write a whole number from {} to {}, not {}",
            grouped(least as f64),
            grouped(most as f64),
            brief(value)
        ));
    }
    Ok(value as i64)
}

/// A count of pieces or spaces, or the number of a stop: a whole number from 1.
pub fn count(number: Number) -> Result<u32, Mistake> {
    whole(number, 1, MAX_COUNT).map(|count| count as u32)
}

/// A whole number of either sign.
pub fn integer(number: Number) -> Result<i32, Mistake> {
    whole(number, -MAX_COUNT, MAX_COUNT).map(|integer| integer as i32)
}

/// The number as an index into a list of this length, if it is one.
pub fn index_below(number: Number, length: usize) -> Option<usize> {
    let index = whole(number, 0, length as i64 - 1).ok()?;
    Some(index as usize)
}

/// The row of `scene` that the field `item` of a plan's entry refers to.
pub fn item_id(item: Option<Number>, scene: &Scene) -> Result<ItemId, Mistake> {
    let rows = scene.problem.item_count();
    let Some(index) = item.and_then(|number| index_below(number, rows)) else {
        let message = format!("expected the index, from 0, of one of the scene's {rows} rows");
        return mistake(message).within("item");
    };
    Ok(ItemId(index))
}

pub fn pallet_support(share: Number) -> Result<Support, Mistake> {
    match support(share)? {
        Support::NONE => mistake("it must be above 0; only `support: 0` switches gravity off"),
        support => Ok(support),
    }
}

/// The share of a box's base that must be carried.
pub fn support(Number(share): Number) -> Result<Support, Mistake> {
    let Some(support) = Support::from_share(share) else {
        let found = brief(share);
        return mistake(format!("support is a share from 0 to 1, not {found}"));
    };
    Ok(support)
}

pub fn friction(Number(value): Number) -> Result<Friction, Mistake> {
    let Some(friction) = Friction::from_value(value) else {
        let most = Friction::MAX_VALUE;
        return mistake(format!(
            "friction is from 0 to {most}, such as 0.45, not {}",
            brief(value)
        ));
    };
    Ok(friction)
}

/// The share of the payload that a wall holds.
pub fn wall_share(Number(share): Number) -> Result<f64, Mistake> {
    let most = limits::WALL_SHARE;
    if !(0.0..=most).contains(&share) {
        return mistake(format!(
            "a wall holds a share of the payload from 0 to {most}, such as 0.4, not {}",
            brief(share)
        ));
    }
    Ok(share)
}

/// The share of each axle's limit that must stay free.
pub fn axle_margin(Number(share): Number) -> Result<f64, Mistake> {
    let most = limits::AXLE_MARGIN;
    if !(0.0..=most).contains(&share) {
        return mistake(format!(
            "an axle margin is a share of the limit from 0 to {most}, such as 0.05, not {}",
            brief(share)
        ));
    }
    Ok(share)
}

/// A strap's standard tension force.
pub fn strap(Number(force): Number) -> Result<f64, Mistake> {
    let (least, most) = limits::STRAP_FORCES.into_inner();
    if !limits::STRAP_FORCES.contains(&force) {
        return mistake(format!(
            "a strap's tension is from {least} to {} daN, not {}",
            grouped(most),
            brief(force)
        ));
    }
    Ok(force)
}

/// A time budget.
pub fn seconds(Number(value): Number) -> Result<Duration, Mistake> {
    let is_usable = value > 0.0 && value <= limits::SECONDS;
    if !is_usable {
        return mistake(format!(
            "write more than 0 and at most {} seconds, not {}",
            limits::SECONDS,
            brief(value)
        ));
    }
    Ok(Duration::from_secs_f64(value))
}

/// Checks that the field `version` is the one that this program reads.
pub fn version(Number(version): Number) -> Result<(), Mistake> {
    let supported = f64::from(VERSION);
    if version == supported {
        return Ok(());
    }
    let found = brief(version);
    let message = if version > supported {
        format!(
            "this file has format version {found}, and this loadbay reads up to version \
             {VERSION}; install a newer loadbay"
        )
    } else {
        format!("there is no format version {found}; write {VERSION}")
    };
    mistake(message).within("version")
}

/// Checks a count of `things`, a plural noun for the message, against its limit.
pub fn within_limit(count: u64, limit: u64, things: &str) -> Result<(), Mistake> {
    if count > limit {
        let count = grouped(count as f64);
        let limit = grouped(limit as f64);
        return mistake(format!("there are {count} {things}; the limit is {limit}"));
    }
    Ok(())
}

/// A number as a message quotes it, so that 1e300 does not take 301 digits.
fn brief(value: f64) -> String {
    let plain = value.to_string();
    if plain.len() > MAX_PLAIN_DIGITS {
        format!("{value:e}")
    } else {
        plain
    }
}
