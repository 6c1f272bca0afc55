//! What holds for a list as a whole: its decimal marks, its units, and what its blanks mean.

use super::handling_notes::HandlingNotes;
use super::row_kind::RowsByKind;
use crate::import::list::header::{Column, Header};
use crate::import::list::language::{self, MassUnit, SizeUnit, Token, Word};
use crate::import::list::table::{Cell, Row, Table};
use crate::import::list::value::{self, Decimal};
use crate::import::list_field::{Field, ValueKind};
use crate::import::{Equipment, Options, SpaceOption};

/// How a list writes what a single cell leaves open.
pub struct Conventions {
    /// What the names of pallets mean.
    pub equipment: Equipment,
    /// The decimal mark of each column, where it is known.
    decimals: Vec<Option<Decimal>>,
    /// The unit of a length for which neither its row nor its header gives one.
    pub default_length_unit: Option<SizeUnit>,
    /// The unit of a weight for which neither its row nor its header gives one.
    pub default_mass_unit: Option<MassUnit>,
    /// Whether the user's unit of length replaces those in the headers.
    overrules_length_units: bool,
    /// Whether the user's unit of weight replaces those in the headers.
    overrules_mass_units: bool,
    /// The stackable column has only ticks and blanks, so a blank means no.
    pub blank_means_not_stackable: bool,
    /// The weight column gives the weight of each whole row, though its header does not say so.
    pub weight_is_of_row: bool,
    pub notes: HandlingNotes,
}

impl Conventions {
    pub fn infer(table: &Table, header: &Header, rows: &RowsByKind, options: &Options) -> Self {
        let cargo_rows = &rows.cargo;
        let rows_above = header.rows_above(table);
        Self {
            equipment: options.equipment.clone(),
            decimals: decimal_marks(header, cargo_rows, options.decimal),
            default_length_unit: default_length_unit(header, rows_above, options),
            default_mass_unit: default_mass_unit(header, rows_above, options),
            overrules_length_units: options.overrules_units && options.unit.is_some(),
            overrules_mass_units: options.overrules_units && options.weight_unit.is_some(),
            blank_means_not_stackable: header
                .column(Field::Stackable)
                .is_some_and(|column| has_only_ticks_and_blanks(column, cargo_rows)),
            weight_is_of_row: false,
            notes: HandlingNotes::find(header, rows),
        }
    }

    pub fn decimal(&self, column: &Column) -> Option<Decimal> {
        self.decimals[column.index]
    }

    /// The unit of length in a column's header, unless the user has overruled it.
    pub fn header_length_unit(&self, column: &Column) -> Option<SizeUnit> {
        if self.overrules_length_units {
            return None;
        }
        column.length_unit()
    }

    /// The unit of weight in a column's header, unless the user has overruled it.
    pub fn header_mass_unit(&self, column: &Column) -> Option<MassUnit> {
        if self.overrules_mass_units {
            return None;
        }
        column.mass_unit()
    }
}

/// Whether the list's true units matter. They do not if every space is given in plain numbers,
/// which are read in the same unit as the list.
pub fn needs_units(options: &Options) -> bool {
    let is_preset = |space: &SpaceOption| matches!(space, SpaceOption::Preset(_));
    options.spaces.is_empty() || options.spaces.iter().any(is_preset)
}

/// Which decimal marks some numbers have been seen to use.
#[derive(Default)]
struct MarksSeen {
    point: bool,
    comma: bool,
}

impl MarksSeen {
    fn in_column(column: &Column, rows: &[&Row]) -> Self {
        let mut seen = Self::default();
        let kind = column.field.value_kind();
        if !matches!(
            kind,
            ValueKind::Length | ValueKind::Weight | ValueKind::Count
        ) {
            return seen;
        }
        for row in rows {
            for mark in value::decimal_marks_shown(row.cell(column.index)) {
                match mark {
                    Decimal::Point => seen.point = true,
                    Decimal::Comma => seen.comma = true,
                }
            }
        }
        seen
    }

    /// The mark, if exactly one was seen.
    fn only_mark(&self) -> Option<Decimal> {
        match (self.point, self.comma) {
            (true, false) => Some(Decimal::Point),
            (false, true) => Some(Decimal::Comma),
            _ => None,
        }
    }
}

/// The decimal mark of each column: the one `given` by the user, or else the one that the column
/// shows, or else the one that the whole list shows.
fn decimal_marks(header: &Header, rows: &[&Row], given: Option<Decimal>) -> Vec<Option<Decimal>> {
    let in_columns: Vec<_> = header
        .columns
        .iter()
        .map(|column| MarksSeen::in_column(column, rows))
        .collect();
    let in_list = MarksSeen {
        point: in_columns.iter().any(|seen| seen.point),
        comma: in_columns.iter().any(|seen| seen.comma),
    };
    in_columns
        .iter()
        .map(|seen| given.or(seen.only_mark()).or(in_list.only_mark()))
        .collect()
}

/// The user's unit, or else the one in the header of any size, or else the one in a line such as
/// "Sizes in cm".
fn default_length_unit(header: &Header, above: &[Row], options: &Options) -> Option<SizeUnit> {
    let unit = options
        .unit
        .or_else(|| columns_of_kind(header, ValueKind::Length).find_map(Column::length_unit))
        .or_else(|| language::length_unit_in(&tokens_of_lines_about(Word::Size, above)));
    if unit.is_none() && !needs_units(options) {
        return Some(SizeUnit::default());
    }
    unit
}

/// The user's unit, or else the one in the header of any weight, or else the one in a line such as
/// "Weights in kg".
fn default_mass_unit(header: &Header, above: &[Row], options: &Options) -> Option<MassUnit> {
    let unit = options
        .weight_unit
        .or_else(|| columns_of_kind(header, ValueKind::Weight).find_map(Column::mass_unit))
        .or_else(|| {
            let tokens = tokens_of_lines_about(Word::Weight, above);
            tokens.iter().find_map(Token::mass_unit)
        });
    if unit.is_none() && !needs_units(options) {
        return Some(MassUnit::Kg);
    }
    unit
}

fn columns_of_kind(header: &Header, kind: ValueKind) -> impl Iterator<Item = &Column> {
    Field::of_kind(kind).filter_map(|field| header.column(field))
}

/// The tokens of all the rows that speak of `topic` or of units.
fn tokens_of_lines_about(topic: Word, rows: &[Row]) -> Vec<Token> {
    let mut tokens = Vec::new();
    for row in rows {
        // The bar keeps an "in" at the end of a cell from being read as a preposition.
        let cells: Vec<_> = row.filled().map(Cell::text).collect();
        let line = language::tokenize(&cells.join(" | "));
        if line.contains(&Token::Word(topic)) || line.contains(&Token::Word(Word::Unit)) {
            // The unit in "Container size: 40 ft" belongs to that number alone.
            let mut follows_number = false;
            for token in line {
                let is_number =
                    matches!(&token, Token::Unknown(text) if text.starts_with(char::is_numeric));
                if !follows_number {
                    tokens.push(token);
                }
                follows_number = is_number;
            }
        }
    }
    tokens
}

/// Whether a column has both blanks and cells that say yes, and nothing else.
fn has_only_ticks_and_blanks(column: &Column, rows: &[&Row]) -> bool {
    let mut has_blank = false;
    let mut has_tick = false;
    for row in rows {
        if row.merged_cell(column.index).is_some() {
            continue;
        }
        let cell = row.cell(column.index);
        if cell.is_blank() {
            has_blank = true;
        } else if value::parse_answer(column.field, &cell.text()) == Some(true) {
            has_tick = true;
        } else {
            return false;
        }
    }
    has_blank && has_tick
}
