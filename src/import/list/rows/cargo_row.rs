//! One row of a list → cargo.

use super::conventions::Context;
use crate::format::Number;
use crate::import::list::header::column::{Column, Field, SIDES, side_of_letter};
use crate::import::list::header::layout::Header;
use crate::import::list::language::vocabulary::{self, Mass, Token, Word};
use crate::import::list::table::{Cell, Row, letters};
use crate::import::list::value::number::{self, Amount, Unit, Unreadable};
use crate::import::values::{self, Reader};
use crate::import::{error::Mistake, load};
use crate::model::{
    Cargo, Colour, Item, ItemId, Length, LengthUnit, Orientation, Size, Stop, Units, Weight,
    shortened,
};

/// What is wrong with one cell.
pub struct Fault {
    pub column: usize,
    pub cause: Cause,
}

pub enum Cause {
    NoLengthUnit,
    NoWeightUnit,
    Other(String),
}

pub struct RowReader<'a> {
    pub context: &'a Context<'a>,
    pub row: &'a Row,
    pub faults: Vec<Fault>,
    /// The first units met.
    pub length_unit: Option<LengthUnit>,
    pub mass: Option<Mass>,
}

impl Fault {
    pub fn describe(&self, header: &Header, row: &Row, cause: &str) -> String {
        let field = header
            .columns
            .get(self.column)
            .map_or("past the header", |column| column.field.word());
        format!(
            "row {}, column {} ({field}): {cause}",
            row.number,
            letters(self.column)
        )
    }
}

impl From<Mistake> for Cause {
    fn from(mistake: Mistake) -> Self {
        Self::Other(mistake.message)
    }
}

fn unreadable(cell: &Cell, why: Unreadable, expected: &str) -> Cause {
    let text = shortened(&cell.text(), 30);
    Cause::Other(match why {
        _ if *cell == Cell::Empty => "the cell is empty".into(),
        Unreadable::NoNumber => format!("`{text}` is not {expected}"),
        Unreadable::Ambiguous(point, comma) => {
            format!("`{text}` could be {point} or {comma}; give --decimal point or --decimal comma")
        }
    })
}

pub fn is_blank(cell: &Cell) -> bool {
    matches!(cell, Cell::Empty)
        || matches!(cell, Cell::Text(text) if ["-", "–", "—", "n/a", "N/A"].contains(&&**text))
}

impl<'a> RowReader<'a> {
    pub fn new(context: &'a Context<'a>, row: &'a Row) -> Self {
        Self {
            context,
            row,
            faults: Vec::new(),
            length_unit: None,
            mass: None,
        }
    }

    /// A cell merged down several rows holds for each of them, unless it is an amount that they may share.
    fn cell(&self, field: Field, index: usize) -> &'a Cell {
        let is_amount = matches!(field, Field::Quantity | Field::Weight | Field::TotalWeight)
            || SIDES.contains(&field);
        let merged = self
            .row
            .merged
            .iter()
            .find(|(column, _)| *column == index && !is_amount);
        merged.map_or(self.row.cell(index), |(_, cell)| cell)
    }

    /// Reads a field's cell, if there is such a column; a fault is noted and gives `None`.
    fn required<T>(
        &mut self,
        field: Field,
        read: impl FnOnce(&mut Self, &'a Cell, usize, &'a Column) -> Result<T, Cause>,
    ) -> Option<T> {
        let (index, column) = self.context.header.column(field)?;
        read(self, self.cell(field, index), index, column)
            .map_err(|cause| {
                self.faults.push(Fault {
                    column: index,
                    cause,
                })
            })
            .ok()
    }

    fn optional<T>(
        &mut self,
        field: Field,
        read: impl FnOnce(&mut Self, &'a Cell, usize, &'a Column) -> Result<T, Cause>,
    ) -> Option<T> {
        self.context
            .header
            .column(field)
            .filter(|(index, _)| !is_blank(self.cell(field, *index)))?;
        self.required(field, read)
    }

    fn named<T>(
        &mut self,
        field: Field,
        expected: &str,
        read: impl FnOnce(&str) -> Option<T>,
    ) -> Option<T> {
        self.optional(field, |_, cell, _, _| {
            read(&cell.text()).ok_or_else(|| unreadable(cell, Unreadable::NoNumber, expected))
        })
    }

    fn answer(&mut self, field: Field) -> Option<bool> {
        self.named(field, "yes or no", vocabulary::answer)
    }

    fn unit_beside(&self, field: Field) -> Option<Token> {
        vocabulary::token(&vocabulary::folded(
            &self.row.cell(self.context.header.column(field)?.0).text(),
        ))
    }

    fn length(&mut self, amount: Amount, column: &Column) -> Result<Length, Cause> {
        let beside = if let Some(Token::Length(unit)) = self.unit_beside(Field::Unit) {
            Some(unit)
        } else {
            None
        };
        let in_header = column
            .length_unit()
            .filter(|_| !self.context.overrules_length);
        let length = match amount.unit {
            Some(Unit::Length(unit)) => unit,
            Some(_) => return Err(Cause::Other("its unit is not a length".into())),
            None => beside
                .or(in_header)
                .or(self.context.length_unit)
                .ok_or(Cause::NoLengthUnit)?,
        };
        self.length_unit.get_or_insert(length);
        Ok(Reader::for_loads(Units {
            length,
            ..Units::default()
        })
        .side(Number(amount.value))?)
    }

    pub fn weight(&mut self, cell: &Cell, index: usize, column: &Column) -> Result<Weight, Cause> {
        let amount = number::read(cell, self.context.decimals[index])
            .map_err(|why| unreadable(cell, why, "a weight"))?;
        let beside = if let Some(Token::Mass(unit)) = self.unit_beside(Field::WeightUnit) {
            Some(unit)
        } else {
            None
        };
        let mass = match amount.unit {
            Some(Unit::Mass(unit)) => unit,
            Some(_) => return Err(Cause::Other("its unit is not a weight".into())),
            None => beside
                .or(column.mass().filter(|_| !self.context.overrules_mass))
                .or(self.context.mass)
                .ok_or(Cause::NoWeightUnit)?,
        };
        self.mass.get_or_insert(mass);
        let (weight, factor) = mass.in_scene();
        Ok(Reader::for_loads(Units {
            weight,
            ..Units::default()
        })
        .weight(Number(amount.value * factor))?)
    }

    pub fn whole(&self, cell: &Cell, index: usize, least: i64) -> Result<i64, Cause> {
        let value = match number::read(cell, self.context.decimals[index]) {
            Ok(Amount {
                value,
                unit: None | Some(Unit::Pieces),
            }) => value,
            // A count has no fraction.
            Err(Unreadable::Ambiguous(a, b)) if a.min(b).fract() != 0.0 => a.max(b),
            other => {
                return Err(unreadable(
                    cell,
                    other.err().unwrap_or(Unreadable::NoNumber),
                    "a whole number",
                ));
            }
        };
        Ok(values::whole(Number(value), least, 1_000_000_000)?)
    }

    fn size(&mut self) -> Option<Size> {
        let in_one = self.required(Field::Size, |this, cell, index, column| {
            let sides = number::three(cell, this.context.decimals[index])
                .map_err(|why| unreadable(cell, why, "three sizes, like 120x80x100"))?;
            let lettered: Vec<_> = sides
                .iter()
                .filter_map(|side| side_of_letter(side.1?))
                .collect();
            let names = if lettered.len() == 3 {
                lettered
            } else {
                column.sides()
            };
            let mut size = [
                this.length(sides[0].0, column)?,
                this.length(sides[1].0, column)?,
                this.length(sides[2].0, column)?,
            ];
            let up = names
                .iter()
                .position(|&side| side == Word::Height)
                .filter(|_| names.len() == 3)
                .unwrap_or(2);
            size[up..].rotate_left(1);
            if names
                .iter()
                .filter(|&&side| side != Word::Height)
                .eq(&[Word::Width, Word::Length])
            {
                size.swap(0, 1);
            }
            Ok(size)
        });
        let side = |this: &mut Self, cell: &Cell, index: usize, column: &Column| {
            this.length(
                number::read(cell, this.context.decimals[index])
                    .map_err(|why| unreadable(cell, why, "a length"))?,
                column,
            )
        };
        let [length, width, height] =
            [Field::Length, Field::Width, Field::Height].map(|field| self.required(field, side));
        in_one.or_else(|| Some([length?, width?, height?]))
    }

    /// `None` with no faults is a row whose quantity is 0.
    pub fn cargo(&mut self, id: ItemId) -> Option<Cargo> {
        let quantity = self
            .required(Field::Quantity, |this, cell, index, _| {
                this.whole(cell, index, 0)
            })
            .unwrap_or(1);
        if quantity == 0 {
            return None;
        }
        let mut item = Item::generated(id, quantity as u32);
        item.name = self
            .required(Field::Name, |_, cell, _, _| Ok(cell.text()))
            .filter(|name| !name.is_empty())
            .map_or(item.name, Into::into);
        item.colour = self
            .named(Field::Colour, "", |text| Some(Colour::parse(text)))
            .flatten()
            .unwrap_or(item.colour);
        let mut cargo = Cargo::plain(item, self.size().unwrap_or([Length::TICK; 3]));
        let of_row = |weight: Weight| Weight((weight.0 + quantity / 2) / quantity);
        let each = self.optional(Field::Weight, Self::weight).map(|weight| {
            if self.context.weight_is_of_row {
                of_row(weight)
            } else {
                weight
            }
        });
        cargo.weight = each
            .or_else(|| self.optional(Field::TotalWeight, Self::weight).map(of_row))
            .unwrap_or_default();
        let may_tilt = self
            .answer(Field::Tiltable)
            .or(self.answer(Field::Upright).map(|upright| !upright));
        let orientation = self.named(Field::Orientation, "fixed, upright or any", orientation);
        cargo.orientation = orientation.unwrap_or(if may_tilt == Some(true) {
            Orientation::Any
        } else {
            Orientation::Upright
        });
        let handling = &mut cargo.handling;
        handling.stackable = self
            .answer(Field::Stackable)
            .unwrap_or(!self.context.ticks_stackable)
            && self.answer(Field::NotStackable) != Some(true);
        handling.floor_only = self.answer(Field::FloorOnly).unwrap_or(false);
        handling.max_load = self.optional(Field::MaxLoad, Self::weight);
        handling.stop = self
            .optional(Field::Stop, |this, cell, index, _| {
                this.whole(cell, index, 1)
            })
            .map_or(Stop::END, |stop| Stop(stop as u32));
        handling.priority = self
            .optional(Field::Priority, |this, cell, index, _| {
                this.whole(cell, index, -1_000_000_000)
            })
            .unwrap_or(0) as i32;
        cargo.pallet = self
            .optional(Field::Pallet, |_, cell, _, _| {
                match vocabulary::answer(&cell.text()) {
                    Some(false) => Ok(None),
                    _ => Ok(Some(load::pallet(&cell.text())?)),
                }
            })
            .flatten();
        if self.answer(Field::Cylinder) == Some(true) {
            self.required(Field::Cylinder, |_, _, _, _| {
                Ok(load::make_cylinder(&mut cargo)?)
            });
        }
        Some(cargo).filter(|_| self.faults.is_empty())
    }
}

pub fn orientation(text: &str) -> Option<Orientation> {
    vocabulary::orientation(text).or_else(|| vertical(text))
}

/// Reads `Vertical(false, true, true)` as a scene writes it.
fn vertical(text: &str) -> Option<Orientation> {
    let flags = vocabulary::folded(text)
        .strip_prefix("vertical")?
        .trim_matches(['(', ')', ' '])
        .split(',')
        .map(vocabulary::answer)
        .collect::<Option<Vec<_>>>()?;
    flags
        .try_into()
        .ok()
        .filter(|flags: &[bool; 3]| flags.contains(&true))
        .map(Orientation::Vertical)
}
