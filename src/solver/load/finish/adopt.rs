//! The gate through which every rearrangement of a load passes.

use crate::model::{Length, Placement};
use crate::solver::load::prepared_space::PreparedSpace;

/// Takes a rearrangement if it is one and breaks no rule of placement, and says whether it did so.
pub fn adopt(
    prepared: &PreparedSpace,
    placements: &mut Vec<Placement>,
    rearranged: Vec<Placement>,
) -> bool {
    if rearranged == *placements || prepared.placement_fault(&rearranged).is_some() {
        return false;
    }
    *placements = rearranged;
    true
}

/// The whole load moved along one axis.
pub fn shifted(placements: &[Placement], axis: usize, by: Length) -> Vec<Placement> {
    placements
        .iter()
        .map(|placement| placement.moved(axis, by))
        .collect()
}
