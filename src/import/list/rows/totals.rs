//! The pieces and the weight of a list, as its rows add up and as its totals row states them.

use super::cell_reader::CellReader;
use super::conventions::Conventions;
use crate::import::list::header::{Column, Header, Meaning};
use crate::import::list::language::Word;
use crate::import::list::table::Row;
use crate::import::list_field::Field;
use crate::model::{Cargo, Weight};

/// A sum may differ from the stated weight by this share of it, since lists round their figures.
const WEIGHT_TOLERANCE: f64 = 0.005;

pub fn total_pieces(cargo: &[Cargo]) -> i64 {
    cargo.iter().map(|row| i64::from(row.item.quantity)).sum()
}

pub fn total_weight(cargo: &[Cargo]) -> Weight {
    cargo
        .iter()
        .map(|row| row.weight * i64::from(row.item.quantity))
        .sum()
}

/// What a list's totals row says. A cell of it that cannot be read says nothing, and is no fault.
#[derive(Default)]
pub struct StatedTotals {
    pieces: Option<i64>,
    weight: Option<Weight>,
    /// It sums even the sides, so its sum of the weights shows nothing about what they mean.
    sums_every_column: bool,
}

impl StatedTotals {
    pub fn read(header: &Header, conventions: &Conventions, row: &Row) -> Self {
        let mut cells = CellReader::new(header, conventions, row);
        let pieces = header
            .column(Field::Quantity)
            .filter(|_| !header.has(Field::PerCarton))
            .and_then(|column| cells.whole_number(row.cell(column.index), column, 1).ok());
        let weight = weight_columns(header)
            .find_map(|column| cells.weight(row.cell(column.index), column).ok());
        let sums_every_column = Field::SIDES.into_iter().all(|side| {
            let column = header.column(side);
            column.is_some_and(|column| row.cell(column.index).starts_with_digit())
        });
        Self {
            pieces,
            weight,
            sums_every_column,
        }
    }

    /// Whether a column headed only "Weight" must give the weight of each whole row: the total is
    /// the plain sum of its cells, and not their sum times the quantities.
    pub fn shows_weights_of_rows(&self, header: &Header, cargo: &[Cargo]) -> bool {
        let header_leaves_it_open = header
            .column(Field::Weight)
            .is_some_and(|column| !column.says_each() && !column.is_chosen);
        header_leaves_it_open
            && !self.sums_every_column
            && self.weight_is_near(plain_sum(cargo))
            && !self.weight_is_near(total_weight(cargo))
    }

    /// The stated number of pieces, if the cargo does not add up to it.
    pub fn conflicting_pieces(&self, cargo: &[Cargo]) -> Option<i64> {
        self.pieces.filter(|&stated| stated != total_pieces(cargo))
    }

    /// The stated weight, if the cargo adds up to it neither with nor without its quantities.
    pub fn conflicting_weight(&self, cargo: &[Cargo]) -> Option<Weight> {
        if self.weight_is_near(total_weight(cargo)) || self.weight_is_near(plain_sum(cargo)) {
            return None;
        }
        self.weight
    }

    fn weight_is_near(&self, sum: Weight) -> bool {
        self.weight.is_some_and(|stated| {
            (sum - stated).as_f64().abs() <= WEIGHT_TOLERANCE * stated.as_f64()
        })
    }
}

/// The sum of one piece's weight from each row.
fn plain_sum(cargo: &[Cargo]) -> Weight {
    cargo.iter().map(|row| row.weight).sum()
}

/// The columns that may hold the list's total weight, the likeliest first. A column of row totals
/// counts even if it is not read, provided that it is net just when the weights that are read are.
fn weight_columns(header: &Header) -> impl Iterator<Item = &Column> {
    let reads_net_weights = Field::OWN_WEIGHTS
        .into_iter()
        .filter_map(|field| header.column(field))
        .any(|column| column.has(Word::Net));
    let row_totals = header.columns.iter().filter(move |column| {
        Meaning::of(column).is_some_and(|meaning| meaning.field == Field::TotalWeight)
            && column.has(Word::Net) == reads_net_weights
    });
    row_totals.chain(header.column(Field::Weight))
}
