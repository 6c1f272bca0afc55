//! Adds up the rows of cargo, so that a subtotal is known by its figures where it has no label.

use crate::import::list::header::Header;
use crate::import::list::table::Row;
use crate::import::list::value::Amount;
use crate::import::list_field::Field;

/// The fields that a totals row sums.
pub const SUMMED_FIELDS: [Field; 3] = [Field::Quantity, Field::Weight, Field::TotalWeight];
/// A stated weight may differ from the sum by this share, since lists round their figures.
const WEIGHT_TOLERANCE: f64 = 0.005;

#[derive(Clone, Copy, Default)]
struct Sums {
    quantity: f64,
    /// The plain sum of the weights, and their sum times the quantities.
    weight: f64,
    weight_of_pieces: f64,
    total_weight: f64,
}

/// For each number of rows from one up, the sums of that many.
#[derive(Default)]
pub struct RunningSums(Vec<Sums>);

impl RunningSums {
    /// Adds the rows that it has not seen yet.
    pub fn catch_up(&mut self, header: &Header, cargo: &[&Row]) {
        for row in &cargo[self.0.len()..] {
            let [quantity, weight, total_weight] =
                figures(header, row).map(Option::unwrap_or_default);
            let before = self.of_first(self.0.len());
            self.0.push(Sums {
                quantity: before.quantity + quantity,
                weight: before.weight + weight,
                weight_of_pieces: before.weight_of_pieces + weight * quantity,
                total_weight: before.total_weight + total_weight,
            });
        }
    }

    fn of_first(&self, rows: usize) -> Sums {
        rows.checked_sub(1)
            .map_or(Sums::default(), |last| self.0[last])
    }

    /// Whether a row states the sum of the cargo from the index `start` on: in its quantity, or else
    /// in a weight.
    pub fn is_stated_in(&self, header: &Header, row: &Row, start: usize) -> bool {
        let [before, all] = [start, self.0.len()].map(|rows| self.of_first(rows));
        let is_near = |stated: f64, sum: f64| (stated - sum).abs() < WEIGHT_TOLERANCE * stated;
        match figures(header, row) {
            [Some(quantity), ..] => quantity > 0.0 && quantity == all.quantity - before.quantity,
            [_, _, Some(total)] => is_near(total, all.total_weight - before.total_weight),
            [_, Some(weight), _] => {
                is_near(weight, all.weight - before.weight)
                    || is_near(weight, all.weight_of_pieces - before.weight_of_pieces)
            }
            _ => false,
        }
    }
}

fn figures(header: &Header, row: &Row) -> [Option<f64>; 3] {
    SUMMED_FIELDS.map(|field| {
        let cell = row.cell(header.column(field)?.index);
        Some(Amount::from_cell(cell, None).ok()?.value)
    })
}
