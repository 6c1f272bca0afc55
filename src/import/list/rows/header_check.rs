//! Objects to a header that the rows cannot be read with, and says which option would settle it.

use super::guesses;
use super::naming::name_some;
use super::refusal::{Fix, Objection};
use crate::import::list::header::{Column, Header};
use crate::import::list::language::Word;
use crate::import::list::table::Table;
use crate::import::list_field::{ColumnChoice, ValueKind};
use crate::import::{MassUnit, Options, unknown};
use crate::model::shortened;

/// A cell of a list with no header is cut to this many characters in a message.
const MAX_QUOTED_CHARS: usize = 16;

/// Objects if the header lacks a chosen column or a side, or names a unit that is not read.
pub fn objections(table: &Table, header: &Header, options: &Options) -> Vec<Objection> {
    let unknown_choices = options
        .columns
        .iter()
        .filter_map(|choice| unknown_choice(table, header, choice));
    let mut objections: Vec<_> = unknown_choices.collect();
    if objections.is_empty() {
        objections.extend(missing_sides(table, header));
    }
    objections.extend(
        header
            .columns
            .iter()
            .filter_map(|column| unread_unit(column, options)),
    );
    objections
}

fn unknown_choice(
    table: &Table,
    header: &Header,
    ColumnChoice(field, name): &ColumnChoice,
) -> Option<Objection> {
    if header.named(name).is_some() {
        return None;
    }
    let texts = header.columns.iter().map(|column| column.header.as_str());
    let texts: Vec<_> = texts.filter(|text| !text.is_empty()).collect();
    let cause = if texts.is_empty() {
        let name = shortened(name, MAX_QUOTED_CHARS);
        format!(
            "{} has no column `{name}`; {}",
            table.source,
            describe_columns(table, header)
        )
    } else {
        unknown("header", name, &texts)
    };
    Some(Objection::without_fix(format!(
        "--column {}: {cause}",
        field.word()
    )))
}

fn missing_sides(table: &Table, header: &Header) -> Option<Objection> {
    let missing: Vec<_> = header
        .missing_sides()
        .iter()
        .map(|side| side.word())
        .collect();
    let first_missing = missing.first()?;
    let rows = header.rows_below(table);
    let mut guesses = guesses::columns_for_sides(header, rows);
    guesses.extend(guesses::columns_beside_sides(header, rows, &guesses));
    let options: Vec<_> = guesses
        .iter()
        .map(|&(field, column)| header.option_for(field, column))
        .collect();
    let advice = if options.is_empty() {
        format!("name each by its header or letter, with --column {first_missing}=…")
    } else {
        format!(
            "name each by its header or letter, such as {}",
            options.join(" ")
        )
    };
    let fix = |(field, column)| Fix::Column(ColumnChoice(field, header.reference(column)));
    Some(Objection {
        clause: format!(
            "{} has no column for {}; {}; {advice}",
            table.source,
            missing.join(", "),
            describe_columns(table, header)
        ),
        fixes: guesses.into_iter().map(fix).collect(),
    })
}

/// Each column's letter, with its header or else its first cell.
fn describe_columns(table: &Table, header: &Header) -> String {
    let Some(row) = table.rows.get(header.rows.start) else {
        return "it is empty".into();
    };
    if !header.rows.is_empty() {
        return format!(
            "row {} has {}",
            row.number,
            name_some(header.columns.iter().map(Column::label))
        );
    }
    let cells = header.columns.iter().map(|column| {
        let text = shortened(&row.cell(column.index).text(), MAX_QUOTED_CHARS);
        format!("{} `{text}`", column.letters())
    });
    format!(
        "no row looks like a header, and row {} has {}",
        row.number,
        name_some(cells)
    )
}

/// A column in a unit that is not read would otherwise take the unit of its neighbour.
fn unread_unit(column: &Column, options: &Options) -> Option<Objection> {
    if !column.has(Word::OtherUnit) {
        return None;
    }
    let (advice, fixes) = match column.field.value_kind() {
        ValueKind::Length if column.length_unit().is_none() && options.unit.is_none() => {
            ("write it in mm, cm, dm, m, in or ft", Vec::new())
        }
        ValueKind::Weight if column.mass_unit().is_none() && options.weight_unit.is_none() => {
            let says_tons = column.header.to_lowercase().contains("ton");
            (
                "write it in kg, t, lb, g or oz; for tonnes of 1,000 kg give --weight-unit t",
                says_tons
                    .then_some(Fix::WeightUnit(MassUnit::T))
                    .into_iter()
                    .collect(),
            )
        }
        _ => return None,
    };
    let clause = format!(
        "column {} has a unit that is not read; {advice}",
        column.label()
    );
    Some(Objection { clause, fixes })
}
