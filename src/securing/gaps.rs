//! Decides which gaps are filled, and which pieces have nothing to lean on.
//!
//! A piece's *play* is how far it can travel before it and all ahead of it have closed up against
//! something firm. The widest gaps are filled first, until no line through the load has too much.

use std::collections::BTreeSet;

use super::blockers::{Contact, fillable, is_door};
use super::bounds::ROUNDING;
use super::fillers::Face;
use super::forces::{Burden, HeldBy, Jolt, force_on_wall, wedging_forces};
use super::item::{Blocker, Cause, Pad, WallLoad};
use super::ratings::{MAX_PLAY, MIN_AIRBAG_GAP, MIN_FILLED_GAP, SLIDING_FRICTION_SHARE};
use super::stow::{Aboard, by_direction};
use crate::model::{Direction, X, Y};

/// Gaps over each of these widths get their turn before narrower ones.
const FILLING_TURNS: [f64; 5] = [
    MAX_PLAY,
    0.1,
    MIN_AIRBAG_GAP - 2.0 * ROUNDING,
    0.025,
    MIN_FILLED_GAP,
];
/// A face that a net or a lashing holds is shown as this thick.
const FACE_THICKNESS: f64 = 0.02;
/// A stacked piece may slide this share of the way to where it would drop off its carrier.
const OVERHANG_SHARE: f64 = 0.6;
/// Securing gear gives by this many metres before it bears its whole load.
const GIVE_OF_GEAR: f64 = 0.025;

/// The contacts of every piece, by direction.
pub type Contacts = [Vec<[Contact; 2]>; 4];

/// How each piece is held by the form of the load.
#[derive(Clone)]
pub struct Blocking<'a> {
    pub aboard: Aboard<'a>,
    pub contacts: &'a Contacts,
    pub burdens: Vec<Burden>,
    /// By direction, and then by step.
    pub restraints: [Vec<HeldBy>; 4],
    /// Likewise, for each of a piece's two contacts.
    pub is_filled: [Vec<[bool; 2]>; 4],
    /// By direction, the play of each piece that leans on its blockers.
    plays: [Vec<f64>; 4],
    /// The pieces with a filler between them, the trailing one first. It serves both directions.
    filled_pairs: BTreeSet<(Direction, usize, usize)>,
}

impl<'a> Blocking<'a> {
    pub fn plan(aboard: Aboard<'a>, contacts: &'a Contacts, burdens: Vec<Burden>) -> Self {
        let pieces = aboard.stow.pieces.len();
        let mut blocking = Self {
            aboard,
            contacts,
            burdens,
            restraints: by_direction(|_| vec![HeldBy::Friction; pieces]),
            is_filled: contacts.each_ref().map(|own| {
                own.iter()
                    .map(|halves| halves.map(|half| half.is_served))
                    .collect()
            }),
            plays: Default::default(),
            filled_pairs: BTreeSet::new(),
        };
        for &direction in Direction::ALL {
            blocking.find_restraints(direction);
        }
        for [one, other] in [
            [Direction::Forward, Direction::Back],
            [Direction::Left, Direction::Right],
        ] {
            let mut behind = blocking.close_up(other, None);
            for min_gap in FILLING_TURNS {
                for direction in [one, other] {
                    behind = blocking.close_up(direction, Some((min_gap, &behind)));
                }
            }
            blocking.hold_what_has_play(one);
            blocking.hold_what_has_play(other);
        }
        blocking
    }

    /// A piece must be held if it is loose, or if another leans on it.
    fn find_restraints(&mut self, direction: Direction) {
        let mut must_be_held = vec![false; self.burdens.len()];
        for jolt in Jolt::all(self.aboard, &self.burdens, direction) {
            jolt.mark_loose(&mut must_be_held);
        }
        for step in self.aboard.back_to_front(direction) {
            if !must_be_held[step] {
                continue;
            }
            let contacts = self.contacts[direction.index()][step];
            let is_in_reach = |contact: &Contact| {
                contact.gap <= self.max_play(step, direction)
                    || self.can_fill(step, direction, *contact)
                    || (contact.is_served && contact.blocker != Blocker::Nothing)
            };
            self.restraints[direction.index()][step] = if !contacts.iter().all(is_in_reach) {
                HeldBy::Nothing(Cause::OpenFace)
            } else if contacts.iter().any(|contact| contact.is_too_light) {
                HeldBy::Nothing(Cause::LightNeighbour)
            } else {
                for next in contacts.iter().filter_map(|contact| contact.piece()) {
                    must_be_held[next] = true;
                }
                HeldBy::Blockers
            };
        }
    }

    fn max_play(&self, step: usize, direction: Direction) -> f64 {
        let piece = &self.aboard.stow.pieces[step];
        let before_it_drops = OVERHANG_SHARE * piece.overhang_margin(direction).max(0.0);
        ROUNDING
            + if piece.rolls_along() == Some(direction.axis()) {
                // A pile that slid into a wall would throw its top off.
                MIN_FILLED_GAP
            } else if piece.is_on_floor() {
                MAX_PLAY
            } else {
                before_it_drops.min(MAX_PLAY)
            }
    }

    fn can_fill(&self, step: usize, direction: Direction, contact: Contact) -> bool {
        let piece = &self.aboard.stow.pieces[step];
        let widths = fillable(self.aboard, piece, is_door(direction, contact.blocker));
        widths.contains(&contact.room) && contact.gap <= *widths.end()
    }

    /// Gives the play of each piece. With a least width and the plays in the opposite direction, it
    /// first fills each wider gap on a line that has too much.
    fn close_up(&mut self, direction: Direction, filling: Option<(f64, &[f64])>) -> Vec<f64> {
        let mut plays = vec![0.0_f64; self.burdens.len()];
        for step in self.aboard.back_to_front(direction).rev() {
            if self.restraints[direction.index()][step] != HeldBy::Blockers {
                continue;
            }
            for half in 0..2 {
                let contact = self.contacts[direction.index()][step][half];
                if let Some((min_gap, behind)) = filling
                    && contact.gap > min_gap + ROUNDING
                    && self.can_fill(step, direction, contact)
                {
                    let play = self.play_at(step, direction, half, &plays);
                    if play > self.max_play(step, direction)
                        || play + behind[step] > MAX_PLAY + ROUNDING
                    {
                        self.fill(step, direction, half);
                    }
                }
                plays[step] = plays[step].max(self.play_at(step, direction, half, &plays));
            }
        }
        plays
    }

    /// Gaps that are too narrow to fill may still add up. A lashing across the load starts the count anew.
    fn hold_what_has_play(&mut self, direction: Direction) {
        let mut plays = vec![0.0_f64; self.burdens.len()];
        for step in self.aboard.back_to_front(direction).rev() {
            if self.restraints[direction.index()][step] != HeldBy::Blockers {
                continue;
            }
            let [one, other] = [0, 1].map(|half| self.play_at(step, direction, half, &plays));
            if one.max(other) > self.max_play(step, direction) {
                self.restraints[direction.index()][step] = HeldBy::Nothing(Cause::GapsAddUp);
            } else {
                plays[step] = one.max(other);
            }
        }
        self.plays[direction.index()] = plays;
    }

    /// The play through one of a piece's contacts. `plays` must have those of the pieces ahead. It also
    /// notes a filler that was put there for the opposite direction.
    fn play_at(&mut self, step: usize, direction: Direction, half: usize, plays: &[f64]) -> f64 {
        let contact = self.contacts[direction.index()][step][half];
        let is_filled = &mut self.is_filled[direction.index()][step][half];
        let mut play = 0.0;
        if let Some(next) = contact.piece() {
            play = plays[next];
            *is_filled |= contact.room >= MIN_FILLED_GAP - ROUNDING
                && self.filled_pairs.contains(&(direction, step, next));
        }
        if *is_filled { play } else { play + contact.gap }
    }

    fn fill(&mut self, step: usize, direction: Direction, half: usize) {
        self.is_filled[direction.index()][step][half] = true;
        if let Some(next) = self.contacts[direction.index()][step][half].piece() {
            self.filled_pairs.insert((direction, step, next));
            self.filled_pairs.insert((direction.opposite(), next, step));
        }
    }

    /// What each piece passes on in the worst case, if `friction_share` of the friction counts.
    pub fn pushes(&self, direction: Direction, friction_share: f64) -> Vec<f64> {
        let restraints = &self.restraints[direction.index()];
        let mut worst = vec![0.0_f64; restraints.len()];
        for jolt in Jolt::all(self.aboard, &self.burdens, direction) {
            let pushes = jolt.pushes(
                restraints,
                &self.contacts[direction.index()],
                friction_share,
            );
            for (worst, push) in worst.iter_mut().zip(pushes) {
                *worst = worst.max(push);
            }
        }
        worst
    }

    /// The most that a wall bears, whichever way the cargo is thrown.
    pub fn wall_load(&self, direction: Direction) -> WallLoad {
        let index = direction.index();
        let pushes = self.pushes(direction, 1.0);
        let mut load = WallLoad {
            direction,
            thrown: direction,
            force: force_on_wall(&pushes, &self.restraints[index], &self.contacts[index]),
            strength: self.aboard.stow.walls[index],
        };
        if direction.axis() == Y && self.aboard.stow.pieces.iter().any(|piece| piece.is_drum()) {
            for thrown in [Direction::Forward, Direction::Back] {
                let mut pushes = self.pushes(thrown, 1.0);
                for (push, held_by) in pushes.iter_mut().zip(&self.restraints[thrown.index()]) {
                    *push *= f64::from(*held_by == HeldBy::Blockers);
                }
                let on_drums = wedging_forces(
                    self.aboard,
                    &pushes,
                    &self.contacts[thrown.index()],
                    direction,
                );
                let force = on_drums.iter().map(|&(_, force)| force).sum();
                // Behind a curtain, only friction keeps a strapped drum from going aside.
                let stays = |&(step, force): &(usize, f64)| {
                    let Burden {
                        friction,
                        weight,
                        pressed,
                        ..
                    } = self.burdens[step];
                    force <= SLIDING_FRICTION_SHARE * friction * (weight + pressed)
                };
                let is_strapped_in = self.aboard.stow.kit.must_lash && on_drums.iter().all(stays);
                if force > load.force && !is_strapped_in {
                    (load.thrown, load.force) = (thrown, force);
                }
            }
        }
        load
    }

    /// Each face that an item must hold: across a gap, or with nothing to lean on.
    pub fn faces(&self) -> Vec<Face> {
        let mut faces = Vec::new();
        for &direction in Direction::ALL {
            let pushes = self.pushes(direction, SLIDING_FRICTION_SHARE);
            for step in self.aboard.back_to_front(direction) {
                let force = pushes[step] + self.drag_from_below(step, direction, &pushes);
                self.add_faces(step, direction, force, &mut faces);
            }
        }
        faces
    }

    /// A piece that gear holds also holds those under it by friction, if they have further to slide than it has.
    fn drag_from_below(&self, step: usize, direction: Direction, pushes: &[f64]) -> f64 {
        let plays = &self.plays[direction.index()];
        let carriers = self.aboard.stow.pieces[step].carriers.iter();
        carriers
            .filter(|carrier| plays[carrier.piece] > plays[step] + GIVE_OF_GEAR)
            .map(|carrier| pushes[carrier.piece] * self.share_of_top(step, carrier.piece))
            .sum()
    }

    /// The share of a lower piece's top that an upper one covers.
    fn share_of_top(&self, upper: usize, lower: usize) -> f64 {
        let [upper, lower] = [upper, lower].map(|step| &self.aboard.stow.pieces[step].bounds);
        upper.overlap(lower, X) * upper.overlap(lower, Y) / (lower.side(X) * lower.side(Y))
    }

    fn add_faces(&self, step: usize, direction: Direction, force: f64, faces: &mut Vec<Face>) {
        let contacts = self.contacts[direction.index()][step];
        let is_filled = self.is_filled[direction.index()][step];
        let of_gap =
            |half: usize, force| Face::of_gap(self.aboard, step, direction, contacts[half], force);
        match self.restraints[direction.index()][step] {
            HeldBy::Friction => {}
            HeldBy::Nothing(_) if force == 0.0 && self.stands_firm(step, direction) => {}
            HeldBy::Nothing(cause) => {
                let pad = Pad {
                    piece: step,
                    direction,
                    bounds: self.aboard.stow.pieces[step]
                        .bounds
                        .ahead(direction, FACE_THICKNESS),
                    leans_on: Blocker::Nothing,
                };
                faces.push(Face { pad, force, cause });
            }
            HeldBy::Blockers if contacts[0] == contacts[1] && is_filled[0] => {
                faces.push(of_gap(0, force))
            }
            HeldBy::Blockers => {
                let filled = (0..2).filter(|&half| is_filled[half]);
                faces.extend(filled.map(|half| of_gap(half, force / 2.0)));
            }
        }
    }

    /// Whether a piece is alone on the floor and does not tip. Its friction may then hold what leans on it too.
    fn stands_firm(&self, step: usize, direction: Direction) -> bool {
        let mut jolts = Jolt::all(self.aboard, &self.burdens, direction);
        self.aboard.stow.pieces[step].is_on_floor()
            && self.aboard.carried_by(step).next().is_none()
            && jolts.all(|jolt| jolt.tipping_moment(step) <= 0.0)
    }

    /// For each piece, whether it or one that it leans on, however far ahead, passes a test.
    pub fn leads_to(&self, direction: Direction, is_end: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut leads = vec![false; self.burdens.len()];
        for step in self.aboard.back_to_front(direction).rev() {
            let contacts = self.contacts[direction.index()][step];
            let mut ahead = contacts.iter().filter_map(|contact| contact.piece());
            let is_blocked = self.restraints[direction.index()][step] == HeldBy::Blockers;
            leads[step] = is_end(step) || (is_blocked && ahead.any(|next| leads[next]));
        }
        leads
    }

    /// For each piece, whether it or one that it leans on needs a further item.
    pub fn needs_item(&self, direction: Direction) -> Vec<bool> {
        let index = direction.index();
        self.leads_to(direction, |step| {
            let is_new = |half: usize| {
                self.is_filled[index][step][half] && !self.contacts[index][step][half].is_served
            };
            self.is_open(step, direction) || is_new(0) || is_new(1)
        })
    }

    /// For each piece, whether nothing holds it, or the pieces that it leans on.
    pub fn ends_open(&self, direction: Direction) -> Vec<bool> {
        self.leads_to(direction, |step| self.is_open(step, direction))
    }

    fn is_open(&self, step: usize, direction: Direction) -> bool {
        let index = direction.index();
        matches!(self.restraints[index][step], HeldBy::Nothing(_))
            && !self.contacts[index][step][0].is_served
    }
}
