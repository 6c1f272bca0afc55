//! What a list's weights, volumes, carton numbers and totals say about the number of its boxes.

use super::reading::{Rank, Reading, holds_mostly, number_in, numbers_in};
use crate::import::list::header::column::Column;
use crate::import::list::header::layout::Header;
use crate::import::list::header::meaning::Meaning;
use crate::import::list::language::{SizeUnit, Word};
use crate::import::list::table::{Row, Table};
use crate::import::list::value::parse_dimensions;
use crate::import::list_field::Field;

/// A figure that a list has worked out and rounded is within this share of the true one.
const TOLERANCE: f64 = 0.03;
/// A row's weight may be in the same unit as a piece's, or in the next larger.
const WEIGHT_FACTORS: [f64; 2] = [1.0, 0.001];

/// The tests that a reading may pass.
pub struct Evidence {
    tests: Vec<Test>,
    /// Kept even where weights have no say in the count, to tell whether the weight column is of the contents.
    row_weight_test: Option<Test>,
}

/// Some figure for one box, whose product with the count the list states.
#[derive(Clone)]
struct Test {
    each: Vec<Option<f64>>,
    stated: Stated,
    /// Any of these may turn the product into the unit of what is stated.
    factors: Vec<f64>,
}

#[derive(Clone)]
enum Stated {
    ByRow(Vec<Option<f64>>),
    InAll(f64),
}

impl Evidence {
    pub fn gather(header: &Header, table: &Table, rows: &[&Row], readings: &[Reading]) -> Self {
        let last_row = header
            .rows_below(table)
            .iter()
            .rfind(|row| row.filled().count() > 1);
        let totals_row =
            last_row.filter(|last| rows.last().is_some_and(|cargo| cargo.number < last.number));
        let weights = weight_tests(header, rows, totals_row);
        let row_weight_test = weights
            .first()
            .filter(|test| matches!(test.stated, Stated::ByRow(_)))
            .cloned();
        let mut tests = volume_tests(header, rows);
        // A weight may be that of a garment, and would then vouch for counting garments.
        let is_of_carton = header
            .column(Field::Weight)
            .is_some_and(|column| column.has(Word::Cartons));
        if is_of_carton
            || readings
                .iter()
                .all(|reading| reading.rank < Rank::SingleCartons)
        {
            tests.extend(weights);
        }
        let ranges = readings
            .iter()
            .filter(|reading| reading.rank == Rank::CartonRanges);
        tests.extend(ranges.map(|reading| Test {
            each: vec![Some(1.0); rows.len()],
            stated: Stated::ByRow(reading.counts.clone()),
            factors: vec![1.0],
        }));
        Self {
            tests,
            row_weight_test,
        }
    }

    /// How many tests a reading passes.
    pub fn support_for(&self, reading: &Reading) -> usize {
        self.tests
            .iter()
            .filter(|test| test.is_passed_by(&reading.counts))
            .count()
    }

    /// Whether the rows' weights are not this reading's counts times the weight of one.
    pub fn row_weights_contradict(&self, reading: &Reading) -> bool {
        self.row_weight_test.as_ref().is_some_and(|test| {
            reading.rank >= Rank::SingleCartons
                && test.is_complete()
                && !test.is_passed_by(&reading.counts)
        })
    }
}

impl Test {
    fn is_passed_by(&self, counts: &[Option<f64>]) -> bool {
        let products = || {
            counts
                .iter()
                .zip(&self.each)
                .map(|(count, each)| Some((*count)? * (*each)?))
        };
        self.factors.iter().any(|factor| {
            let agrees = |product: Option<f64>, stated: f64| {
                product
                    .is_some_and(|product| (product * factor - stated).abs() < TOLERANCE * stated)
            };
            match &self.stated {
                Stated::ByRow(stated) => {
                    holds_mostly(products().zip(stated).map(|(product, stated)| {
                        stated.is_some_and(|stated| agrees(product, stated))
                    }))
                }
                Stated::InAll(stated) => agrees(products().sum(), *stated),
            }
        })
    }

    fn is_complete(&self) -> bool {
        matches!(&self.stated, Stated::ByRow(stated) if stated.iter().chain(&self.each).all(Option::is_some))
    }
}

/// The column of whole rows' weights that goes with the weights of pieces: both net, or neither.
pub fn row_weight_column(header: &Header) -> Option<&Column> {
    let is_net = header.column(Field::Weight)?.has(Word::Net);
    header.columns.iter().find(|column| {
        let is_ignored_by_choice = column.is_chosen && column.field == Field::Ignore;
        Meaning::of(column).is_some_and(|meaning| meaning.field == Field::TotalWeight)
            && column.has(Word::Net) == is_net
            && !is_ignored_by_choice
    })
}

/// By the weight of each row, and then by the total weight.
fn weight_tests(header: &Header, rows: &[&Row], totals_row: Option<&Row>) -> Vec<Test> {
    let Some(weight) = header.column(Field::Weight) else {
        return Vec::new();
    };
    let each = numbers_in(weight, rows);
    let by_row = row_weight_column(header).map(|column| Stated::ByRow(numbers_in(column, rows)));
    let total = totals_row.and_then(|row| number_in(row.cell(weight.index)));
    // The plain sum of the column says nothing of the counts.
    let plain_sum: f64 = each.iter().flatten().sum();
    let in_all = total
        .filter(|total| (total - plain_sum).abs() > TOLERANCE * total)
        .map(Stated::InAll);
    let test = |stated| Test {
        each: each.clone(),
        stated,
        factors: WEIGHT_FACTORS.into(),
    };
    by_row.into_iter().chain(in_all).map(test).collect()
}

/// One for each column of volumes, unless it gives the volume of one box.
fn volume_tests(header: &Header, rows: &[&Row]) -> Vec<Test> {
    let each: Vec<_> = rows
        .iter()
        .map(|row| product_of_sides(header, row))
        .collect();
    let in_cubic_metres = SizeUnit::ALL.iter().map(|unit| unit.metres().powi(3));
    let cubic_foot = SizeUnit::Ft.metres().powi(3);
    let factors: Vec<_> = in_cubic_metres
        .flat_map(|factor| [factor, factor / cubic_foot])
        .collect();
    let volumes = header
        .columns
        .iter()
        .filter(|column| column.has(Word::Volume));
    let test = |column| Test {
        each: each.clone(),
        stated: Stated::ByRow(numbers_in(column, rows)),
        factors: factors.clone(),
    };
    let one_each = vec![Some(1.0); rows.len()];
    volumes
        .map(test)
        .filter(|test| !test.is_passed_by(&one_each))
        .collect()
}

fn product_of_sides(header: &Header, row: &Row) -> Option<f64> {
    if let Some(column) = header.column(Field::Size) {
        let sides = parse_dimensions(row.cell(column.index), None).ok()?;
        return Some(sides.iter().map(|side| side.amount.value).product());
    }
    let side = |field| number_in(row.cell(header.column(field)?.index));
    Field::SIDES.into_iter().map(side).product()
}
