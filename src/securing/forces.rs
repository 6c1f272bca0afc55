//! Which pieces slide or tip in one direction, and how hard they push on what blocks them.

use super::blockers::Contact;
use super::item::{Blocker, Cause};
use super::ratings::strap_safety;
use super::stow::Aboard;
use crate::model::{Acceleration, Direction, Friction, X, Y, Z};

/// A force or a moment below this share of a piece's weight is rounding.
const FORCE_ROUNDING: f64 = 1e-9;

/// What straps and mats do to each piece, by its step.
#[derive(Clone)]
pub struct Grips {
    /// The force with which straps press on its top.
    pub pressed: Vec<f64>,
    /// The sum of each such force times its strap's x.
    pub pressed_along: Vec<f64>,
    pub is_on_mat: Vec<bool>,
    /// How many straps lie over it.
    pub straps: Vec<usize>,
}

impl Grips {
    pub fn none(pieces: usize) -> Self {
        Self {
            pressed: vec![0.0; pieces],
            pressed_along: vec![0.0; pieces],
            is_on_mat: vec![false; pieces],
            straps: vec![0; pieces],
        }
    }
}

/// All that bears on a piece's base, with its own weight.
#[derive(Clone, Copy, Default)]
pub struct Burden {
    pub weight: f64,
    /// The sum of each weight times its x, y and z.
    weight_moments: [f64; 3],
    pub pressed: f64,
    pressed_moments: [f64; 2],
    /// Under its base. Between two pieces the lower of theirs counts.
    pub friction: f64,
}

/// The burden of each piece. One that rests on several shares itself out by the areas of contact.
pub fn burdens(aboard: Aboard, grips: &Grips) -> Vec<Burden> {
    let pieces = &aboard.stow.pieces;
    let mut burdens = vec![Burden::default(); pieces.len()];
    for step in aboard.top_down() {
        let piece = &pieces[step];
        let own = &mut burdens[step];
        own.weight += piece.weight;
        for axis in [X, Y, Z] {
            own.weight_moments[axis] += piece.weight * piece.centre_of_gravity[axis];
        }
        own.pressed += grips.pressed[step];
        own.pressed_moments[X] += grips.pressed_along[step];
        own.pressed_moments[Y] += grips.pressed[step] * piece.bounds.middle(Y);
        let below = piece
            .carriers
            .iter()
            .map(|carrier| pieces[carrier.piece].friction);
        own.friction = below.fold(piece.friction, f64::min);
        if grips.is_on_mat[step] {
            own.friction = own.friction.max(Friction::MAT.value());
        }
        let own = *own;
        for carrier in &piece.carriers {
            let lower = &mut burdens[carrier.piece];
            lower.weight += own.weight * carrier.share;
            lower.pressed += own.pressed * carrier.share;
            // A cylinder that carries another in a hollow is wedged, and is not tipped by that.
            lower.weight_moments[Z] += carrier.share
                * if piece.lies_in_a_hollow {
                    own.weight * pieces[carrier.piece].bounds.min[Z]
                } else {
                    own.weight_moments[Z]
                };
            for axis in [X, Y] {
                if piece.carriers.len() == 1 && !piece.lies_in_a_hollow {
                    lower.weight_moments[axis] += own.weight_moments[axis] * carrier.share;
                    lower.pressed_moments[axis] += own.pressed_moments[axis] * carrier.share;
                } else {
                    lower.weight_moments[axis] += own.weight * carrier.share * carrier.centre[axis];
                    lower.pressed_moments[axis] +=
                        own.pressed * carrier.share * carrier.centre[axis];
                }
            }
        }
    }
    burdens
}

/// The cargo under one acceleration.
#[derive(Clone, Copy)]
pub struct Jolt<'a> {
    pub aboard: Aboard<'a>,
    pub burdens: &'a [Burden],
    pub direction: Direction,
    pub acceleration: Acceleration,
}

impl<'a> Jolt<'a> {
    /// One for each acceleration that the journey has in a direction.
    pub fn all(
        aboard: Aboard<'a>,
        burdens: &'a [Burden],
        direction: Direction,
    ) -> impl Iterator<Item = Self> {
        let accelerations = aboard.stow.accelerations[direction.index()].iter();
        accelerations.map(move |&acceleration| Self {
            aboard,
            burdens,
            direction,
            acceleration,
        })
    }

    pub fn strap_safety(self) -> f64 {
        strap_safety(self.acceleration, self.direction)
    }

    /// The most that friction under a piece holds.
    fn grip(self, step: usize) -> f64 {
        let burden = &self.burdens[step];
        let piece = &self.aboard.stow.pieces[step];
        let pressed = if piece.is_held_by_pressing(self.direction) {
            burden.pressed
        } else {
            0.0
        };
        piece.seating[self.direction.index()].unwrap_or(burden.friction)
            * (self.acceleration.down * burden.weight + pressed / self.strap_safety())
    }

    /// What friction leaves unheld of a piece and all on it. It slides if this is positive.
    pub fn sliding_force(self, step: usize) -> f64 {
        let weight = self.burdens[step].weight;
        self.acceleration.level * weight - self.grip(step) - FORCE_ROUNDING * weight
    }

    /// The moment round the leading edge of a piece's footing. It tips if this is positive.
    pub fn tipping_moment(self, step: usize) -> f64 {
        let piece = &self.aboard.stow.pieces[step];
        let burden = &self.burdens[step];
        let axis = self.direction.axis();
        // It can only roll out, which counts as sliding.
        if piece.lies_in_a_hollow {
            return 0.0;
        }
        let edge = piece.footing.front(self.direction);
        let righting = |force: f64, moment: f64| force * edge - self.direction.sign() * moment;
        let overturning = burden.weight_moments[Z] - burden.weight * piece.bounds.min[Z];
        self.acceleration.level * overturning
            - self.acceleration.down * righting(burden.weight, burden.weight_moments[axis])
            - righting(burden.pressed, burden.pressed_moments[axis]) / self.strap_safety()
            - FORCE_ROUNDING * burden.weight
    }

    /// Marks the pieces that slide or tip, and those on a piece that tips.
    pub fn mark_loose(self, is_loose: &mut [bool]) {
        let pieces = &self.aboard.stow.pieces;
        let mut tips = vec![false; pieces.len()];
        for step in self.aboard.top_down().rev() {
            let is_on_tipping = pieces[step]
                .carriers
                .iter()
                .any(|carrier| tips[carrier.piece]);
            tips[step] = is_on_tipping || self.tipping_moment(step) > 0.0;
            is_loose[step] |= tips[step] || self.sliding_force(step) > 0.0;
        }
    }

    /// What each piece passes on to its blockers or its lashing, if `friction_share` of the friction counts.
    pub fn pushes(
        self,
        restraints: &[HeldBy],
        contacts: &[[Contact; 2]],
        friction_share: f64,
    ) -> Vec<f64> {
        let mut pushes = self.own_pushes(friction_share);
        for step in self.aboard.back_to_front(self.direction) {
            if restraints[step] == HeldBy::Friction {
                pushes[step] = 0.0;
            }
            pushes[step] = pushes[step].max(0.0);
            if restraints[step] == HeldBy::Blockers {
                for next in contacts[step].iter().filter_map(|contact| contact.piece()) {
                    pushes[next] += pushes[step] / 2.0;
                }
            }
        }
        pushes
    }

    /// Without what leans on each. It is negative for a piece on the floor that has friction to spare.
    fn own_pushes(self, friction_share: f64) -> Vec<f64> {
        let pieces = &self.aboard.stow.pieces;
        let Acceleration { level, down, .. } = self.acceleration;
        let mut pushes = vec![0.0; pieces.len()];
        let mut dragged = vec![0.0; pieces.len()];
        for step in self.aboard.top_down() {
            let piece = &pieces[step];
            let pull = level * piece.weight + dragged[step];
            let grip = friction_share * self.grip(step);
            for carrier in &piece.carriers {
                dragged[carrier.piece] += pull.min(grip) * carrier.share;
            }
            pushes[step] = if piece.is_on_floor() {
                pull - grip
            } else {
                (pull - grip).max(0.0)
            };
            if self.tipping_moment(step) > 0.0 {
                // What keeps a stack of this height upright, when it leans with its top.
                let steadiness = piece.bounds.side(self.direction.axis()) / piece.bounds.max[Z];
                pushes[step] =
                    pushes[step].max(piece.weight * (level - down * steadiness).max(0.0) / 2.0);
            }
        }
        pushes
    }
}

/// What keeps a piece in its place in one direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HeldBy {
    /// It needs nothing but friction and its own weight.
    Friction,
    /// It leans on its blockers, perhaps across a filled gap.
    Blockers,
    /// It has nothing to lean on, and needs bars, a net or a lashing.
    Nothing(Cause),
}

/// What the blocked pieces pass on to the wall.
pub fn force_on_wall(pushes: &[f64], restraints: &[HeldBy], contacts: &[[Contact; 2]]) -> f64 {
    let blocked = (0..pushes.len()).filter(|&step| restraints[step] == HeldBy::Blockers);
    blocked
        .map(|step| pushes[step] * share_on_wall(&contacts[step]))
        .fold(0.0, |sum, force| sum + force)
}

pub fn share_on_wall(contacts: &[Contact; 2]) -> f64 {
    contacts
        .iter()
        .filter(|contact| contact.blocker == Blocker::Wall)
        .count() as f64
        / 2.0
}

/// The outermost drums, and how hard staggered drums wedge each toward a side when they pass on these
/// `pushes` along the floor.
pub fn wedging_forces(
    aboard: Aboard,
    pushes: &[f64],
    contacts: &[[Contact; 2]],
    side: Direction,
) -> Vec<(usize, f64)> {
    let pieces = &aboard.stow.pieces;
    let mut toward_side = vec![0.0_f64; pieces.len()];
    for step in aboard.top_down().filter(|&step| pieces[step].is_drum()) {
        let ahead = contacts[step].iter().filter_map(|contact| contact.piece());
        for next in ahead.filter(|&next| pieces[next].is_drum()) {
            let apart =
                |axis: usize| pieces[next].bounds.middle(axis) - pieces[step].bounds.middle(axis);
            // Two drums can only press along the line between their middles.
            let force = side.sign() * pushes[step] / 2.0 * apart(Y) / apart(X).abs();
            toward_side[next] += force;
            toward_side[step] -= force;
        }
    }
    // The drums further in lean on those beside them, and so cancel out.
    let drums = || aboard.top_down().filter(|&step| pieces[step].is_drum());
    let fronts = drums().map(|step| pieces[step].bounds.front(side));
    let outermost = fronts.fold(f64::NEG_INFINITY, f64::max);
    let is_outside = |&step: &usize| {
        let drum = pieces[step].bounds;
        outermost - drum.front(side) < drum.side(Y) / 2.0
    };
    let outer_drums = drums().filter(is_outside);
    outer_drums
        .map(|step| (step, toward_side[step].max(0.0)))
        .collect()
}
