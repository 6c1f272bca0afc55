//! The triangles of each form, as prisms over their outlines.

use std::f32::consts::TAU;

use crate::model::{FlatPlan, FlatPoint, Plan, Shape, X, Y};
use crate::stage::{Form, y_up};

/// A circle is drawn as a polygon with this many sides.
const CIRCLE_SIDES: usize = 32;

/// The corners of a convex polygon, anticlockwise as seen from above.
type Polygon = Vec<[f32; 2]>;

/// Three vertices for each triangle of a form that fills the unit cube round the origin. There are
/// no normals, so viewers shade it flat.
pub fn triangles(plan: &Plan, form: Form) -> Vec<[f32; 3]> {
    let polygons = match (form, plan.as_flat()) {
        (Form::Shape(item), Some(FlatPlan::Strip(strip, _))) => parts(strip.shape(item)),
        _ if form.is_round() => vec![circle()],
        _ => vec![rectangle([-0.5; 2], [0.5; 2])],
    };
    let mut vertices = Vec::new();
    for polygon in &polygons {
        push_prism(&mut vertices, polygon);
    }
    vertices
}

fn rectangle([left, bottom]: [f32; 2], [right, top]: [f32; 2]) -> Polygon {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn circle() -> Polygon {
    (0..CIRCLE_SIDES)
        .map(|corner| TAU * corner as f32 / CIRCLE_SIDES as f32)
        .map(|angle| [angle.cos() / 2.0, angle.sin() / 2.0])
        .collect()
}

/// The rectangles that make up a rectilinear shape.
fn parts(shape: &Shape) -> Vec<Polygon> {
    let in_unit_square = |point: FlatPoint| {
        [X, Y].map(|axis| (point[axis].as_f64() / shape.size[axis].as_f64() - 0.5) as f32)
    };
    shape
        .parts()
        .map(|part| rectangle(in_unit_square(part.min), in_unit_square(part.max)))
        .collect()
}

fn push_prism(vertices: &mut Vec<[f32; 3]>, polygon: &Polygon) {
    let bottom = |[x, y]: [f32; 2]| y_up([x, y, -0.5]);
    let top = |[x, y]: [f32; 2]| y_up([x, y, 0.5]);
    let first = polygon[0];
    for (index, &corner) in polygon.iter().enumerate() {
        // The wall on the edge to the next corner.
        let next = polygon[(index + 1) % polygon.len()];
        vertices.extend([bottom(corner), bottom(next), top(next)]);
        vertices.extend([bottom(corner), top(next), top(corner)]);
        // The top and the bottom are fans from the first corner to each edge that it is not on.
        let touches_first = index == 0 || index == polygon.len() - 1;
        if !touches_first {
            vertices.extend([top(first), top(corner), top(next)]);
            vertices.extend([bottom(first), bottom(next), bottom(corner)]);
        }
    }
}
