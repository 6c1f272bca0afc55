//! The triangles of each form.

use crate::model::{Colour, FlatPlan, Length, Plan, X, Y};
use crate::stage::mesh_builder::{ColouredMeshBuilder, circle};
use crate::stage::{Form, Part, y_up};

/// A circle is drawn as a polygon with this many sides.
const CIRCLE_SIDES: usize = 32;
/// The range of the unit cube on each axis.
const UNIT: [f32; 2] = [-0.5, 0.5];

/// Three vertices for each triangle of a form that fills the unit cube round the origin. There are
/// no normals, so viewers shade it flat.
pub fn triangles(plan: &Plan, form: Form) -> Vec<[f32; 3]> {
    let mut mesh = ColouredMeshBuilder::default();
    let parts = form.parts();
    match (form, plan.as_flat()) {
        (Form::Shape(item), Some(FlatPlan::Strip(strip, _))) => {
            let shape = strip.shape(item);
            for part in shape.parts() {
                let [xs, ys] = [X, Y].map(|axis| {
                    let in_cube =
                        |at: Length| (at.as_f64() / shape.size[axis].as_f64() - 0.5) as f32;
                    [part.min[axis], part.max[axis]].map(in_cube)
                });
                mesh.block(xs, ys, UNIT, Colour::WHITE);
            }
        }
        _ if form.is_round() => mesh.column(&circle(0.5, CIRCLE_SIDES), UNIT, Colour::WHITE),
        _ if !parts.is_empty() => {
            for part in parts {
                match part {
                    Part::Block(block) => mesh.cuboid(block.min, block.max, Colour::WHITE),
                    Part::Facet(corners) => mesh.face(&corners, Colour::WHITE),
                }
            }
        }
        _ => mesh.block(UNIT, UNIT, UNIT, Colour::WHITE),
    }
    let vertices = mesh.solid.0.iter();
    vertices.map(|vertex| y_up(vertex.point)).collect()
}
