//! A load problem made ready for the solvers.

use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use crate::model::{Cargo, ItemId, Load, LoadedSpace, SpaceId, Units};

/// What every load solver works on.
///
/// Solvers deal in *loadings*: lists of [`LoadedSpace`]s that refer to the job's spaces, and leave
/// out the pins. So pins are no problem of their own; each method just finds them in its way.
pub struct Job<'a> {
    pub load: &'a Load,
    pub units: Units,
    /// The load's kinds of space, and then each vehicle that has pins.
    pub spaces: Vec<PreparedSpace<'a>>,
    /// The pieces that are not pinned, and that some space can take.
    pub stock: Stock,
}

impl<'a> Job<'a> {
    /// The pins must have been resolved to rows, and found sound; see [`super::pins`].
    pub fn new(load: &'a Load, units: Units) -> Self {
        Self::with_spaces(load, units, PreparedSpace::new)
    }

    /// The same with each space [padded](PreparedSpace::padded), as the methods need it.
    pub fn padded(load: &'a Load, units: Units) -> Self {
        Self::with_spaces(load, units, PreparedSpace::padded)
    }

    fn with_spaces(
        load: &'a Load,
        units: Units,
        prepare: fn(&'a Load, SpaceId, Units) -> PreparedSpace<'a>,
    ) -> Self {
        let mut spaces: Vec<_> = (0..load.spaces.len())
            .map(|index| prepare(load, SpaceId(index), units))
            .collect();
        let loadable = |(row, cargo): (usize, &Cargo)| {
            if spaces.iter().any(|prepared| prepared.admits(ItemId(row))) {
                cargo.item.quantity
            } else {
                0
            }
        };
        let mut stock: Stock = load.cargo.iter().enumerate().map(loadable).collect();
        for vehicle in load.pinned_vehicles() {
            let pins = load.pinned_placements(&vehicle);
            stock.remove(&pins);
            let id = SpaceId(spaces.len());
            let kind = &mut spaces[vehicle.space.0];
            kind.count = kind.count.map(|count| count.saturating_sub(1));
            let pins = pins.into_iter().map(|pin| kind.padding.padded(pin));
            let pinned = kind.with_pins(id, pins.collect());
            spaces.push(pinned);
        }
        Self {
            load,
            units,
            spaces,
            stock,
        }
    }

    /// The load's kinds of space, without pins.
    pub fn kinds(&self) -> &[PreparedSpace<'a>] {
        &self.spaces[..self.load.spaces.len()]
    }

    /// In the order of their numbers.
    pub fn pinned_vehicles(&self) -> &[PreparedSpace<'a>] {
        &self.spaces[self.load.spaces.len()..]
    }

    /// Whether there is more than one space to choose from.
    pub fn has_choice_of_spaces(&self) -> bool {
        let mut available = self.spaces.iter().filter(|space| space.is_available());
        available.nth(1).is_some()
    }

    /// Whether all its spaces are pallets.
    pub fn is_on_pallets(&self) -> bool {
        self.load.spaces.iter().all(|space| space.deck.is_some())
    }

    pub fn prepared(&self, space: &LoadedSpace) -> &PreparedSpace<'a> {
        &self.spaces[space.space.0]
    }

    /// What a loading leaves of the stock.
    pub fn left_by(&self, spaces: &[LoadedSpace]) -> Stock {
        let mut stock = self.stock.clone();
        for space in spaces {
            stock.remove(&space.placements);
        }
        stock
    }

    /// Whether the rows differ in some property.
    pub fn varies<T: PartialEq>(&self, property: impl Fn(&Cargo) -> T) -> bool {
        self.load
            .cargo
            .windows(2)
            .any(|pair| property(&pair[0]) != property(&pair[1]))
    }

    /// Each pinned vehicle with what a loading adds to it, which may be nothing.
    pub fn pinned_loads(&self, spaces: &[LoadedSpace]) -> Vec<LoadedSpace> {
        let mut loads: Vec<_> = self
            .pinned_vehicles()
            .iter()
            .map(|prepared| LoadedSpace {
                space: prepared.id,
                placements: Vec::new(),
            })
            .collect();
        for space in spaces {
            if let Some(index) = space.space.0.checked_sub(self.kinds().len()) {
                loads[index].placements.extend(&space.placements);
            }
        }
        loads
    }

    /// The same loading with every pinned vehicle in it, once and ahead of the other spaces.
    pub fn pinned_first(&self, spaces: Vec<LoadedSpace>) -> Vec<LoadedSpace> {
        let mut all = self.pinned_loads(&spaces);
        let unpinned = spaces
            .into_iter()
            .filter(|space| !self.prepared(space).has_pins());
        all.extend(unpinned);
        all
    }

    /// One loading of two: `begun`, and what was then packed of the rest.
    pub fn joined(&self, mut begun: Vec<LoadedSpace>, rest: Vec<LoadedSpace>) -> Vec<LoadedSpace> {
        begun.extend(rest);
        let mut spaces = self.pinned_first(begun);
        spaces.retain(|space| !space.placements.is_empty());
        spaces
    }
}
