//! The cargo of one space as bodies: their weights, their friction and what rests on what.

use super::bounds::{Bounds, ROUNDING};
use super::kit::Kit;
use crate::model::{
    Acceleration, BoxTree, Cargo, Cuboid, DAN_PER_KG, Direction, Journeys, Load, ORIGIN, Placement,
    Side, Space, Stop, Weight, X, Y, Z, size_as_loaded,
};

/// A piece of this weight in kg, or with a base of this many square metres, is handled as a pallet
/// is: it takes straps and timber, which would crush a carton.
pub const MIN_UNIT_WEIGHT: f64 = 100.0;
const MIN_UNIT_BASE: f64 = 0.45;

/// A loose piece or a built pallet.
pub struct Piece {
    pub bounds: Bounds,
    /// In daN.
    pub weight: f64,
    /// The factor of friction between the piece and the deck.
    pub friction: f64,
    pub is_round: bool,
    /// Whether it is large or heavy enough for straps and timber.
    pub is_unit: bool,
    pub is_stackable: bool,
    /// The most that may press on its top, in daN.
    pub max_load: f64,
    pub stop: Stop,
    pub carriers: Vec<Carrier>,
    /// The pieces that rest on it.
    pub carried: Vec<usize>,
    /// The part of its base between the outermost points of support.
    pub footing: Bounds,
}

/// A piece under another.
pub struct Carrier {
    pub piece: usize,
    /// The share of the upper piece's weight that it carries.
    pub share: f64,
    /// The middle of the contact, along and across.
    pub centre: [f64; 2],
}

impl Piece {
    fn new(cargo: &Cargo, body: &Cuboid, space: &Space) -> Self {
        let bounds = Bounds::of(body);
        let base = bounds.side(X) * bounds.side(Y);
        let kilograms = cargo.likely_kilograms();
        let is_pallet = cargo.built.is_some();
        let max_load = cargo
            .handling
            .max_load
            .map_or(f64::INFINITY, Weight::kilograms);
        Self {
            bounds,
            weight: kilograms * DAN_PER_KG,
            friction: cargo.friction(space).value(),
            is_round: cargo.is_round,
            is_unit: is_pallet || kilograms >= MIN_UNIT_WEIGHT || base >= MIN_UNIT_BASE,
            is_stackable: cargo.handling.stackable,
            max_load: max_load * DAN_PER_KG,
            stop: cargo.handling.stop,
            carriers: Vec::new(),
            carried: Vec::new(),
            footing: bounds,
        }
    }

    pub fn is_on_floor(&self) -> bool {
        self.bounds.min[Z] <= 0.0
    }

    pub fn is_aboard_after(&self, stop: u32) -> bool {
        self.stop > Stop(stop)
    }

    /// How far it can slide before its middle is over the edge of what carries it.
    pub fn overhang_margin(&self, direction: Direction) -> f64 {
        self.footing.front(direction) - direction.sign() * self.bounds.middle(direction.axis())
    }
}

pub struct Stow {
    /// By their steps in the loading order.
    pub pieces: Vec<Piece>,
    pub obstacles: Vec<Bounds>,
    /// The inside. An open length ends with the load.
    pub room: Bounds,
    /// The height of the roof, which an open deck has not.
    pub(super) roof: f64,
    pub journeys: Journeys,
    pub(super) kit: Kit,
    /// The sides from which the crew can work, besides the rear.
    pub(super) open_sides: Vec<Direction>,
    /// What each wall holds, by direction.
    pub walls: [f64; 4],
    pub(super) accelerations: [Vec<Acceleration>; 4],
    /// The pieces, and then the obstacles.
    pub(super) tree: BoxTree,
    /// Each piece comes before those that carry it.
    pub(super) top_down: Vec<usize>,
    /// By direction. Each piece comes before those that it would run into.
    pub(super) back_to_front: [Vec<usize>; 4],
}

impl Stow {
    pub fn new(load: &Load, space: &Space, placements: &[Placement], journeys: Journeys) -> Self {
        let pieces: Vec<_> = placements
            .iter()
            .map(|placement| Piece::new(load.cargo(placement.item), &placement.body, space))
            .collect();
        let sorted_by = |key: &dyn Fn(&Bounds) -> f64| {
            let mut keyed: Vec<_> = pieces
                .iter()
                .map(|piece| key(&piece.bounds))
                .zip(0..)
                .collect();
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            keyed.into_iter().map(|(_, step)| step).collect()
        };
        let bodies = placements.iter().map(|placement| placement.body);
        let room = Cuboid::new(ORIGIN, size_as_loaded(space, placements));
        let mut stow = Self {
            obstacles: space.obstacles.iter().map(Bounds::of).collect(),
            room: Bounds::of(&room),
            roof: if space.is_open_deck() {
                f64::INFINITY
            } else {
                (space.height + space.outsize.top).metres()
            },
            journeys,
            kit: Kit::of(load, space, room.size()[X].metres()),
            open_sides: [
                (Side::Left, Direction::Left),
                (Side::Right, Direction::Right),
            ]
            .into_iter()
            .filter_map(|(side, direction)| space.access.has(side).then_some(direction))
            .collect(),
            walls: by_direction(|direction| space.wall_strength(direction)),
            accelerations: by_direction(|direction| journeys.accelerations(direction)),
            tree: BoxTree::new(bodies.chain(space.obstacles.iter().copied())),
            top_down: sorted_by(&|bounds| -bounds.min[Z]),
            back_to_front: by_direction(|direction| {
                sorted_by(&|bounds| direction.sign() * bounds.middle(direction.axis()))
            }),
            pieces,
        };
        for (step, placement) in placements.iter().enumerate() {
            if !stow.pieces[step].is_on_floor() {
                stow.find_carriers(step, &placement.body);
            }
        }
        stow
    }

    /// The bounds of a piece, or of an obstacle if the index is past the pieces.
    pub(super) fn bounds(&self, index: usize) -> &Bounds {
        match self.pieces.get(index) {
            Some(piece) => &piece.bounds,
            None => &self.obstacles[index - self.pieces.len()],
        }
    }

    fn find_carriers(&mut self, step: usize, body: &Cuboid) {
        let own = self.pieces[step].bounds;
        let contact = |index: usize| {
            let below = self.bounds(index);
            own.spanning(X, own.shared(below, X))
                .spanning(Y, own.shared(below, Y))
        };
        let area = |contact: &Bounds| contact.side(X) * contact.side(Y);
        let mut under = self.tree.within(&body.skin_before(Z));
        under.sort_unstable();
        // A drum squarely on another does not rest on those nested beside that one.
        if let Some(&whole) = under.iter().find(|&&index| contact(index) == own) {
            under = vec![whole];
        }
        let contacts: Vec<_> = under
            .into_iter()
            .map(|index| (index, contact(index)))
            .collect();
        let whole_area: f64 = contacts.iter().map(|(_, contact)| area(contact)).sum();
        let footing = contacts
            .iter()
            .map(|&(_, contact)| contact)
            .reduce(|a, b| a.union(&b));
        // With nothing under it, it has a footing of no size.
        self.pieces[step].footing = footing.unwrap_or(Bounds {
            max: own.min,
            ..own
        });
        for (index, contact) in contacts {
            if index < self.pieces.len() {
                self.pieces[index].carried.push(step);
                self.pieces[step].carriers.push(Carrier {
                    piece: index,
                    share: area(&contact) / whole_area,
                    centre: [X, Y].map(|axis| contact.middle(axis)),
                });
            }
        }
    }
}

pub fn by_direction<T>(mut value: impl FnMut(Direction) -> T) -> [T; 4] {
    std::array::from_fn(|index| value(Direction::ALL[index]))
}

/// How wide a gap may be filled.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    Short,
    /// With frames of timber or filler, which are more work.
    Long,
}

/// The cargo that is still aboard on one leg.
#[derive(Clone, Copy)]
pub struct Aboard<'a> {
    pub stow: &'a Stow,
    pub after_stop: u32,
    pub reach: Reach,
}

impl<'a> Aboard<'a> {
    pub fn after(stow: &'a Stow, after_stop: u32) -> Self {
        Self {
            stow,
            after_stop,
            reach: Reach::Short,
        }
    }

    /// The pieces and obstacles that a plane across the vehicle cuts, also where they stand out.
    pub fn across(self, x: f64) -> Vec<usize> {
        const FAR: f64 = 1e5;
        self.within(Bounds {
            min: [x - ROUNDING, -FAR, 0.0],
            max: [x + ROUNDING, FAR, FAR],
        })
    }

    /// Obstacles are always there.
    pub fn has(self, index: usize) -> bool {
        let piece = self.stow.pieces.get(index);
        piece.is_none_or(|piece| piece.is_aboard_after(self.after_stop))
    }

    /// The pieces and obstacles that reach into a region.
    pub fn within(self, region: Bounds) -> Vec<usize> {
        let mut found = self.stow.tree.within(&region.to_cuboid());
        found.retain(|&index| self.has(index));
        found
    }

    pub fn top_down(self) -> impl DoubleEndedIterator<Item = usize> + 'a {
        self.among(&self.stow.top_down)
    }

    pub fn back_to_front(
        self,
        direction: Direction,
    ) -> impl DoubleEndedIterator<Item = usize> + 'a {
        self.among(&self.stow.back_to_front[direction.index()])
    }

    pub fn carried_by(self, step: usize) -> impl Iterator<Item = usize> + 'a {
        self.among(&self.stow.pieces[step].carried)
    }

    fn among(self, steps: &'a [usize]) -> impl DoubleEndedIterator<Item = usize> + 'a {
        steps.iter().copied().filter(move |&step| self.has(step))
    }
}
