//! Adds, copies and deletes the rows of a problem.

use crate::model::{Cargo, Disc, Item, ItemId, Length, Problem, Shape, Units};
use crate::viewer::panels::common::pins;

/// A new row of a load is a loaded Euro pallet, in millimetres.
const NEW_CARGO_SIZE: [i64; 3] = [1200, 800, 1000];

/// Adds a row of one piece at the end. A 2D piece is two of the scene's units across.
pub fn add_row(problem: &mut Problem, units: Units) {
    let item = Item::generated(ItemId(problem.item_count()), 1);
    let one_unit = units.length.one();
    match problem {
        Problem::Load(load) => {
            let size = NEW_CARGO_SIZE.map(Length::mm);
            load.cargo.push(Cargo::plain(item, size));
        }
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            let size = [one_unit * 2; 2];
            strip.shapes.push(Shape {
                item,
                size,
                geometry: None,
            });
        }
        Problem::Circles(circles) => circles.discs.push(Disc {
            item,
            radius: one_unit,
        }),
    }
}

/// Puts a copy of a row just below it. The copy has no pins.
pub fn duplicate_row(problem: &mut Problem, index: usize) {
    fn duplicate<T: Clone>(rows: &mut Vec<T>, index: usize) {
        rows.insert(index + 1, rows[index].clone());
    }
    match problem {
        Problem::Load(load) => {
            duplicate(&mut load.cargo, index);
            pins::renumber_after_insertion(load, ItemId(index));
        }
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            duplicate(&mut strip.shapes, index)
        }
        Problem::Circles(circles) => duplicate(&mut circles.discs, index),
    }
}

pub fn delete_row(problem: &mut Problem, index: usize) {
    match problem {
        Problem::Load(load) => {
            load.cargo.remove(index);
            pins::renumber_after_deletion(load, ItemId(index));
        }
        Problem::Rectangles(strip) | Problem::Rectilinear(strip) => {
            strip.shapes.remove(index);
        }
        Problem::Circles(circles) => {
            circles.discs.remove(index);
        }
    }
}
