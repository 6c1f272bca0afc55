//! What a palletiser would hold against a pallet. One unit is about one pallet's room left behind.

use super::draft::{AIMED_TIPPING_ACCELERATION, Draft};
use crate::model::{Length, X, Y, Z, volume};
use crate::rules::{pallet_balance, towers};

/// For each tower that tips too easily, and as much again if it could not stand at all.
const WEAK_TOWER: f64 = 0.1;
/// The share of a side by which the centre of gravity may be off the middle at no cost.
const BALANCE_WINDOW: f64 = 0.05;
/// For each whole side that it is further off.
const OFF_BALANCE: f64 = 2.0;
/// Besides, for a pallet of which `check` would warn.
const UNSTEADY: f64 = 0.3;
/// Times the square of the fill, and of the share of the height that is used. Both even the pallets out.
const FILL: f64 = 0.5;
const HEIGHT: f64 = 0.5;
/// For a centre of gravity, and for a centre of volume, at the very top.
const HIGH_WEIGHT: f64 = 0.2;
const HIGH_VOLUME: f64 = 0.15;
/// If every case above the deck stands on a single one.
const UNBONDED: f64 = 0.45;
/// If every case stands on one that is picked later.
const OUT_OF_TURN: f64 = 0.1;

/// Whether it keeps the limits at which `check` warns of a tower and of a pallet's balance.
pub fn is_steady(draft: &Draft) -> bool {
    stays_up(draft) && is_balanced(draft)
}

pub fn is_balanced(draft: &Draft) -> bool {
    let is_near = |&share: &f64| share < pallet_balance::LIMIT;
    draft.cases.is_empty() || off_middle(draft).iter().all(is_near)
}

pub fn stays_up(draft: &Draft) -> bool {
    draft
        .cases
        .iter()
        .all(|case| case.tips_at() >= towers::LEAST_TIPPING_ACCELERATION)
}

/// The shares of the length and of the width by which its centre of gravity is off the middle, once
/// all the cases have been moved toward that together.
fn off_middle(draft: &Draft) -> [f64; 2] {
    let prepared = draft.prepared;
    let (centre, space) = (draft.mass.centre(), prepared.real_space());
    let bodies = draft.cases.iter().map(|case| case.piece.body);
    let outline = bodies
        .reduce(|all, one| all.union(&one))
        .filter(|_| prepared.obstacles.is_empty());
    [X, Y].map(|axis| {
        let side = space.size()[axis];
        let offset = centre[axis] - side.as_f64() / 2.0;
        let room_to_move = outline.map_or(Length::ZERO, |outline| {
            if offset > 0.0 {
                outline.min[axis]
            } else {
                prepared.space.size()[axis] - outline.max[axis]
            }
        });
        (offset.abs() - room_to_move.as_f64()).max(0.0) / (side - space.overhang() * 2).as_f64()
    })
}

pub fn of(draft: &Draft) -> f64 {
    if draft.cases.is_empty() {
        return 0.0;
    }
    let room = draft.prepared.space.size();
    let [room_volume, height] = [volume(room) as f64, room[Z].as_f64()];
    let (mut towers, mut lifted_volume, mut unbonded, mut out_of_turn) = (0.0, 0.0, 0.0, 0.0);
    for case in &draft.cases {
        let body = case.piece.body;
        let shortfall = 1.0 - case.tips_at() / AIMED_TIPPING_ACCELERATION;
        if shortfall > 0.0 {
            towers += 1.0 + shortfall;
        }
        lifted_volume += body.volume() as f64 * body.centre()[Z];
        unbonded += f64::from(body.min[Z] > Length::ZERO && case.footing.carriers.len() < 2);
        out_of_turn += f64::from(case.footing.is_out_of_turn);
    }
    let centre = draft.mass.centre();
    let beyond_window = off_middle(draft).map(|share| (share - BALANCE_WINDOW).max(0.0));
    UNSTEADY * f64::from(!is_steady(draft))
        + WEAK_TOWER * towers
        + OFF_BALANCE * (beyond_window[X] + beyond_window[Y])
        + FILL * (draft.volume as f64 / room_volume).powi(2)
        + HEIGHT * (draft.top().as_f64() / height).powi(2)
        + HIGH_WEIGHT * centre[Z] / height
        + HIGH_VOLUME * lifted_volume / (room_volume * height)
        + (UNBONDED * unbonded + OUT_OF_TURN * out_of_turn) / draft.cases.len() as f64
}
