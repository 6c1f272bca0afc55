//! The table of a plan's placements.

use super::table::{Cell, Table};
use crate::check::{Finding, Verdict, check};
use crate::format::scene::unless;
use crate::model::{
    Cargo, FlatPlan, ItemId, Length, Load, LoadedSpace, Locations, PlacedDisc, PlacedShape, Plan,
    Solid, Strip, Units, X, Y,
};

/// The columns that hold lengths, for each kind of plan.
const SHAPE_LENGTHS: [&str; 4] = ["x", "y", "width", "height"];
const DISC_LENGTHS: [&str; 3] = ["x", "y", "radius"];
const BOX_LENGTHS: [&str; 6] = ["x", "y", "z", "length", "width", "height"];

/// One row for each placed piece, in loading order.
pub fn placements(plan: &Plan) -> Table {
    match plan.as_flat() {
        Some(FlatPlan::Strip(strip, shapes)) => shape_table(plan, strip, shapes),
        Some(FlatPlan::Circles(_, discs)) => disc_table(plan, discs),
        None => load_table(plan),
    }
}

fn shape_table(plan: &Plan, strip: &Strip, shapes: &[PlacedShape]) -> Table {
    let units = plan.scene.units;
    let mut table = empty_table(units, &SHAPE_LENGTHS);
    for (step, shape) in shapes.iter().enumerate() {
        let mut row = start_row(plan, step, shape.item);
        row.extend(length_cells(units, shape.position));
        row.extend(length_cells(units, strip.size(shape)));
        table.rows.push(row);
    }
    table
}

fn disc_table(plan: &Plan, discs: &[PlacedDisc]) -> Table {
    let units = plan.scene.units;
    let ticks_a_unit = units.length.one().as_f64();
    let mut table = empty_table(units, &DISC_LENGTHS);
    for (step, disc) in discs.iter().enumerate() {
        let mut row = start_row(plan, step, disc.item);
        for ticks in [disc.centre[X], disc.centre[Y], disc.radius] {
            row.push(Cell::Number(ticks / ticks_a_unit));
        }
        table.rows.push(row);
    }
    table
}

/// A built pallet has a row for each of its cartons, and none for its deck.
fn load_table(plan: &Plan) -> Table {
    let units = plan.scene.units;
    let mut table = empty_table(units, &BOX_LENGTHS);
    let Some((load, loaded_spaces)) = plan.as_load() else {
        return table;
    };
    table
        .header
        .push(format!("weight ({})", units.weight.word()));
    table
        .header
        .extend(["stop", "on pallet", "space", "space name"].map(String::from));
    if load.has_halls() {
        table.header.push("place".into());
    }
    let extras = extra_columns(load);
    table
        .header
        .extend(extras.iter().map(|&(header, _)| header.into()));
    let has_centres = load.cargo.iter().any(|row| row.centre.is_some());
    if has_centres {
        let header = |axis| format!("centre {axis} ({})", units.length.word());
        table.header.extend(["x", "y", "z"].map(header));
    }
    let alarms = alarms_by_space(plan, loaded_spaces.len());
    let has_alarms = alarms.iter().any(Option::is_some);
    if has_alarms {
        table.header.push("warning".into());
    }
    for (index, loaded) in loaded_spaces.iter().enumerate() {
        let space = load.space(loaded.space);
        let hall = space
            .hall
            .as_deref()
            .map(|hall| (hall, Locations::new(hall)));
        let solids = load.solids(&loaded.placements);
        for solid in solids.filter(|solid| !solid.is_deck) {
            let mut row = box_row(plan, load, loaded, &solid);
            row.push(counted_from_one(index));
            row.push(Cell::Text(space.name.clone()));
            if let Some((hall, locations)) = &hall {
                let place = locations.place_of(&loaded.placements[solid.step].body);
                row.push(text_cell(&place.map(|place| hall.address(place.location))));
            }
            let cargo = load.cargo(solid.item);
            row.extend(extras.iter().map(|(_, cell_of)| cell_of(cargo)));
            match solid.centre {
                Some(centre) => row.extend(length_cells(units, centre)),
                None if has_centres => row.extend([Cell::Empty, Cell::Empty, Cell::Empty]),
                None => {}
            }
            if has_alarms {
                row.push(text_cell(&alarms[index]));
            }
            table.rows.push(row);
        }
    }
    table
}

/// The verdict on each space that should not set out as it is planned.
fn alarms_by_space(plan: &Plan, spaces: usize) -> Vec<Option<String>> {
    let mut findings: Vec<Vec<Finding>> = vec![Vec::new(); spaces];
    for finding in check(plan).findings {
        match finding.space {
            Some(space) => findings[space].push(finding),
            None => findings
                .iter_mut()
                .for_each(|own| own.push(finding.clone())),
        }
    }
    let verdicts = findings.iter().map(|own| Verdict::of(own));
    verdicts
        .map(|verdict| verdict.is_alarming().then(|| verdict.text()))
        .collect()
}

/// A column's header, and how to get its cell from a row of cargo.
type Column = (&'static str, fn(&Cargo) -> Cell);

/// A table has each of these only if some row of the load has a value for it. They come last, so
/// that the other columns keep their places.
const EXTRA_COLUMNS: [Column; 7] = [
    ("id", |row| text_cell(&row.labels.id)),
    ("together", |row| text_cell(&row.labels.together)),
    ("group", |row| text_cell(&row.labels.group)),
    ("max layers", |row| number_cell(row.handling.max_layers)),
    ("stack class", |row| {
        number_cell(unless(row.handling.stack_class, 1))
    }),
    ("aisle", |row| text_cell(&row.labels.aisle)),
    ("packaging", |row| {
        text_cell(&row.packaging.map(|own| own.label().into()))
    }),
];

fn extra_columns(load: &Load) -> Vec<Column> {
    let is_in_use = |(_, cell_of): &Column| {
        let mut cells = load.cargo.iter().map(cell_of);
        cells.any(|cell| !matches!(cell, Cell::Empty))
    };
    EXTRA_COLUMNS.into_iter().filter(is_in_use).collect()
}

fn text_cell(text: &Option<String>) -> Cell {
    text.clone().map_or(Cell::Empty, Cell::Text)
}

fn number_cell(number: Option<u32>) -> Cell {
    number.map_or(Cell::Empty, |number| Cell::Number(number.into()))
}

/// The cells of a box, as far as the column "on pallet".
fn box_row(plan: &Plan, load: &Load, loaded: &LoadedSpace, solid: &Solid) -> Vec<Cell> {
    let units = plan.scene.units;
    let cargo = load.cargo(solid.item);
    let placed_as = load.cargo(loaded.placements[solid.step].item);
    let mut row = start_row(plan, solid.step, solid.item);
    row.extend(length_cells(units, solid.body.min));
    row.extend(length_cells(units, solid.body.size()));
    row.push(Cell::Number(units.weight.value(cargo.weight)));
    row.push(number_cell(cargo.handling.stop.number()));
    row.push(match &placed_as.built {
        Some(built) => Cell::Text(built.pallet.name.clone()),
        None => Cell::Empty,
    });
    row
}

/// A table with the columns of [`start_row`], and then some for lengths.
fn empty_table(units: Units, lengths: &[&str]) -> Table {
    let mut header = vec!["step".into(), "name".into()];
    for name in lengths {
        header.push(format!("{name} ({})", units.length.word()));
    }
    Table {
        header,
        rows: Vec::new(),
    }
}

/// The step and the name, with which every row starts.
fn start_row(plan: &Plan, step: usize, item: ItemId) -> Vec<Cell> {
    let name = plan.item(item).name.clone();
    vec![counted_from_one(step), Cell::Text(name)]
}

fn counted_from_one(index: usize) -> Cell {
    Cell::Number(index as f64 + 1.0)
}

fn length_cells<const N: usize>(units: Units, lengths: [Length; N]) -> [Cell; N] {
    lengths.map(|length| Cell::Number(units.length.value(length)))
}
