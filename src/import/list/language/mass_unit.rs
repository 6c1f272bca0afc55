//! The units that lists give weights in.

use serde::Deserialize;

use crate::model::{WeightUnit, choice};

const GRAMS_PER_KILOGRAM: f64 = 1000.0;
const OUNCES_PER_POUND: f64 = 16.0;

choice! {
    /// A unit of weight in a list. Lists use some that a scene's [`WeightUnit`] does not have.
    #[derive(Deserialize)]
    MassUnit {
        Kg = "kg";
        T = "t";
        Lb = "lb";
        G = "g";
        Oz = "oz";
    }
}

impl MassUnit {
    /// The nearest unit that scenes have.
    pub fn scene_unit(self) -> WeightUnit {
        match self {
            Self::Kg | Self::G => WeightUnit::Kg,
            Self::T => WeightUnit::T,
            Self::Lb | Self::Oz => WeightUnit::Lb,
        }
    }

    /// What one of this unit is in its [`Self::scene_unit`].
    pub fn scene_factor(self) -> f64 {
        match self {
            Self::Kg | Self::T | Self::Lb => 1.0,
            Self::G => 1.0 / GRAMS_PER_KILOGRAM,
            Self::Oz => 1.0 / OUNCES_PER_POUND,
        }
    }
}

impl From<WeightUnit> for MassUnit {
    fn from(unit: WeightUnit) -> Self {
        match unit {
            WeightUnit::Kg => Self::Kg,
            WeightUnit::T => Self::T,
            WeightUnit::Lb => Self::Lb,
        }
    }
}
