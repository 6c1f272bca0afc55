//! Drawings made with no GPU.

mod flat;
pub mod svg;

use svg::Svg;

use crate::model::Plan;

pub fn draw(plan: &Plan) -> Svg {
    flat::draw(plan, plan.as_flat().unwrap())
}
