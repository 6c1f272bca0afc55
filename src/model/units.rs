//! Exact lengths and weights, and the units that people write them in.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use super::{choice, grouped};

const TICKS_PER_MM: i64 = 10_000;
const MICROGRAMS_PER_KG: i64 = 1_000_000_000;
/// 25.4 mm, by definition.
const INCH: Length = Length(254_000);
/// 0.45359237 kg, by definition.
const POUND: Weight = Weight(453_592_370);
/// The decimals needed for the smallest step in the largest unit: a microgram in tonnes.
const MAX_DECIMALS: i32 = 12;

/// Declares an integer quantity with its arithmetic.
///
/// Addition and multiplication saturate, so that `MAX` can stand for "no limit".
macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub i64);

        impl $name {
            pub const ZERO: Self = Self(0);
            pub const MAX: Self = Self(i64::MAX);

            pub fn as_f64(self) -> f64 {
                self.0 as f64
            }
        }

        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0.saturating_add(other.0))
            }
        }

        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }

        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl SubAssign for $name {
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }

        impl Mul<i64> for $name {
            type Output = Self;
            fn mul(self, factor: i64) -> Self {
                Self(self.0.saturating_mul(factor))
            }
        }

        impl Div<i64> for $name {
            type Output = Self;
            fn div(self, divisor: i64) -> Self {
                Self(self.0 / divisor)
            }
        }

        /// How many whole times the divisor goes in.
        impl Div for $name {
            type Output = i64;
            fn div(self, divisor: Self) -> i64 {
                self.0 / divisor.0
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
                parts.fold(Self::ZERO, Add::add)
            }
        }
    };
}

quantity! {
    /// A length in ticks of 0.1 µm, so that 0.0001 mm, 0.001 in and 1/16 in are all exact.
    Length
}

quantity! {
    /// A weight in micrograms, so that a pound is exact.
    Weight
}

impl Length {
    /// The least length that is not zero.
    pub const TICK: Self = Self(1);

    pub const fn mm(millimetres: i64) -> Self {
        Self(millimetres * TICKS_PER_MM)
    }

    pub fn metres(self) -> f64 {
        self.as_f64() / LengthUnit::M.one().as_f64()
    }

    /// To the nearest tick.
    pub fn from_metres(metres: f64) -> Self {
        Self((metres * LengthUnit::M.one().as_f64()).round() as i64)
    }

    /// The longest length that divides both, by Euclid's algorithm.
    pub fn common_factor(self, other: Self) -> Self {
        let mut factor = self.0.abs();
        let mut remainder = other.0.abs();
        while remainder != 0 {
            let next_remainder = factor % remainder;
            factor = remainder;
            remainder = next_remainder;
        }
        Self(factor)
    }
}

impl Weight {
    pub const fn kg(kilograms: i64) -> Self {
        Self(kilograms * MICROGRAMS_PER_KG)
    }

    pub fn kilograms(self) -> f64 {
        self.as_f64() / MICROGRAMS_PER_KG as f64
    }
}

choice! {
    /// A unit that lengths are written in.
    #[derive(Default)]
    LengthUnit {
        #[default]
        Mm = "mm";
        Cm = "cm";
        M = "m";
        In = "in";
        Ft = "ft";
    }
}

impl LengthUnit {
    /// The length of one such unit.
    pub fn one(self) -> Length {
        match self {
            Self::Mm => Length::mm(1),
            Self::Cm => Length::mm(10),
            Self::M => Length::mm(1000),
            Self::In => INCH,
            Self::Ft => INCH * 12,
        }
    }

    /// A number in this unit as a length, to the nearest tick.
    pub fn length(self, value: f64) -> Length {
        Length((value * self.one().as_f64()).round() as i64)
    }

    /// A length as a number in this unit: the shortest decimal that reads back as `length`.
    pub fn value(self, length: Length) -> f64 {
        shortest_decimal(length.0, self.one().0)
    }

    /// To the nearest centimetre or inch, which is as near as a crew measures.
    pub fn as_measured(self, metres: f64) -> Length {
        let step = self.round_step();
        step * (metres / step.metres()).round() as i64
    }

    /// A step that a tape measure in this unit shows: a centimetre or an inch.
    pub fn round_step(self) -> Length {
        match self {
            Self::Mm | Self::Cm | Self::M => Self::Cm.one(),
            Self::In | Self::Ft => Self::In.one(),
        }
    }
}

choice! {
    /// A unit that weights are written in.
    #[derive(Default)]
    WeightUnit {
        #[default]
        Kg = "kg";
        T = "t";
        Lb = "lb";
    }
}

impl WeightUnit {
    /// The weight of one such unit.
    pub fn one(self) -> Weight {
        match self {
            Self::Kg => Weight::kg(1),
            Self::T => Weight::kg(1000),
            Self::Lb => POUND,
        }
    }

    /// A number in this unit as a weight, to the nearest microgram.
    pub fn weight(self, value: f64) -> Weight {
        Weight((value * self.one().as_f64()).round() as i64)
    }

    /// A weight as a number in this unit: the shortest decimal that reads back as `weight`.
    pub fn value(self, weight: Weight) -> f64 {
        shortest_decimal(weight.0, self.one().0)
    }
}

/// `amount / per_unit`, with the fewest decimals that give `amount` again when multiplied out.
fn shortest_decimal(amount: i64, per_unit: i64) -> f64 {
    let exact = amount as f64 / per_unit as f64;
    (0..=MAX_DECIMALS)
        .map(|decimals| rounded(exact, decimals))
        .find(|value| (value * per_unit as f64).round() as i64 == amount)
        .unwrap_or(exact)
}

/// Rounds to this many decimal places.
pub fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    without_negative_zero((value * scale).round() / scale)
}

/// Turns -0.0, which would be printed as `-0`, into 0.0. An empty sum of floats is -0.0.
pub(super) fn without_negative_zero(value: f64) -> f64 {
    value + 0.0
}

/// The units of a scene, and how figures in them are shown to people.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Units {
    pub length: LengthUnit,
    pub weight: WeightUnit,
}

impl Units {
    /// A length without its symbol, such as `55.5`.
    pub fn number(self, length: Length) -> String {
        let value = self.length.value(length);
        rounded(value, length_decimals(value)).to_string()
    }

    /// Such as `55.5 cm`.
    pub fn show_length(self, length: Length) -> String {
        format!("{} {}", self.number(length), self.length.word())
    }

    /// Like [`Self::show_length`], for a length that was worked out in floats.
    pub fn show_ticks(self, ticks: f64) -> String {
        self.show_length(Length(ticks.round() as i64))
    }

    /// Sides such as `210 × 95 × 85 cm`.
    pub fn show_sides(self, sides: &[Length]) -> String {
        let numbers: Vec<_> = sides.iter().map(|&side| self.number(side)).collect();
        format!("{} {}", numbers.join(" × "), self.length.word())
    }

    /// Such as `4,310 kg`.
    pub fn show_weight(self, weight: Weight) -> String {
        format!("{} {}", self.weight_number(weight), self.weight.word())
    }

    /// A weight with its limit if it has one, such as `4,310 of 11,500 kg`.
    pub fn show_weight_of_limit(self, weight: Weight, limit: Option<Weight>) -> String {
        match limit {
            Some(limit) => {
                let number = self.weight_number(weight);
                format!("{number} of {}", self.show_weight(limit))
            }
            None => self.show_weight(weight),
        }
    }

    /// A weight without its symbol, such as `4,310`.
    fn weight_number(self, weight: Weight) -> String {
        let value = self.weight.value(weight);
        grouped(rounded(value, weight_decimals(value)))
    }
}

/// The decimals to show of a length. A small one gets enough for a sixteenth of an inch.
fn length_decimals(value: f64) -> i32 {
    match value.abs() {
        100.0.. => 2,
        _ => 4,
    }
}

/// The decimals to show of a weight. A small one gets enough for a gram.
fn weight_decimals(value: f64) -> i32 {
    match value.abs() {
        1000.0.. => 0,
        100.0.. => 1,
        _ => 3,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_inches_add_up_exactly() {
        let inch = LengthUnit::In;
        assert_eq!(inch.length(0.1) * 3, inch.length(0.3));
        assert_eq!(inch.length(0.0625) * 16, inch.one());
    }

    #[test]
    fn every_length_reads_back_in_every_unit() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let length = Length(random.i64(0..10_000_000_000));
            for &unit in LengthUnit::ALL {
                assert_eq!(unit.length(unit.value(length)), length);
            }
        }
    }

    #[test]
    fn weights_are_shown_with_thousands_marks() {
        let units = Units::default();
        assert_eq!(units.show_weight(Weight::kg(24_000)), "24,000 kg");
        assert_eq!(units.show_weight(WeightUnit::Kg.weight(2.4)), "2.4 kg");
    }
}
