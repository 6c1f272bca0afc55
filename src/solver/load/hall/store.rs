//! A hall being filled: what is stored, what is left, and the rules for the hall as a whole.

use super::opening::Opening;
use crate::model::{
    Cargo, CargoShape, Clearance, ItemId, Load, Orientation, Placement, SpaceId, Units,
};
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
    /// Asked about a piece that stands on others, where some have gaps in their tops.
    support: Option<PartialLoad<'a>>,
}

impl<'a> Store<'a> {
    pub fn new(prepared: &'a PreparedSpace<'a>, stock: Stock, units: Units) -> Self {
        // These concern only pieces that touch, so each location keeps them for itself. But a
        // location may be mirrored, and the cartons on a built pallet are not.
        let has_pallet_tops = prepared
            .load
            .cargo
            .iter()
            .any(|row| row.pallet_top().is_some());
        let kept_anyway: &[_] = if has_pallet_tops {
            &[support::ID]
        } else {
            &[support::ID, stackable::ID, max_load::ID]
        };
        Self {
            prepared,
            units,
            stock,
            placements: Vec::new(),
            rules: prepared.partial_load(&[], |rules| rules.without(kept_anyway)),
            support: has_pallet_tops
                .then(|| prepared.partial_load(&[], |all| all.only(support::ID))),
        }
    }

    /// Takes a piece from the stock, unless there is none or a rule forbids it this place. The caller
    /// adds it to `placements` when its turn comes.
    pub fn admit(&mut self, piece: Placement) -> bool {
        let is_admitted = self.stock[piece.item] > 0
            && self.rules.allows(&piece.into())
            && self.is_carried(piece);
        if is_admitted {
            self.rules.add(piece.into());
            if let Some(support) = &mut self.support {
                support.add(piece.into());
            }
            self.stock.remove(&[piece]);
        }
        is_admitted
    }

    /// A piece with no other under it stands on the floor or on a rack's beams, which the hall's
    /// rules know nothing of.
    fn is_carried(&self, piece: Placement) -> bool {
        self.support.as_ref().is_none_or(|support| {
            support.solids_under(piece.body).next().is_none() || support.allows(&piece.into())
        })
    }

    /// The whole problem narrowed to one location. Its padded room is that of the opening.
    pub fn narrowed_to(&self, opening: &Opening, cargo: Vec<Cargo>) -> Load {
        let hall = self.prepared;
        let space = hall.space.part(hall.padding.real_size(opening.size()));
        let mut load = hall.load.narrowed(vec![space], cargo, Vec::new());
        // The opening keeps clear of the hall's walls and roof already.
        load.clearance = Clearance {
            between: load.clearance.between,
            ..Clearance::default()
        };
        load
    }

    /// All cargo as it is seen from the aisle.
    pub fn cargo_seen_from(&self, opening: &Opening) -> Vec<Cargo> {
        let seen = |cargo: &Cargo| {
            let mut cargo = cargo.clone();
            // Any other orientation may turn on the floor anyway.
            if let (CargoShape::Lying(_), &[only]) = (cargo.shape, &cargo.poses()[..]) {
                cargo = cargo.held_in(opening.turned(only));
            } else if cargo.orientation == Orientation::Fixed {
                cargo.size = opening.turned(cargo.size);
            }
            cargo
        };
        self.prepared.load.cargo.iter().map(seen).collect()
    }

    /// The location of such a narrowed problem, with only the poses that the hall lets in.
    pub fn prepare<'b>(&self, opening: &Opening, narrowed: &'b Load) -> PreparedSpace<'b> {
        let is_let_in = |item: ItemId, pose| {
            let in_hall = opening.turned(pose);
            self.prepared.poses(item).contains(&in_hall)
        };
        PreparedSpace::padded(narrowed, SpaceId(0), self.units).with_poses_where(is_let_in)
    }
}
