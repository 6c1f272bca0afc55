//! Enough of a round's securing to compare two loads by.

use super::prepared_space::PreparedSpace;
use crate::model::Placement;
use crate::securing::Securing;

/// A load is judged on this many legs at most, evenly spread over its round.
pub const MAX_LEGS_JUDGED: usize = 12;

/// The securing of some legs, and how many legs each stands for.
pub fn sample_of_legs(prepared: &PreparedSpace, placements: &[Placement]) -> (Securing, usize) {
    let pieces = prepared.real_load(placements);
    let legs = prepared.legs(placements).len();
    let nth = legs.div_ceil(MAX_LEGS_JUDGED).max(1);
    let securing = Securing::of_every_nth_leg(prepared.load, prepared.real_space(), &pieces, nth);
    (securing, nth)
}
