//! Exact lengths and weights, and the units that people write them in.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Sub, SubAssign};

use super::{choice, grouped};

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
    pub const TICK: Self = Self(1);

    pub const fn mm(millimetres: i64) -> Self {
        Self(millimetres * 10_000)
    }

    pub fn metres(self) -> f64 {
        self.as_f64() / Self::mm(1000).as_f64()
    }

    /// The longest length that divides both.
    pub fn common_factor(self, other: Self) -> Self {
        let (mut a, mut b) = (self.0.abs(), other.0.abs());
        while b != 0 {
            (a, b) = (b, a % b);
        }
        Self(a)
    }
}

impl Weight {
    pub const fn kg(kilograms: i64) -> Self {
        Self(kilograms * 1_000_000_000)
    }
}

choice! {
    #[derive(Default)]
    LengthUnit { #[default] Mm = "mm"; Cm = "cm"; M = "m"; In = "in"; Ft = "ft"; }
}

impl LengthUnit {
    pub fn one(self) -> Length {
        Length([10_000, 100_000, 10_000_000, 254_000, 3_048_000][self as usize])
    }

    pub fn length(self, value: f64) -> Length {
        Length((value * self.one().as_f64()).round() as i64)
    }

    /// The shortest decimal that reads back as `length`.
    pub fn value(self, length: Length) -> f64 {
        shortest_decimal(length.0, self.one().0)
    }

    /// A step that a tape measure in this unit shows: a centimetre or an inch.
    pub fn round_step(self) -> Length {
        match self {
            Self::In | Self::Ft => Self::In.one(),
            _ => Self::Cm.one(),
        }
    }
}

choice! {
    #[derive(Default)]
    WeightUnit { #[default] Kg = "kg"; T = "t"; Lb = "lb"; }
}

impl WeightUnit {
    pub fn one(self) -> Weight {
        [Weight::kg(1), Weight::kg(1000), Weight(453_592_370)][self as usize]
    }

    pub fn weight(self, value: f64) -> Weight {
        Weight((value * self.one().as_f64()).round() as i64)
    }

    /// The shortest decimal that reads back as `weight`.
    pub fn value(self, weight: Weight) -> f64 {
        shortest_decimal(weight.0, self.one().0)
    }
}

fn shortest_decimal(ticks: i64, ticks_a_unit: i64) -> f64 {
    let exact = ticks as f64 / ticks_a_unit as f64;
    (0..13)
        .map(|decimals| rounded(exact, decimals))
        .find(|value| (value * ticks_a_unit as f64).round() as i64 == ticks)
        .unwrap_or(exact)
}

pub fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale).round() / scale + 0.0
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
        let decimals = if value.abs() < 100.0 { 4 } else { 2 };
        rounded(value, decimals).to_string()
    }

    pub fn show_length(self, length: Length) -> String {
        format!("{} {}", self.number(length), self.length.word())
    }

    pub fn show_ticks(self, ticks: f64) -> String {
        self.show_length(Length(ticks.round() as i64))
    }

    /// Sides such as `210 × 95 × 85 cm`.
    pub fn show_sides(self, sides: &[Length]) -> String {
        let numbers: Vec<_> = sides.iter().map(|&side| self.number(side)).collect();
        format!("{} {}", numbers.join(" × "), self.length.word())
    }

    pub fn show_weight(self, weight: Weight) -> String {
        let value = self.weight.value(weight);
        let decimals = match value.abs() {
            1000.0.. => 0,
            100.0.. => 1,
            _ => 3,
        };
        format!(
            "{} {}",
            grouped(rounded(value, decimals)),
            self.weight.word()
        )
    }

    /// Such as `4,310 of 11,500 kg`.
    pub fn show_share(self, weight: Weight, limit: Option<Weight>) -> String {
        let shown = self.show_weight(weight);
        match limit {
            Some(limit) => format!(
                "{}of {}",
                shown.trim_end_matches(self.weight.word()),
                self.show_weight(limit)
            ),
            None => shown,
        }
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
        assert_eq!(
            Units::default().show_weight(Weight::kg(24_000)),
            "24,000 kg"
        );
        assert_eq!(
            Units::default().show_weight(WeightUnit::Kg.weight(2.4)),
            "2.4 kg"
        );
    }
}
