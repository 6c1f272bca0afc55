//! The meshes of cargo. Each fills the unit cube round the origin, and is scaled to its piece.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use crate::export::stage::Form;

pub fn mesh(form: Form) -> Mesh {
    let mut faces = Faces::default();
    match form {
        Form::Cuboid => {
            for normal in [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z] {
                faces.labelled(normal / 2.0, Vec3::Y.cross(normal), Vec3::Y, Vec2::ONE);
            }
            faces.labelled(Vec3::Y / 2.0, Vec3::X, Vec3::NEG_Z, Vec2::ONE);
            faces.labelled(Vec3::NEG_Y / 2.0, Vec3::X, Vec3::Z, Vec2::ZERO);
        }
    }
    faces.into_mesh()
}

/// See `Vertex` in cargo.wgsl for what the attributes mean.
#[derive(Default)]
struct Faces {
    positions: Vec<Vec3>,
    normals: Vec<Vec3>,
    edges: Vec<Vec2>,
    sizes: Vec<Vec2>,
    indices: Vec<u32>,
}

impl Faces {
    /// A convex polygon, anticlockwise as seen from outside.
    fn polygon(&mut self, corners: &[(Vec3, Vec2)], normal: Vec3, size: Vec2) {
        let first = self.positions.len() as u32;
        for &(position, edge) in corners {
            self.positions.push(position);
            self.normals.push(normal);
            self.edges.push(edge);
            self.sizes.push(size);
        }
        self.indices.extend((2..corners.len() as u32).flat_map(|corner| [first, first + corner - 1, first + corner]));
    }

    /// A rectangle whose label reads along `right`.
    fn labelled(&mut self, centre: Vec3, right: Vec3, up: Vec3, size: Vec2) {
        let corner = |u: f32, v: f32| (centre + right * (u - 0.5) + up * (0.5 - v), Vec2::new(u, v));
        self.polygon(
            &[corner(0.0, 1.0), corner(1.0, 1.0), corner(1.0, 0.0), corner(0.0, 0.0)],
            right.cross(up).normalize(),
            size,
        );
    }

    fn into_mesh(self) -> Mesh {
        Mesh::new(PrimitiveTopology::TriangleList, RenderAssetUsages::default())
            .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
            .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, self.normals)
            .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, self.edges)
            .with_inserted_attribute(Mesh::ATTRIBUTE_UV_1, self.sizes)
            .with_inserted_indices(Indices::U32(self.indices))
    }
}
