//! The container of a 2D plan.

use bevy::math::Vec2;

use crate::model::{Flat, Plan, X, Y};
use crate::stage::Bay;
use crate::stage::theme::Theme;
use crate::viewer::scene3d::mesh_builder::ColouredMeshBuilder;

const WALL: f32 = 0.06;
const SPOKES: usize = 160;

pub fn draw(bay: &Bay, plan: &Plan, theme: Theme) -> ColouredMeshBuilder {
    let mut builder = ColouredMeshBuilder::default();
    let is_strip = plan.as_flat().is_some_and(Flat::is_strip);
    for (grown, z, colour) in [
        (WALL, -0.04, theme.pick(0x3a4556, 0x8693a6)),
        (0.0, -0.02, theme.panel()),
    ] {
        let top = if is_strip {
            bay.outer.max[Y] - 0.25
        } else {
            bay.size[Y] + grown
        };
        let rim = |spoke| {
            Vec2::from_angle(std::f32::consts::TAU * spoke as f32 / SPOKES as f32)
                * (bay.size[X] / 2.0 + grown)
        };
        let corners = match plan.is_round() {
            true => (0..SPOKES)
                .map(|spoke| rim(spoke).extend(z).into())
                .collect(),
            false => vec![
                [-grown, -grown, z],
                [bay.size[X] + grown, -grown, z],
                [bay.size[X] + grown, top, z],
                [-grown, top, z],
            ],
        };
        builder.face(&corners, colour);
    }
    builder
}
