//! The meshes of cargo. Each fills the unit cube round the origin, and is scaled to its piece.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use crate::export::stage::Form;
use crate::model::{Flat, FlatPoint, Plan, Rect, Shape, X, Y};

const SPOKES: usize = 64;
/// An edge coordinate that is far from any edge, and a face size that takes no label.
const INSIDE: Vec2 = Vec2::splat(0.5);
const PLAIN: Vec2 = Vec2::ZERO;

pub fn mesh(form: Form, plan: &Plan) -> Mesh {
    let mut faces = Faces::default();
    match form {
        Form::Tile => faces.labelled(Vec3::ZERO, Vec3::X, Vec3::NEG_Z, Vec2::ONE),
        Form::Disc => faces.disc(0.0),
        Form::Figure(item) => {
            if let Some(Flat::Strip(strip, _)) = plan.as_flat() {
                faces.figure(strip.shape(item));
            }
        }
        Form::Cuboid => {
            for normal in [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z] {
                faces.labelled(normal / 2.0, Vec3::Y.cross(normal), Vec3::Y, Vec2::ONE);
            }
            faces.labelled(Vec3::Y / 2.0, Vec3::X, Vec3::NEG_Z, Vec2::ONE);
            faces.labelled(Vec3::NEG_Y / 2.0, Vec3::X, Vec3::Z, PLAIN);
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

    fn disc(&mut self, height: f32) {
        let rim = |spoke: usize| {
            (Quat::from_rotation_y(std::f32::consts::TAU * spoke as f32 / SPOKES as f32) * Vec3::X / 2.0).with_y(height)
        };
        for spoke in 0..SPOKES {
            self.polygon(
                &[(Vec3::Y * height, INSIDE), (rim(spoke), Vec2::new(0.0, 0.5)), (rim(spoke + 1), Vec2::new(0.0, 0.5))],
                Vec3::Y,
                PLAIN,
            );
        }
        self.labelled(Vec3::Y * (height + 0.002), Vec3::X * 0.66, Vec3::NEG_Z * 0.66, Vec2::splat(-0.66));
    }

    /// Its parts, a band along each edge of its border and of its true outline, and its label.
    fn figure(&mut self, shape: &Shape) {
        let size = Vec2::from(shape.size.map(|side| side.as_f64() as f32));
        let flat = |point: FlatPoint| Vec2::from(point.map(|at| at.as_f64() as f32));
        let lifted = |point: Vec2, height: f32| Vec3::new(point.x / size.x - 0.5, height, 0.5 - point.y / size.y);
        for Rect { min, max } in shape.parts() {
            let corners = [min, [max[X], min[Y]], max, [min[X], max[Y]]];
            self.polygon(&corners.map(|corner| (lifted(flat(corner), 0.0), INSIDE)), Vec3::Y, PLAIN);
        }
        let thinnest = shape.parts().map(|part| flat(part.size()).min_element()).fold(f32::MAX, f32::min);
        let mut band = |from: Vec2, to: Vec2, height: f32| {
            let inward = (to - from).normalize_or_zero().perp() * thinnest * 0.3;
            let [outer, inner] = [Vec2::new(0.0, 0.5), Vec2::new(0.15 * thinnest / size.min_element(), 0.5)];
            // Each band slopes down from its edge, so that at a corner the nearer edge shows.
            let corners =
                [(from, height, outer), (to, height, outer), (to + inward, 0.01, inner), (from + inward, 0.01, inner)];
            self.polygon(&corners.map(|(point, height, edge)| (lifted(point, height), edge)), Vec3::Y, PLAIN);
        };
        shape.border().into_iter().for_each(|[from, to]| band(flat(from), flat(to), 0.4));
        let outline: Vec<_> = shape.true_outline().into_iter().flatten().map(flat).collect();
        let edges = outline.iter().zip(outline.iter().cycle().skip(1));
        let is_anticlockwise = edges.clone().map(|(a, b)| a.perp_dot(*b)).sum::<f32>() > 0.0;
        edges.for_each(|(&a, &b)| if is_anticlockwise { band(a, b, 0.4) } else { band(b, a, 0.4) });
        let room = shape.roomiest();
        let extent = flat(room.size()) / size * 0.8;
        self.labelled(
            lifted((flat(room.min) + flat(room.max)) / 2.0, 0.005),
            Vec3::X * extent.x,
            Vec3::NEG_Z * extent.y,
            -extent,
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
