//! The vehicle, container, pallet or hall round a load.

use super::document::{Document, Opacity};
use crate::model::Space;
use crate::stage::mesh_builder::Vertex;
use crate::stage::scenery::space;
use crate::stage::theme::Theme;
use crate::stage::{Bay, Stage};

/// The name and the mesh of each part of a space, in its own coordinates. A file cannot hide the walls that
/// face the camera, so all of them can be seen through.
pub fn add_meshes(
    document: &mut Document,
    stage: &Stage,
    bay: &Bay,
    space: &Space,
) -> Vec<(&'static str, usize)> {
    let meshes = space::draw(stage, bay, space, Theme::Light, space::Doors::Open);
    let walls: Vec<Vertex> = meshes
        .walls
        .into_iter()
        .flat_map(|(_, wall)| wall.solid.0)
        .collect();
    let mut parts = Vec::new();
    for (name, vertices, opacity) in [
        (space.body.word(), meshes.fixed.solid.0, Opacity::Solid),
        ("Walls", walls, Opacity::SeenThrough),
    ] {
        if !vertices.is_empty() {
            parts.push((name, document.add_painted_mesh(&vertices, opacity)));
        }
    }
    parts
}
