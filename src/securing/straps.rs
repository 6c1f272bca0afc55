//! Straps over the top and anti-slip mats, which hold a stack by friction.

use super::bounds::ROUNDING;
use super::forces::{Burden, Grips};
use super::item::{Cause, Grip, Item, Kind, Method};
use super::kit::PointLoads;
use super::ratings::STRAP_WIDTH;
use super::stacks::Stack;
use super::stow::{Aboard, Piece};
use super::top_over::TopOver;
use crate::model::{DAN_PER_KG, Direction, Friction, Gear, Packaging, X, Y, Z};

/// A piece is taken to be too flimsy for straps that press with over this many times its weight.
const MAX_PRESS_IN_WEIGHTS: f64 = 20.0;
/// Carriers do not let friction alone hold a heavier stack at sea.
const MAX_WEIGHT_AT_SEA: f64 = 10_000.0 * DAN_PER_KG;
/// No crew lays more straps than this on one piece.
const MAX_STRAPS: usize = 30;
/// A strap keeps this far from the ends of a piece, and from its lashing points by at most this far.
const EDGE_DISTANCE: f64 = 0.1;
const MAX_SLANT: f64 = 0.65;
const MAT_THICKNESS: f64 = 0.008;

/// The straps and mats that are laid so far, with whatever else is there from the leg before.
#[derive(Clone)]
pub struct Fitted<'a> {
    aboard: Aboard<'a>,
    pub grips: Grips,
    pub points: PointLoads,
    pub items: Vec<Item>,
}

impl<'a> Fitted<'a> {
    pub fn new(aboard: Aboard<'a>, items: &[Item]) -> Self {
        let mut fitted = Self {
            aboard,
            grips: Grips::none(aboard.stow.pieces.len()),
            points: PointLoads::of(items),
            items: Vec::new(),
        };
        for item in items {
            fitted.add(item.clone());
        }
        fitted
    }

    fn add(&mut self, item: Item) {
        match &item.grip {
            Grip::Presses(press) => {
                for &(step, force) in &press.forces {
                    self.grips.pressed[step] += force;
                    self.grips.pressed_along[step] += force * press.x;
                }
                for &step in &item.holds {
                    self.grips.straps[step] += 1;
                }
            }
            Grip::Underlies => {
                for &step in &item.holds {
                    self.grips.is_on_mat[step] = true;
                }
            }
            Grip::Blocks(_) | Grip::Bears | Grip::Wedges(_) => {}
        }
        self.items.push(item);
    }

    /// Holds a stack in these directions with the fewest items, if straps and a mat can.
    /// `burdens` are those without straps.
    pub fn hold(&mut self, stack: &Stack, burdens: &[Burden], directions: &[Direction]) {
        let stow = self.aboard.stow;
        let is_too_heavy = stow.journeys.has_sea() && stack.weight(self.aboard) > MAX_WEIGHT_AT_SEA;
        if directions.is_empty() || is_too_heavy {
            return;
        }
        let of_one = self.next_strap(stack.top(), 0.5);
        let of_one = of_one.map_or(0.0, |strap| strap.press.force_on(stack.top()));
        let straps_needed = |is_on_mat: bool| {
            let (force, cause) = stack.force_needed(self.aboard, burdens, directions, is_on_mat);
            let lacking = force - self.grips.pressed[stack.top()];
            let count = if lacking > ROUNDING {
                lacking / of_one - ROUNDING
            } else {
                0.0
            };
            (count.ceil(), cause)
        };
        let bare = straps_needed(self.grips.is_on_mat[stack.bottom()]);
        let on_mat = straps_needed(true);
        if bare.0 == 0.0 {
            return;
        }
        let mut choices = vec![(false, bare)];
        if self.can_lay_mats() && on_mat.0 < bare.0 {
            let saves_work = on_mat.0 + f64::from(Kind::Mat.effort()) < bare.0;
            choices.insert(usize::from(!saves_work), (true, on_mat));
        }
        for (has_mat, (count, cause)) in choices {
            let mut trial = self.clone();
            let mut is_held = trial.add_straps(stack.top(), count as usize, directions, cause);
            // Straps that lie further from their lashing points press less than the first.
            let is_on_mat = has_mat || self.grips.is_on_mat[stack.bottom()];
            let (force, _) = stack.force_needed(self.aboard, burdens, directions, is_on_mat);
            while is_held && trial.grips.pressed[stack.top()] < force * (1.0 - ROUNDING) - ROUNDING
            {
                is_held = trial.add_straps(stack.top(), 1, directions, cause);
            }
            if is_held {
                *self = trial;
                if has_mat {
                    self.add_mat(stack, directions, Cause::Slides);
                }
                return;
            }
        }
    }

    /// Lays straps evenly over a piece, for as long as they have room and crush nothing. Says whether all were laid.
    pub fn add_straps(
        &mut self,
        step: usize,
        count: usize,
        against: &[Direction],
        cause: Cause,
    ) -> bool {
        if self.grips.straps[step].saturating_add(count) > MAX_STRAPS {
            return false;
        }
        let is_bare = self.grips.straps[step] == 0;
        for index in 0..count {
            let share = if is_bare {
                (index as f64 + 0.5) / count as f64
            } else {
                self.barest_share(step)
            };
            match self
                .next_strap(step, share)
                .filter(|strap| !self.crushes(strap))
            {
                Some(strap) => self.add_strap(strap, against, cause),
                None => return false,
            }
        }
        true
    }

    /// The share of a piece's length at which a further strap lies furthest from the others.
    fn barest_share(&self, step: usize) -> f64 {
        let piece = self.aboard.stow.pieces[step].bounds;
        let over_it = self.items.iter().filter(|item| item.holds.contains(&step));
        let places = over_it.filter_map(|item| match &item.grip {
            Grip::Presses(press) => Some((press.x - piece.min[X]) / piece.side(X)),
            _ => None,
        });
        let mut shares: Vec<_> = places.chain([0.0, 1.0]).collect();
        shares.sort_by(f64::total_cmp);
        let stretches = shares.array_windows();
        let widest = stretches.max_by(|[a, b], [c, d]| (b - a).total_cmp(&(d - c)));
        widest.map_or(0.5, |[from, to]| from.midpoint(*to))
    }

    /// A further strap over a piece, from the lashing points that are nearest to a share of its length.
    pub fn next_strap(&self, step: usize, share: f64) -> Option<TopOver> {
        let (stow, kit) = (self.aboard.stow, &self.aboard.stow.kit);
        let tension = kit.tension(kit.lashing_kind(false)?);
        let piece = stow.pieces[step].bounds;
        let inset = EDGE_DISTANCE.min(piece.side(X) / 4.0);
        let [front, back] = [piece.min[X] + inset, piece.max[X] - inset];
        let wanted = piece.min[X] + share * piece.side(X);
        let mut anchors = kit.points_between([front - MAX_SLANT, back + MAX_SLANT], wanted);
        anchors.sort_by_key(|anchor| !(front..=back).contains(anchor));
        anchors.into_iter().find_map(|anchor| {
            let holds =
                |y: f64| self.points.spare(kit, [anchor, y, 0.0], Direction::ALL) >= tension;
            if !holds(0.0) || !holds(stow.room.max[Y]) {
                return None;
            }
            let x = self.free_place_near(anchor.clamp(front, back), [front, back])?;
            let strap = TopOver::at(self.aboard, x, anchor, tension)?;
            ((x - anchor).abs() <= MAX_SLANT && strap.holds.contains(&step)).then_some(strap)
        })
    }

    /// The place between two ends that is nearest to `x` and clear of the other straps.
    fn free_place_near(&self, x: f64, [front, back]: [f64; 2]) -> Option<f64> {
        let is_free = |x: &f64| {
            let is_there = |item: &Item| matches!(&item.grip, Grip::Presses(press) if (press.x - x).abs() < STRAP_WIDTH - ROUNDING);
            (front..=back).contains(x) && !self.items.iter().any(is_there)
        };
        let offsets =
            (0..=(MAX_SLANT / STRAP_WIDTH) as u32).map(|count| f64::from(count) * STRAP_WIDTH);
        offsets
            .flat_map(|offset| [x + offset, x - offset])
            .find(is_free)
    }

    fn crushes(&self, strap: &TopOver) -> bool {
        let pieces = &self.aboard.stow.pieces;
        strap.press.forces.iter().any(|&(top, force)| {
            let mut burden = self.grips.pressed[top] + force;
            let steps = Stack::under(self.aboard, top).map(|stack| stack.steps);
            steps.into_iter().flatten().any(|step| {
                let piece = &pieces[step];
                // A pipe is strong however light it is.
                let is_frail = piece.packaging != Packaging::Pipe;
                let is_crushed = burden > piece.max_load
                    || (is_frail && burden > MAX_PRESS_IN_WEIGHTS * piece.weight);
                burden += piece.weight;
                is_crushed
            })
        })
    }

    fn add_strap(&mut self, strap: TopOver, against: &[Direction], cause: Cause) {
        let kit = &self.aboard.stow.kit;
        for hollow in strap.hollows {
            let is_packed =
                |item: &Item| item.cause == Cause::Hollow && item.bounds.overlaps(&hollow);
            if let Some(kind) = kit
                .packing_kind()
                .filter(|_| !self.items.iter().any(is_packed))
            {
                let packing = Item::new(
                    kind,
                    hollow,
                    strap.holds.clone(),
                    Cause::Hollow,
                    Grip::Bears,
                );
                self.add(packing);
            }
        }
        self.points.add(&strap.line);
        let kind = kit.lashing_kind(false).unwrap_or(Kind::Strap);
        let grip = Grip::Presses(strap.press);
        let mut item = Item::new(kind, strap.line.bounds(), strap.holds, cause, grip);
        item.method = Some(Method::TopOver);
        item.lines.push(strap.line);
        self.add(item.also_against(against.iter().copied()));
    }

    /// At a stop, nobody lifts the cargo that stays aboard.
    fn can_lay_mats(&self) -> bool {
        self.aboard.after_stop == 0 && self.aboard.stow.kit.has(Gear::Mat)
    }

    /// The pieces on the floor in a stack's row that would grip better on a mat.
    pub fn bare_feet(&self, stack: &Stack) -> Vec<usize> {
        let stow = self.aboard.stow;
        let mut feet = self
            .aboard
            .across(stow.pieces[stack.bottom()].bounds.middle(X));
        feet.retain(|&index| {
            let is_slippery =
                |piece: &Piece| piece.is_on_floor() && piece.friction < Friction::MAT.value();
            self.can_lay_mats()
                && stow.pieces.get(index).is_some_and(is_slippery)
                && !self.grips.is_on_mat[index]
        });
        feet
    }

    /// Lays a mat under a stack's row.
    pub fn add_mat(&mut self, stack: &Stack, against: &[Direction], cause: Cause) {
        let mut holds = self.bare_feet(stack);
        let bodies = holds.iter().map(|&step| *self.aboard.stow.bounds(step));
        let Some(row) = bodies.reduce(|a, b| a.union(&b)) else {
            return;
        };
        let deck = &self.aboard.stow.room;
        let on_deck = row
            .spanning(X, row.shared(deck, X))
            .spanning(Y, row.shared(deck, Y));
        let bounds = on_deck.spanning(Z, [0.0, MAT_THICKNESS]);
        // A long piece makes a long mat, on which its neighbours stand too.
        let stands_on_it = |&index: &usize| {
            let body = self.aboard.stow.bounds(index);
            let is_within =
                |&axis: &usize| body.overlap(&bounds, axis) >= body.side(axis) - ROUNDING;
            self.grips.is_on_mat.get(index) == Some(&false) && [X, Y].iter().all(is_within)
        };
        holds.extend(self.aboard.within(bounds).into_iter().filter(stands_on_it));
        let mat = Item::new(Kind::Mat, bounds, holds, cause, Grip::Underlies);
        self.add(mat.also_against(against.iter().copied()));
    }
}
