//! Turns the shapes that the stage has built into Bevy's meshes.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::PrimitiveTopology::{self, LineList, TriangleList};
use bevy::prelude::*;

use super::materials::{Materials, MeshPart};
use crate::stage::mesh_builder::{ColouredMeshBuilder, Vertex};
use crate::viewer::engine::{bevy_colour, world_point};

impl ColouredMeshBuilder {
    /// Adds the meshes that are not empty to the assets, and pairs each with its material.
    pub fn into_parts(self, meshes: &mut Assets<Mesh>, materials: &Materials) -> Vec<MeshPart> {
        let mut parts = Vec::new();
        for (vertices, topology, material) in [
            (self.solid, TriangleList, &materials.solid),
            (self.translucent, TriangleList, &materials.translucent),
            (self.lines, LineList, &materials.lines),
        ] {
            if !vertices.0.is_empty() {
                let mesh = meshes.add(mesh(&vertices.0, topology));
                parts.push((Mesh3d(mesh), MeshMaterial3d(material.clone())));
            }
        }
        parts
    }
}

fn mesh(vertices: &[Vertex], topology: PrimitiveTopology) -> Mesh {
    let mut positions = Vec::new();
    let mut colours = Vec::new();
    for vertex in vertices {
        let colour = bevy_colour(vertex.colour).with_alpha(vertex.opacity);
        positions.push(world_point(vertex.point));
        colours.push(colour.to_linear().to_f32_array());
    }
    Mesh::new(topology, RenderAssetUsages::default())
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, colours)
}
