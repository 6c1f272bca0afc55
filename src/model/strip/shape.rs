//! One kind of piece in a strip.

use std::sync::Arc;

use crate::model::{Area, FlatPoint, Item, Length, Rect, X, Y};

/// A row of the items list: a rectangle, or a shape made of several.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub item: Item,
    /// The width and height of its bounding box.
    pub size: [Length; 2],
    /// `None` in the rectangles problem, where a shape is its bounding box.
    pub geometry: Option<Arc<ShapeGeometry>>,
}

/// The geometry of a rectilinear shape.
#[derive(Clone, Debug, PartialEq)]
pub struct ShapeGeometry {
    /// Rectangles that do not overlap, and whose bounding box starts at the origin.
    pub parts: Vec<Rect>,
    /// The shape as the scene gave it, kept so that it can be drawn and saved that way.
    pub source: ShapeSource,
    /// The least corner of the bounding box, in the coordinates of `source`.
    pub corner: FlatPoint,
}

/// The ways in which a scene may describe a rectilinear shape.
#[derive(Clone, Debug, PartialEq)]
pub enum ShapeSource {
    /// The union of rectangles, which may overlap.
    Rects(Vec<Rect>),
    /// The corners of a polygon whose edges are parallel to the axes.
    Outline(Vec<FlatPoint>),
    /// Any simple polygon. It is packed as the staircase of grid cells that covers it.
    Polygon {
        points: Vec<FlatPoint>,
        /// The side of a grid cell.
        step: Length,
    },
}

impl Shape {
    /// The rectangles that it consists of, from the least corner of its bounding box.
    pub fn parts(&self) -> impl Iterator<Item = Rect> + Clone {
        let (parts, whole) = match &self.geometry {
            Some(geometry) => (geometry.parts.as_slice(), None),
            None => (&[][..], Some(Rect::new([Length::ZERO; 2], self.size))),
        };
        parts.iter().copied().chain(whole)
    }

    pub fn area(&self) -> Area {
        self.parts().map(|part| part.area()).sum()
    }

    /// If the shape is a staircase, the polygon that it covers, in the coordinates of its parts.
    pub fn source_polygon(&self) -> Option<Vec<FlatPoint>> {
        let geometry = self.geometry.as_deref()?;
        let ShapeSource::Polygon { points, .. } = &geometry.source else {
            return None;
        };
        let from_corner =
            |point: &FlatPoint| [X, Y].map(|axis| point[axis] - geometry.corner[axis]);
        Some(points.iter().map(from_corner).collect())
    }
}
