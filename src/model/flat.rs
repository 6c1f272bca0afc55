//! The 2D problems and their layouts. x runs across the strip and y up it; shapes never rotate.

use std::sync::Arc;

use super::{Area, Cuboid, Item, ItemId, Length, X, Y, area};

pub type FlatPoint = [Length; 2];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rect {
    pub min: FlatPoint,
    pub max: FlatPoint,
}

impl Rect {
    pub fn new(min: FlatPoint, size: [Length; 2]) -> Self {
        Self { min, max: [min[X] + size[X], min[Y] + size[Y]] }
    }

    pub fn size(&self) -> [Length; 2] {
        [self.max[X] - self.min[X], self.max[Y] - self.min[Y]]
    }

    pub fn area(&self) -> Area {
        area(self.size()[X], self.size()[Y])
    }

    pub fn moved(&self, by: FlatPoint) -> Self {
        Self::new([self.min[X] + by[X], self.min[Y] + by[Y]], self.size())
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        [X, Y].iter().all(|&axis| self.min[axis] < other.max[axis] && other.min[axis] < self.max[axis])
    }

    /// The positions at which `part` of a shape would overlap this one, without its border.
    pub fn no_fit(&self, part: &Self) -> Self {
        Self { min: [X, Y].map(|a| self.min[a] - part.max[a]), max: [X, Y].map(|a| self.max[a] - part.min[a]) }
    }

    /// As a thin slab, for the tools that work on cuboids.
    pub fn slab(&self) -> Cuboid {
        Cuboid { min: [self.min[X], self.min[Y], Length::ZERO], max: [self.max[X], self.max[Y], Length::TICK] }
    }
}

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
    Polygon { points: Vec<FlatPoint>, step: Length },
}

impl Shape {
    pub fn parts(&self) -> impl Iterator<Item = Rect> + Clone {
        let whole = self.figure.is_none().then(|| Rect::new([Length::ZERO; 2], self.size));
        self.figure.iter().flat_map(|figure| figure.parts.iter().copied()).chain(whole)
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
            joined.filter(|joined| joined.area() > 0).max_by_key(Rect::area)
        };
        let starts = parts.iter().step_by(parts.len().div_ceil(16).max(1));
        let runs = starts.flat_map(|&part| std::iter::successors(Some(part), run_on).take(64));
        runs.max_by_key(|rect| (rect.size()[X].min(rect.size()[Y] * 2), rect.area())).unwrap_or_default()
    }

    /// The polygon that a staircase covers, from the least corner of the bounding box.
    pub fn true_outline(&self) -> Option<Vec<FlatPoint>> {
        let Figure { source: FigureSource::Polygon { points, .. }, corner, .. } = self.figure.as_deref()? else {
            return None;
        };
        Some(points.iter().map(|point| [X, Y].map(|axis| point[axis] - corner[axis])).collect())
    }

    /// The edges between the shape and the outside, each with the shape on its left.
    pub fn border(&self) -> Vec<[FlatPoint; 2]> {
        let mut edges = Vec::new();
        for (along, across) in [(X, Y), (Y, X)] {
            // Where two parts meet, their edges run against each other and cancel.
            let turn = if along == X { 1 } else { -1 };
            let sides = self.parts().flat_map(|part| [(part.min[across], part, turn), (part.max[across], part, -turn)]);
            let mut ends: Vec<_> = sides
                .flat_map(|(line, part, way)| [(line, part.min[along], way), (line, part.max[along], -way)])
                .collect();
            ends.sort_unstable();
            let (mut way, mut start) = (0, Length::ZERO);
            for same in ends.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                let ((line, at, _), change) = (same[0], same.iter().map(|end| end.2).sum::<i32>());
                if change != 0 {
                    let [from, to] = [start, at].map(|at| if along == X { [at, line] } else { [line, at] });
                    edges.extend((way != 0).then_some(if way > 0 { [from, to] } else { [to, from] }));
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
        Self { item, position, misstated: false }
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
        self.shape(placed.item).parts().map(move |part| part.moved(position))
    }

    pub fn height(&self, placed: &[PlacedShape]) -> Length {
        placed.iter().map(|placed| self.bounds(placed).max[Y]).max().unwrap_or_default()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Circles {
    pub container: Container,
    pub discs: Vec<Disc>,
}

/// A round container has its centre at the origin, and the others their least corner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Circle { radius: Length },
    SmallestCircle,
    Strip { width: Length },
    Rectangle { width: Length, height: Length },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Disc {
    pub item: Item,
    pub radius: Length,
}

/// In ticks. Circles that touch have irrational centres, so these alone are floats.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlacedDisc {
    pub item: ItemId,
    pub centre: [f64; 2],
    pub radius: f64,
}

/// The container as used, in ticks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outline {
    Round { radius: f64 },
    Square { size: [f64; 2] },
}

impl Outline {
    pub fn area(self) -> f64 {
        match self {
            Self::Round { radius } => std::f64::consts::PI * radius * radius,
            Self::Square { size } => size[X] * size[Y],
        }
    }

    /// The least and the greatest corner.
    pub fn bounds(self) -> [[f64; 2]; 2] {
        match self {
            Self::Round { radius } => [[-radius; 2], [radius; 2]],
            Self::Square { size } => [[0.0; 2], size],
        }
    }
}

impl Circles {
    /// Lengths within this of each other count as equal: a billionth of the largest radius.
    pub fn tolerance(&self) -> f64 {
        1e-9 * self.discs.iter().map(|disc| disc.radius).max().unwrap_or_default().as_f64()
    }

    pub fn outline(&self, placed: &[PlacedDisc]) -> Outline {
        let furthest =
            |reach: fn([f64; 2]) -> f64| placed.iter().map(|disc| reach(disc.centre) + disc.radius).fold(0.0, f64::max);
        match self.container {
            Container::Circle { radius } => Outline::Round { radius: radius.as_f64() },
            Container::SmallestCircle => Outline::Round { radius: furthest(|[x, y]| x.hypot(y)) },
            Container::Strip { width } => Outline::Square { size: [width.as_f64(), furthest(|[_, y]| y)] },
            Container::Rectangle { width, height } => Outline::Square { size: [width.as_f64(), height.as_f64()] },
        }
    }
}

/// A 2D plan, seen with its problem.
#[derive(Clone, Copy)]
pub enum Flat<'a> {
    Strip(&'a Strip, &'a [PlacedShape]),
    Circles(&'a Circles, &'a [PlacedDisc]),
}

impl Flat<'_> {
    pub fn count(self) -> usize {
        match self {
            Self::Strip(_, placed) => placed.len(),
            Self::Circles(_, placed) => placed.len(),
        }
    }

    /// The plan after its first `steps` pieces.
    pub fn first(self, steps: usize) -> Self {
        let steps = steps.min(self.count());
        match self {
            Self::Strip(strip, placed) => Self::Strip(strip, &placed[..steps]),
            Self::Circles(circles, placed) => Self::Circles(circles, &placed[..steps]),
        }
    }

    pub fn outline(self) -> Outline {
        match self {
            Self::Strip(strip, placed) => {
                Outline::Square { size: [strip.width.as_f64(), strip.height(placed).as_f64()] }
            }
            Self::Circles(circles, placed) => circles.outline(placed),
        }
    }

    /// Whether the container has no top.
    pub fn is_strip(self) -> bool {
        matches!(self, Self::Strip(..) | Self::Circles(Circles { container: Container::Strip { .. }, .. }, _))
    }

    /// What is minimised, by name and in ticks; nothing for a closed container.
    pub fn objective(self) -> Option<(&'static str, f64)> {
        match (self, self.outline()) {
            (Self::Circles(Circles { container: Container::SmallestCircle, .. }, _), Outline::Round { radius }) => {
                Some(("radius", radius))
            }
            (_, Outline::Square { size }) if self.is_strip() => Some(("height", size[Y])),
            _ => None,
        }
    }

    /// From 0 to 1.
    pub fn fill(self) -> f64 {
        let covered: f64 = match self {
            Self::Strip(strip, placed) => placed.iter().map(|placed| strip.shape(placed.item).area() as f64).sum(),
            Self::Circles(_, placed) => placed.iter().map(|disc| Outline::Round { radius: disc.radius }.area()).sum(),
        };
        covered / self.outline().area().max(1.0) + 0.0
    }
}
