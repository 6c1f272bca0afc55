//! Reads a cell as a length, a size, a weight or a whole number, by the list's conventions.

use super::conventions::Conventions;
use super::faults::Cause;
use crate::format::Number;
use crate::import::list::header::{Column, Header};
use crate::import::list::language::{self, MassUnit, SizeUnit, Token, Word};
use crate::import::list::table::{Cell, Row, without_formula_error};
use crate::import::list::value::{self, Amount, Dimension, NumberError, Unit};
use crate::import::list_field::Field;
use crate::import::values;
use crate::model::{Friction, Length, Size, Units, Weight, WeightUnit};

/// The largest count, stop or priority, as in a scene file. It fits an `i32`.
pub const MAX_WHOLE_NUMBER: i64 = 1_000_000_000;

/// The first units that the cells were read in. They become the units of the scene.
#[derive(Clone, Copy, Default)]
pub struct FirstUnits {
    pub length: Option<SizeUnit>,
    pub mass: Option<MassUnit>,
}

impl FirstUnits {
    /// These units, with those of `later` cells for any that are missing.
    pub fn or(self, later: Self) -> Self {
        Self {
            length: self.length.or(later.length),
            mass: self.mass.or(later.mass),
        }
    }

    /// A list with no weights gets the unit of weight that goes with its unit of length.
    pub fn scene_units(self) -> Units {
        let length = self.length.unwrap_or_default();
        let weight = match self.mass {
            Some(unit) => unit.scene_unit(),
            None if length.is_imperial() => WeightUnit::Lb,
            None => WeightUnit::Kg,
        };
        Units {
            length: length.scene_unit(),
            weight,
        }
    }
}

/// Reads the cells of one row. A number's unit is taken from its own cell, or else from the row's
/// unit column, or else from its header, or else from the list's default.
pub struct CellReader<'a> {
    header: &'a Header,
    conventions: &'a Conventions,
    row: &'a Row,
    pub first_units: FirstUnits,
}

impl<'a> CellReader<'a> {
    pub fn new(header: &'a Header, conventions: &'a Conventions, row: &'a Row) -> Self {
        Self {
            header,
            conventions,
            row,
            first_units: FirstUnits::default(),
        }
    }

    /// Reads one side.
    pub fn length(&mut self, cell: &Cell, column: &Column) -> Result<Length, Cause> {
        let amount = self.amount(cell, column, "a length")?;
        self.convert_length(amount, column)
    }

    pub fn length_or_zero(&mut self, cell: &Cell, column: &Column) -> Result<Length, Cause> {
        if self.amount(cell, column, "a length")?.value == 0.0 {
            return Ok(Length::ZERO);
        }
        self.length(cell, column)
    }

    /// Reads all three sides from one cell.
    pub fn size(&mut self, cell: &Cell, column: &Column) -> Result<Size, Cause> {
        let dimensions = value::parse_dimensions(cell, self.conventions.decimal(column))
            .map_err(|error| Cause::bad_number(cell, error, "three sizes, like 120x80x100"))?;
        let written = [
            self.convert_length(dimensions[0].amount, column)?,
            self.convert_length(dimensions[1].amount, column)?,
            self.convert_length(dimensions[2].amount, column)?,
        ];
        Ok(as_length_width_height(
            written,
            &side_names(&dimensions, column),
        ))
    }

    pub fn weight(&mut self, cell: &Cell, column: &Column) -> Result<Weight, Cause> {
        let amount = self.amount(cell, column, "a weight")?;
        let unit = match amount.unit {
            Some(Unit::Mass(unit)) => unit,
            Some(_) => return Err(Cause::BadValue("its unit is not a weight".into())),
            // Nothing is nothing in any unit.
            None if amount.value == 0.0 => return Ok(Weight::ZERO),
            None => self.implied_mass_unit(column).ok_or(Cause::NoWeightUnit)?,
        };
        self.first_units.mass.get_or_insert(unit);
        let reader = values::Reader::for_loads(Units {
            weight: unit.scene_unit(),
            ..Units::default()
        });
        Ok(reader.weight(Number(amount.value * unit.scene_factor()))?)
    }

    pub fn friction(&mut self, cell: &Cell, column: &Column) -> Result<Friction, Cause> {
        let amount = self.amount(cell, column, "a coefficient of friction")?;
        Ok(values::friction(Number(amount.value))?)
    }

    /// Reads a whole number from `least` to [`MAX_WHOLE_NUMBER`].
    pub fn whole_number(&self, cell: &Cell, column: &Column, least: i64) -> Result<i64, Cause> {
        const EXPECTED: &str = "a whole number";
        let value = match Amount::from_cell(cell, self.conventions.decimal(column)) {
            Ok(amount) if matches!(amount.unit, None | Some(Unit::Pieces)) => amount.value,
            Ok(_) => return Err(Cause::unexpected(cell, EXPECTED)),
            // A count has no decimals, so `1.200` is 1200. But `1.000` could still be 1.
            Err(NumberError::Ambiguous {
                with_point,
                with_comma,
            }) if with_point.min(with_comma).fract() != 0.0 => with_point.max(with_comma),
            Err(error) => return Err(Cause::bad_number(cell, error, EXPECTED)),
        };
        Ok(values::whole(
            Number(without_formula_error(value)),
            least,
            MAX_WHOLE_NUMBER,
        )?)
    }

    fn amount(&self, cell: &Cell, column: &Column, expected: &str) -> Result<Amount, Cause> {
        Amount::from_cell(cell, self.conventions.decimal(column))
            .map_err(|error| Cause::bad_number(cell, error, expected))
    }

    fn convert_length(&mut self, amount: Amount, column: &Column) -> Result<Length, Cause> {
        let unit = match amount.unit {
            Some(Unit::Length(unit)) => unit,
            Some(_) => return Err(Cause::BadValue("its unit is not a length".into())),
            None => self
                .implied_length_unit(column)
                .ok_or(Cause::NoLengthUnit)?,
        };
        self.first_units.length.get_or_insert(unit);
        let reader = values::Reader::for_loads(Units {
            length: unit.scene_unit(),
            ..Units::default()
        });
        Ok(reader.side(Number(amount.value * unit.scene_factor()))?)
    }

    fn implied_length_unit(&self, column: &Column) -> Option<SizeUnit> {
        self.token_in(Field::Unit)
            .and_then(|token| token.length_unit())
            .or(self.conventions.header_length_unit(column))
            .or(self.conventions.default_length_unit)
    }

    fn implied_mass_unit(&self, column: &Column) -> Option<MassUnit> {
        self.token_in(Field::WeightUnit)
            .and_then(|token| token.mass_unit())
            .or(self.conventions.header_mass_unit(column))
            .or(self.conventions.default_mass_unit)
    }

    /// The one token in the row's cell for a field.
    fn token_in(&self, field: Field) -> Option<Token> {
        let cell = self.row.cell(self.header.column(field)?.index);
        language::single_token(&language::fold(&cell.text()))
    }
}

/// Which side each of three sizes is: by their letters if all have one, or else by the header.
fn side_names(dimensions: &[Dimension; 3], column: &Column) -> Vec<Word> {
    let lettered: Option<Vec<_>> = dimensions.iter().map(|dimension| dimension.side).collect();
    lettered.unwrap_or_else(|| column.sides())
}

/// Reorders three sides as length, width and height, as far as their `names` tell.
fn as_length_width_height(mut sides: Size, names: &[Word]) -> Size {
    if names.len() == sides.len()
        && let Some(height) = names.iter().position(|&name| name == Word::Height)
    {
        sides[height..].rotate_left(1);
    }
    let horizontal = names.iter().filter(|&&name| name != Word::Height);
    if horizontal.eq(&[Word::Width, Word::Length]) {
        sides.swap(0, 1);
    }
    sides
}
