//! The load problem: spaces, cargo and the rules between them.

use super::{Cargo, ItemId, PalletRules, Placement, Space, SpaceId};

#[derive(Clone, Debug, PartialEq)]
pub struct Load {
    pub spaces: Vec<Space>,
    pub cargo: Vec<Cargo>,
    pub support: Support,
    pub pallets: PalletRules,
    pub pins: Vec<Pin>,
}

/// A box that stays where it is when the rest is packed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pin {
    pub space: SpaceId,
    /// Pins with the same number share a vehicle.
    pub number: usize,
    pub placement: Placement,
}

impl Load {
    /// With full support and no other rule.
    pub fn new(spaces: Vec<Space>, cargo: Vec<Cargo>) -> Self {
        Self {
            spaces,
            cargo,
            support: Support::FULL,
            pallets: PalletRules::default(),
            pins: Vec::new(),
        }
    }

    pub fn cargo(&self, id: ItemId) -> &Cargo {
        &self.cargo[id.0]
    }

    pub fn space(&self, id: SpaceId) -> &Space {
        &self.spaces[id.0]
    }
}

/// The least share of a box's base that must be carried, in millionths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Support(u32);

impl Support {
    pub const FULL: Self = Self(1_000_000);
    pub const NONE: Self = Self(0);

    pub fn from_share(share: f64) -> Option<Self> {
        (0.0..=1.0)
            .contains(&share)
            .then(|| Self((share * 1e6).round() as u32))
    }

    pub fn share(self) -> f64 {
        f64::from(self.0) / 1e6
    }

    pub fn has_gravity(self) -> bool {
        self != Self::NONE
    }

    /// How much of a base of this area must be carried.
    pub fn needed(self, base: super::Area) -> super::Area {
        (base * u128::from(self.0)).div_ceil(u128::from(Self::FULL.0))
    }
}
