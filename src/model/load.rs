//! The load problem: spaces, cargo and the rules between them.

use super::{
    Area, Axles, Body, Cargo, Cuboid, GearSet, ItemId, Journey, Journeys, Length, PalletRules, Pin,
    Space, SpaceId, Transport, Weight, Z,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Load {
    /// The kinds of space on offer.
    pub spaces: Vec<Space>,
    pub cargo: Vec<Cargo>,
    pub support: Support,
    pub clearance: Clearance,
    /// Pairs of groups that never share a space or a pallet.
    pub apart: Vec<[String; 2]>,
    /// Whether the heaviest space, and the heaviest built pallet, is to be as light as can be.
    pub even_weight: bool,
    pub max_lift: Option<MaxLift>,
    pub pallets: PalletRules,
    pub transport: Transport,
    pub pins: Vec<Pin>,
}

/// No loose piece that is heavier than `weight` has its base above `height`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MaxLift {
    pub weight: Weight,
    pub height: Length,
}

/// Room that is kept free in every space. It does not apply among the cartons of a built pallet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clearance {
    /// At each of the four walls.
    pub walls: Length,
    /// Under the roof, and under the door's lintel.
    pub roof: Length,
    /// Sideways between pieces.
    pub between: Length,
}

impl Clearance {
    pub fn is_none(self) -> bool {
        self == Self::default()
    }

    /// The part of `room` that cargo may use.
    pub fn inside(self, room: Cuboid) -> Cuboid {
        let inside = room.widened(Length::ZERO - self.walls);
        inside.spanning(Z, room.min[Z], room.max[Z] - self.roof)
    }
}

impl Load {
    /// With full support and no other rule. For a part of another load, see [`Self::narrowed`].
    pub fn new(spaces: Vec<Space>, cargo: Vec<Cargo>) -> Self {
        Self {
            spaces,
            cargo,
            support: Support::FULL,
            clearance: Clearance::default(),
            apart: Vec::new(),
            even_weight: false,
            max_lift: None,
            pallets: PalletRules::default(),
            transport: Transport::default(),
            pins: Vec::new(),
        }
    }

    /// A sub-problem, such as the cartons for one kind of pallet. It keeps every rule of this
    /// load. Pins name rows and spaces, so the caller gives those that hold in the sub-problem.
    pub fn narrowed(&self, spaces: Vec<Space>, cargo: Vec<Cargo>, pins: Vec<Pin>) -> Self {
        Self {
            spaces,
            cargo,
            pins,
            apart: self.apart.clone(),
            ..*self
        }
    }

    pub fn cargo(&self, id: ItemId) -> &Cargo {
        &self.cargo[id.0]
    }

    pub fn has_outsize(&self) -> bool {
        self.spaces.iter().any(|space| !space.outsize.is_none())
    }

    pub fn has_halls(&self) -> bool {
        self.spaces.iter().any(|space| space.hall.is_some())
    }

    /// Whether this is a hall with pins, whose plan must say that it keeps them.
    pub fn has_pins_in_halls(&self) -> bool {
        self.has_halls() && !self.pins.is_empty()
    }

    /// The journeys that cargo in this space is secured for. A hall, a pallet and a load without
    /// gravity have none.
    pub fn journeys_of(&self, space: &Space) -> Journeys {
        if !space.uses_access() || !self.support.has_gravity() {
            return Journeys::NONE;
        }
        let usual: &[Journey] = match space.body {
            Body::Container => &[Journey::Road, Journey::SeaC],
            _ => &[Journey::Road],
        };
        self.transport
            .journeys
            .unwrap_or(usual.iter().copied().collect())
    }

    /// What the crew of a space has to secure it with.
    pub fn gear_of(&self, space: &Space) -> GearSet {
        self.transport.gear.unwrap_or_else(|| space.usual_gear())
    }

    /// The axles of a space, with the limits that this load must keep.
    pub fn axles_of(&self, space: &Space) -> Option<Axles> {
        Some(space.axles?.with_margin(self.transport.axle_margin))
    }

    pub fn space(&self, id: SpaceId) -> &Space {
        &self.spaces[id.0]
    }
}

/// The least share of a box's base that must be carried, in millionths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Support(u32);

impl Support {
    pub const FULL: Self = Self(1_000_000);
    pub const NONE: Self = Self(0);
    /// Enough for a case that bridges the joints of the layer below.
    pub const BRIDGING: Self = Self(700_000);

    /// `None` unless the share is from 0 to 1.
    pub fn from_share(share: f64) -> Option<Self> {
        (0.0..=1.0)
            .contains(&share)
            .then(|| Self((share * f64::from(Self::FULL.0)).round() as u32))
    }

    pub fn share(self) -> f64 {
        f64::from(self.0) / f64::from(Self::FULL.0)
    }

    pub fn has_gravity(self) -> bool {
        self != Self::NONE
    }

    /// How much of a base of this area must be carried.
    pub fn needed(self, base: Area) -> Area {
        (base * u128::from(self.0)).div_ceil(u128::from(Self::FULL.0))
    }
}
