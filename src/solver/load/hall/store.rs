//! A hall being filled: what is stored, what is left, and the rules for the hall as a whole.

use super::opening::Opening;
use crate::model::{Cargo, ItemId, Load, Orientation, Placement, Space, SpaceId, Units};
use crate::rules::{PartialLoad, max_load, stackable, support};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

pub struct Store<'a> {
    pub prepared: &'a PreparedSpace<'a>,
    pub units: Units,
    /// What is still to be stored. It is within the hall's payload.
    pub stock: Stock,
    /// In the hall's coordinates and the order of storing.
    pub placements: Vec<Placement>,
    rules: PartialLoad<'a>,
}

impl<'a> Store<'a> {
    pub fn new(prepared: &'a PreparedSpace<'a>, stock: Stock, units: Units) -> Self {
        // These concern only pieces that touch, so each location keeps them for itself.
        let kept_anyway = [support::ID, stackable::ID, max_load::ID];
        Self {
            prepared,
            units,
            stock,
            placements: Vec::new(),
            rules: prepared.partial_load(&[], |rules| rules.without(&kept_anyway)),
        }
    }

    /// Takes a piece from the stock, unless there is none or a rule forbids it this place. The caller
    /// adds it to `placements` when its turn comes.
    pub fn admit(&mut self, piece: Placement) -> bool {
        let is_admitted = self.stock[piece.item] > 0 && self.rules.allows(&piece.into());
        if is_admitted {
            self.rules.add(piece.into());
            self.stock.remove(&[piece]);
        }
        is_admitted
    }

    /// The whole problem narrowed to one location, with all cargo as it is seen from the aisle.
    pub fn narrowed_to(&self, opening: &Opening, space: Space) -> Load {
        let seen = |cargo: &Cargo| {
            let mut cargo = cargo.clone();
            // Any other orientation may turn on the floor anyway.
            if cargo.orientation == Orientation::Fixed {
                cargo.size = opening.turned(cargo.size);
            }
            cargo
        };
        let load = self.prepared.load;
        load.narrowed(
            vec![space],
            load.cargo.iter().map(seen).collect(),
            Vec::new(),
        )
    }

    /// The location of such a narrowed problem, with only the poses that the hall lets in.
    pub fn prepare<'b>(&self, opening: &Opening, narrowed: &'b Load) -> PreparedSpace<'b> {
        let is_let_in = |item: ItemId, pose| {
            let in_hall = opening.turned(pose);
            self.prepared.poses(item).contains(&in_hall)
        };
        PreparedSpace::new(narrowed, SpaceId(0), self.units).with_poses_where(is_let_in)
    }
}
