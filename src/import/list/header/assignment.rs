//! Gives each field to the column that suits it best.

use super::candidates::{self, Candidate};
use super::layout::Header;
use crate::import::list::language::{Token, Word};
use crate::import::list::table::Table;
use crate::import::list_field::{ColumnChoice, Field};

/// Sets the fields of a header's columns: first as the user chose, and then by their words.
pub fn assign_fields(header: &mut Header, table: &Table, choices: &[ColumnChoice]) {
    for ColumnChoice(field, name) in choices {
        if let Some(index) = header.named(name) {
            header.columns[index].field = *field;
            header.columns[index].is_chosen = true;
        }
    }
    let rows = header.rows_below(table);
    let candidates = candidates::collect(&mut header.columns, rows);
    for candidate in &candidates {
        assign_if_free(header, candidate.column, candidate.meaning.field);
    }
    // Beside a description, "Item" holds the code.
    for candidate in &candidates {
        if header.columns[candidate.column].is_only(Word::Item) {
            assign_if_free(header, candidate.column, Field::Id);
        }
    }
    fill_missing_sides(header, &candidates);
    keep_one_source_of_size(header, &candidates);
    keep_better_weight(header, &candidates);
    prefer_units_in_headers(header);
}

/// Beside "Length (mm)", a column of units is that of the quantity, as for cable sold by the metre.
fn prefer_units_in_headers(header: &mut Header) {
    for (unit_field, measured) in [
        (Field::Unit, &Field::SIZES[..]),
        (Field::WeightUnit, &Field::OWN_WEIGHTS),
    ] {
        let names_unit =
            |&field: &Field| header.column(field).is_some_and(|column| column.has_unit());
        let is_guessed = header
            .column(unit_field)
            .is_some_and(|column| !column.is_chosen);
        if is_guessed && measured.iter().any(names_unit) {
            unassign(header, unit_field);
        }
    }
}

/// Does nothing if the field or the column is taken already.
fn assign_if_free(header: &mut Header, index: usize, field: Field) {
    if !header.has(field) && header.columns[index].is_free() {
        header.columns[index].field = field;
    }
}

fn unassign(header: &mut Header, field: Field) {
    for column in &mut header.columns {
        if column.field == field {
            column.field = Field::Ignore;
        }
    }
}

/// A depth is whichever side is missing. So is a second "L", which in French is the "largeur".
fn fill_missing_sides(header: &mut Header, candidates: &[Candidate]) {
    let mut spare_columns = Vec::new();
    for column in &header.columns {
        if column.sides() == [Word::Depth] {
            spare_columns.push(column.index);
        }
    }
    for candidate in candidates {
        let tokens = &header.columns[candidate.column].tokens;
        let starts_with_l = matches!(tokens.first(), Some(Token::Unknown(letter)) if letter == "l");
        if candidate.meaning.field == Field::Length && starts_with_l {
            spare_columns.push(candidate.column);
        }
    }
    for index in spare_columns {
        for side in Field::SIDES {
            assign_if_free(header, index, side);
        }
    }
    // Beside all three sides, a diameter is one of the goods in the box.
    let diameter = header
        .columns
        .iter()
        .position(|column| column.has(Word::Diameter));
    if let Some(index) = diameter.filter(|_| header.missing_sides().len() == 2) {
        assign_if_free(header, index, Field::Diameter);
    }
}

/// Ranks the columns of two fields that say the same thing. Its fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Precedence {
    is_chosen: bool,
    is_visible: bool,
    /// The tier of the column's meaning, if it was a candidate.
    tier: Option<i32>,
}

/// The rank of the column that holds a field, if there is one.
fn rank(header: &Header, candidates: &[Candidate], field: Field) -> Option<Precedence> {
    let column = header.column(field)?;
    let candidate = candidates
        .iter()
        .find(|candidate| candidate.column == column.index);
    Some(Precedence {
        is_chosen: column.is_chosen,
        is_visible: !column.is_hidden,
        tier: candidate.map(|candidate| candidate.meaning.tier()),
    })
}

/// The size comes from one column or from three. The three win unless one is missing or worse.
fn keep_one_source_of_size(header: &mut Header, candidates: &[Candidate]) {
    let Some(size_rank) = rank(header, candidates, Field::Size) else {
        return;
    };
    let sides_win = Field::SIDES
        .into_iter()
        .all(|side| rank(header, candidates, side).is_some_and(|side_rank| side_rank >= size_rank));
    if sides_win {
        unassign(header, Field::Size);
    } else {
        for side in Field::SIDES {
            unassign(header, side);
        }
    }
}

/// Drops the piece's or the row's weight if the other is better. Where both stay, the row's weight
/// serves the rows that have no other.
fn keep_better_weight(header: &mut Header, candidates: &[Candidate]) {
    let Some(piece_rank) = rank(header, candidates, Field::Weight) else {
        return;
    };
    let Some(total_rank) = rank(header, candidates, Field::TotalWeight) else {
        return;
    };
    if total_rank < piece_rank {
        unassign(header, Field::TotalWeight);
    } else if total_rank > piece_rank
        && (total_rank.is_chosen || !piece_rank.is_visible || total_has_more_packing(header))
    {
        unassign(header, Field::Weight);
    }
}

/// Whether the piece's weight is net, or only the row's weight is gross.
fn total_has_more_packing(header: &Header) -> bool {
    let says = |field, word| header.column(field).is_some_and(|column| column.has(word));
    says(Field::Weight, Word::Net)
        || (says(Field::TotalWeight, Word::Gross) && !says(Field::Weight, Word::Gross))
}
