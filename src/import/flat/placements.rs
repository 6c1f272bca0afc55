//! Converts the placements of a 2D plan. They are read as they are, and the check judges them.

use crate::format::{Number, plan as file};
use crate::import::error::{Mistake, Within, each, mistake};
use crate::import::values::{self, Reader, item_id, optional};
use crate::model::{
    Circles, FlatPoint, Length, LengthUnit, PlacedDisc, PlacedShape, Scene, Strip, X, Y,
};

/// Converts each placement of a plan's one container.
pub fn placements<T>(
    spaces: &[file::Space],
    convert: impl Fn(&file::Placement) -> Result<T, Mistake>,
) -> Result<Vec<T>, Mistake> {
    match spaces {
        [] => Ok(Vec::new()),
        [only] => each(&only.placements, |_, entry| convert(entry))
            .within("placements")
            .within(0),
        _ => mistake("a 2D plan has one container"),
    }
}

/// Converts a piece in a strip, and marks it if the file gives it a size or parts not its own.
pub fn placed_shape(
    entry: &file::Placement,
    scene: &Scene,
    strip: &Strip,
    reader: Reader,
) -> Result<PlacedShape, Mistake> {
    let position = position(entry, reader)?;
    let mut placed = PlacedShape::new(item_id(entry.item, scene)?, position);
    let unit = reader.units.length;
    if let Some(size) = &entry.size {
        // A plan shows that a piece is turned by its size alone.
        placed.is_turned = strip.rotate && !are_equal(size, unit, &strip.size(&placed));
        placed.misstated |= !are_equal(size, unit, &strip.size(&placed));
    }
    if let Some(rects) = &entry.rects {
        placed.misstated |= !are_own_parts(rects, unit, strip, &placed);
    }
    Ok(placed)
}

/// Whether `rects`, each given as x, y, width and height, are the parts of `placed` in order.
fn are_own_parts(
    rects: &[[Number; 4]],
    unit: LengthUnit,
    strip: &Strip,
    placed: &PlacedShape,
) -> bool {
    let parts = strip.parts(placed);
    parts.clone().count() == rects.len()
        && parts
            .zip(rects)
            .all(|(part, rect)| are_equal(rect, unit, [part.min, part.size()].as_flattened()))
}

fn are_equal(numbers: &[Number], unit: LengthUnit, lengths: &[Length]) -> bool {
    let stated = numbers.iter().map(|number| unit.length(number.0));
    stated.eq(lengths.iter().copied())
}

/// Converts a circle. One that gives no radius has that of its row.
pub fn placed_disc(
    entry: &file::Placement,
    scene: &Scene,
    circles: &Circles,
    reader: Reader,
) -> Result<PlacedDisc, Mistake> {
    let item = item_id(entry.item, scene)?;
    // This only checks the centre. Rounding it to ticks could make circles that touch overlap.
    position(entry, reader)?;
    let ticks_per_unit = reader.units.length.one().as_f64();
    let centre = [X, Y].map(|axis| entry.position[axis].0 * ticks_per_unit);
    let radius = optional("radius", entry.radius, |radius| reader.side(radius))?;
    Ok(PlacedDisc {
        item,
        centre,
        radius: radius.unwrap_or(circles.discs[item.0].radius).as_f64(),
    })
}

fn position(entry: &file::Placement, reader: Reader) -> Result<FlatPoint, Mistake> {
    values::lengths(&entry.position, |number| reader.offset(number)).within("position")
}
