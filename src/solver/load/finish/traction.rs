//! Moves a load back from the headboard, where the drive axle would otherwise carry too little.

use super::adopt::{adopt, shifted};
use super::lighten::play;
use crate::model::{Length, Placement, X};
use crate::rules::traction::too_small_share;
use crate::solver::load::prepared_space::PreparedSpace;

/// Shifts the whole load just far enough, or not at all if no shift within the axle limits will do.
pub fn improve(prepared: &PreparedSpace, placements: &mut Vec<Placement>) {
    let Some(axles) = &prepared.space.axles else {
        return;
    };
    let (weight, centre) = prepared.weight_and_centre(placements);
    let step = prepared.shift_step;
    let lacks_grip =
        |steps: i64| too_small_share(axles, weight, centre[X] + (step * steps).as_f64()).is_some();
    if placements.is_empty() || !lacks_grip(0) {
        return;
    }
    let mut too_few = 0;
    let mut enough = (*play(prepared, placements).end()).max(Length::ZERO) / step;
    if lacks_grip(enough) {
        return;
    }
    while enough - too_few > 1 {
        let steps = too_few.midpoint(enough);
        if lacks_grip(steps) {
            too_few = steps;
        } else {
            enough = steps;
        }
    }
    let moved = shifted(placements, X, step * enough);
    if prepared.meets_axle_limits(&moved) {
        adopt(prepared, placements, moved);
    }
}
