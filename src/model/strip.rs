//! Rectangles and rectilinear shapes in a strip. x runs across it and y up it; shapes never rotate.

use std::sync::Arc;

use super::{Area, FlatPoint, Item, ItemId, Length, Rect, X, Y};

/// Shapes into a strip of a given width, whose height is minimised.
#[derive(Clone, Debug, PartialEq)]
pub struct Strip {
    pub width: Length,
    pub shapes: Vec<Shape>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub item: Item,
    /// Of its bounding box.
    pub size: [Length; 2],
    /// `None` in the rectangles problem.
    pub figure: Option<Arc<Figure>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// They do not overlap, and their bounding box starts at the origin.
    pub parts: Vec<Rect>,
    /// As the scene gave it.
    pub source: FigureSource,
    /// Where the source's coordinates have the bounding box's least corner.
    pub corner: FlatPoint,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FigureSource {
    Rects(Vec<Rect>),
    Outline(Vec<FlatPoint>),
    Polygon {
        points: Vec<FlatPoint>,
        step: Length,
    },
}

impl Shape {
    pub fn parts(&self) -> impl Iterator<Item = Rect> + Clone {
        let whole = self
            .figure
            .is_none()
            .then(|| Rect::new([Length::ZERO; 2], self.size));
        self.figure
            .iter()
            .flat_map(|figure| figure.parts.iter().copied())
            .chain(whole)
    }

    pub fn area(&self) -> Area {
        self.parts().map(|part| part.area()).sum()
    }

    /// A rectangle inside the shape with room for its name: a part, run on through those above it.
    pub fn roomiest(&self) -> Rect {
        let parts: Vec<_> = self.parts().collect();
        let run_on = |rect: &Rect| {
            let above = parts.iter().filter(|part| part.min[Y] == rect.max[Y]);
            let joined = above.map(|part| Rect {
                min: [rect.min[X].max(part.min[X]), rect.min[Y]],
                max: [rect.max[X].min(part.max[X]), part.max[Y]],
            });
            joined
                .filter(|joined| joined.area() > 0)
                .max_by_key(Rect::area)
        };
        let starts = parts.iter().step_by(parts.len().div_ceil(16).max(1));
        let runs = starts.flat_map(|&part| std::iter::successors(Some(part), run_on).take(64));
        runs.max_by_key(|rect| (rect.size()[X].min(rect.size()[Y] * 2), rect.area()))
            .unwrap_or_default()
    }

    /// The polygon that a staircase covers, from the least corner of the bounding box.
    pub fn true_outline(&self) -> Option<Vec<FlatPoint>> {
        let Figure {
            source: FigureSource::Polygon { points, .. },
            corner,
            ..
        } = self.figure.as_deref()?
        else {
            return None;
        };
        Some(
            points
                .iter()
                .map(|point| [X, Y].map(|axis| point[axis] - corner[axis]))
                .collect(),
        )
    }

    /// The edges between the shape and the outside, each with the shape on its left.
    pub fn border(&self) -> Vec<[FlatPoint; 2]> {
        let mut edges = Vec::new();
        for (along, across) in [(X, Y), (Y, X)] {
            // Where two parts meet, their edges run against each other and cancel.
            let turn = if along == X { 1 } else { -1 };
            let sides = self.parts().flat_map(|part| {
                [
                    (part.min[across], part, turn),
                    (part.max[across], part, -turn),
                ]
            });
            let mut ends: Vec<_> = sides
                .flat_map(|(line, part, way)| {
                    [(line, part.min[along], way), (line, part.max[along], -way)]
                })
                .collect();
            ends.sort_unstable();
            let (mut way, mut start) = (0, Length::ZERO);
            for same in ends.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                let ((line, at, _), change) = (same[0], same.iter().map(|end| end.2).sum::<i32>());
                if change != 0 {
                    let [from, to] =
                        [start, at].map(|at| if along == X { [at, line] } else { [line, at] });
                    edges.extend((way != 0).then_some(if way > 0 {
                        [from, to]
                    } else {
                        [to, from]
                    }));
                    (way, start) = (way + change, at);
                }
            }
        }
        edges
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlacedShape {
    pub item: ItemId,
    /// The least corner of its bounding box.
    pub position: FlatPoint,
    /// A plan file gave it a size or parts that are not its own.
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

    pub fn bounds(&self, placed: &PlacedShape) -> Rect {
        Rect::new(placed.position, self.shape(placed.item).size)
    }

    /// In the strip's coordinates.
    pub fn parts(&self, placed: &PlacedShape) -> impl Iterator<Item = Rect> + Clone {
        let position = placed.position;
        self.shape(placed.item)
            .parts()
            .map(move |part| part.moved(position))
    }

    pub fn height(&self, placed: &[PlacedShape]) -> Length {
        placed
            .iter()
            .map(|placed| self.bounds(placed).max[Y])
            .max()
            .unwrap_or_default()
    }
}
