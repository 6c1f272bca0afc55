//! The columns that say what a piece is, if it is no plain box.

use bevy_egui::egui::Ui;

use super::column::{Column, cell};
use crate::import::shape;
use crate::model::{Cargo, CargoShape, Length, Lying, Orientation, Packaging, Size, X, Y, Z};
use crate::viewer::panels::common::fields::{UnitFields, optional};
use crate::viewer::panels::common::widgets;

const MENU_WIDTH: f32 = 104.0;
/// Room for a tick box and three numbers.
const CENTRE_WIDTH: f32 = 216.0;

const SHAPES: [(CargoShape, &str); 5] = [
    (CargoShape::Box, "box"),
    (CargoShape::Drum, "drum"),
    (CargoShape::Lying(Lying::Along), "lying along"),
    (CargoShape::Lying(Lying::Across), "lying across"),
    (CargoShape::Lying(Lying::Either), "lying any way"),
];

/// In the order in which [`draw`] draws their cells.
pub fn columns() -> [Column; 4] {
    [
        Column::new("Shape", MENU_WIDTH),
        Column::new("Packaging", MENU_WIDTH),
        Column::new("Centre of gravity", CENTRE_WIDTH),
        Column::of_numbers("Nests by"),
    ]
}

pub fn draw(ui: &mut Ui, fields: UnitFields, cargo: &mut Cargo) {
    cell(ui, MENU_WIDTH, |ui| {
        let current = SHAPES.iter().find(|(shape, _)| *shape == cargo.shape);
        let choices = SHAPES.map(|(shape, name)| (shape, name.into()));
        let chosen = widgets::drop_down(ui, "shape", current.map_or("", |(_, name)| name), choices);
        cargo.shape = chosen.unwrap_or(cargo.shape);
    });
    cell(ui, MENU_WIDTH, |ui| {
        let name = |packaging: Option<Packaging>| packaging.map_or("guessed", Packaging::label);
        let all = std::iter::once(None).chain(Packaging::ALL.iter().copied().map(Some));
        let choices = all.map(|packaging| (packaging, name(packaging).into()));
        let chosen = widgets::drop_down(ui, "packaging", name(cargo.packaging), choices);
        cargo.packaging = chosen.unwrap_or(cargo.packaging);
    });
    cell(ui, CENTRE_WIDTH, |ui| {
        let middle = cargo.size.map(|side| side / 2);
        optional(ui, "", &mut cargo.centre, middle, |ui, centre| {
            centre.iter_mut().for_each(|at| fields.side(ui, at));
        });
    });
    fields.length(ui, &mut cargo.nesting, Length::ZERO);
}

/// Changes what an edit has made senseless, so that the row can be saved and opened again.
pub fn keep_consistent(cargo: &mut Cargo, old_size: Size) {
    let diameters = match cargo.shape {
        CargoShape::Box => None,
        CargoShape::Drum => Some([X, Y]),
        CargoShape::Lying(_) => Some([Y, Z]),
    };
    if let Some([one, other]) = diameters {
        // An edit to either of the two sets the other.
        let edited = if cargo.size[one] == old_size[one] {
            other
        } else {
            one
        };
        (cargo.size[one], cargo.size[other]) = (cargo.size[edited], cargo.size[edited]);
        if !cargo.must_stay_upright() || cargo.shape == CargoShape::Lying(Lying::Either) {
            cargo.orientation = Orientation::Upright;
        }
    }
    let nesting = std::mem::take(&mut cargo.nesting);
    shape::set_nesting(cargo, nesting.min(cargo.size[Z] - Length::TICK)).ok();
    if let Some(centre) = cargo.centre.take() {
        let middle = cargo.size.map(|side| side / 2);
        let on_the_axis = [centre[X], middle[Y], middle[Z]];
        for candidate in [centre, on_the_axis, middle] {
            if shape::set_centre(cargo, candidate).is_ok() {
                break;
            }
        }
    }
}
