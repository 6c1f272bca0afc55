//! Says how a list was read: what it holds, which columns were used, and what was passed over.

use super::naming::name_some;
use super::outcome::Outcome;
use super::totals::{total_pieces, total_weight};
use crate::import::list::header::Column;
use crate::import::list::language::{MassUnit, SizeUnit};
use crate::import::list::table::{Cell, Row};
use crate::import::list_field::{Field, ValueKind};
use crate::model::{counted, shortened};

/// A row is named by this many characters of its first cell.
const MAX_ROW_LABEL_CHARS: usize = 24;

/// One sentence for each fact.
pub fn facts(outcome: &Outcome) -> Vec<String> {
    let mut facts = vec![overview(outcome), columns_used(outcome)];
    facts.extend(columns_passed_over(outcome));
    facts.extend(rows_passed_over(outcome));
    facts
}

fn overview(outcome: &Outcome) -> String {
    format!(
        "Read {} of {}: {}, {}.",
        counted(outcome.cargo.len(), "row"),
        outcome.table.source,
        counted(total_pieces(&outcome.cargo), "piece"),
        outcome.units.show_weight(total_weight(&outcome.cargo))
    )
}

fn columns_used(outcome: &Outcome) -> String {
    let columns: Vec<_> = outcome
        .header
        .used_columns()
        .map(|column| describe_column(outcome, column))
        .collect();
    format!("Columns: {}.", columns.join("; "))
}

/// Such as `weight = F "Gross kg" in kg, of one piece`.
fn describe_column(outcome: &Outcome, column: &Column) -> String {
    let mut text = format!("{} = {}", column.field.word(), column.label());
    if let Some(unit) = unit_of_column(outcome, column) {
        text.push_str(" in ");
        text.push_str(unit);
    }
    match column.field {
        Field::Weight if !outcome.conventions.weight_is_of_row => text.push_str(", of one piece"),
        Field::Weight | Field::TotalWeight => text.push_str(", of the row"),
        _ => {}
    }
    text
}

/// The unit in a column's header, or else the list's.
fn unit_of_column(outcome: &Outcome, column: &Column) -> Option<&'static str> {
    match column.field.value_kind() {
        ValueKind::Length => {
            let unit = outcome.conventions.header_length_unit(column);
            unit.or(outcome.first_units.length).map(SizeUnit::word)
        }
        ValueKind::Weight => {
            let unit = outcome.conventions.header_mass_unit(column);
            unit.or(outcome.first_units.mass).map(MassUnit::word)
        }
        _ => None,
    }
}

fn columns_passed_over(outcome: &Outcome) -> Option<String> {
    let labels: Vec<_> = outcome
        .header
        .columns
        .iter()
        .filter(|column| column.field == Field::Ignore && !column.header.is_empty())
        .map(Column::label)
        .collect();
    if labels.is_empty() {
        return None;
    }
    let labels = name_some(labels.into_iter());
    Some(format!("Columns passed over: {labels}."))
}

fn rows_passed_over(outcome: &Outcome) -> Option<String> {
    let mut rows = outcome.rows.remarks.clone();
    rows.extend(&outcome.rows.repeats);
    rows.extend(&outcome.rows.totals);
    rows.extend(&outcome.rows_without_pieces);
    if rows.is_empty() {
        return None;
    }
    rows.sort_by_key(|row| row.number);
    let labels = name_some(rows.into_iter().map(row_label));
    Some(format!("Rows passed over: {labels}."))
}

/// Such as `14 (Total)`.
fn row_label(row: &Row) -> String {
    let first_cell = row.filled().next().unwrap_or(&Cell::Empty);
    let text = shortened(&first_cell.text(), MAX_ROW_LABEL_CHARS);
    format!("{} ({text})", row.number)
}
