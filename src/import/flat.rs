//! The 2D problems of a scene file, and their placements in a plan file → model.

use std::sync::Arc;

use super::error::{Mistake, Within, each, mistake};
use super::plan::{item_id, lengths};
use super::values::{self, Reader};
use super::{polygon, scene};
use crate::format::{Number, plan as plan_file, scene as file};
use crate::model::{
    Circles, Container, Disc, Figure, FigureSource, FlatPoint, Item, Length, PlacedDisc,
    PlacedShape, Rect, Scene, Shape, Strip, X, Y, limits,
};

pub fn rectangles(
    width: Number,
    items: &[file::Rectangle],
    reader: Reader,
) -> Result<Strip, Mistake> {
    let shapes = each(items, |row, entry| {
        let item = scene::item(row, &entry.name, entry.quantity, &entry.colour)?;
        Ok(Shape {
            item,
            size: reader.sides(entry.size).within("size")?,
            figure: None,
        })
    });
    strip(reader.side(width).within("width")?, shapes.within("items")?)
}

pub fn rectilinear(
    width: Number,
    items: &[file::Rectilinear],
    reader: Reader,
) -> Result<Strip, Mistake> {
    let mut parts = 0;
    let shapes = each(items, |row, entry| {
        let item = scene::item(row, &entry.name, entry.quantity, &entry.colour)?;
        let shape = shape(item, source(&entry.shape, reader).within("shape")?).within("shape")?;
        // Counted on the way, since a short line can make thousands.
        parts += shape.parts().count() as u64;
        values::within_limit(
            parts,
            limits::STRIP_PARTS,
            "or more rectangles in all the pieces",
        )
        .map(|()| shape)
    });
    strip(reader.side(width).within("width")?, shapes.within("items")?)
}

fn strip(width: Length, shapes: Vec<Shape>) -> Result<Strip, Mistake> {
    let parts = shapes
        .iter()
        .map(|shape| u64::from(shape.item.quantity) * shape.parts().count() as u64)
        .sum();
    values::within_limit(parts, limits::STRIP_PARTS, "rectangles in all the pieces")
        .within("items")?;
    if shapes
        .iter()
        .map(|shape| shape.size[Y] * shape.item.quantity.into())
        .sum::<Length>()
        > crate::model::Space::ENDLESS
    {
        return mistake(
            "these pieces stack higher than can be counted; write them in a smaller unit",
        )
        .within("items");
    }
    Ok(Strip { width, shapes })
}

pub fn source(shape: &file::Shape, reader: Reader) -> Result<FigureSource, Mistake> {
    let points =
        |points: &[[Number; 2]]| each(points, |_, &point| values::all(point, |n| reader.offset(n)));
    let rect = |_, &[x, y, width, height]: &[Number; 4]| {
        let size = [
            reader.side(width).within(2)?,
            reader.side(height).within(3)?,
        ];
        Ok(Rect::new(values::all([x, y], |n| reader.offset(n))?, size))
    };
    Ok(match shape {
        file::Shape::Rects(rects) => FigureSource::Rects(each(rects, rect).within(0)?),
        file::Shape::Outline(corners) => FigureSource::Outline(points(corners).within(0)?),
        file::Shape::Polygon {
            points: corners,
            step,
        } => FigureSource::Polygon {
            points: points(corners).within("points")?,
            step: reader.side(*step).within("step")?,
        },
    })
}

pub fn shape(item: Item, source: FigureSource) -> Result<Shape, Mistake> {
    let parts = match &source {
        FigureSource::Rects(rects) => polygon::unite(rects).within(0)?,
        FigureSource::Outline(points) => polygon::simple(points)
            .and_then(|corners| polygon::fill_outline(&corners))
            .within(0)?,
        FigureSource::Polygon { points, step } => {
            polygon::cover(&polygon::simple(points).within("points")?, *step).within("step")?
        }
    };
    let corner: FlatPoint = [X, Y].map(|axis| {
        parts
            .iter()
            .map(|part| part.min[axis])
            .min()
            .unwrap_or_default()
    });
    let parts: Vec<_> = parts
        .iter()
        .map(|part| part.moved(corner.map(|at| Length::ZERO - at)))
        .collect();
    let size = [X, Y].map(|axis| {
        parts
            .iter()
            .map(|part| part.max[axis])
            .max()
            .unwrap_or_default()
    });
    Ok(Shape {
        item,
        size,
        figure: Some(Arc::new(Figure {
            parts,
            source,
            corner,
        })),
    })
}

pub fn circles(
    container: &file::Container,
    items: &[file::Circle],
    reader: Reader,
) -> Result<Circles, Mistake> {
    let side = |field, number| reader.side(number).within(field).within("container");
    let container = match *container {
        file::Container::Circle { radius } => Container::Circle {
            radius: side("radius", radius)?,
        },
        file::Container::SmallestCircle => Container::SmallestCircle,
        file::Container::Strip { width } => Container::Strip {
            width: side("width", width)?,
        },
        file::Container::Rectangle { width, height } => Container::Rectangle {
            width: side("width", width)?,
            height: side("height", height)?,
        },
    };
    let discs = each(items, |row, entry| {
        let item = scene::item(row, &entry.name, entry.quantity, &entry.colour)?;
        Ok(Disc {
            item,
            radius: reader.side(entry.radius).within("radius")?,
        })
    })
    .within("items")?;
    values::within_limit(
        discs.iter().map(|disc| u64::from(disc.item.quantity)).sum(),
        limits::CIRCLES,
        "circles",
    )
    .within("items")?;
    Ok(Circles { container, discs })
}

/// The placements of a plan's one container.
pub fn placements<T>(
    spaces: &[plan_file::Space],
    convert: impl Fn(&plan_file::Placement) -> Result<T, Mistake>,
) -> Result<Vec<T>, Mistake> {
    match spaces {
        [] => Ok(Vec::new()),
        [only] => each(&only.placements, |_, entry| convert(entry))
            .within("placements")
            .within(0),
        _ => mistake("a 2D plan has one container"),
    }
}

pub fn placed_shape(
    entry: &plan_file::Placement,
    scene: &Scene,
    strip: &Strip,
    reader: Reader,
) -> Result<PlacedShape, Mistake> {
    let position = lengths(Some(&entry.position), |n| reader.offset(n)).within("position")?;
    let placed = PlacedShape::new(item_id(entry.item, scene)?, position);
    let read = |numbers: &[Number]| {
        numbers
            .iter()
            .map(|n| reader.units.length.length(n.0))
            .collect::<Vec<_>>()
    };
    let wrong_size = entry
        .size
        .as_ref()
        .is_some_and(|size| read(size) != strip.shape(placed.item).size);
    let parts = strip
        .parts(&placed)
        .map(|part| [part.min, part.size()].concat());
    let wrong_parts = entry
        .rects
        .as_ref()
        .is_some_and(|rects| !rects.iter().map(|rect| read(rect)).eq(parts));
    Ok(PlacedShape {
        misstated: wrong_size || wrong_parts,
        ..placed
    })
}

pub fn placed_disc(
    entry: &plan_file::Placement,
    scene: &Scene,
    circles: &Circles,
    reader: Reader,
) -> Result<PlacedDisc, Mistake> {
    let item = item_id(entry.item, scene)?;
    lengths::<2>(Some(&entry.position), |n| reader.offset(n)).within("position")?;
    let radius = values::optional("radius", entry.radius, |n| reader.side(n))?
        .unwrap_or(circles.discs[item.0].radius);
    let centre = [X, Y].map(|axis| entry.position[axis].0 * reader.units.length.one().as_f64());
    Ok(PlacedDisc {
        item,
        centre,
        radius: radius.as_f64(),
    })
}
