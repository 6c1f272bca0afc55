//! Says how a list was read, and what looks wrong in it.

use super::conventions::Context;
use crate::import::Options;
use crate::import::list::header::column::{Field, SIDES};
use crate::import::list::header::layout::Header;
use crate::import::list::language::vocabulary::{Mass, Word};
use crate::import::list::table::{Cell, Row, letters};
use crate::model::{Cargo, Length, Units, Weight, counted, shortened};

const MAX_NAMED: usize = 12;
/// A piece whose longest side is outside these lengths probably has another unit...
const USUAL_SIDES: [Length; 2] = [Length::mm(15), Length::mm(17_000)];
/// ...and so does one with two sides longer than this...
const WIDEST: Length = Length::mm(5000);
/// ...or one that is denser than any metal, in kg a cubic metre.
const DENSEST: f64 = 25_000.0;

fn some_of(all: impl ExactSizeIterator<Item = String>) -> String {
    let more = all
        .len()
        .checked_sub(MAX_NAMED + 1)
        .map(|more| format!("and {} more", more + 1));
    all.take(MAX_NAMED)
        .chain(more)
        .collect::<Vec<_>>()
        .join(", ")
}

pub fn columns(context: &Context, units: Units) -> Vec<String> {
    let (mut used, mut unused) = (Vec::new(), Vec::new());
    for (index, column) in context.header.columns.iter().enumerate() {
        let mass = column
            .mass()
            .filter(|_| !context.overrules_mass)
            .map_or(units.weight.word(), Mass::word);
        let unit = match column.field {
            side if SIDES.contains(&side) => {
                format!(
                    " in {}",
                    column
                        .length_unit()
                        .filter(|_| !context.overrules_length)
                        .unwrap_or(units.length)
                        .word()
                )
            }
            Field::Weight if !context.weight_is_of_row => format!(" in {mass}, of one piece"),
            Field::Weight | Field::TotalWeight => format!(" in {mass}, of the row"),
            Field::MaxLoad => format!(" in {mass}"),
            _ => String::new(),
        };
        let named = format!("{} \"{}\"", letters(index), shortened(&column.header, 30));
        match column.field {
            Field::Ignore => unused.extend((!column.header.is_empty()).then_some(named)),
            field => used.push(format!("{} = {named}{unit}", field.word())),
        }
    }
    let unused = (!unused.is_empty())
        .then(|| format!("Columns passed over: {}.", some_of(unused.into_iter())));
    [format!("Columns: {}.", used.join("; "))]
        .into_iter()
        .chain(unused)
        .collect()
}

pub fn passed_over(mut rows: Vec<&Row>) -> Option<String> {
    rows.sort_by_key(|row| row.number);
    let named = |row: &&Row| {
        format!(
            "{} ({})",
            row.number,
            shortened(&row.filled().next().unwrap_or(&Cell::Empty).text(), 24)
        )
    };
    (!rows.is_empty()).then(|| format!("Rows passed over: {}.", some_of(rows.iter().map(named))))
}

pub fn overlong(header: &Header, rows: &[&Row]) -> Option<String> {
    let overlong = rows
        .iter()
        .filter(|row| row.cells.len() > header.columns.len());
    let numbers: Vec<_> = overlong.map(|row| row.number.to_string()).collect();
    (!numbers.is_empty()).then(|| {
        format!(
            "these rows have more cells than the header, so their values may have slipped: {}",
            some_of(numbers.into_iter())
        )
    })
}

pub fn unlikely_piece(cargo: &[Cargo], units: Units) -> Option<String> {
    let is_unlikely = |cargo: &&Cargo| {
        let mut sides = cargo.size;
        sides.sort_unstable();
        let kilograms = cargo.weight.as_f64() / Weight::kg(1).as_f64();
        !(USUAL_SIDES[0]..=USUAL_SIDES[1]).contains(&sides[2])
            || sides[1] > WIDEST
            || kilograms > DENSEST * sides.iter().map(|side| side.metres()).product::<f64>()
    };
    let odd = cargo.iter().find(is_unlikely)?;
    Some(format!(
        "{} is {}, which is unlikely; check the unit",
        shortened(&odd.item.name, 30),
        odd.describe(units)
    ))
}

/// What may have been meant otherwise than it was read.
pub fn doubts(context: &Context, cargo: &[Cargo], units: Units, options: &Options) -> Vec<String> {
    let header = context.header;
    let mut doubts: Vec<_> = header.hints().collect();
    let weightless = cargo
        .iter()
        .filter(|cargo| cargo.weight == Weight::ZERO)
        .count();
    if weightless > 0
        && header
            .column(Field::Weight)
            .or(header.column(Field::TotalWeight))
            .is_some()
    {
        doubts.push(format!(
            "there is no weight in {}",
            counted(weightless, "row")
        ));
    }
    let counts_cartons = header
        .column(Field::Quantity)
        .is_some_and(|(_, column)| column.has(Word::Cartons));
    if counts_cartons
        && header
            .column(Field::Weight)
            .is_some_and(|(_, column)| column.is_per(Word::Pieces))
    {
        let advice = "--column weight=… or total_weight=… names a better column";
        doubts.push(format!(
            "cartons are counted but the weight is for a piece; {advice}"
        ));
    }
    let counts_pallets = header
        .column(Field::Quantity)
        .is_some_and(|(_, column)| column.has(Word::Pallets) && !column.is_chosen);
    let other_count = header
        .columns
        .iter()
        .position(|column| column.field == Field::Ignore && column.has(Word::Quantity));
    doubts.extend(other_count.filter(|_| counts_pallets).map(letters).map(|other| {
        format!("pallets are counted; if the sizes are of something else, give --column quantity={other}")
    }));
    doubts.extend(
        context
            .ticks_stackable
            .then(|| "rows that are not marked as stackable are read as not stackable".into()),
    );
    let given = [
        (
            "--unit",
            options.unit.map(|unit| unit.word()),
            units.length.word(),
        ),
        (
            "--weight-unit",
            options.weight_unit.map(|unit| unit.word()),
            units.weight.word(),
        ),
    ];
    for (option, given, own) in given.into_iter().filter(|_| !options.overrules_units) {
        let other = given.filter(|&given| given != own);
        doubts.extend(other.map(|given| {
            format!("the list says {own}; {option} {given} is only for numbers with no unit")
        }));
    }
    doubts
}
