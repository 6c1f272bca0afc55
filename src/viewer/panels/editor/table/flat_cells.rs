//! The columns that the pieces of a 2D problem have beyond their colour, name and quantity.

use bevy_egui::egui::{self, Ui};

use super::column::Column;
use crate::export;
use crate::format::scene as file;
use crate::import::{self, InputError};
use crate::model::{Item, Shape, Units, limits};
use crate::viewer::panels::common::fields::text;

const SHAPE_WIDTH: f32 = 520.0;

pub const RECTANGLE_COLUMNS: &[Column] =
    &[Column::of_numbers("Width"), Column::of_numbers("Height")];
pub const RECTILINEAR_COLUMNS: &[Column] = &[Column::new("Shape, as in a scene file", SHAPE_WIDTH)];
pub const CIRCLE_COLUMNS: &[Column] = &[Column::of_numbers("Radius")];

/// The shape in row `index` as editable RON. Text that cannot be read leaves the shape as it is.
pub fn shape_cell(
    ui: &mut Ui,
    units: Units,
    index: usize,
    shape: &mut Shape,
) -> Result<(), InputError> {
    let entry = export::Writer(units).shape(shape);
    let written = ron::to_string(&entry).unwrap_or_default();
    let mut typed = written.clone();
    text(ui, egui::Id::new(("shape", index)), SHAPE_WIDTH, &mut typed);
    if typed != written {
        *shape = read_shape(&typed, units, shape.item.clone())?;
    }
    Ok(())
}

fn read_shape(text: &str, units: Units, item: Item) -> Result<Shape, InputError> {
    let reader = import::values::Reader {
        units,
        longest: limits::FLAT_LENGTH,
    };
    let entry = import::ron_text::parse::<file::Shape>(text)?;
    let source = import::flat::source(&entry, reader)?;
    Ok(import::flat::shape(item, source)?)
}
