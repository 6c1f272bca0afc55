//! The cargo of one space as bodies: their weights, their friction and what rests on what.

use super::bounds::{Bounds, ROUNDING};
use super::kit::Kit;
use crate::model::{
    Acceleration, BoxTree, Cuboid, DAN_PER_KG, Direction, Journeys, Length, Load, ORIGIN,
    Packaging, Placement, Posed, Side, Space, Stop, TOUCHING, Weight, X, Y, Z, crosswise,
    size_as_loaded,
};

/// A piece of this weight in kg, or with a base of this many square metres, is handled as a pallet
/// is: it takes straps and timber, which would crush a carton.
pub const MIN_UNIT_WEIGHT: f64 = 100.0;
const MIN_UNIT_BASE: f64 = 0.45;
/// A nested piece does not slide before it is thrown with this many times its weight.
const NEST_HOLD: f64 = 1.0;
/// This share of a hollow's hold counts, since a jolt lifts a cylinder out before a steady push would.
const HOLLOW_SHARE: f64 = 0.7;
/// A cylinder in a cradle, or between wedges, stands on this share of its diameter.
const WEDGED_BASE: f64 = 0.7;

/// A loose piece or a built pallet.
pub struct Piece {
    /// Of a nested piece, only what stands out of the one under it.
    pub bounds: Bounds,
    pub centre_of_gravity: [f64; 3],
    /// In daN.
    pub weight: f64,
    /// The factor of friction between the piece and the deck.
    pub friction: f64,
    /// By direction, the factor that counts in place of friction where its shape holds it: in a nest, or
    /// in a hollow. It is negative toward a side that it leans on.
    pub seating: [Option<f64>; 4],
    /// That of a cylinder.
    pub axis: Option<usize>,
    pub is_nested: bool,
    pub lies_in_a_hollow: bool,
    pub packaging: Packaging,
    /// Whether a direct lashing finds something to pull on.
    pub has_lashing_eyes: bool,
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
    /// `seen` is the part of it that is not sunk into another.
    fn new(piece: Posed, seen: &Cuboid, space: &Space) -> Self {
        let (cargo, bounds) = (piece.cargo, Bounds::of(seen));
        let is_nested = *seen != piece.body;
        let packaging = cargo.likely_packaging();
        let is_guessed = cargo.packaging.is_none() && !cargo.is_lying();
        let centre = cargo.centre_in(&piece.body, piece.turn);
        let middle = [X, Y, Z].map(|axis| Bounds::of(&piece.body).middle(axis));
        let base = bounds.side(X) * bounds.side(Y);
        let kilograms = cargo.likely_kilograms();
        let max_load = cargo
            .handling
            .max_load
            .map_or(f64::INFINITY, Weight::kilograms);
        let mut new = Self {
            bounds,
            centre_of_gravity: centre.map_or(middle, |centre| centre.map(Length::metres)),
            weight: kilograms * DAN_PER_KG,
            friction: cargo.friction(space).value(),
            seating: [is_nested.then_some(NEST_HOLD); 4],
            axis: piece.round_axis(),
            is_nested,
            lies_in_a_hollow: false,
            packaging,
            has_lashing_eyes: is_guessed || packaging.takes_direct_lashing(),
            is_unit: cargo.needs_lifting_gear()
                || kilograms >= MIN_UNIT_WEIGHT
                || base >= MIN_UNIT_BASE,
            is_stackable: cargo.handling.stackable,
            max_load: max_load * DAN_PER_KG,
            stop: cargo.handling.stop,
            carriers: Vec::new(),
            carried: Vec::new(),
            footing: bounds,
        };
        new.stand_on(bounds);
        new
    }

    /// Gives it its footing. That of a lying cylinder reaches as far to each side as its wedges do.
    fn stand_on(&mut self, footing: Bounds) {
        self.footing = self.rolls_along().map_or(footing, |across| {
            let reach = WEDGED_BASE / 2.0 * self.bounds.side(across);
            let middle = self.bounds.middle(across);
            footing.spanning(across, [middle - reach, middle + reach])
        });
    }

    pub fn is_drum(&self) -> bool {
        self.axis == Some(Z)
    }

    /// The level axis along which a lying cylinder would roll.
    pub fn rolls_along(&self) -> Option<usize> {
        self.axis.filter(|&axis| axis != Z).map(crosswise)
    }

    /// Whether straps over the top keep it from moving in a direction. They run along a pile that lies
    /// across, and would only squeeze its outer pieces out.
    pub fn is_held_by_pressing(&self, direction: Direction) -> bool {
        !(self.lies_in_a_hollow && self.rolls_along() == Some(X) && direction.axis() == X)
    }

    pub fn rolling_directions(&self) -> impl Iterator<Item = Direction> + use<> {
        let across = self.rolls_along();
        Direction::ALL
            .iter()
            .copied()
            .filter(move |direction| Some(direction.axis()) == across)
    }

    pub fn is_on_floor(&self) -> bool {
        self.bounds.min[Z] <= 0.0
    }

    pub fn is_aboard_after(&self, stop: u32) -> bool {
        self.stop > Stop(stop)
    }

    /// How far it can slide before its centre of gravity is over the edge of what carries it.
    pub fn overhang_margin(&self, direction: Direction) -> f64 {
        self.footing.front(direction) - direction.sign() * self.centre_of_gravity[direction.axis()]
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
        let seen = load.without_sunken_parts(placements);
        let pieces: Vec<_> = placements
            .iter()
            .zip(&*seen)
            .map(|(whole, seen)| Piece::new(load.posed(whole), &seen.body, space))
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
        let bodies = seen.iter().map(|placement| placement.body);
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
        for step in 0..seen.len() {
            if !stow.pieces[step].is_on_floor() {
                stow.find_carriers(load, &seen, step);
                stow.find_hollow(step);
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

    fn find_carriers(&mut self, load: &Load, placements: &[Placement], step: usize) {
        let (upper, own) = (load.posed(&placements[step]), self.pieces[step].bounds);
        let mut under = load.carriers(placements, &self.tree, step);
        under.sort_unstable();
        let on_piece = |&index: &usize| {
            let lower = load.posed(&placements[index]);
            let area = if upper.lies_parallel_to(lower) {
                upper.area_on(lower)
            } else {
                upper.body.shared_base(&lower.body)
            };
            (index, Bounds::of(&upper.footing_on(lower)), area as f64)
        };
        let mut contacts: Vec<_> = under.iter().map(on_piece).collect();
        let near = self.tree.within(&upper.body.skin_before(Z)).into_iter();
        for index in near.filter(|&index| index >= placements.len()) {
            let contact = upper.body.over(&self.bounds(index).to_cuboid());
            contacts.push((index, Bounds::of(&contact), contact.base_area() as f64));
        }
        let whole_area: f64 = contacts.iter().map(|&(.., area)| area).sum();
        let footing = contacts
            .iter()
            .map(|&(_, contact, _)| contact)
            .reduce(|a, b| a.union(&b));
        // With nothing under it, it has a footing of no size.
        self.pieces[step].stand_on(footing.unwrap_or(Bounds {
            max: own.min,
            ..own
        }));
        for (index, contact, area) in contacts {
            if index < self.pieces.len() {
                self.pieces[index].carried.push(step);
                self.pieces[step].carriers.push(Carrier {
                    piece: index,
                    share: area / whole_area,
                    centre: [X, Y].map(|axis| contact.middle(axis)),
                });
            }
        }
    }

    /// A cylinder in a hollow is held until it would roll over the one beside it. With a cylinder on
    /// one side only, it presses toward the other by as much.
    fn find_hollow(&mut self, step: usize) {
        let piece = &self.pieces[step];
        let Some(across) = piece.rolls_along() else {
            return;
        };
        let lower = piece
            .carriers
            .iter()
            .map(|carrier| &self.pieces[carrier.piece]);
        let slopes: Vec<f64> = lower
            .filter(|lower| lower.axis == piece.axis)
            .map(|lower| {
                [across, Z].map(|axis| lower.bounds.middle(axis) - piece.bounds.middle(axis))
            })
            .filter(|[run, _]| run.abs() > TOUCHING.metres())
            .map(|[run, drop]| run / drop.abs())
            .collect();
        let piece = &mut self.pieces[step];
        piece.lies_in_a_hollow = !slopes.is_empty();
        for direction in piece.rolling_directions() {
            let slopes = slopes.iter().map(|slope| direction.sign() * slope);
            let counted = |slope: f64| slope.min(HOLLOW_SHARE * slope);
            piece.seating[direction.index()] = slopes.reduce(f64::max).map(counted);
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
