//! Decides which gaps are filled, and which pieces need a net.
//!
//! A piece's *play* is how far it can travel before it and all ahead of it have closed up against
//! something firm. The widest gaps are filled first, until no line through the load has too much.

use std::collections::BTreeSet;

use super::blockers::{Blocker, Contact, ROUNDING, widest_filled_gap};
use super::forces::{Burden, HeldBy, Jolt, force_on_wall};
use super::item::{Cause, WallLoad};
use super::ratings::{MAX_PLAY, MIN_AIRBAG_GAP};
use super::stow::{Aboard, by_direction};
use crate::model::Direction;

/// Gaps over each of these widths get their turn before narrower ones.
const FILLING_TURNS: [f64; 3] = [MAX_PLAY, 0.1, MIN_AIRBAG_GAP - 2.0 * ROUNDING];
/// A stacked piece may slide this share of the way to where it would drop off its carrier.
const OVERHANG_SHARE: f64 = 0.6;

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
            is_filled: by_direction(|_| vec![[false; 2]; pieces]),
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
            blocking.net_what_has_play(one);
            blocking.net_what_has_play(other);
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
            };
            self.restraints[direction.index()][step] = if contacts.iter().all(is_in_reach) {
                for next in contacts.iter().filter_map(|contact| contact.piece()) {
                    must_be_held[next] = true;
                }
                HeldBy::Blockers
            } else {
                HeldBy::Net(Cause::OpenFace)
            };
        }
    }

    fn max_play(&self, step: usize, direction: Direction) -> f64 {
        let piece = &self.aboard.stow.pieces[step];
        let before_it_drops = OVERHANG_SHARE * piece.overhang_margin(direction).max(0.0);
        ROUNDING
            + if piece.is_on_floor() {
                MAX_PLAY
            } else {
                before_it_drops.min(MAX_PLAY)
            }
    }

    /// An airbag would throw the doors open, so only timber goes there.
    fn can_fill(&self, step: usize, direction: Direction, contact: Contact) -> bool {
        let piece = &self.aboard.stow.pieces[step];
        let widths = MIN_AIRBAG_GAP - ROUNDING..=widest_filled_gap(piece) + ROUNDING;
        widths.contains(&contact.room)
            && contact.gap <= *widths.end()
            && (piece.is_unit || !is_door(direction, contact.blocker))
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

    /// Gaps that are too narrow to fill may still add up. A net across the load starts the count anew.
    fn net_what_has_play(&mut self, direction: Direction) {
        let mut plays = vec![0.0_f64; self.burdens.len()];
        for step in self.aboard.back_to_front(direction).rev() {
            if self.restraints[direction.index()][step] != HeldBy::Blockers {
                continue;
            }
            let [one, other] = [0, 1].map(|half| self.play_at(step, direction, half, &plays));
            if one.max(other) > self.max_play(step, direction) {
                self.restraints[direction.index()][step] = HeldBy::Net(Cause::GapsAddUp);
            } else {
                plays[step] = one.max(other);
            }
        }
    }

    /// The play through one of a piece's contacts. `plays` must have those of the pieces ahead. It also
    /// notes a filler that was put there for the opposite direction.
    fn play_at(&mut self, step: usize, direction: Direction, half: usize, plays: &[f64]) -> f64 {
        let contact = self.contacts[direction.index()][step][half];
        let is_filled = &mut self.is_filled[direction.index()][step][half];
        let mut play = 0.0;
        if let Some(next) = contact.piece() {
            play = plays[next];
            *is_filled |= contact.room >= MIN_AIRBAG_GAP - ROUNDING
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

    pub fn wall_load(&self, direction: Direction) -> WallLoad {
        let index = direction.index();
        WallLoad {
            direction,
            force: force_on_wall(
                &self.pushes(direction, 1.0),
                &self.restraints[index],
                &self.contacts[index],
            ),
            strength: self.aboard.stow.walls[index],
        }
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

    /// For each piece, whether it or one that it leans on has a net or a filler before it.
    pub fn needs_item(&self, direction: Direction) -> Vec<bool> {
        let index = direction.index();
        self.leads_to(direction, |step| {
            matches!(self.restraints[index][step], HeldBy::Net(_))
                || self.is_filled[index][step].contains(&true)
        })
    }

    /// For each piece, whether only a net holds it or the pieces that it leans on.
    pub fn ends_in_net(&self, direction: Direction) -> Vec<bool> {
        let restraints = &self.restraints[direction.index()];
        self.leads_to(direction, |step| matches!(restraints[step], HeldBy::Net(_)))
    }
}

pub fn is_door(direction: Direction, blocker: Blocker) -> bool {
    direction == Direction::Back && blocker == Blocker::Wall
}
