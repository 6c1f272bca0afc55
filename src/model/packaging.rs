//! What a piece is, as a crew sees it. That says how it is drawn, handled and secured.

use super::{Cargo, CargoShape, Weight, X, Y, choice};

/// A box of this weight is taken to be a crate.
const MIN_CRATE_WEIGHT: Weight = Weight::kg(100);
/// A lying cylinder is taken to be a pipe if it is this many times as long as it is thick.
const MIN_PIPE_SLENDERNESS: i64 = 8;
/// A shorter one is taken to be a coil from this density on, in kg for each cubic metre of its box.
const MIN_COIL_DENSITY: f64 = 1500.0;

choice! {
    Packaging {
        Carton = "Carton", "carton";
        Crate = "Crate", "crate";
        Pallet = "Pallet", "pallet";
        Drum = "Drum", "drum";
        Coil = "Coil", "coil";
        Pipe = "Pipe", "pipe";
        Roll = "Roll", "roll";
        Sack = "Sack", "sack";
        BigBag = "BigBag", "big bag";
        Ibc = "Ibc", "IBC";
        Tyre = "Tyre", "tyre";
        Machine = "Machine", "machine";
    }
}

impl Packaging {
    pub fn is_round(self) -> bool {
        matches!(
            self,
            Self::Drum | Self::Coil | Self::Pipe | Self::Roll | Self::Tyre
        )
    }

    /// Whether it has a pallet of its own under it.
    pub fn has_deck(self) -> bool {
        matches!(self, Self::Pallet | Self::Ibc)
    }

    /// Whether only a forklift or a crane moves it, however light it is.
    pub fn needs_lifting_gear(self) -> bool {
        self.has_deck() || matches!(self, Self::BigBag | Self::Coil | Self::Machine)
    }

    /// Whether it has a frame or an eye on which a direct lashing can pull.
    pub fn takes_direct_lashing(self) -> bool {
        matches!(self, Self::Crate | Self::Coil | Self::Machine)
    }
}

impl Cargo {
    /// What the scene says, or else a guess.
    pub fn likely_packaging(&self) -> Packaging {
        let cubic_metres: f64 = self.size.iter().map(|side| side.metres()).product();
        self.packaging.unwrap_or(match self.shape {
            _ if self.built.is_some() => Packaging::Pallet,
            CargoShape::Box if self.weight >= MIN_CRATE_WEIGHT => Packaging::Crate,
            CargoShape::Box => Packaging::Carton,
            CargoShape::Drum => Packaging::Drum,
            _ if self.size[X] >= self.size[Y] * MIN_PIPE_SLENDERNESS => Packaging::Pipe,
            _ if self.weight.kilograms() >= MIN_COIL_DENSITY * cubic_metres => Packaging::Coil,
            CargoShape::Lying(_) => Packaging::Roll,
        })
    }

    pub fn needs_lifting_gear(&self) -> bool {
        self.built.is_some() || self.packaging.is_some_and(Packaging::needs_lifting_gear)
    }
}
