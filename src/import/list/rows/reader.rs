//! Reads the rows under a header as cargo.

use std::collections::BTreeSet;

use super::cargo_row::{Cause, Fault, RowReader};
use super::conventions::{Context, context};
use super::row_kind::{Kind, is_subtotal, kind};
use super::totals::{self, Stated};
use super::warnings;
use crate::import::list::Reading;
use crate::import::list::header::column::{SIDES, WEIGHTS};
use crate::import::list::header::layout::Header;
use crate::import::list::language::vocabulary::{Mass, Word};
use crate::import::list::table::{Row, Table, letters};
use crate::import::{InputError, Note, Options, load};
use crate::model::{
    Cargo, ItemId, LengthUnit, Units, WeightUnit, counted, grouped, sentence, shortened,
};

const MAX_FAULTS: usize = 200;
const WEIGHTS_OF_ROWS: &str = "the list's total is the plain sum of its weights, so they are read as weights of \
    whole rows; if they are for one piece, name the column with --column weight=…";

pub fn read(
    table: &Table,
    header: &Header,
    options: &Options,
    needs_units: bool,
) -> Result<Reading, InputError> {
    refuse_incomplete(table, header, options)?;
    refuse_other_units(header, options)?;
    let (mut data, mut totals, mut passed) = (
        Vec::new(),
        Vec::new(),
        Vec::from_iter(&table.rows[..header.rows.start]),
    );
    for (index, row) in table.rows.iter().enumerate().skip(header.rows.end) {
        match kind(row, table, header, index + 1 == table.rows.len()) {
            Kind::Data => data.push(row),
            Kind::Totals => totals.push(row),
            Kind::Remark => passed.push(row),
        }
    }
    let mut context = context(table, header, &data, options, needs_units);
    let mut read = read_rows(table, &context, &data)?;
    let mut warnings = Vec::new();
    let stated = totals
        .last()
        .filter(|row| !is_subtotal(row))
        .map(|row| Stated::read(&context, row))
        .unwrap_or_default();
    if stated.shows_weights_of_rows(header, &read.cargo) {
        context.weight_is_of_row = true;
        read = read_rows(table, &context, &data)?;
        warnings.push(WEIGHTS_OF_ROWS.into());
    }
    let Read {
        cargo,
        skipped,
        length_unit,
        mass,
    } = read;
    if cargo.is_empty() {
        return Err(InputError::new(format!(
            "{} has a header but no cargo under it",
            table.source
        )));
    }
    load::check_piece_count(&cargo)?;
    let length = length_unit.unwrap_or_default();
    let is_imperial = matches!(length, LengthUnit::In | LengthUnit::Ft);
    let units = Units {
        length,
        weight: mass.map_or(
            if is_imperial {
                WeightUnit::Lb
            } else {
                WeightUnit::Kg
            },
            |mass| mass.in_scene().0,
        ),
    };
    let (rows, pieces) = (
        counted(cargo.len(), "row"),
        counted(totals::pieces(&cargo), "piece"),
    );
    let summary = format!(
        "Read {rows} of {}: {pieces}, {}.",
        table.source,
        units.show_weight(totals::weight(&cargo))
    );
    passed.extend(totals.iter().chain(&skipped));
    warnings.extend(stated.disagreements(&cargo, units));
    warnings.extend(warnings::unlikely_piece(&cargo, units).filter(|_| needs_units));
    warnings.extend(warnings::doubts(&context, &cargo, units, options));
    warnings.extend(warnings::overlong(header, &data).filter(|_| table.separator.is_some()));
    let facts = [summary]
        .into_iter()
        .chain(warnings::columns(&context, units))
        .chain(warnings::passed_over(passed));
    let notes = facts
        .map(Note::Fact)
        .chain(warnings.into_iter().map(Note::Warning))
        .collect();
    Ok(Reading {
        cargo,
        units,
        notes,
    })
}

fn refuse_incomplete(table: &Table, header: &Header, options: &Options) -> Result<(), InputError> {
    let headers: Vec<_> = header
        .columns
        .iter()
        .map(|column| column.header.as_str())
        .filter(|header| !header.is_empty())
        .collect();
    if let Some(choice) = options
        .columns
        .iter()
        .find(|choice| header.named(&choice.1).is_none())
    {
        return Err(InputError::new(format!(
            "--column {}: {}",
            choice.0.word(),
            crate::import::error::unknown("header", &choice.1, &headers)
        )));
    }
    let missing: Vec<_> = header.missing().iter().map(|field| field.word()).collect();
    let Some(first) = missing.first() else {
        return Ok(());
    };
    let row = table
        .rows
        .get(header.rows.start)
        .filter(|_| !headers.is_empty());
    let seen = row.map_or("no row looks like a header".into(), |row| {
        format!("row {} has: {}", row.number, headers.join(", "))
    });
    let (source, missing) = (&table.source, missing.join(", "));
    let general = format!("Name each by its header or letter, like --column {first}=C");
    let advice = header
        .hints()
        .next()
        .map_or(general, |hint| sentence(&hint));
    Err(InputError::new(format!(
        "{source} has no column for {missing}; {seen}.\n{advice}"
    )))
}

/// Such a column must not borrow the unit of its neighbour.
fn refuse_other_units(header: &Header, options: &Options) -> Result<(), InputError> {
    for (index, column) in header
        .columns
        .iter()
        .enumerate()
        .filter(|(_, column)| column.has(Word::OtherUnit))
    {
        let advice = if SIDES.contains(&column.field)
            && column.length_unit().is_none()
            && options.unit.is_none()
        {
            "write it in mm, cm, m, in or ft"
        } else if WEIGHTS.contains(&column.field)
            && column.mass().is_none()
            && options.weight_unit.is_none()
        {
            "write it in kg, t or lb; for tonnes of 1,000 kg give --weight-unit t"
        } else {
            continue;
        };
        let (letters, header) = (letters(index), shortened(&column.header, 30));
        return Err(InputError::new(format!(
            "column {letters} \"{header}\" has a unit that is not read; {advice}"
        )));
    }
    Ok(())
}

struct Read<'a> {
    cargo: Vec<Cargo>,
    /// Their quantity is 0.
    skipped: Vec<&'a Row>,
    /// The first units met.
    length_unit: Option<LengthUnit>,
    mass: Option<Mass>,
}

fn read_rows<'a>(
    table: &Table,
    context: &Context,
    data: &[&'a Row],
) -> Result<Read<'a>, InputError> {
    let (header, mut read) = (
        context.header,
        Read {
            cargo: Vec::with_capacity(data.len()),
            skipped: Vec::new(),
            length_unit: None,
            mass: None,
        },
    );
    let (mut lines, mut lacks) = (Vec::new(), BTreeSet::new());
    for &row in data {
        let mut reader = RowReader::new(context, row);
        if table.separator == Some(b',') && row.cells.len() > header.columns.len() {
            let cause = Cause::Other(
                "the row has more cells than the header; put a value with a comma in quotes".into(),
            );
            reader.faults.push(Fault {
                column: header.columns.len(),
                cause,
            });
        }
        match reader.cargo(ItemId(read.cargo.len())) {
            Some(cargo) => read.cargo.push(cargo),
            None => read.skipped.push(row),
        }
        (read.length_unit, read.mass) = (
            read.length_unit.or(reader.length_unit),
            read.mass.or(reader.mass),
        );
        for fault in reader.faults {
            match &fault.cause {
                Cause::NoLengthUnit => {
                    _ = lacks.insert("the sizes have no unit; give --unit mm, cm, m, in or ft")
                }
                Cause::NoWeightUnit => {
                    _ = lacks.insert("the weights have no unit; give --weight-unit kg, t or lb")
                }
                Cause::Other(cause) => lines.push(fault.describe(header, row, cause)),
            }
        }
    }
    let more = lines
        .len()
        .checked_sub(MAX_FAULTS + 1)
        .map(|more| format!("and {} more", grouped(more as f64 + 1.0)));
    let lines: Vec<_> = lacks
        .into_iter()
        .map(Into::into)
        .chain(lines.into_iter().take(MAX_FAULTS))
        .chain(more)
        .collect();
    match &lines[..] {
        [] => Ok(read),
        [only] => Err(InputError::new(only)),
        _ => Err(InputError::new(format!(
            "the list cannot be read:\n  {}",
            lines.join("\n  ")
        ))),
    }
}
