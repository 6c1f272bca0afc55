//! The units of a built load.

use crate::format::scene as file;

/// The unit of every length in a load and in its plan.
///
/// ```
/// # use loadbay::*;
/// let load = LoadBuilder::new(LengthUnit::In, WeightUnit::Lb);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LengthUnit {
    /// Millimetres.
    Mm,
    /// Centimetres.
    Cm,
    /// Metres.
    M,
    /// Inches.
    In,
    /// Feet.
    Ft,
}

impl LengthUnit {
    pub(super) fn to_file(self) -> file::LengthUnit {
        match self {
            Self::Mm => file::LengthUnit::Mm,
            Self::Cm => file::LengthUnit::Cm,
            Self::M => file::LengthUnit::M,
            Self::In => file::LengthUnit::In,
            Self::Ft => file::LengthUnit::Ft,
        }
    }
}

/// The unit of every weight in a load and in its plan.
///
/// ```
/// # use loadbay::*;
/// let load = LoadBuilder::new(LengthUnit::M, WeightUnit::T);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WeightUnit {
    /// Kilograms.
    Kg,
    /// Tonnes of 1,000 kg.
    T,
    /// Pounds.
    Lb,
}

impl WeightUnit {
    pub(super) fn to_file(self) -> file::WeightUnit {
        match self {
            Self::Kg => file::WeightUnit::Kg,
            Self::T => file::WeightUnit::T,
            Self::Lb => file::WeightUnit::Lb,
        }
    }
}
