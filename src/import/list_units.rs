//! The units that lists give sizes and weights in. They have some that scenes do not.

use serde::Deserialize;

use crate::model::{LengthUnit, WeightUnit, choice};

const CENTIMETRES_PER_DECIMETRE: f64 = 10.0;
const GRAMS_PER_KILOGRAM: f64 = 1000.0;
const OUNCES_PER_POUND: f64 = 16.0;

choice! {
    /// A unit of length in a list.
    #[derive(Default, Deserialize)]
    SizeUnit {
        #[default]
        Mm = "mm";
        Cm = "cm";
        Dm = "dm";
        M = "m";
        In = "in";
        Ft = "ft";
    }
}

impl SizeUnit {
    /// The nearest unit that scenes have.
    pub fn scene_unit(self) -> LengthUnit {
        match self {
            Self::Mm => LengthUnit::Mm,
            Self::Cm | Self::Dm => LengthUnit::Cm,
            Self::M => LengthUnit::M,
            Self::In => LengthUnit::In,
            Self::Ft => LengthUnit::Ft,
        }
    }

    /// What one of this unit is in its [`Self::scene_unit`].
    pub fn scene_factor(self) -> f64 {
        match self {
            Self::Dm => CENTIMETRES_PER_DECIMETRE,
            _ => 1.0,
        }
    }

    pub fn metres(self) -> f64 {
        self.scene_unit().one().metres() * self.scene_factor()
    }

    pub fn is_imperial(self) -> bool {
        matches!(self, Self::In | Self::Ft)
    }
}

choice! {
    /// A unit of weight in a list.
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
