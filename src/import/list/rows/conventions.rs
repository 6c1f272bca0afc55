//! What holds for a list as a whole: its decimal marks, and the units of numbers that give none.

use super::cargo_row::is_blank;
use crate::import::Options;
use crate::import::list::header::column::{Column, Field, SIDES, WEIGHTS};
use crate::import::list::header::layout::Header;
use crate::import::list::language::vocabulary::{self, Mass, Token, Word};
use crate::import::list::table::{Cell, Row, Table};
use crate::import::list::value::number::{self, Decimal};
use crate::model::LengthUnit;

/// What is known of the list as a whole.
pub struct Context<'a> {
    pub header: &'a Header,
    /// For each column.
    pub decimals: Vec<Option<Decimal>>,
    /// For numbers whose cell and header give none.
    pub length_unit: Option<LengthUnit>,
    pub mass: Option<Mass>,
    /// Whether these replace the headers' units.
    pub overrules_length: bool,
    pub overrules_mass: bool,
    /// Whether the stackable column has only yes and blanks, so that a blank means no.
    pub ticks_stackable: bool,
    pub weight_is_of_row: bool,
}

pub fn context<'a>(
    table: &Table,
    header: &'a Header,
    data: &[&Row],
    options: &Options,
    needs_units: bool,
) -> Context<'a> {
    let is_numeric = |field: Field| {
        SIDES.contains(&field) || WEIGHTS.contains(&field) || field == Field::Quantity
    };
    let clues_in = |(index, column): (usize, &Column)| {
        let cells = data
            .iter()
            .filter(|_| is_numeric(column.field))
            .map(|row| row.cell(index));
        let mut found = [false; 2];
        cells
            .flat_map(number::clues)
            .for_each(|decimal| found[decimal as usize] = true);
        found
    };
    let clues: Vec<_> = header.columns.iter().enumerate().map(clues_in).collect();
    let only =
        |found: [bool; 2]| (found[0] != found[1]).then(|| Decimal::ALL[usize::from(found[1])]);
    let in_all = only([0, 1].map(|mark| clues.iter().any(|found| found[mark])));
    // A unit may stand in one header for all, or in a line above such as "Sizes in cm".
    let above = || {
        table.rows[..header.rows.start].iter().map(|row| {
            vocabulary::tokens(&row.filled().map(Cell::text).collect::<Vec<_>>().join(" | "))
        })
    };
    let stated = |topic: Word| {
        above()
            .filter(move |line| {
                line.contains(&Token::Word(topic)) || line.contains(&Token::Word(Word::Unit))
            })
            .flatten()
    };
    let stated_length = vocabulary::length_unit(&Vec::from_iter(stated(Word::Size)));
    let stated_mass = stated(Word::Weight).find_map(|token| {
        if let Token::Mass(unit) = token {
            Some(unit)
        } else {
            None
        }
    });
    let shared_length = SIDES
        .iter()
        .find_map(|&side| header.column(side)?.1.length_unit());
    let shared_mass = WEIGHTS
        .iter()
        .find_map(|&field| header.column(field)?.1.mass());
    Context {
        header,
        decimals: clues
            .iter()
            .map(|&found| options.decimal.or(only(found)).or(in_all))
            .collect(),
        length_unit: options
            .unit
            .or(shared_length)
            .or(stated_length)
            .or((!needs_units).then(LengthUnit::default)),
        mass: options
            .weight_unit
            .map(Mass::from)
            .or(shared_mass)
            .or(stated_mass)
            .or((!needs_units).then_some(Mass::Kg)),
        overrules_length: options.overrules_units && options.unit.is_some(),
        overrules_mass: options.overrules_units && options.weight_unit.is_some(),
        ticks_stackable: ticks_stackable(header, data),
        weight_is_of_row: false,
    }
}

fn ticks_stackable(header: &Header, data: &[&Row]) -> bool {
    header.column(Field::Stackable).is_some_and(|(index, _)| {
        let is_merged = |row: &Row| row.merged.iter().any(|(column, _)| *column == index);
        let cells = data
            .iter()
            .filter(|row| !is_merged(row))
            .map(|row| row.cell(index));
        let mut ticks = cells.clone().filter(|cell| !is_blank(cell)).peekable();
        cells.clone().any(is_blank)
            && ticks.peek().is_some()
            && ticks.all(|cell| vocabulary::answer(&cell.text()) == Some(true))
    })
}
