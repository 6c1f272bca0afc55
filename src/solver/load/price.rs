//! What a fleet is held to cost, and the least that it can.

use std::iter::Sum;
use std::ops::Add;

use crate::model::{Cost, Load, Space, Volume, Weight, volume};
use crate::rules;
use crate::rules::apart::Conflicts;

/// Less is better. The fields are compared in the order in which they stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Price {
    pub cost: Cost,
    pub spaces: u64,
    /// The volume of all the spaces, so that the smaller wins at equal cost.
    pub room: Volume,
}

impl Price {
    pub fn of(space: &Space) -> Self {
        Self {
            cost: space.cost,
            spaces: 1,
            room: volume(space.size()),
        }
    }

    pub fn times(self, count: u64) -> Self {
        Self {
            cost: Cost(self.cost.0.saturating_mul(count.into())),
            spaces: self.spaces.saturating_mul(count),
            room: self.room.saturating_mul(count.into()),
        }
    }
}

impl Add for Price {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            cost: Cost(self.cost.0 + other.cost.0),
            spaces: self.spaces + other.spaces,
            room: self.room.saturating_add(other.room),
        }
    }
}

impl Sum for Price {
    fn sum<I: Iterator<Item = Self>>(prices: I) -> Self {
        prices.fold(Self::default(), Add::add)
    }
}

/// No fleet that takes all of a load's cargo costs less. Pinned vehicles cost nothing.
pub fn least_price(load: &Load) -> Price {
    if !load.pins.is_empty() {
        return Price::default();
    }
    let alone = load.spaces.iter().map(|space| least_price_of(load, space));
    let mixed = (load.spaces.len() > 1).then(|| least_price_of_a_mix(load));
    alone.chain(mixed).min().unwrap_or_default()
}

/// What it costs to take all the cargo in one kind of space, by its volume, its weight and its groups.
pub fn least_price_of(load: &Load, space: &Space) -> Price {
    let [by_volume, by_weight] = spaces_filled(load, space);
    let by_size = by_volume.max(by_weight).ceil() as u64;
    let by_groups = if has_cargo_to_keep_apart(load) { 2 } else { 1 };
    Price::of(space).times(by_size.max(by_groups))
}

fn has_cargo_to_keep_apart(load: &Load) -> bool {
    let conflicts = Conflicts::of(load);
    let groups = conflicts.groups_of(load.cargo.iter().filter(|row| row.item.quantity > 0));
    !conflicts.may_meet(&groups, &groups)
}

/// A mix has two spaces at least, and pays at least the lowest rate for volume and for weight.
fn least_price_of_a_mix(load: &Load) -> Price {
    let at_lowest_rate = [0, 1].map(|measure| {
        let cost =
            |space: &Space| (space.cost.0 as f64 * spaces_filled(load, space)[measure]) as u128;
        load.spaces.iter().map(cost).min().unwrap_or_default()
    });
    let cheapest = load.spaces.iter().map(|space| space.cost.0).min();
    let costs = at_lowest_rate
        .into_iter()
        .chain(cheapest.map(|cost| cost * 2));
    Price {
        cost: Cost(costs.max().unwrap_or_default()),
        spaces: 2,
        room: 0,
    }
}

/// How many such spaces the cargo's volume would fill, and how many its weight would.
fn spaces_filled(load: &Load, space: &Space) -> [f64; 2] {
    let rows = || load.cargo.iter();
    let volumes = rows().map(|row| row.room_taken() * Volume::from(row.item.quantity));
    let volume = volumes.fold(0, Volume::saturating_add);
    let weight: Weight = rows()
        .map(|row| row.weight * row.item.quantity.into())
        .sum();
    [
        volume as f64 / space.envelope().volume() as f64,
        weight.as_f64() / rules::max_weight(space).as_f64().max(1.0),
    ]
}
