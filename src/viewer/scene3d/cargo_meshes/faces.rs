//! Gathers polygons into a mesh for the cargo shader. See `Vertex` in faces.wgsl for the attributes.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

/// A corner of a polygon.
#[derive(Clone, Copy)]
pub struct Corner {
    position: Vec3,
    /// The shader draws a dark line wherever either coordinate is 0 or 1.
    edge: Vec2,
}

impl Corner {
    /// A corner near which no line is drawn.
    pub fn inside(position: Vec3) -> Self {
        Self::between_lines(position, 0.5)
    }

    /// A corner on a dark line.
    pub fn on_line(position: Vec3) -> Self {
        Self::between_lines(position, 0.0)
    }

    /// A corner at a share of the way from one dark line to the next.
    pub fn between_lines(position: Vec3, share: f32) -> Self {
        Self {
            position,
            edge: Vec2::new(share, 0.5),
        }
    }
}

/// What the shader draws on a polygon.
#[derive(Clone, Copy)]
pub enum Finish {
    /// The piece's colour and the edges.
    Plain,
    /// The same in a pale tint.
    Pale,
    /// A whole face of the unit cube, with the piece's label.
    Labelled,
    /// A patch of this size that only carries the label, and has no edges.
    LabelPatch(Vec2),
    /// A face of the unit cube that also stands for the one opposite. Only sketch.wgsl knows it.
    EitherSide,
}

impl Finish {
    /// As the shader's `face` attribute.
    fn encoded(self) -> Vec2 {
        match self {
            Self::Plain => Vec2::ZERO,
            Self::Pale => Vec2::Y,
            Self::Labelled => Vec2::ONE,
            Self::LabelPatch(size) => -size,
            Self::EitherSide => Vec2::new(0.0, 2.0),
        }
    }
}

/// A mesh in the making.
#[derive(Default)]
pub struct Faces {
    positions: Vec<Vec3>,
    normals: Vec<Vec3>,
    edges: Vec<Vec2>,
    finishes: Vec<Vec2>,
    indices: Vec<u32>,
}

impl Faces {
    /// A convex polygon, anticlockwise as seen from outside.
    pub fn polygon(&mut self, corners: &[Corner], normal: Vec3, finish: Finish) {
        let first = self.positions.len() as u32;
        for corner in corners {
            self.positions.push(corner.position);
            self.normals.push(normal);
            self.edges.push(corner.edge);
            self.finishes.push(finish.encoded());
        }
        for corner in 2..corners.len() as u32 {
            let triangle = [first, first + corner - 1, first + corner];
            self.indices.extend(triangle);
        }
    }

    /// A rectangle with the sides `right` and `up`. A label on it reads along `right`.
    pub fn rectangle(&mut self, centre: Vec3, right: Vec3, up: Vec3, finish: Finish) {
        let corner = |across: f32, down: f32| Corner {
            position: centre + right * (across - 0.5) + up * (0.5 - down),
            edge: Vec2::new(across, down),
        };
        let corners = [
            corner(0.0, 1.0),
            corner(1.0, 1.0),
            corner(1.0, 0.0),
            corner(0.0, 0.0),
        ];
        self.polygon(&corners, right.cross(up).normalize(), finish);
    }

    /// A patch for the label, facing up.
    pub fn label_patch(&mut self, centre: Vec3, size: Vec2) {
        let right = Vec3::X * size.x;
        let up = Vec3::NEG_Z * size.y;
        self.rectangle(centre, right, up, Finish::LabelPatch(size));
    }

    pub fn into_mesh(self) -> Mesh {
        Mesh::new(
            PrimitiveTopology::TriangleList,
            RenderAssetUsages::default(),
        )
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, self.normals)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, self.edges)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_1, self.finishes)
        .with_inserted_indices(Indices::U32(self.indices))
    }
}
