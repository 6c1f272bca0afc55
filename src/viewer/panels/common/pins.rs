//! Keeps a load's pins valid as it is edited.
//!
//! A pin fixes one piece at one place. It names its cargo row and its space by their indices.

use crate::model::{ItemId, Length, Load, Locations, Pin, SpaceId, Z};

/// For a change to a row, after which its pinned pieces may not match it. The pins that rest
/// on them go too, or they would hang in the air.
pub fn drop_those_of_row(load: &mut Load, row: ItemId) {
    drop_those(load, |pin| pin.piece.rows().contains(&row));
}

/// For a change to the floor plan of one space: a pin stays if nothing is in its way and, in a hall, if it is
/// still in a place that an aisle leads to.
pub fn drop_those_displaced(load: &mut Load, id: SpaceId) {
    let space = load.space(id).clone();
    let locations = space.hall.as_deref().map(Locations::new);
    let has_place = |pin: &Pin| match &locations {
        Some(locations) => locations
            .place_of(&pin.body)
            .is_some_and(|place| place.approach.is_some()),
        None => true,
    };
    let is_blocked = |pin: &Pin| {
        space
            .obstacles
            .iter()
            .any(|obstacle| obstacle.overlaps(&pin.body))
    };
    let is_carried = |pin: &Pin, others: &[Pin]| {
        pin.body.min[Z] == Length::ZERO
            || space
                .obstacles
                .iter()
                .any(|obstacle| pin.body.rests_on(obstacle))
            || others.iter().any(|lower| rests_on(pin, lower))
    };
    let (pins, has_gravity) = (load.pins.clone(), load.support.has_gravity());
    drop_those(load, |pin| {
        pin.space == id
            && (is_blocked(pin) || !has_place(pin) || (has_gravity && !is_carried(pin, &pins)))
    });
}

fn drop_those(load: &mut Load, is_dropped: impl Fn(&Pin) -> bool) {
    let mut dropped: Vec<_> = load.pins.extract_if(.., |pin| is_dropped(pin)).collect();
    while let Some(lower) = dropped.pop() {
        dropped.extend(load.pins.extract_if(.., |upper| rests_on(upper, &lower)));
    }
}

fn rests_on(upper: &Pin, lower: &Pin) -> bool {
    (upper.space, upper.number) == (lower.space, lower.number) && upper.body.rests_on(&lower.body)
}

/// For a new row just below `row`, which moves the rows after it down.
pub fn renumber_after_insertion(load: &mut Load, row: ItemId) {
    renumber_rows_after(load, row, |later| later + 1);
}

/// For the deletion of `row`, which drops its pins and moves the rows after it up.
pub fn renumber_after_deletion(load: &mut Load, row: ItemId) {
    drop_those_of_row(load, row);
    renumber_rows_after(load, row, |later| later - 1);
}

fn renumber_rows_after(load: &mut Load, row: ItemId, new_index: fn(usize) -> usize) {
    for pin in &mut load.pins {
        pin.piece.renumber_rows(|item| {
            if item.0 > row.0 {
                ItemId(new_index(item.0))
            } else {
                item
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Cuboid, Placement};
    use crate::testing::*;

    #[test]
    fn deleting_a_row_takes_out_the_pins_on_top_and_renumbers_the_rest() {
        let rows = "(size: (10, 10, 10), quantity: 9), ".repeat(3);
        let mut scene = load("(size: (30, 10, 30))", &rows);
        let load = load_of(&mut scene);
        let pin = |row, x, z| {
            let body = Cuboid::new([cm(x), cm(0), cm(z)], [cm(10); 3]);
            let item = ItemId(row);
            Pin::on_row(Placement::new(item, body), SpaceId(0), 0)
        };
        let tower = [pin(1, 0, 0), pin(0, 0, 10), pin(2, 0, 20)];
        load.pins = [&tower[..], &[pin(2, 10, 0), pin(0, 20, 0)]].concat();
        renumber_after_deletion(load, ItemId(1));
        assert_eq!(load.pins, [pin(1, 10, 0), pin(0, 20, 0)]);
    }
}
