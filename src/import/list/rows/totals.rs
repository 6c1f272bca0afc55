//! The pieces and the weight of a list, as its rows add up and as its totals row says.

use super::cargo_row::RowReader;
use super::conventions::Context;
use crate::import::list::header::column::{Column, Field};
use crate::import::list::header::layout::Header;
use crate::import::list::language::vocabulary::Word;
use crate::import::list::table::Row;
use crate::model::{Cargo, Units, Weight, counted, grouped};

pub fn pieces(cargo: &[Cargo]) -> i64 {
    cargo
        .iter()
        .map(|cargo| i64::from(cargo.item.quantity))
        .sum()
}

pub fn weight(cargo: &[Cargo]) -> Weight {
    cargo
        .iter()
        .map(|cargo| cargo.weight * cargo.item.quantity.into())
        .sum()
}

fn is_near(a: Weight, b: Weight) -> bool {
    (a - b).as_f64().abs() <= 0.005 * b.as_f64()
}

/// What a totals row gives.
#[derive(Default)]
pub struct Stated {
    pieces: Option<i64>,
    weight: Option<Weight>,
    /// It sums the sizes too, so its sum of the weights shows nothing.
    sums_every_column: bool,
}

impl Stated {
    pub fn read(context: &Context, row: &Row) -> Self {
        let (mut reader, header) = (RowReader::new(context, row), context.header);
        let pieces = header
            .column(Field::Quantity)
            .and_then(|(index, _)| reader.whole(row.cell(index), index, 1).ok());
        let is_net = |column: &Column| column.has(Word::Net);
        let used_net = [Field::Weight, Field::TotalWeight].iter().any(|&field| {
            header
                .column(field)
                .is_some_and(|(_, column)| is_net(column))
        });
        let of_rows = header
            .columns
            .iter()
            .enumerate()
            .filter(|(_, column)| column.is_total_weight() && is_net(column) == used_net);
        let weight = of_rows
            .chain(header.column(Field::Weight))
            .find_map(|(index, column)| reader.weight(row.cell(index), index, column).ok());
        let has_sum = |side| {
            header
                .column(side)
                .is_some_and(|(index, _)| row.cell(index).text().starts_with(char::is_numeric))
        };
        Self {
            pieces,
            weight,
            sums_every_column: [Field::Length, Field::Width, Field::Height]
                .into_iter()
                .all(has_sum),
        }
    }

    /// Whether the total only adds up the cells of the weight column, whatever the quantities.
    fn is_plain_sum(&self, cargo: &[Cargo]) -> bool {
        self.weight
            .is_some_and(|stated| is_near(cargo.iter().map(|cargo| cargo.weight).sum(), stated))
    }

    fn other_weight(&self, cargo: &[Cargo]) -> Option<Weight> {
        self.weight
            .filter(|&stated| !is_near(weight(cargo), stated))
    }

    /// A bare "weight" whose total is the plain sum of its cells is the weight of each row.
    pub fn shows_weights_of_rows(&self, header: &Header, cargo: &[Cargo]) -> bool {
        let is_open = header
            .column(Field::Weight)
            .is_some_and(|(_, column)| !column.says_each() && !column.is_chosen);
        is_open
            && !self.sums_every_column
            && self.is_plain_sum(cargo)
            && self.other_weight(cargo).is_some()
    }

    pub fn disagreements(&self, cargo: &[Cargo], units: Units) -> impl Iterator<Item = String> {
        let in_pieces = self.pieces.filter(|&stated| stated != pieces(cargo));
        let in_weight = self
            .other_weight(cargo)
            .filter(|_| !self.is_plain_sum(cargo));
        let both = [
            in_pieces.map(|stated| [counted(stated, "piece"), grouped(pieces(cargo) as f64)]),
            in_weight.map(|stated| [stated, weight(cargo)].map(|weight| units.show_weight(weight))),
        ];
        both.into_iter().flatten().map(|[stated, sum]| {
            format!("the list's total is {stated}, but its rows add up to {sum}")
        })
    }
}
