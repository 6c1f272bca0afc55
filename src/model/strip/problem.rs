//! The strip packing problem, and the pieces placed in it.

use super::shape::Shape;
use crate::model::{FlatPoint, ItemId, Length, Rect, Y};

/// Shapes to pack into a strip of a given width, whose height is minimised.
#[derive(Clone, Debug, PartialEq)]
pub struct Strip {
    pub width: Length,
    pub shapes: Vec<Shape>,
    /// Whether a piece may turn by a right angle. Only rectangles ever may.
    pub rotate: bool,
}

/// One piece of a plan for a strip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedShape {
    pub item: ItemId,
    /// The least corner of its bounding box.
    pub position: FlatPoint,
    /// Whether its width and its height have changed places.
    pub is_turned: bool,
    /// Whether a plan file gave it a size or parts that are not its item's. The check reports that.
    pub misstated: bool,
}

impl PlacedShape {
    pub fn new(item: ItemId, position: FlatPoint) -> Self {
        Self {
            item,
            position,
            is_turned: false,
            misstated: false,
        }
    }
}

impl Strip {
    pub fn shape(&self, id: ItemId) -> &Shape {
        &self.shapes[id.0]
    }

    /// The width and the height of a piece as it lies.
    pub fn size(&self, placed: &PlacedShape) -> [Length; 2] {
        let [width, height] = self.shape(placed.item).size;
        if placed.is_turned {
            [height, width]
        } else {
            [width, height]
        }
    }

    /// The bounding box of a piece, in the strip's coordinates.
    pub fn bounds(&self, placed: &PlacedShape) -> Rect {
        Rect::new(placed.position, self.size(placed))
    }

    /// The rectangles that a piece consists of, in the strip's coordinates.
    pub fn parts<'a>(
        &'a self,
        placed: &PlacedShape,
    ) -> impl Iterator<Item = Rect> + Clone + use<'a> {
        let PlacedShape {
            position,
            is_turned,
            ..
        } = *placed;
        self.shape(placed.item).parts().map(move |part| {
            let part = if is_turned { part.transposed() } else { part };
            part.moved(position)
        })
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
