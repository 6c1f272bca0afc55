//! Reads one row as cargo, field by field.

use std::sync::Arc;

use super::cell_reader::{CellReader, FirstUnits, MAX_WHOLE_NUMBER};
use super::conventions::Conventions;
use super::faults::{Cause, Fault};
use crate::import::error::Mistake;
use crate::import::list::header::{Column, Header};
use crate::import::list::language::{self, Stance};
use crate::import::list::table::{Cell, Row};
use crate::import::list::value::{Turning, count_cartons, parse_answer, parse_layers};
use crate::import::list_field::Field;
use crate::import::shape;
use crate::model::{
    Cargo, Colour, Handling, Item, ItemId, Labels, Length, Lying, Orientation, Point, Size, Space,
    Stop, Weight, X, Y, Z,
};

/// Stands in for a size that cannot be read, so that the row's other faults are found too.
const PLACEHOLDER_SIZE: Size = [Length::TICK; 3];

/// What a row turns out to hold.
pub enum RowContent {
    Cargo(Box<Cargo>, FirstUnits),
    /// Its quantity is 0, so its other cells are not read.
    NoPieces,
    Faults(Vec<Fault>),
}

/// Reads a row. Its `id` gives it a name and a colour if it has none of its own.
pub fn read(header: &Header, conventions: &Conventions, row: &Row, id: ItemId) -> RowContent {
    let mut reader = RowReader {
        header,
        conventions,
        row,
        cells: CellReader::new(header, conventions, row),
        faults: Vec::new(),
    };
    let quantity = reader.quantity();
    if quantity == 0 {
        return RowContent::NoPieces;
    }
    let cargo = reader.cargo(id, quantity);
    if reader.faults.is_empty() {
        RowContent::Cargo(Box::new(cargo), reader.cells.first_units)
    } else {
        RowContent::Faults(reader.faults)
    }
}

/// Reads the fields of a row. A field that cannot be read adds a fault and takes its default, so
/// one pass finds every fault. They are reported in the order in which the fields are read.
struct RowReader<'a> {
    header: &'a Header,
    conventions: &'a Conventions,
    row: &'a Row,
    cells: CellReader<'a>,
    faults: Vec<Fault>,
}

/// The fields of a piece of cargo.
impl RowReader<'_> {
    fn quantity(&mut self) -> u32 {
        let quantity = self.required(Field::Quantity, |cells, cell, column| {
            cells.whole_number(cell, column, 0)
        });
        let Some(quantity) = quantity else {
            return self.numbered_cartons().unwrap_or(1);
        };
        let per_carton = self.required(Field::PerCarton, |cells, cell, column| {
            cells.whole_number(cell, column, 1)
        });
        (quantity as u32).div_ceil(per_carton.unwrap_or(1) as u32)
    }

    fn numbered_cartons(&mut self) -> Option<u32> {
        let last = self.cell_of(Field::LastCarton).unwrap_or(&Cell::Empty);
        self.required(Field::CartonNumbers, |_, first, _| {
            count_cartons(first, last)
                .ok_or_else(|| Cause::unexpected(first, "a range of cartons, like 13-20"))
        })
    }

    fn cargo(&mut self, id: ItemId, quantity: u32) -> Cargo {
        let item = self.item(id, quantity);
        let size = self.size().unwrap_or(PLACEHOLDER_SIZE);
        let mut cargo = Cargo::plain(item, size);
        cargo.weight = self.piece_weight(quantity).unwrap_or_default();
        cargo.labels = Labels {
            id: self.text(Field::Id),
            together: self.text(Field::Together),
            group: self.text(Field::Group),
            aisle: self.text(Field::Aisle),
            stack_with: self.text(Field::StackWith),
        };
        self.read_orientation(&mut cargo);
        self.read_handling(&mut cargo.handling);
        // "Any" and "none" name no family.
        match cargo
            .labels
            .stack_with
            .as_deref()
            .and_then(language::named_stance)
        {
            Some(Stance::Any) => cargo.labels.stack_with = None,
            Some(Stance::None) => {
                (cargo.labels.stack_with, cargo.handling.stackable) = (None, false)
            }
            _ => {}
        }
        self.conventions
            .notes
            .apply(self.cell_of(Field::Remark), &mut cargo);
        cargo.pallet = self.pallet();
        if size != PLACEHOLDER_SIZE {
            self.read_shape(&mut cargo, size);
        }
        cargo.packaging = self
            .text(Field::Packaging)
            .and_then(|text| language::packaging(&text));
        cargo
    }

    fn item(&self, id: ItemId, quantity: u32) -> Item {
        let mut item = Item::generated(id, quantity);
        if let Some(name) = self.text(Field::Name).or_else(|| self.text(Field::Id)) {
            item.name = name;
        }
        // A colour has no bearing on the plan, so one that is not known is no fault.
        if let Some(cell) = self.cell_of(Field::Colour)
            && let Some(colour) = Colour::parse(&cell.text())
        {
            item.colour = colour;
        }
        item
    }

    fn size(&mut self) -> Option<Size> {
        if self.header.has(Field::Size) {
            return self.required(Field::Size, CellReader::size);
        }
        if self.header.has(Field::Diameter) {
            let diameter = self.required(Field::Diameter, CellReader::length);
            return Some(if self.header.has(Field::Length) {
                [
                    self.required(Field::Length, CellReader::length)?,
                    diameter?,
                    diameter?,
                ]
            } else {
                [
                    diameter?,
                    diameter?,
                    self.required(Field::Height, CellReader::length)?,
                ]
            });
        }
        let [length, width, height] =
            Field::SIDES.map(|side| self.required(side, CellReader::length));
        Some([length?, width?, height?])
    }

    fn piece_weight(&mut self, quantity: u32) -> Option<Weight> {
        let row_weight = match self.optional(Field::Weight, CellReader::weight) {
            Some(weight) if self.conventions.weight_is_of_row => weight,
            Some(weight) => return Some(weight),
            None => self.optional(Field::TotalWeight, CellReader::weight)?,
        };
        // Divides, rounding to the nearest.
        let pieces = i64::from(quantity);
        Some(Weight((row_weight.0 + pieces / 2) / pieces))
    }

    /// An orientation column wins. Next comes "no rotation", and then "may tilt".
    fn read_orientation(&mut self, cargo: &mut Cargo) {
        let tiltable = self.yes_or_no(Field::Tiltable);
        let upright = self.yes_or_no(Field::Upright);
        let is_fixed = self.yes_or_no(Field::Rotatable) == Some(false)
            || self.yes_or_no(Field::NotRotatable) == Some(true);
        let turning = self.word(Field::Orientation, "fixed, upright or any", Turning::parse);
        let column = self.header.column(Field::Orientation);
        let allows = column.is_some_and(Column::allows_turning);
        cargo.orientation = match turning.and_then(|turning| turning.orientation(allows)) {
            Some(orientation) => orientation,
            None if is_fixed => Orientation::Fixed,
            None if tiltable.unwrap_or(upright == Some(false)) => Orientation::Any,
            None => Orientation::Upright,
        };
        if turning.is_some_and(Turning::is_crosswise) {
            cargo.size.swap(X, Y);
        }
    }

    /// Sets the fields that a list can have a column for.
    fn read_handling(&mut self, handling: &mut Handling) {
        handling.stackable = self.is_stackable();
        handling.floor_only = self.yes_or_no(Field::FloorOnly).unwrap_or(false);
        handling.max_load = self.optional(Field::MaxLoad, CellReader::weight);
        // Lists write 0 for no limit.
        let max_layers = self
            .whole_number(Field::MaxLayers, 0)
            .filter(|&layers| layers > 0);
        let stack_height = self
            .cell_of(Field::Stackable)
            .and_then(|cell| parse_layers(&cell.text()));
        let limits = [max_layers.map(|layers| layers as u32), stack_height];
        handling.max_layers = limits.into_iter().flatten().min();
        if let Some(class) = self.whole_number(Field::StackClass, 1) {
            handling.stack_class = class as u32;
        }
        handling.friction = self.optional(Field::Friction, CellReader::friction);
        let stop = self.whole_number(Field::Stop, 1);
        handling.stop = stop.map_or(Stop::END, |stop| Stop(stop as u32));
        let priority = self.whole_number(Field::Priority, -MAX_WHOLE_NUMBER);
        handling.priority = priority.unwrap_or(0) as i32;
    }

    fn is_stackable(&mut self) -> bool {
        let if_blank = !self.conventions.blank_means_not_stackable;
        self.yes_or_no(Field::Stackable).unwrap_or(if_blank)
            && self.yes_or_no(Field::NotStackable) != Some(true)
    }

    fn pallet(&mut self) -> Option<Arc<Space>> {
        let equipment = &self.conventions.equipment;
        let pallet = self.optional(Field::Pallet, |_, cell, _| {
            let name = cell.text();
            if language::yes_or_no(&name) == Some(false) {
                return Ok(None);
            }
            Ok(Some(equipment.find_pallet(&name)?))
        });
        pallet.flatten()
    }

    /// `written` is the size as the list has it.
    fn read_shape(&mut self, cargo: &mut Cargo, written: Size) {
        let has_diameter = self.header.has(Field::Diameter);
        let is_cylinder = has_diameter || self.yes_or_no(Field::Cylinder) == Some(true);
        let lying = self.word(
            Field::Lying,
            "along, across, either or no",
            language::way_of_lying,
        );
        let is_a_pipe = has_diameter && self.header.has(Field::Length);
        let lying = lying.unwrap_or(is_a_pipe.then_some(Lying::Either));
        let mut centre = self.centre(written);
        // The side that is not a diameter is a cylinder's length, wherever the list has it.
        let first_side = match lying {
            Some(_) => [X, Z, Y]
                .into_iter()
                .find(|side| written[(side + 1) % 3] == written[(side + 2) % 3]),
            None if is_a_pipe => Some(Z),
            None => (cargo.size != written).then_some(Y),
        };
        if let Some(side) = first_side {
            cargo.size = written;
            for lengths in centre.iter_mut().chain([&mut cargo.size]) {
                lengths.swap(X, side);
            }
        }
        if let Some(way) = lying {
            self.note_mistake(
                &[Field::Lying, Field::Diameter],
                shape::lay_down(cargo, way),
            );
        } else if is_cylinder {
            self.note_mistake(&[Field::Cylinder, Field::Diameter], shape::make_drum(cargo));
        }
        if let Some(depth) = self.optional(Field::Nesting, CellReader::length_or_zero) {
            self.note_mistake(&[Field::Nesting], shape::set_nesting(cargo, depth));
        }
        if let Some(centre) = centre {
            let fields = [&[Field::Centre][..], &Field::CENTRES].concat();
            self.note_mistake(&fields, shape::set_centre(cargo, centre));
        }
    }

    /// It is in the middle of each side for which the list gives none.
    fn centre(&mut self, size: Size) -> Option<Point> {
        let apart = Field::CENTRES.map(|field| self.optional(field, CellReader::length));
        let of_columns = [X, Y, Z].map(|axis| apart[axis].unwrap_or(size[axis] / 2));
        let in_one_cell = self.optional(Field::Centre, CellReader::size);
        in_one_cell.or((apart != [None; 3]).then_some(of_columns))
    }

    /// A mistake is a fault of the first of these fields that the list has.
    fn note_mistake(&mut self, fields: &[Field], outcome: Result<(), Mistake>) {
        let column = fields.iter().find_map(|&field| self.header.column(field));
        if let (Some(column), Err(mistake)) = (column, outcome) {
            self.add_fault(column, mistake.into());
        }
    }
}

/// The ways to read a field. Each gives `None` if the list has no such column, or after a fault.
impl<'a> RowReader<'a> {
    /// Reads a field for which a blank cell is a fault.
    fn required<T>(
        &mut self,
        field: Field,
        read: impl FnOnce(&mut CellReader<'a>, &Cell, &Column) -> Result<T, Cause>,
    ) -> Option<T> {
        let column = self.header.column(field)?;
        let cell = self.cell_in(column);
        match read(&mut self.cells, cell, column) {
            Ok(value) => Some(value),
            Err(cause) => {
                self.add_fault(column, cause);
                None
            }
        }
    }

    /// Reads a field that may be left blank.
    fn optional<T>(
        &mut self,
        field: Field,
        read: impl FnOnce(&mut CellReader<'a>, &Cell, &Column) -> Result<T, Cause>,
    ) -> Option<T> {
        if self.cell_of(field)?.is_blank() {
            return None;
        }
        self.required(field, read)
    }

    fn whole_number(&mut self, field: Field, least: i64) -> Option<i64> {
        self.optional(field, |cells, cell, column| {
            cells.whole_number(cell, column, least)
        })
    }

    fn yes_or_no(&mut self, field: Field) -> Option<bool> {
        self.word(field, "yes or no", |text| parse_answer(field, text))
    }

    /// Reads an optional field that holds one of the words that are `expected`.
    fn word<T>(
        &mut self,
        field: Field,
        expected: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        self.optional(field, |_, cell, _| {
            parse(&cell.text()).ok_or_else(|| Cause::unexpected(cell, expected))
        })
    }

    fn text(&self, field: Field) -> Option<String> {
        let cell = self.cell_of(field).filter(|cell| !cell.is_blank())?;
        Some(cell.text().into())
    }

    fn cell_of(&self, field: Field) -> Option<&'a Cell> {
        self.header.column(field).map(|column| self.cell_in(column))
    }

    /// A cell merged down several rows holds for each of them. A count, a weight or a size does
    /// not, since it may be that of all those rows together.
    fn cell_in(&self, column: &Column) -> &'a Cell {
        let may_be_shared = matches!(column.field, Field::Quantity | Field::CartonNumbers)
            || Field::OWN_WEIGHTS.contains(&column.field)
            || Field::SIZES.contains(&column.field);
        match self.row.merged_cell(column.index) {
            Some(merged) if !may_be_shared => merged,
            _ => self.row.cell(column.index),
        }
    }

    fn add_fault(&mut self, column: &Column, cause: Cause) {
        self.faults.push(Fault {
            row: self.row.number,
            column: Some(column.index),
            cause,
        });
    }
}
