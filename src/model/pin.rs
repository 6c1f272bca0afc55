//! Pieces that the user has fixed in place, so that the rest is packed round them.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Cuboid, ItemId, Load, Placement, Space, SpaceId, Turn};

#[derive(Clone, Debug, PartialEq)]
pub struct Pin {
    /// The kind of space.
    pub space: SpaceId,
    /// Pins with the same number and the same kind of space share a vehicle.
    pub number: usize,
    pub body: Cuboid,
    pub turn: Turn,
    pub piece: PinnedPiece,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PinnedPiece {
    /// One piece of a row.
    Row(ItemId),
    /// A built pallet. It is no row of the scene, so the pin says how it is built.
    Pallet {
        /// The name of its preset.
        preset: String,
        /// In the space's coordinates, in the order of building.
        cartons: Vec<Placement>,
    },
}

/// The pins that share one vehicle.
pub struct PinnedVehicle {
    pub space: SpaceId,
    pub number: usize,
    /// Indices into the load's pins.
    pub pins: Vec<usize>,
}

impl PinnedPiece {
    /// What a pin on a placement would hold, in terms of the scene's own rows.
    pub fn of(load: &Load, placement: &Placement) -> Self {
        match &load.cargo(placement.item).built {
            Some(built) => Self::Pallet {
                preset: built.pallet.name.clone(),
                cartons: built.cartons_in_space(&placement.body).collect(),
            },
            None => Self::Row(placement.item),
        }
    }

    /// The row of each piece that is held: the one piece, or every carton of a pallet.
    pub fn rows(&self) -> Vec<ItemId> {
        match self {
            Self::Row(item) => vec![*item],
            Self::Pallet { cartons, .. } => cartons.iter().map(|carton| carton.item).collect(),
        }
    }

    /// Follows a change in the numbering of the rows.
    pub fn renumber_rows(&mut self, new_row: impl Fn(ItemId) -> ItemId) {
        match self {
            Self::Row(item) => *item = new_row(*item),
            Self::Pallet { cartons, .. } => {
                for carton in cartons {
                    carton.item = new_row(carton.item);
                }
            }
        }
    }
}

impl Pin {
    /// Holds a placement of `load` where it is.
    pub fn on(load: &Load, placement: &Placement, space: SpaceId, number: usize) -> Self {
        Self {
            space,
            number,
            body: placement.body,
            turn: placement.turn,
            piece: PinnedPiece::of(load, placement),
        }
    }

    /// Holds a placement as a piece of its row, even if that row is a built pallet. Only solvers
    /// make such pins, since a scene has no rows for pallets.
    pub fn on_row(placement: Placement, space: SpaceId, number: usize) -> Self {
        Self {
            space,
            number,
            body: placement.body,
            turn: placement.turn,
            piece: PinnedPiece::Row(placement.item),
        }
    }

    /// Whether the placement is the pinned piece in the pinned place.
    pub fn holds(&self, load: &Load, placement: &Placement) -> bool {
        let centre = |turn| load.cargo(placement.item).centre_in(&self.body, turn);
        self.body == placement.body
            && centre(self.turn) == centre(placement.turn)
            && self.piece == PinnedPiece::of(load, placement)
    }
}

impl Load {
    /// The vehicles that the pins call for, by their number.
    pub fn pinned_vehicles(&self) -> Vec<PinnedVehicle> {
        let mut by_vehicle: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, pin) in self.pins.iter().enumerate() {
            let vehicle = (pin.number, pin.space);
            by_vehicle.entry(vehicle).or_default().push(index);
        }
        by_vehicle
            .into_iter()
            .map(|((number, space), pins)| PinnedVehicle {
                space,
                number,
                pins,
            })
            .collect()
    }

    /// For each row, the pieces that no pin holds. There must be no more pins than pieces.
    pub fn unpinned_quantities(&self) -> Vec<u32> {
        let mut quantities: Vec<_> = self.cargo.iter().map(|row| row.item.quantity).collect();
        for row in self.pins.iter().flat_map(|pin| pin.piece.rows()) {
            quantities[row.0] -= 1;
        }
        quantities
    }

    /// The pinned pieces of a vehicle. Pinned pallets must have been given rows first.
    pub fn pinned_placements(&self, vehicle: &PinnedVehicle) -> Vec<Placement> {
        let placement = |pin: &Pin| match pin.piece {
            PinnedPiece::Row(item) => Some(Placement {
                item,
                body: pin.body,
                turn: pin.turn,
            }),
            PinnedPiece::Pallet { .. } => None,
        };
        let pins = vehicle.pins.iter().map(|&index| &self.pins[index]);
        pins.filter_map(placement).collect()
    }

    /// The pallet preset of this name, if some row is built onto it.
    pub fn pallet_preset(&self, name: &str) -> Option<&Arc<Space>> {
        self.cargo
            .iter()
            .filter_map(|cargo| cargo.pallet.as_ref())
            .find(|preset| preset.name == name)
    }
}
