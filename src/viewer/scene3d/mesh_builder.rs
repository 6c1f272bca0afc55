//! Builds meshes from simple solids, in stage coordinates, with their shading in the vertex colours.

use std::f32::consts::TAU;

use bevy::asset::RenderAssetUsages;
use bevy::mesh::PrimitiveTopology;
use bevy::prelude::*;

use super::materials::{Materials, VertexColourMaterial};
use crate::model::{Colour, X, Y, Z};
use crate::stage::StagePoint;
use crate::viewer::engine::{bevy_colour, world_point};

const ROUND: usize = 20;

pub type Part = (Mesh3d, MeshMaterial3d<VertexColourMaterial>);

#[derive(Default)]
pub struct ColouredMeshBuilder {
    solid: Vertices,
    translucent: Vertices,
    lines: Vertices,
}

#[derive(Default)]
struct Vertices {
    positions: Vec<Vec3>,
    colours: Vec<[f32; 4]>,
}

impl Vertices {
    fn push(&mut self, point: StagePoint, colour: Colour, opacity: f32) {
        self.positions.push(world_point(point));
        self.colours.push(
            bevy_colour(colour)
                .with_alpha(opacity)
                .to_linear()
                .to_f32_array(),
        );
    }
}

/// The corners of the triangles that fill a convex polygon.
fn fan(corners: usize) -> impl Iterator<Item = usize> {
    (2..corners).flat_map(|corner| [0, corner - 1, corner])
}

impl ColouredMeshBuilder {
    /// A convex polygon, anticlockwise as seen from outside, lit as the cargo is.
    pub fn face(&mut self, corners: &[StagePoint], colour: Colour) {
        let [a, b, c] = [0, 1, 2].map(|corner| Vec3::from(corners[corner]));
        let normal = (b - a).cross(c - a).normalize_or_zero();
        let light = (normal * normal).dot(Vec3::new(
            0.78,
            0.9,
            if normal.z > 0.0 { 1.0 } else { 0.55 },
        ));
        let shaded = Colour::BLACK.mix(colour, f64::from(light));
        fan(corners.len()).for_each(|corner| self.solid.push(corners[corner], shaded, 1.0));
    }

    /// A convex polygon that can be seen through, with an opacity at each corner.
    pub fn translucent_face(&mut self, corners: &[(StagePoint, f32)], colour: Colour) {
        fan(corners.len()).for_each(|corner| {
            self.translucent
                .push(corners[corner].0, colour, corners[corner].1)
        });
    }

    /// One pixel wide.
    pub fn line(&mut self, ends: [(StagePoint, Colour); 2]) {
        ends.into_iter()
            .for_each(|(point, colour)| self.lines.push(point, colour, 1.0));
    }

    /// The solid between two convex outlines; `near` runs anticlockwise as seen from outside.
    pub fn loft(&mut self, near: &[StagePoint], far: &[StagePoint], colour: Colour) {
        self.face(near, colour);
        self.face(&far.iter().rev().copied().collect::<Vec<_>>(), colour);
        for (this, next) in (0..near.len()).map(|corner| (corner, (corner + 1) % near.len())) {
            self.face(&[near[next], near[this], far[this], far[next]], colour);
        }
    }

    /// A convex side profile in (x, z), anticlockwise with the door on the right, drawn out across y.
    pub fn prism(&mut self, profile: &[[f32; 2]], ys: [f32; 2], colour: Colour) {
        let [near, far] = [ys[0].min(ys[1]), ys[0].max(ys[1])]
            .map(|y| profile.iter().map(|&[x, z]| [x, y, z]).collect::<Vec<_>>());
        self.loft(&near, &far, colour);
    }

    /// The ends of each range may come in either order.
    pub fn block(&mut self, xs: [f32; 2], ys: [f32; 2], zs: [f32; 2], colour: Colour) {
        let [[left, right], [low, high]] = [xs, zs].map(|[a, b]| [a.min(b), a.max(b)]);
        self.prism(
            &[[left, low], [right, low], [right, high], [left, high]],
            ys,
            colour,
        );
    }

    pub fn cuboid(&mut self, min: StagePoint, max: StagePoint, colour: Colour) {
        self.block([min[X], max[X]], [min[Y], max[Y]], [min[Z], max[Z]], colour);
    }

    /// A cylinder across y, or the given share of one from its rear over the top.
    pub fn disc(
        &mut self,
        [x, z]: [f32; 2],
        radius: f32,
        share: f32,
        ys: [f32; 2],
        colour: Colour,
    ) {
        let corners = if share < 1.0 { ROUND + 1 } else { ROUND };
        let angles = (0..corners).map(|corner| TAU * share * corner as f32 / ROUND as f32);
        self.prism(
            &angles
                .map(|angle| [x + radius * angle.cos(), z + radius * angle.sin()])
                .collect::<Vec<_>>(),
            ys,
            colour,
        );
    }

    /// An upright slab between two points on the floor plan.
    pub fn panel(&mut self, from: Vec2, to: Vec2, thickness: f32, zs: [f32; 2], colour: Colour) {
        let side = (to - from).normalize_or_zero().perp() * thickness / 2.0;
        let [bottom, top] = zs.map(|z| {
            [from - side, to - side, to + side, from + side].map(|corner| [corner.x, corner.y, z])
        });
        self.loft(&top, &bottom, colour);
    }

    pub fn into_parts(self, meshes: &mut Assets<Mesh>, materials: &Materials) -> Vec<Part> {
        let layers = [
            (
                self.solid,
                PrimitiveTopology::TriangleList,
                &materials.solid,
            ),
            (
                self.translucent,
                PrimitiveTopology::TriangleList,
                &materials.translucent,
            ),
            (self.lines, PrimitiveTopology::LineList, &materials.solid),
        ];
        let part =
            |(vertices, topology, material): (Vertices, _, &Handle<VertexColourMaterial>)| {
                let mesh = Mesh::new(topology, RenderAssetUsages::default())
                    .with_inserted_attribute(Mesh::ATTRIBUTE_POSITION, vertices.positions)
                    .with_inserted_attribute(Mesh::ATTRIBUTE_COLOR, vertices.colours);
                (Mesh3d(meshes.add(mesh)), MeshMaterial3d(material.clone()))
            };
        layers
            .into_iter()
            .filter(|layer| !layer.0.positions.is_empty())
            .map(part)
            .collect()
    }
}
