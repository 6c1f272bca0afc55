//! Which column counts the boxes. A list may count garments, photographs or the pieces in a carton too.
//!
//! Each way of counting is a [`reading`], ranked by what its header says. The list's own figures are
//! the [`evidence`] that may overturn that rank. Where a second reading stays possible, a doubt says so.

mod evidence;
mod reading;

use evidence::Evidence;
use reading::{Rank, Reading, Source};

use super::layout::Header;
use super::meaning::numbers_cartons;
use crate::import::list::language::Word;
use crate::import::list::table::{Row, Table};
use crate::import::list_field::Field;

/// Readings are tested on this many rows.
const SAMPLE_ROWS: usize = 200;
/// The fields that a reading gives to its columns.
const COUNTING_FIELDS: [Field; 4] = [
    Field::Quantity,
    Field::PerCarton,
    Field::CartonNumbers,
    Field::LastCarton,
];

/// Gives the counting fields anew, unless the user has chosen a column for any of them.
pub fn settle(header: &mut Header, table: &Table) {
    let mut counting = header
        .columns
        .iter()
        .filter(|column| COUNTING_FIELDS.contains(&column.field));
    if counting.any(|column| column.is_chosen) {
        let counts_by_numbers = header.has(Field::CartonNumbers);
        let guessed = header.columns.iter_mut().filter(|column| !column.is_chosen);
        for column in guessed.filter(|column| counts_by_numbers && column.field == Field::Quantity)
        {
            column.field = Field::Ignore;
        }
        return;
    }
    let rows = rows_with_sizes(header, table);
    let readings = reading::all(header, &rows);
    let evidence = Evidence::gather(header, table, &rows, &readings);
    // Reversed, because `max_by_key` takes the last of equals.
    let Some(best) = readings
        .iter()
        .rev()
        .max_by_key(|reading| (evidence.support_for(reading), reading.rank))
    else {
        return;
    };
    for column in &mut header.columns {
        if column.field == Field::Quantity {
            column.field = Field::Ignore;
        }
    }
    let is_confirmed = evidence.support_for(best) > 0;
    if best.rank == Rank::OfSomethingElse && !is_confirmed {
        header.count_warnings.push(format!(
            "{} may count something else, so each row is read as one piece; if it counts the pieces, give {}",
            best.describe(header),
            best.options(header)
        ));
        return;
    }
    for (field, index) in best.source.columns() {
        header.columns[index].field = field;
    }
    let is_rival = |other: &&Reading| {
        other.counts != best.counts
            && evidence.support_for(other) == evidence.support_for(best)
            && could_be_meant(header, other, best)
    };
    if let Some(rival) = readings
        .iter()
        .filter(is_rival)
        .max_by_key(|rival| rival.rank)
    {
        header.count_warnings.push(format!(
            "the boxes are counted from {}; to count them from {}, give {}",
            best.describe(header),
            rival.describe(header),
            rival.options(header)
        ));
    }
    header
        .count_warnings
        .extend(unused_carton_numbers(header, &readings, best));
    if evidence.row_weights_contradict(best) {
        use_weights_of_rows(header);
    }
}

/// Where rows share a carton's number, the quantity is likely that of the goods inside.
fn unused_carton_numbers(header: &Header, readings: &[Reading], best: &Reading) -> Option<String> {
    let is_by_numbers = |reading: &Reading| matches!(reading.source, Source::Numbers { .. });
    if best.rank >= Rank::SingleCartons || readings.iter().any(is_by_numbers) {
        return None;
    }
    let numbers = header
        .columns
        .iter()
        .find(|column| numbers_cartons(column))?;
    Some(format!(
        "the boxes are counted from {}, since the numbers in column {} do not count them; check that it does not count the goods inside",
        best.describe(header),
        numbers.label()
    ))
}

fn rows_with_sizes<'a>(header: &Header, table: &'a Table) -> Vec<&'a Row> {
    let size = Field::SIZES
        .into_iter()
        .find_map(|field| header.column(field));
    let rows = header.rows_below(table).iter().take(SAMPLE_ROWS);
    rows.filter(|row| size.is_some_and(|column| row.cell(column.index).has_digit()))
        .collect()
}

/// A plain count of cartons leaves no doubt beside a count of what is in them.
fn could_be_meant(header: &Header, other: &Reading, best: &Reading) -> bool {
    let counts_pallets =
        matches!(best.source, Source::Column(index) if header.columns[index].has(Word::Pallets));
    let is_clear = best.rank >= Rank::CartonRanges && other.rank < best.rank && !counts_pallets;
    let is_looser_word = (best.rank, other.rank) == (Rank::Quantity, Rank::Pieces)
        && matches!(other.source, Source::Column(_));
    !is_clear && !is_looser_word && other.rank != Rank::OfSomethingElse
}

/// The weight column is of the goods inside a carton, so only the row's weight gives the carton's.
fn use_weights_of_rows(header: &mut Header) {
    if header
        .column(Field::Weight)
        .is_none_or(|column| column.is_chosen)
    {
        return;
    }
    let Some(total) = evidence::row_weight_column(header).map(|column| column.index) else {
        return;
    };
    for column in &mut header.columns {
        if Field::OWN_WEIGHTS.contains(&column.field) {
            column.field = Field::Ignore;
        }
    }
    header.columns[total].field = Field::TotalWeight;
}
