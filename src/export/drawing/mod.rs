//! Drawings made with no GPU.

mod flat;
mod hall;
pub mod load;
pub mod svg;

use svg::Svg;

use super::sheet;
use crate::model::Plan;

/// A drawing of a larger fleet shows its first vehicles; the load sheet has them all.
const MAX_VEHICLES: usize = 24;

/// A 2D plan, or the overview page of each vehicle, one under the other.
pub fn draw(plan: &Plan) -> Svg {
    match plan.as_flat() {
        Some(flat) => flat::draw(plan, flat),
        None => Svg::stacked(sheet::overviews(plan, MAX_VEHICLES).collect()),
    }
}
