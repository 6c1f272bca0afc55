//! The meshes of cargo. Each fills the unit cube round the origin, and is scaled to its piece.

use bevy::asset::RenderAssetUsages;
use bevy::mesh::{Indices, PrimitiveTopology};
use bevy::prelude::*;

use crate::model::{Flat, FlatPoint, Plan, Shape};
use crate::stage::Form;

const SPOKES: usize = 48;
/// The face size of a staircase round a polygon, which is drawn pale.
const PALE: Vec2 = Vec2::Y;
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
        Form::Cuboid => faces.cuboid(Vec3::ZERO, Vec3::ONE, Vec2::ONE),
        Form::Drum => faces.drum(),
        Form::Pallet => {
            faces.cuboid(Vec3::Y * 0.36, Vec3::new(1.0, 0.28, 1.0), PLAIN);
            [-0.43, 0.0, 0.43].into_iter().for_each(|z| {
                faces.cuboid(Vec3::new(0.0, -0.14, z), Vec3::new(1.0, 0.72, 0.14), PLAIN)
            });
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
        self.indices.extend(
            (2..corners.len() as u32)
                .flat_map(|corner| [first, first + corner - 1, first + corner]),
        );
    }

    /// A rectangle whose label reads along `right`.
    fn labelled(&mut self, centre: Vec3, right: Vec3, up: Vec3, size: Vec2) {
        let corner =
            |u: f32, v: f32| (centre + right * (u - 0.5) + up * (0.5 - v), Vec2::new(u, v));
        self.polygon(
            &[
                corner(0.0, 1.0),
                corner(1.0, 1.0),
                corner(1.0, 0.0),
                corner(0.0, 0.0),
            ],
            right.cross(up).normalize(),
            size,
        );
    }

    fn cuboid(&mut self, centre: Vec3, size: Vec3, face: Vec2) {
        for normal in [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z] {
            self.labelled(
                centre + size * normal / 2.0,
                size * Vec3::Y.cross(normal),
                size * Vec3::Y,
                face,
            );
        }
        self.labelled(
            centre + size * Vec3::Y / 2.0,
            size * Vec3::X,
            size * Vec3::NEG_Z,
            face,
        );
        self.labelled(
            centre - size * Vec3::Y / 2.0,
            size * Vec3::X,
            size * Vec3::Z,
            PLAIN,
        );
    }

    /// In three hoops, as a steel drum is.
    fn drum(&mut self) {
        self.disc(0.5);
        let way = |spoke: f32| {
            Quat::from_rotation_y(std::f32::consts::TAU * spoke / SPOKES as f32) * Vec3::X
        };
        for (spoke, hoop) in
            (0..SPOKES).flat_map(|spoke| (0..3).map(move |hoop| (spoke as f32, hoop as f32)))
        {
            let corner = |along: f32, up: f32| {
                (
                    (way(spoke + along) / 2.0).with_y((hoop + up) / 3.0 - 0.5),
                    Vec2::new(up, 0.5),
                )
            };
            self.polygon(
                &[
                    corner(0.0, 0.0),
                    corner(1.0, 0.0),
                    corner(1.0, 1.0),
                    corner(0.0, 1.0),
                ],
                way(spoke + 0.5),
                PLAIN,
            );
        }
    }

    fn disc(&mut self, height: f32) {
        let rim = |spoke: usize| {
            (Quat::from_rotation_y(std::f32::consts::TAU * spoke as f32 / SPOKES as f32) * Vec3::X
                / 2.0)
                .with_y(height)
        };
        for spoke in 0..SPOKES {
            self.polygon(
                &[
                    (Vec3::Y * height, INSIDE),
                    (rim(spoke), Vec2::new(0.0, 0.5)),
                    (rim(spoke + 1), Vec2::new(0.0, 0.5)),
                ],
                Vec3::Y,
                PLAIN,
            );
        }
        self.labelled(
            Vec3::Y * (height + 0.002),
            Vec3::X * 0.66,
            Vec3::NEG_Z * 0.66,
            Vec2::splat(-0.66),
        );
    }

    /// Its parts, a band along each edge of its border, its true outline, and its label.
    fn figure(&mut self, shape: &Shape) {
        let size = Vec2::from(shape.size.map(|side| side.as_f64() as f32));
        let flat = |point: FlatPoint| Vec2::from(point.map(|at| at.as_f64() as f32));
        let lifted = |point: Vec2, height: f32| {
            Vec3::new(point.x / size.x - 0.5, height, 0.5 - point.y / size.y)
        };
        let mut outline: Vec<_> = shape
            .true_outline()
            .into_iter()
            .flatten()
            .map(flat)
            .collect();
        if outline
            .iter()
            .zip(outline.iter().cycle().skip(1))
            .map(|(a, b)| a.perp_dot(*b))
            .sum::<f32>()
            < 0.0
        {
            outline.reverse();
        }
        let ground = if outline.is_empty() { PLAIN } else { PALE };
        triangles(outline).into_iter().for_each(|corners| {
            self.polygon(
                &corners.map(|corner| (lifted(corner, 0.42), INSIDE)),
                Vec3::Y,
                PLAIN,
            )
        });
        for corners in shape.parts().map(|part| part.corners()) {
            self.polygon(
                &corners.map(|corner| (lifted(flat(corner), -0.3), INSIDE)),
                Vec3::Y,
                ground,
            );
        }
        let thinnest = shape
            .parts()
            .map(|part| flat(part.size()).min_element())
            .fold(f32::MAX, f32::min);
        let mut band = |from: Vec2, to: Vec2, height: f32| {
            let inward = (to - from).normalize_or_zero().perp() * thinnest * 0.3;
            let [outer, inner] = [
                Vec2::new(0.0, 0.5),
                Vec2::new(0.15 * thinnest / size.min_element(), 0.5),
            ];
            // Each band slopes down from its edge, so that at a corner the nearer edge shows.
            let corners = [
                (from, height, outer),
                (to, height, outer),
                (to + inward, 0.01, inner),
                (from + inward, 0.01, inner),
            ];
            self.polygon(
                &corners.map(|(point, height, edge)| (lifted(point, height), edge)),
                Vec3::Y,
                ground,
            );
        };
        shape
            .border()
            .into_iter()
            .for_each(|[from, to]| band(flat(from), flat(to), 0.4));
        let room = shape.roomiest();
        let extent = flat(room.size()) / size * 0.8;
        self.labelled(
            lifted(
                (flat(room.min) + flat(room.max)) / 2.0,
                if ground == PALE { 0.45 } else { 0.005 },
            ),
            Vec3::X * extent.x,
            Vec3::NEG_Z * extent.y,
            -extent,
        );
    }

    fn into_mesh(self) -> Mesh {
        Mesh::new(
            PrimitiveTopology::TriangleList,
            RenderAssetUsages::default(),
        )
        .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, self.positions)
        .with_inserted_attribute(Mesh::ATTRIBUTE_NORMAL, self.normals)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_0, self.edges)
        .with_inserted_attribute(Mesh::ATTRIBUTE_UV_1, self.sizes)
        .with_inserted_indices(Indices::U32(self.indices))
    }
}

/// Clips the ears off an anticlockwise polygon.
fn triangles(mut corners: Vec<Vec2>) -> Vec<[Vec2; 3]> {
    let (mut ears, mut tip, mut misses) = (Vec::new(), 0, 0);
    while corners.len() >= 3 && misses < corners.len() {
        tip %= corners.len();
        let ear @ [a, b, c] =
            [corners.len() - 1, 0, 1].map(|offset| corners[(tip + offset) % corners.len()]);
        let holds = |point: &Vec2| {
            !ear.contains(point)
                && [(a, b), (b, c), (c, a)]
                    .iter()
                    .all(|&(from, to)| (to - from).perp_dot(*point - from) >= 0.0)
        };
        if (b - a).perp_dot(c - b) >= 0.0 && !corners.iter().any(holds) {
            ears.push(ear);
            corners.remove(tip);
            misses = 0;
        } else {
            (tip, misses) = (tip + 1, misses + 1);
        }
    }
    ears
}
