//! What each piece would run into, and after how far.
//!
//! A piece is stopped only by what reaches high enough that it does not trip over it, and on both
//! sides of its middle, so that it does not swing round. So each has two contacts, one for each half.

use std::ops::RangeInclusive;

use super::bounds::{Bounds, ROUNDING};
use super::item::{Blocker, Item};
use super::ratings::{
    MAX_AIRBAG_GAP, MAX_LONG_SPAN, MAX_PLAY, MAX_SHORT_SPAN, MIN_AIRBAG_GAP, MIN_FILLED_GAP,
};
use super::stow::{Aboard, MIN_UNIT_WEIGHT, Piece, Reach};
use crate::model::{DAN_PER_KG, Direction, Gear, X, Z};

/// Each half of a face reaches past the middle by this share of the face's width.
const PAST_MIDDLE: f64 = 1.0 / 6.0;
/// A piece would slip past what it overlaps by less than this share of its width or height.
const MIN_OVERLAP: f64 = 0.08;
/// A sliding piece hits its blocker with some speed, so only this share of its base counts against tripping.
const TRIPPING_MARGIN: f64 = 0.4;
/// A drum is wedged if it can go aside by no more than this share of what it needs to pass another.
const WEDGING_SHARE: f64 = 0.4;
/// A piece is light beside a unit if it has less than this share of its weight, also for each square metre of its face.
const MIN_BLOCKING_WEIGHT: f64 = 1.0 / 3.0;
/// Packaging is made to be stacked 2.5 m high, and a unit pushes with about half its weight. So a light piece bears a
/// unit that weighs no more than this depth of the piece's own goods, in metres, and never one over this weight.
const MAX_BORNE_DEPTH: f64 = 5.0;
const MAX_BORNE_WEIGHT: f64 = 1500.0 * DAN_PER_KG;
/// Where bars or a net can close the load, a wider gap at the doors is left open unless long frames are tried.
const MAX_GAP_AT_DOORS: f64 = 0.35;
/// Most pieces touch the next, so a short look ahead spares a long one.
const FIRST_LOOK: f64 = 0.02;

/// What one half of a face runs into.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Contact {
    pub blocker: Blocker,
    pub gap: f64,
    /// What a filler would span. Between two drums it is less than the gap, since it is flat.
    pub room: f64,
    /// Whether the blocker is a piece that is too light to lean on.
    pub is_too_light: bool,
    /// Whether an item from the leg before fills the gap, or holds the face if there is no blocker.
    pub is_served: bool,
}

impl Contact {
    const NONE: Self = Self {
        blocker: Blocker::Nothing,
        gap: f64::INFINITY,
        room: f64::INFINITY,
        is_too_light: false,
        is_served: false,
    };

    pub fn piece(self) -> Option<usize> {
        match self.blocker {
            Blocker::Piece(step) => Some(step),
            _ => None,
        }
    }
}

/// The two contacts of each piece, by its step.
pub fn find(aboard: Aboard, direction: Direction) -> Vec<[Contact; 2]> {
    let pieces = &aboard.stow.pieces;
    let mut contacts = vec![[Contact::NONE; 2]; pieces.len()];
    // A piece that is pushed high up must be held as high, or it is levered over.
    let mut pushed_at = vec![0.0_f64; pieces.len()];
    for step in aboard.back_to_front(direction) {
        let height = tripping_height(aboard, step, direction).max(pushed_at[step]);
        contacts[step] = contacts_of(aboard, step, direction, height);
        for contact in contacts[step] {
            if let Some(next) = contact.piece()
                && !contact.is_too_light
                && contact.gap <= widest_filled_gap(aboard, &pieces[step]) + ROUNDING
            {
                pushed_at[next] = pushed_at[next].max(height);
            }
        }
    }
    contacts
}

/// Notes the faces that the items from the leg before still serve.
pub fn mark_served(contacts: &mut [Vec<[Contact; 2]>; 4], kept: &[Item]) {
    for pad in kept.iter().flat_map(Item::pads) {
        for contact in &mut contacts[pad.direction.index()][pad.piece] {
            if pad.leans_on == Blocker::Nothing {
                *contact = Contact::NONE;
            }
            contact.is_served |= contact.blocker == pad.leans_on;
        }
    }
}

pub fn is_door(direction: Direction, blocker: Blocker) -> bool {
    direction == Direction::Back && blocker == Blocker::Wall
}

/// The widths of gap that the gear can fill before a piece. An airbag would throw the doors open.
pub fn fillable(aboard: Aboard, piece: &Piece, is_at_door: bool) -> RangeInclusive<f64> {
    let kit = &aboard.stow.kit;
    let mut widest = widest_filled_gap(aboard, piece);
    if is_at_door && aboard.reach == Reach::Short && (kit.has(Gear::Bar) || kit.has(Gear::Net)) {
        widest = widest.min(MAX_GAP_AT_DOORS);
    }
    if kit.has(Gear::Filler) || (kit.has(Gear::Timber) && piece.is_unit) {
        MIN_FILLED_GAP - ROUNDING..=widest + ROUNDING
    } else if kit.has(Gear::Airbag) && !is_at_door {
        MIN_AIRBAG_GAP - ROUNDING..=MAX_AIRBAG_GAP + ROUNDING
    } else {
        1.0..=0.0
    }
}

fn widest_filled_gap(aboard: Aboard, piece: &Piece) -> f64 {
    let kit = &aboard.stow.kit;
    match aboard.reach {
        _ if !(kit.has(Gear::Filler) || (kit.has(Gear::Timber) && piece.is_unit)) => MAX_AIRBAG_GAP,
        Reach::Short => MAX_SHORT_SPAN,
        Reach::Long => MAX_LONG_SPAN,
    }
}

fn would_crush(own: &Piece, next: &Piece, direction: Direction) -> bool {
    let on_face = |piece: &Piece| piece.weight / piece.bounds.face_area(direction);
    let is_light = next.weight < MIN_BLOCKING_WEIGHT * own.weight
        && on_face(next) < MIN_BLOCKING_WEIGHT * on_face(own);
    let density = on_face(next) / next.bounds.side(direction.axis());
    let is_borne = own.weight <= MAX_BORNE_WEIGHT && on_face(own) <= MAX_BORNE_DEPTH * density;
    // A piece that is a unit only for its large base presses no harder than other cartons do.
    let is_heavy = own.weight >= MIN_UNIT_WEIGHT * DAN_PER_KG;
    is_heavy && is_light && !is_borne
}

/// The height above the floor that a blocker must pass.
fn tripping_height(aboard: Aboard, step: usize, direction: Direction) -> f64 {
    let bounds = &aboard.stow.pieces[step].bounds;
    if aboard.carried_by(step).next().is_some() {
        return bounds.middle(Z);
    }
    let steadiness = aboard.stow.accelerations[direction.index()]
        .iter()
        .map(|acceleration| acceleration.down / acceleration.level)
        .fold(f64::INFINITY, f64::min);
    let below_middle = TRIPPING_MARGIN * steadiness * bounds.side(direction.axis()) / 2.0;
    (bounds.middle(Z) - below_middle).max(bounds.min[Z] + MIN_OVERLAP * bounds.side(Z))
}

fn contacts_of(aboard: Aboard, step: usize, direction: Direction, height: f64) -> [Contact; 2] {
    let piece = &aboard.stow.pieces[step];
    let bounds = piece.bounds;
    let across = direction.across();
    let rim = MIN_OVERLAP * bounds.side(across);
    let past = PAST_MIDDLE * bounds.side(across);
    let top = bounds.max[Z] - MIN_OVERLAP * bounds.side(Z);
    let face = bounds
        .spanning(across, [bounds.min[across] + rim, bounds.max[across] - rim])
        .spanning(
            Z,
            [
                height.min(top - ROUNDING),
                top.max(height + ROUNDING).min(bounds.max[Z]),
            ],
        );
    let halves = [
        face.spanning(across, [face.min[across], bounds.middle(across) + past]),
        face.spanning(across, [bounds.middle(across) - past, face.max[across]]),
    ];
    let mut contacts = [wall_contact(aboard, &bounds, direction); 2];
    for reach in [FIRST_LOOK, MAX_PLAY, widest_filled_gap(aboard, piece)] {
        for index in aboard.within(face.ahead(direction, reach + ROUNDING)) {
            let Some(contact) = contact_with(aboard, step, index, direction) else {
                continue;
            };
            let meets = halves_met(aboard, step, index, direction, &halves);
            let is_past_middle = aboard.stow.bounds(index).middle(across) > bounds.middle(across);
            for half in (0..2).filter(|&half| meets[half]) {
                // A drum in the hollow between two others leans on both.
                let wins_a_tie = piece.is_drum() && half == usize::from(is_past_middle);
                if is_better(aboard, contact, contacts[half])
                    || (wins_a_tie && !is_better(aboard, contacts[half], contact))
                {
                    contacts[half] = contact;
                }
            }
        }
        if contacts.iter().all(|contact| contact.gap <= reach) {
            break;
        }
    }
    contacts
}

/// Which halves of a piece's face another body stops.
fn halves_met(
    aboard: Aboard,
    step: usize,
    index: usize,
    direction: Direction,
    halves: &[Bounds; 2],
) -> [bool; 2] {
    let stow = aboard.stow;
    let across = direction.across();
    let own = &stow.pieces[step];
    let other = stow.bounds(index);
    if !own.is_drum() || !stow.pieces.get(index).is_some_and(|piece| piece.is_drum()) {
        return halves.map(|half| half.overlap(other, across) > 0.0);
    }
    // A drum glances off one that is not straight ahead, unless it has no room to go aside.
    let offset = other.middle(across) - own.bounds.middle(across);
    let is_straight_ahead = offset.abs() <= MIN_OVERLAP * own.bounds.side(across);
    let room_to_pass = (own.bounds.side(across) + other.side(across)) / 2.0 - offset.abs();
    let max_room = (WEDGING_SHARE * room_to_pass).min(MAX_PLAY);
    let leads_away = |aside: &&Direction| aside.axis() == across && aside.sign() * offset < 0.0;
    let mut aside = Direction::ALL.iter().filter(leads_away);
    let is_stopped =
        is_straight_ahead || aside.any(|&aside| room_aside(aboard, step, aside) <= max_room);
    [is_stopped || offset < 0.0, is_stopped || offset > 0.0]
}

/// How far a drum can go in a direction before it meets a wall or cargo that is near.
fn room_aside(aboard: Aboard, step: usize, direction: Direction) -> f64 {
    let bounds = aboard.stow.pieces[step].bounds;
    let lane = bounds
        .spanning(Z, [bounds.middle(Z), bounds.max[Z]])
        .ahead(direction, MAX_PLAY);
    let others = aboard
        .within(lane)
        .into_iter()
        .filter_map(|index| contact_with(aboard, step, index, direction));
    let wall = wall_contact(aboard, &bounds, direction);
    others.map(|contact| contact.gap).fold(wall.gap, f64::min)
}

/// The nearer. Of two that are as near, one that is heavy enough, and then the lower, which keeps the line of force low.
fn is_better(aboard: Aboard, new: Contact, old: Contact) -> bool {
    let bottom = |contact: Contact| {
        contact
            .piece()
            .map_or(0.0, |step| aboard.stow.pieces[step].bounds.min[Z])
    };
    let rank = |contact: Contact| (contact.is_too_light, bottom(contact));
    new.gap < old.gap - ROUNDING || (new.gap <= old.gap + ROUNDING && rank(new) < rank(old))
}

/// A wall that holds nothing is no blocker, nor is one that the piece stands out beyond.
fn wall_contact(aboard: Aboard, bounds: &Bounds, direction: Direction) -> Contact {
    let room = &aboard.stow.room;
    let gap = room.front(direction) - bounds.front(direction);
    if aboard.stow.walls[direction.index()] == 0.0
        || gap < -ROUNDING
        || bounds.middle(Z) > room.max[Z]
    {
        return Contact::NONE;
    }
    Contact {
        blocker: Blocker::Wall,
        gap: gap.max(0.0),
        room: gap.max(0.0),
        ..Contact::NONE
    }
}

/// `None` if the other is not ahead.
fn contact_with(
    aboard: Aboard,
    step: usize,
    index: usize,
    direction: Direction,
) -> Option<Contact> {
    let stow = aboard.stow;
    let own = &stow.pieces[step];
    let other = stow.bounds(index);
    let apart = |axis: usize| other.middle(axis) - own.bounds.middle(axis);
    let ahead = direction.sign() * apart(direction.axis());
    let room = other.back(direction) - own.bounds.front(direction);
    // The boxes round staggered cylinders overlap, but one slides along the other.
    let is_parallel = stow
        .pieces
        .get(index)
        .is_some_and(|next| next.axis == own.axis);
    if own.axis == Some(direction.axis()) && is_parallel && room < -ROUNDING {
        return None;
    }
    let mut gap = room;
    if own.is_drum() && stow.pieces.get(index).is_some_and(|piece| piece.is_drum()) {
        let touching = (own.bounds.side(X) + other.side(X)) / 2.0;
        gap = ahead
            - (touching.powi(2) - apart(direction.across()).powi(2))
                .max(0.0)
                .sqrt();
    }
    let blocker = match index.checked_sub(stow.pieces.len()) {
        Some(obstacle) => Blocker::Obstacle(obstacle),
        None => Blocker::Piece(index),
    };
    (ahead > 0.0).then_some(Contact {
        blocker,
        gap: gap.max(0.0),
        room: room.max(0.0),
        is_too_light: stow
            .pieces
            .get(index)
            .is_some_and(|next| would_crush(own, next, direction)),
        is_served: false,
    })
}
