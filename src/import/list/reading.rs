//! Reads the rows under a header, and says how: columns, units, what was passed over and what is odd.

use super::Reading;
use super::header::{Field, Header};
use super::number::{self, Decimal};
use super::row::{Cause, Context, Fault, RowReader, is_blank};
use super::table::{Cell, Row, Table, letters};
use super::words::{self, Mass, Token, Word};
use crate::import::{InputError, Options, load};
use crate::model::{Cargo, ItemId, Length, LengthUnit, Units, Weight, WeightUnit, counted, grouped, shortened};

const MOST_FAULTS: usize = 200;
const MOST_NAMED: usize = 12;
const SIDES: [Field; 4] = [Field::Length, Field::Width, Field::Height, Field::Size];
const WEIGHTS: [Field; 3] = [Field::Weight, Field::TotalWeight, Field::MaxLoad];
/// A list whose pieces are mostly outside these lengths probably has another unit.
const USUAL_SIDES: [Length; 2] = [Length::mm(15), Length::mm(17_000)];

pub fn read(table: &Table, header: &Header, options: &Options, needs_units: bool) -> Result<Reading, InputError> {
    refuse_incomplete(table, header, options)?;
    let (mut data, mut totals, mut passed) = (Vec::new(), Vec::new(), Vec::from_iter(&table.rows[..header.rows.start]));
    for (index, row) in table.rows.iter().enumerate().skip(header.rows.end) {
        match kind(row, table, header, index + 1 == table.rows.len()) {
            Kind::Data => data.push(row),
            Kind::Totals => totals.push(row),
            Kind::Remark => passed.push(row),
        }
    }
    let mut notes = Vec::new();
    let mut context = context(table, header, &data, options, needs_units);
    let mut read = read_rows(table, &context, &data)?;
    let stated = totals.last().map(|row| stated_totals(&context, row)).unwrap_or_default();
    if is_weight_of_rows(header, &read.cargo, stated.1) {
        context.weight_is_of_row = true;
        read = read_rows(table, &context, &data)?;
        notes.push("Warning: the list's total is the plain sum of its weights, so they are read as weights of whole rows; if they are for one piece, name the column with --column weight=….".into());
    }
    let Read { cargo, skipped, units } = read;
    if cargo.is_empty() {
        return Err(InputError::new(format!("{} has a header but no cargo under it", table.source)));
    }
    load::check_piece_count(&cargo)?;
    let length = units.0.unwrap_or_default();
    let is_imperial = matches!(length, LengthUnit::In | LengthUnit::Ft);
    let units = Units {
        length,
        weight: units.1.map_or(if is_imperial { WeightUnit::Lb } else { WeightUnit::Kg }, |mass| mass.in_scene().0),
    };
    let sums = (cargo.iter().map(|cargo| i64::from(cargo.item.quantity)).sum::<i64>(), total_weight(&cargo));
    let summary = format!(
        "Read {} of {}: {}, {}.",
        counted(cargo.len(), "row"),
        table.source,
        counted(sums.0, "piece"),
        units.show_weight(sums.1)
    );
    notes.splice(0..0, [summary].into_iter().chain(describe_columns(&context, units)));
    passed.extend(totals.iter().chain(&skipped));
    passed.sort_by_key(|row| row.number);
    if !passed.is_empty() {
        let named = |row: &&Row| {
            format!("{} ({})", row.number, shortened(&row.filled().next().unwrap_or(&Cell::Empty).text(), 24))
        };
        notes.push(format!("Rows passed over: {}.", some_of(passed.iter().map(named))));
    }
    notes.extend(
        oddities(header, &cargo, units, sums, stated, needs_units)
            .into_iter()
            .map(|oddity| format!("Warning: {oddity}.")),
    );
    Ok(Reading { cargo, units, notes })
}

fn some_of(all: impl ExactSizeIterator<Item = String>) -> String {
    let more = all.len().checked_sub(MOST_NAMED + 1).map(|more| format!("and {} more", more + 1));
    all.take(MOST_NAMED).chain(more).collect::<Vec<_>>().join(", ")
}

fn refuse_incomplete(table: &Table, header: &Header, options: &Options) -> Result<(), InputError> {
    let headers: Vec<_> =
        header.columns.iter().map(|column| column.header.as_str()).filter(|header| !header.is_empty()).collect();
    if let Some(choice) = options.columns.iter().find(|choice| header.named(&choice.1).is_none()) {
        return Err(InputError::new(format!(
            "--column {}: {}",
            choice.0.word(),
            crate::import::error::unknown("header", &choice.1, &headers)
        )));
    }
    let missing: Vec<_> = header.missing().iter().map(|field| field.word()).collect();
    let Some(first) = missing.first() else { return Ok(()) };
    let row = table.rows.get(header.rows.start).filter(|_| !headers.is_empty());
    let seen = row
        .map_or("no row looks like a header".into(), |row| format!("row {} has: {}", row.number, headers.join(", ")));
    let (source, missing) = (&table.source, missing.join(", "));
    Err(InputError::new(format!(
        "{source} has no column for {missing}; {seen}. Name each by its header or letter, like --column {first}=C"
    )))
}

enum Kind {
    Data,
    Totals,
    Remark,
}

fn kind(row: &Row, table: &Table, header: &Header, is_last: bool) -> Kind {
    let cell = |field| header.column(field).map_or(&Cell::Empty, |(index, _)| row.cell(index));
    let has_figure = |cell: &Cell| {
        matches!(cell, Cell::Number(_)) || matches!(cell, Cell::Text(text) if text.contains(char::is_numeric))
    };
    let is_sized = SIDES.iter().any(|&side| has_figure(cell(side)));
    let says_total = |cell: &Cell| match cell {
        // Beside sizes, only the bare word counts: "Total gym" is cargo.
        Cell::Text(text) if is_sized => {
            text.len() < 16
                && !text.starts_with(char::is_numeric)
                && words::token(&words::folded(text)) == Some(Token::Word(Word::Total))
        }
        Cell::Text(text) => words::tokens(text).contains(&Token::Word(Word::Total)),
        _ => false,
    };
    let is_counted = [Field::Quantity, Field::Weight, Field::TotalWeight].iter().any(|&field| has_figure(cell(field)));
    let is_header_again = table.rows[header.rows.clone()].iter().any(|own| own.cells == row.cells);
    let has_sides = SIDES.iter().filter(|&&side| !is_blank(cell(side))).count() > 1;
    let repeats_unit = |side: Field| {
        let unit = header.column(side).and_then(|(_, column)| column.length_unit());
        is_blank(cell(side)) || unit.is_some_and(|unit| words::tokens(&cell(side).text()) == [Token::Length(unit)])
    };
    match row.filled().next() {
        _ if has_sides && !is_sized && !is_counted && SIDES.into_iter().all(repeats_unit) => Kind::Remark,
        _ if is_header_again || row.filled().count() == 1 && header.column(Field::Size).is_none_or(|_| !is_sized) => {
            Kind::Remark
        }
        Some(first) if says_total(first) || (!is_sized && row.filled().any(says_total)) => Kind::Totals,
        _ if is_sized || has_sides => Kind::Data,
        _ if is_counted && is_last && is_blank(cell(Field::Name)) => Kind::Totals,
        _ if is_counted => Kind::Data,
        _ => Kind::Remark,
    }
}

fn context<'a>(table: &Table, header: &'a Header, data: &[&Row], options: &Options, needs_units: bool) -> Context<'a> {
    let is_numeric = |field: Field| SIDES.contains(&field) || WEIGHTS.contains(&field) || field == Field::Quantity;
    let clues_in = |(index, column): (usize, &super::header::Column)| {
        let cells = data.iter().filter(|_| is_numeric(column.field)).map(|row| row.cell(index));
        let mut found = [false; 2];
        cells.flat_map(number::clues).for_each(|decimal| found[decimal as usize] = true);
        found
    };
    let clues: Vec<_> = header.columns.iter().enumerate().map(clues_in).collect();
    let only = |found: [bool; 2]| (found[0] != found[1]).then(|| Decimal::ALL[usize::from(found[1])]);
    let in_all = only([0, 1].map(|mark| clues.iter().any(|found| found[mark])));
    // A unit may stand in one header for all, or in a line above such as "Sizes in cm".
    let above = || {
        table.rows[..header.rows.start]
            .iter()
            .map(|row| words::tokens(&row.filled().map(Cell::text).collect::<Vec<_>>().join(" ")))
    };
    let stated = |topic: Word| {
        above()
            .filter(move |line| line.contains(&Token::Word(topic)) || line.contains(&Token::Word(Word::Unit)))
            .flatten()
    };
    let stated_length = stated(Word::Size)
        .filter_map(|token| if let Token::Length(unit) = token { Some(unit) } else { None })
        .next_back();
    let stated_mass =
        stated(Word::Weight).find_map(|token| if let Token::Mass(unit) = token { Some(unit) } else { None });
    let shared_length = SIDES.iter().find_map(|&side| header.column(side)?.1.length_unit());
    let shared_mass = WEIGHTS.iter().find_map(|&field| header.column(field)?.1.mass());
    Context {
        header,
        decimals: clues.iter().map(|&found| options.decimal.or(only(found)).or(in_all)).collect(),
        length_unit: options.unit.or(shared_length).or(stated_length).or((!needs_units).then(LengthUnit::default)),
        mass: options
            .weight_unit
            .map(Mass::from)
            .or(shared_mass)
            .or(stated_mass)
            .or((!needs_units).then_some(Mass::Kg)),
        overrules: (
            options.overrules_units && options.unit.is_some(),
            options.overrules_units && options.weight_unit.is_some(),
        ),
        weight_is_of_row: false,
    }
}

struct Read<'a> {
    cargo: Vec<Cargo>,
    /// Their quantity is 0.
    skipped: Vec<&'a Row>,
    units: (Option<LengthUnit>, Option<Mass>),
}

fn read_rows<'a>(table: &Table, context: &Context, data: &[&'a Row]) -> Result<Read<'a>, InputError> {
    let (header, mut read) =
        (context.header, Read { cargo: Vec::with_capacity(data.len()), skipped: Vec::new(), units: (None, None) });
    let (mut lines, mut lacks) = (Vec::new(), [None; 2]);
    for &row in data {
        let mut reader = RowReader::new(context, row);
        if table.separator == Some(b',') && row.cells.iter().skip(header.columns.len()).any(|cell| *cell != Cell::Empty)
        {
            let cause =
                Cause::Other("the row has more cells than the header; put a value with a comma in quotes".into());
            reader.faults.push(Fault { column: header.columns.len(), cause });
        }
        match reader.cargo(ItemId(read.cargo.len())) {
            Some(cargo) => read.cargo.push(cargo),
            None => read.skipped.push(row),
        }
        read.units = (read.units.0.or(reader.length_unit), read.units.1.or(reader.mass));
        for fault in reader.faults {
            match &fault.cause {
                Cause::NoLengthUnit => lacks[0] = Some("the sizes have no unit; give --unit mm, cm, m, in or ft"),
                Cause::NoWeightUnit => lacks[1] = Some("the weights have no unit; give --weight-unit kg, t or lb"),
                Cause::Other(cause) => lines.push(fault.describe(header, row, cause)),
            }
        }
    }
    let more = lines.len().checked_sub(MOST_FAULTS + 1).map(|more| format!("and {} more", grouped(more as f64 + 1.0)));
    let lines: Vec<_> =
        lacks.into_iter().flatten().map(Into::into).chain(lines.into_iter().take(MOST_FAULTS)).chain(more).collect();
    match &lines[..] {
        [] => Ok(read),
        [only] => Err(InputError::new(only)),
        _ => Err(InputError::new(format!("the list cannot be read:\n  {}", lines.join("\n  ")))),
    }
}

fn total_weight(cargo: &[Cargo]) -> Weight {
    cargo.iter().map(|cargo| cargo.weight * cargo.item.quantity.into()).sum()
}

/// The pieces and the weight that a totals row gives.
fn stated_totals(context: &Context, row: &Row) -> (Option<i64>, Option<Weight>) {
    let (mut reader, header) = (RowReader::new(context, row), context.header);
    let pieces = header.column(Field::Quantity).and_then(|(index, _)| reader.whole(row.cell(index), index, 1).ok());
    let is_net = |column: &super::header::Column| column.has(Word::Net);
    let used_net = [Field::Weight, Field::TotalWeight]
        .iter()
        .any(|&field| header.column(field).is_some_and(|(_, column)| is_net(column)));
    let of_rows =
        header.columns.iter().enumerate().filter(|(_, column)| column.is_total_weight() && is_net(column) == used_net);
    let weight = of_rows
        .chain(header.column(Field::Weight))
        .find_map(|(index, column)| reader.weight(row.cell(index), index, column).ok());
    (pieces, weight)
}

fn is_near(a: Weight, b: Weight) -> bool {
    (a - b).as_f64().abs() <= 0.005 * b.as_f64()
}

/// A bare "weight" whose total is the plain sum of its cells is the weight of each row.
fn is_weight_of_rows(header: &Header, cargo: &[Cargo], stated: Option<Weight>) -> bool {
    let is_open = header.column(Field::Weight).is_some_and(|(_, column)| !column.says_each() && !column.is_chosen);
    is_open
        && stated.is_some_and(|stated| {
            is_near(cargo.iter().map(|cargo| cargo.weight).sum(), stated) && !is_near(total_weight(cargo), stated)
        })
}

fn describe_columns(context: &Context, units: Units) -> Vec<String> {
    let (mut used, mut unused) = (Vec::new(), Vec::new());
    for (index, column) in context.header.columns.iter().enumerate() {
        let mass = column.mass().filter(|_| !context.overrules.1).map_or(units.weight.symbol(), Mass::symbol);
        let unit = match column.field {
            side if SIDES.contains(&side) => format!(
                " in {}",
                column.length_unit().filter(|_| !context.overrules.0).unwrap_or(units.length).symbol()
            ),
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
    let unused = (!unused.is_empty()).then(|| format!("Columns passed over: {}.", some_of(unused.into_iter())));
    [format!("Columns: {}.", used.join("; "))].into_iter().chain(unused).collect()
}

fn oddities(
    header: &Header,
    cargo: &[Cargo],
    units: Units,
    sums: (i64, Weight),
    stated: (Option<i64>, Option<Weight>),
    has_units: bool,
) -> Vec<String> {
    let mut found = Vec::new();
    if let Some(pieces) = stated.0.filter(|&pieces| pieces != sums.0) {
        found.push(format!(
            "the list's total is {}, but its rows add up to {}",
            counted(pieces, "piece"),
            grouped(sums.0 as f64)
        ));
    }
    if let Some(weight) = stated
        .1
        .filter(|&weight| !is_near(sums.1, weight) && !is_near(cargo.iter().map(|cargo| cargo.weight).sum(), weight))
    {
        found.push(format!(
            "the list's total is {}, but its rows add up to {}",
            units.show_weight(weight),
            units.show_weight(sums.1)
        ));
    }
    let is_absurd = |cargo: &&Cargo| {
        cargo.size.iter().max().is_some_and(|longest| !(USUAL_SIDES[0]..=USUAL_SIDES[1]).contains(longest))
    };
    let is_too_dense = |cargo: &&Cargo| {
        cargo.weight.as_f64() / 1e9 > 25_000.0 * cargo.size.iter().map(|side| side.metres()).product::<f64>()
    };
    if let Some(odd) = cargo.iter().find(|cargo| is_absurd(cargo) || is_too_dense(cargo)).filter(|_| has_units) {
        let (name, size, weight) =
            (shortened(&odd.item.name, 30), units.show_sides(&odd.size), units.show_weight(odd.weight));
        found.push(format!("{name} is {size} at {weight}, which is unlikely; check the unit"));
    }
    let weightless = cargo.iter().filter(|cargo| cargo.weight == Weight::ZERO).count();
    if weightless > 0 && weightless < cargo.len() {
        found.push(format!("there is no weight in {}", counted(weightless, "row")));
    }
    let counts_cartons = header.column(Field::Quantity).is_some_and(|(_, column)| column.has(Word::Cartons));
    if counts_cartons && header.column(Field::Weight).is_some_and(|(_, column)| column.is_per(Word::Pieces)) {
        found.push("cartons are counted but the weight is for a piece; --column weight=… or total_weight=… names a better column".into());
    }
    found
}
