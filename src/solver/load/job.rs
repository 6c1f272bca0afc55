//! A load problem made ready for the solvers.

use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use crate::model::{Cargo, ItemId, Load, LoadedSpace, SpaceId, Units};

pub struct Job<'a> {
    pub load: &'a Load,
    pub units: Units,
    pub spaces: Vec<PreparedSpace<'a>>,
    /// The pieces that some space can take.
    pub stock: Stock,
}

impl<'a> Job<'a> {
    pub fn new(load: &'a Load, units: Units) -> Self {
        let spaces: Vec<_> = (0..load.spaces.len())
            .map(|index| PreparedSpace::new(load, SpaceId(index), units))
            .collect();
        let loadable = |(row, cargo): (usize, &Cargo)| {
            if spaces.iter().any(|prepared| prepared.takes(ItemId(row))) {
                cargo.item.quantity
            } else {
                0
            }
        };
        Self {
            load,
            units,
            stock: load.cargo.iter().enumerate().map(loadable).collect(),
            spaces,
        }
    }

    pub fn prepared(&self, space: &LoadedSpace) -> &PreparedSpace<'a> {
        &self.spaces[space.space.0]
    }

    /// What `spaces` leave of the stock.
    pub fn left_by(&self, spaces: &[LoadedSpace]) -> Stock {
        let mut stock = self.stock.clone();
        spaces
            .iter()
            .for_each(|space| stock.remove(&space.placements));
        stock
    }

    pub fn varies<T: PartialEq>(&self, key: impl Fn(&Cargo) -> T) -> bool {
        self.load
            .cargo
            .windows(2)
            .any(|pair| key(&pair[0]) != key(&pair[1]))
    }
}
