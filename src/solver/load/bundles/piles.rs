//! Piles of lying cylinders. The pieces of a pile lie side by side, with one end in line.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::bay::{Bay, Spot};
use super::bundle::Bundle;
use super::{courses, dropping};
use crate::model::{
    Cargo, Cuboid, Direction, ItemId, Length, ORIGIN, Placement, Posed, Size, Space, Weight, X, Y,
    Z, crosswise,
};
use crate::rules::{self, rolling};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::{Stock, within_payload};

/// How steep the sides of a hollow must be. A cylinder rolls out of a shallow one easily, so that is
/// used only between walls, and where room is short.
const STEADY_SLOPE: f64 = 0.4;
const TIGHT_SLOPE: f64 = 0.02;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Piles are as wide and low as they can be, those of one row are alike, and priorities are mixed.
    Even,
    /// Each pile is as full as it can be, and the last is as narrow.
    Full,
}

pub fn takes(cargo: &Cargo) -> bool {
    cargo.is_lying() && rules::max_layers(cargo) > 1
}

pub fn of(prepared: &PreparedSpace, stock: &Stock, style: Style) -> Vec<Bundle> {
    let load = prepared.load;
    if load.has_halls() || !load.support.has_gravity() {
        return Vec::new();
    }
    let builders = [X, Y].map(|axis| PileBuilder::new(prepared, axis));
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (item, count) in stock.rows().filter(|&(item, _)| takes(load.cargo(item))) {
        let possible = builders.iter().filter(|builder| builder.lets_lie(item));
        if let Some(builder) = possible.min_by_key(|builder| Reverse(builder.capacity(item))) {
            let handling = load.cargo(item).handling;
            let priority = (style == Style::Full).then_some(handling.priority);
            let key = (builder.axis, handling.stop, priority);
            groups.entry(key).or_default().push((item, count));
        }
    }
    let piles = groups
        .into_iter()
        .flat_map(|((axis, ..), rows)| builders[axis].piles(&rows, style));
    piles.collect()
}

/// The most pieces that complete a regular pile round a vehicle's first pinned cylinder, of that one's row.
pub fn round_pins(vehicle: &PreparedSpace, stock: &Stock) -> Vec<Placement> {
    let load = vehicle.load;
    let pins: Vec<_> = vehicle.pins.iter().map(|pin| load.posed(pin)).collect();
    let is_begun = |pin: &&Posed| takes(pin.cargo) && stock[pin.item] > 0;
    let Some(&Posed {
        cargo,
        item,
        body,
        axis: Some(axis),
        ..
    }) = pins.iter().find(is_begun)
    else {
        return Vec::new();
    };
    let builder = PileBuilder::new(vehicle, axis);
    let mut corner = builder.inside.min;
    corner[axis] = body.min[axis];
    let count = within_payload(stock[item], cargo.weight, vehicle.payload);
    let with_pins = count.saturating_add(pins.len() as u32);
    let completed = |pattern: courses::Pattern| {
        let pieces = pattern
            .spots(with_pins)
            .into_iter()
            .map(|spot| builder.piece(item, spot));
        let is_free =
            |piece: &Placement| !pins.iter().any(|&pin| load.posed(piece).collides_with(pin));
        let in_place = pieces.map(|piece| piece.with_body(piece.body.shifted(corner)));
        let mut pieces: Vec<_> = in_place.filter(is_free).take(count as usize).collect();
        pieces.truncate(sound_count(&pieces, |first| {
            vehicle.placement_fault(first).is_none()
        }));
        pieces
    };
    let patterns = courses::patterns(builder.bay, cargo.size[Z], with_pins, false).into_iter();
    patterns
        .map(completed)
        .min_by_key(|pieces| Reverse(pieces.len()))
        .unwrap_or_default()
}

/// How many of the first pieces are sound together. No piece may lean on a later one.
fn sound_count(pieces: &[Placement], is_sound: impl Fn(&[Placement]) -> bool) -> usize {
    if is_sound(pieces) {
        return pieces.len();
    }
    Vec::from_iter(1..pieces.len()).partition_point(|&count| is_sound(&pieces[..count]))
}

/// Builds the piles whose cylinders lie along one axis.
struct PileBuilder<'a> {
    prepared: &'a PreparedSpace<'a>,
    axis: usize,
    bay: Bay,
    /// The part of the space that cargo may use.
    inside: Cuboid,
    /// A pile is judged in the space without its obstacles, since it has no place yet.
    empty_space: Space,
}

impl<'a> PileBuilder<'a> {
    fn new(prepared: &'a PreparedSpace<'a>, axis: usize) -> Self {
        let space = prepared.real_space();
        let inside = prepared.load.clearance.inside(space.room());
        let mut walls = Direction::ALL
            .iter()
            .filter(|wall| wall.axis() == crosswise(axis));
        Self {
            prepared,
            axis,
            inside,
            bay: Bay {
                width: inside.size()[crosswise(axis)],
                height: inside.size()[Z],
                has_walls: walls.all(|&wall| rolling::bears_a_pile(space, wall)),
            },
            empty_space: Space {
                obstacles: Vec::new(),
                ..space.clone()
            },
        }
    }

    fn pose(&self, item: ItemId) -> Size {
        let [length, diameter, _] = self.prepared.load.cargo(item).size;
        let mut pose = [diameter; 3];
        pose[self.axis] = length;
        pose
    }

    fn lets_lie(&self, item: ItemId) -> bool {
        let pose = self.pose(item);
        self.prepared.poses(item).contains(&pose)
            && self.prepared.load.cargo(item).axis_in(pose) == Some(self.axis)
    }

    /// How many pieces of a row the space would hold, by their size alone.
    fn capacity(&self, item: ItemId) -> u64 {
        let pose = self.pose(item);
        let piles = self.inside.size()[self.axis] / pose[self.axis];
        let patterns = courses::patterns(self.bay, pose[Z], u32::MAX, false);
        let most = patterns.iter().map(|pattern| pattern.capacity()).max();
        most.unwrap_or(0).saturating_mul(piles as u64)
    }

    fn piles(&self, rows: &[(ItemId, u32)], style: Style) -> Vec<Bundle> {
        let mut bundles = Vec::new();
        let mut rest = Vec::new();
        for &(item, count) in rows {
            let most = self.of_one_row(item, count, style).len().max(1) as u32;
            let is_alone = rows.len() == 1;
            let each = match style {
                Style::Even if is_alone => count.div_ceil(count.div_ceil(most)),
                _ if is_alone || most < count => most,
                // Too few for a pile of their own go with the other rows.
                _ => {
                    rest.push((item, count));
                    continue;
                }
            };
            if count >= each {
                bundles.extend(self.bundle(self.of_one_row(item, each, style), count / each));
            }
            rest.extend((count % each > 0).then_some((item, count % each)));
        }
        rest.sort_by_key(|&(item, _)| {
            let cargo = self.prepared.load.cargo(item);
            (
                cargo.handling.stack_class,
                Reverse((cargo.size, cargo.weight)),
            )
        });
        while let Some(&(first, count)) = rest.first() {
            let members = match rest.len() {
                1 => self.of_one_row(first, count, style),
                _ => self.of_several_rows(&rest, style),
            };
            for (item, count) in &mut rest {
                *count -= members.iter().filter(|piece| piece.item == *item).count() as u32;
            }
            // A row of which none can lie here is left to the methods.
            rest.retain(|&(item, count)| count > 0 && (item != first || !members.is_empty()));
            bundles.extend(self.bundle(members, 1));
        }
        bundles
    }

    /// The first pattern that holds the most of these pieces.
    fn of_one_row(&self, item: ItemId, count: u32, style: Style) -> Vec<Placement> {
        let count = within_payload(
            count,
            self.prepared.load.cargo(item).weight,
            self.prepared.payload,
        );
        let is_narrow = style == Style::Full;
        let mut best = Vec::new();
        for pattern in courses::patterns(self.bay, self.pose(item)[Z], count, is_narrow) {
            if pattern.capacity().min(count.into()) > best.len() as u64 {
                let spots = pattern.spots(count).into_iter();
                let pile = self.sound_part(spots.map(|spot| self.piece(item, spot)).collect());
                best = std::cmp::max_by_key(pile, best, Vec::len);
            }
        }
        best
    }

    fn of_several_rows(&self, rows: &[(ItemId, u32)], style: Style) -> Vec<Placement> {
        let is_tight = style == Style::Full && self.bay.has_walls;
        let min_slope = if is_tight { TIGHT_SLOPE } else { STEADY_SLOPE };
        let mut pile = dropping::Heap::new(self.bay, min_slope);
        let (mut members, mut weight) = (Vec::new(), Weight::ZERO);
        for &(item, count) in rows {
            let cargo = self.prepared.load.cargo(item);
            let count = within_payload(count, cargo.weight, self.prepared.payload - weight);
            let spots = std::iter::from_fn(|| pile.add(cargo.size[Z])).take(count as usize);
            for spot in spots {
                members.push(self.piece(item, spot));
                weight += cargo.weight;
            }
        }
        self.sound_part(members)
    }

    fn piece(&self, item: ItemId, [side, level]: Spot) -> Placement {
        let body = Cuboid::new(ORIGIN, self.pose(item));
        Placement::new(item, body.moved(crosswise(self.axis), side).moved(Z, level))
    }

    /// As many of the first pieces as keep every rule.
    fn sound_part(&self, mut members: Vec<Placement>) -> Vec<Placement> {
        let in_space = |piece: &Placement| piece.with_body(piece.body.shifted(self.inside.min));
        let placed: Vec<_> = members.iter().map(in_space).collect();
        let is_sound = |first: &[Placement]| {
            rules::placement_fault(self.prepared.load, &self.empty_space, first).is_none()
        };
        members.truncate(sound_count(&placed, is_sound));
        members
    }

    /// `None` for a single layer, which the methods lay just as well.
    fn bundle(&self, mut members: Vec<Placement>, quantity: u32) -> Option<Bundle> {
        // Those that lie across go in from the headboard on.
        if self.axis == Y {
            members.sort_by_key(|piece| (piece.body.min[Z], piece.body.min[X]));
        }
        members
            .iter()
            .find(|piece| piece.body.min[Z] > Length::ZERO)?;
        let across = crosswise(self.axis);
        let mut outline = members
            .iter()
            .fold(Cuboid::default(), |all, piece| all.union(&piece.body));
        let is_at_side =
            |body: Cuboid| body.min[across] == Length::ZERO || body.max[across] == self.bay.width;
        let mut upper = members
            .iter()
            .filter(|piece| piece.body.min[Z] > Length::ZERO);
        // So it can only go where it has the walls that it may lean on.
        if self.bay.has_walls && upper.any(|piece| is_at_side(piece.body)) {
            outline.max[across] = self.bay.width;
        }
        Some(Bundle::new(self.prepared.load, members, outline, quantity))
    }
}
