//! Tells the rows of cargo from totals and remarks.

use super::cargo_row::is_blank;
use crate::import::list::header::column::{Field, SIDES};
use crate::import::list::header::layout::Header;
use crate::import::list::language::vocabulary::{self, Token, Word};
use crate::import::list::table::{Cell, Row, Table};

pub enum Kind {
    Data,
    Totals,
    Remark,
}

pub fn kind(row: &Row, table: &Table, header: &Header, is_last: bool) -> Kind {
    let cell = |field| {
        header
            .column(field)
            .map_or(&Cell::Empty, |(index, _)| row.cell(index))
    };
    let has_figure = |cell: &Cell| {
        matches!(cell, Cell::Number(_))
            || matches!(cell, Cell::Text(text) if text.contains(char::is_numeric))
    };
    let is_sized = SIDES.iter().any(|&side| has_figure(cell(side)));
    let says_total = |cell: &Cell| match cell {
        // Beside sizes, only the bare word counts: "Total gym" is cargo.
        Cell::Text(text) if is_sized => {
            text.len() < 16
                && !text.starts_with(char::is_numeric)
                && vocabulary::token(&vocabulary::folded(text))
                    .is_some_and(|token| token.is(Word::Total))
        }
        Cell::Text(text) => vocabulary::tokens(text)
            .iter()
            .any(|token| token.is(Word::Total)),
        _ => false,
    };
    let is_counted = [Field::Quantity, Field::Weight, Field::TotalWeight]
        .iter()
        .any(|&field| has_figure(cell(field)));
    let is_header_again = table.rows[header.rows.clone()]
        .iter()
        .any(|own| own.cells == row.cells);
    let has_sides = SIDES.iter().filter(|&&side| !is_blank(cell(side))).count() > 1;
    let repeats_unit = |side: Field| {
        let unit = header
            .column(side)
            .and_then(|(_, column)| column.length_unit());
        is_blank(cell(side))
            || unit
                .is_some_and(|unit| vocabulary::tokens(&cell(side).text()) == [Token::Length(unit)])
    };
    match row.filled().next() {
        _ if has_sides && !is_sized && !is_counted && SIDES.into_iter().all(repeats_unit) => {
            Kind::Remark
        }
        _ if is_header_again
            || row.filled().count() == 1
                && header.column(Field::Size).is_none_or(|_| !is_sized) =>
        {
            Kind::Remark
        }
        Some(first) if says_total(first) || (!is_sized && row.filled().any(says_total)) => {
            Kind::Totals
        }
        _ if is_sized || has_sides => Kind::Data,
        _ if is_counted && is_last && is_blank(cell(Field::Name)) => Kind::Totals,
        _ if is_counted => Kind::Data,
        _ => Kind::Remark,
    }
}

pub fn is_subtotal(row: &Row) -> bool {
    row.filled()
        .any(|cell| vocabulary::tokens(&cell.text()).contains(&Token::Word(Word::Subtotal)))
}
