//! One space of a loading on paper: what it holds, and what it is thought to have room for.

use std::collections::BTreeMap;

use crate::model::{CargoShape, Size, Weight};
use crate::rules::apart::Groups;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::sharing::lots::{Lot, Lots};

/// How many copies of each lot, by the lot's index.
pub type Contents = BTreeMap<usize, u32>;

/// What a space may exchange. When a new load does not go in, it drops to the next of these.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Freedom {
    /// Any cargo, up to this volume.
    Volume(f64),
    /// Pieces for others of the same shape, which can take their places.
    LikeForLike,
    None,
}

#[derive(Clone)]
pub struct Bin<'a> {
    lots: &'a Lots<'a>,
    pub prepared: &'a PreparedSpace<'a>,
    pub contents: Contents,
    /// With the pins.
    pub weight: Weight,
    /// Without the pins.
    pub volume: f64,
    pub freedom: Freedom,
    pinned_weight: Weight,
    pinned_groups: Groups<'a>,
}

impl<'a> Bin<'a> {
    pub fn new(lots: &'a Lots<'a>, prepared: &'a PreparedSpace<'a>, contents: &Contents) -> Self {
        let (pinned_weight, _) = prepared.weight_and_centre(&[]);
        let mut bin = Self {
            lots,
            prepared,
            contents: Contents::new(),
            weight: pinned_weight,
            volume: 0.0,
            freedom: Freedom::None,
            pinned_weight,
            pinned_groups: lots.groups_in(&prepared.pins),
        };
        for (&lot, &copies) in contents {
            bin.add(lot, copies);
        }
        bin
    }

    pub fn lot(&self, index: usize) -> &'a Lot<'a> {
        &self.lots.all[index]
    }

    pub fn add(&mut self, lot: usize, copies: u32) {
        *self.contents.entry(lot).or_default() += copies;
        self.weight += self.lot(lot).weight * copies.into();
        self.volume += self.lot(lot).volume * f64::from(copies);
    }

    pub fn remove(&mut self, lot: usize, copies: u32) {
        if let Some(count) = self.contents.get_mut(&lot) {
            *count -= copies;
            if *count == 0 {
                self.contents.remove(&lot);
            }
        }
        self.weight -= self.lot(lot).weight * copies.into();
        self.volume -= self.lot(lot).volume * f64::from(copies);
    }

    /// The lots that may go to another space, each with its copies.
    pub fn movable(&self) -> impl Iterator<Item = (usize, u32)> {
        let lots = self.contents.iter().map(|(&lot, &copies)| (lot, copies));
        lots.filter(|&(lot, _)| self.freedom != Freedom::None && self.lot(lot).pinned_in.is_none())
    }

    pub fn volume_left(&self) -> f64 {
        match self.freedom {
            Freedom::Volume(most) => most - self.volume,
            _ => 0.0,
        }
    }

    pub fn payload_left(&self) -> Weight {
        self.prepared.payload - (self.weight - self.pinned_weight)
    }

    /// Whether the space takes such cargo at all, beside the groups that it has.
    pub fn is_open_to(&self, lot: usize) -> bool {
        let lot = self.lot(lot);
        let may_meet = |groups: &Groups| self.lots.conflicts.may_meet(&lot.groups, groups);
        let suits_the_rest = || {
            may_meet(&self.pinned_groups)
                && self
                    .contents
                    .keys()
                    .all(|&other| may_meet(&self.lot(other).groups))
        };
        lot.rows.iter().all(|&(item, _)| self.prepared.admits(item))
            && (lot.groups.is_empty() || suits_the_rest())
    }

    /// Whether a piece of one lot can take the place of a piece of the other.
    pub fn are_alike(&self, one: usize, other: usize) -> bool {
        let shape = |lot: usize| -> Option<(&[Size], CargoShape)> {
            let [(item, 1)] = self.lot(lot).rows[..] else {
                return None;
            };
            Some((
                self.prepared.poses(item),
                self.prepared.load.cargo(item).shape,
            ))
        };
        shape(one).is_some() && shape(one) == shape(other)
    }
}
