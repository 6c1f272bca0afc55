//! Converts the two strip problems: rectangles, and rectilinear shapes.

use super::shape::{shape, source};
use crate::format::{Number, scene as file};
use crate::import::error::{Mistake, Within, each, mistake};
use crate::import::item::item;
use crate::import::values::{self, Reader};
use crate::model::{Length, Shape, Space, Strip, X, Y, limits};

pub fn rectangles(
    width: Number,
    items: &[file::Rectangle],
    reader: Reader,
) -> Result<Strip, Mistake> {
    let width = reader.side(width).within("width")?;
    let shapes = each(items, |row, entry| rectangle(row, entry, reader)).within("items")?;
    check_totals(&shapes).within("items")?;
    Ok(Strip {
        width,
        shapes,
        rotate: false,
    })
}

fn rectangle(row: usize, entry: &file::Rectangle, reader: Reader) -> Result<Shape, Mistake> {
    Ok(Shape {
        item: item(row, &entry.name, entry.quantity, &entry.colour)?,
        size: reader.sides(entry.size).within("size")?,
        geometry: None,
    })
}

pub fn rectilinear(
    width: Number,
    items: &[file::Rectilinear],
    reader: Reader,
) -> Result<Strip, Mistake> {
    let width = reader.side(width).within("width")?;
    let shapes = rectilinear_shapes(items, reader).within("items")?;
    check_totals(&shapes).within("items")?;
    Ok(Strip {
        width,
        shapes,
        rotate: false,
    })
}

fn rectilinear_shapes(items: &[file::Rectilinear], reader: Reader) -> Result<Vec<Shape>, Mistake> {
    // The parts are counted as they are made, since one short polygon can make thousands.
    let mut parts = 0;
    each(items, |row, entry| {
        let item = item(row, &entry.name, entry.quantity, &entry.colour)?;
        let source = source(&entry.shape, reader).within("shape")?;
        let shape = shape(item, source).within("shape")?;
        parts += shape.parts().count() as u64;
        let things = "or more rectangles in all the pieces";
        values::within_limit(parts, limits::STRIP_PARTS, things)?;
        Ok(shape)
    })
}

/// Refuses pieces that have too many parts, or whose heights could add up to an overflow.
fn check_totals(shapes: &[Shape]) -> Result<(), Mistake> {
    let parts = shapes
        .iter()
        .map(|shape| u64::from(shape.item.quantity) * shape.parts().count() as u64)
        .sum();
    values::within_limit(parts, limits::STRIP_PARTS, "rectangles in all the pieces")?;

    let stacked_height: Length = shapes
        .iter()
        .map(|shape| shape.size[X].max(shape.size[Y]) * shape.item.quantity.into())
        .sum();
    if stacked_height > Space::ENDLESS {
        return mistake(
            "these pieces stack higher than can be counted; write them in a smaller unit",
        );
    }
    Ok(())
}
