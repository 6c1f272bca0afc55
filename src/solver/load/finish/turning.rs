//! Turns pieces whose weight is off their middle end for end, to move the centre of gravity of the load.

use std::cmp::Reverse;

use crate::model::{Placement, X, Y};
use crate::solver::load::prepared_space::PreparedSpace;

/// The heaviest are tried first. `target` is in ticks, along and across.
pub fn toward(
    prepared: &PreparedSpace,
    placements: &[Placement],
    target: [f64; 2],
) -> Vec<Placement> {
    let load = prepared.load;
    let mut turned = placements.to_vec();
    let mut pieces: Vec<_> = turned.iter_mut().collect();
    pieces.retain(|piece| load.cargo(piece.item).may_be_reversed());
    pieces.sort_by_key(|piece| Reverse(load.cargo(piece.item).weight));
    let (weight, centre) = prepared.weight_and_centre(placements);
    let mut offset = [X, Y].map(|axis| centre[axis] - target[axis]);
    let room = prepared.space.size();
    let miss =
        |offset: [f64; 2]| (offset[X] / room[X].as_f64()).hypot(offset[Y] / room[Y].as_f64());
    for piece in pieces {
        let reversed = Placement {
            turn: piece.turn.end_for_end(),
            ..*piece
        };
        let [before, after] = [*piece, reversed].map(|own| load.posed(&own).centre_of_gravity());
        let share = load.cargo(piece.item).weight.as_f64() / weight.as_f64().max(1.0);
        let new_offset = [X, Y].map(|axis| offset[axis] + share * (after[axis] - before[axis]));
        if miss(new_offset) < miss(offset) {
            (*piece, offset) = (reversed, new_offset);
        }
    }
    turned
}
