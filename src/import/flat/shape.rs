//! Converts one rectilinear shape, whichever way it is described.

use std::sync::Arc;

use super::{decompose, polygon};
use crate::format::{Number, scene as file};
use crate::import::error::{Mistake, Within, each};
use crate::import::values::{self, Reader};
use crate::model::{FlatPoint, Item, Length, Rect, Shape, ShapeGeometry, ShapeSource, X, Y};

/// The path step into the one unnamed field of `Rects([…])` or `Outline([…])`.
const ONLY_FIELD: usize = 0;

/// Converts the numbers of a shape's description. Its geometry is checked by [`shape`].
pub fn source(entry: &file::Shape, reader: Reader) -> Result<ShapeSource, Mistake> {
    let convert_points = |points| each(points, |_, &numbers| point(numbers, reader));
    Ok(match entry {
        file::Shape::Rects(rects) => {
            let rects = each(rects, |_, &numbers| rect(numbers, reader));
            ShapeSource::Rects(rects.within(ONLY_FIELD)?)
        }
        file::Shape::Outline(points) => {
            ShapeSource::Outline(convert_points(points).within(ONLY_FIELD)?)
        }
        file::Shape::Polygon { points, step } => ShapeSource::Polygon {
            points: convert_points(points).within("points")?,
            step: reader.side(*step).within("step")?,
        },
    })
}

fn point(numbers: [Number; 2], reader: Reader) -> Result<FlatPoint, Mistake> {
    values::all(numbers, |number| reader.offset(number))
}

fn rect([x, y, width, height]: [Number; 4], reader: Reader) -> Result<Rect, Mistake> {
    let width = reader.side(width).within(2)?;
    let height = reader.side(height).within(3)?;
    Ok(Rect::new(point([x, y], reader)?, [width, height]))
}

/// Cuts a described shape into rectangles, and moves them so that they start at the origin.
pub fn shape(item: Item, source: ShapeSource) -> Result<Shape, Mistake> {
    let parts = parts_of(&source)?;
    let bounds = bounding_box(&parts);
    let to_origin = bounds.min.map(|at| Length::ZERO - at);
    let geometry = ShapeGeometry {
        parts: parts.iter().map(|part| part.moved(to_origin)).collect(),
        source,
        corner: bounds.min,
    };
    Ok(Shape {
        item,
        size: bounds.size(),
        geometry: Some(Arc::new(geometry)),
    })
}

fn parts_of(source: &ShapeSource) -> Result<Vec<Rect>, Mistake> {
    match source {
        ShapeSource::Rects(rects) => decompose::union(rects).within(ONLY_FIELD),
        ShapeSource::Outline(points) => {
            let corners = polygon::simple_corners(points).within(ONLY_FIELD)?;
            polygon::check_axis_parallel(points).within(ONLY_FIELD)?;
            decompose::outline(&corners).within(ONLY_FIELD)
        }
        ShapeSource::Polygon { points, step } => {
            let corners = polygon::simple_corners(points).within("points")?;
            decompose::staircase(&corners, *step).within("step")
        }
    }
}

fn bounding_box(parts: &[Rect]) -> Rect {
    let enclose = |bounds: Rect, part: Rect| Rect {
        min: [X, Y].map(|axis| bounds.min[axis].min(part.min[axis])),
        max: [X, Y].map(|axis| bounds.max[axis].max(part.max[axis])),
    };
    parts.iter().copied().reduce(enclose).unwrap_or_default()
}
