//! The strip packing problem, and the pieces placed in it.

use super::shape::Shape;
use crate::model::{FlatPoint, ItemId, Length, Rect, Y};

/// Shapes to pack into a strip of a given width, whose height is minimised.
#[derive(Clone, Debug, PartialEq)]
pub struct Strip {
    pub width: Length,
    pub shapes: Vec<Shape>,
}

/// One piece of a plan for a strip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedShape {
    pub item: ItemId,
    /// The least corner of its bounding box.
    pub position: FlatPoint,
    /// Whether a plan file gave it a size or parts that are not its item's. The check reports that.
    pub misstated: bool,
}

impl PlacedShape {
    pub fn new(item: ItemId, position: FlatPoint) -> Self {
        Self {
            item,
            position,
            misstated: false,
        }
    }
}

impl Strip {
    pub fn shape(&self, id: ItemId) -> &Shape {
        &self.shapes[id.0]
    }

    /// The bounding box of a piece, in the strip's coordinates.
    pub fn bounds(&self, placed: &PlacedShape) -> Rect {
        Rect::new(placed.position, self.shape(placed.item).size)
    }

    /// The rectangles that a piece consists of, in the strip's coordinates.
    pub fn parts(&self, placed: &PlacedShape) -> impl Iterator<Item = Rect> + Clone {
        let position = placed.position;
        self.shape(placed.item)
            .parts()
            .map(move |part| part.moved(position))
    }

    /// The top of the highest piece.
    pub fn height(&self, placed: &[PlacedShape]) -> Length {
        placed
            .iter()
            .map(|placed| self.bounds(placed).max[Y])
            .max()
            .unwrap_or_default()
    }
}
