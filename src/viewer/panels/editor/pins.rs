//! Keeps a load's pins valid as it is edited.
//!
//! A pin fixes one piece at one place. It names its cargo row and its space by their indices.

use crate::model::{ItemId, Load};

/// For a change to the spaces, after which no pinned place can be trusted.
pub fn drop_all(load: &mut Load) {
    load.pins.clear();
}

/// For a change to a row, after which its pinned pieces may no longer match it.
pub fn drop_those_of_row(load: &mut Load, row: ItemId) {
    load.pins.retain(|pin| pin.placement.item != row);
}

/// For a new row just below `row`, which moves the rows after it down.
pub fn renumber_after_insertion(load: &mut Load, row: ItemId) {
    for later_row in pinned_rows_after(load, row) {
        later_row.0 += 1;
    }
}

/// For the deletion of `row`, which drops its pins and moves the rows after it up.
pub fn renumber_after_deletion(load: &mut Load, row: ItemId) {
    drop_those_of_row(load, row);
    for later_row in pinned_rows_after(load, row) {
        later_row.0 -= 1;
    }
}

/// The row of each pin whose row comes after `row`.
fn pinned_rows_after(load: &mut Load, row: ItemId) -> impl Iterator<Item = &mut ItemId> {
    load.pins
        .iter_mut()
        .map(|pin| &mut pin.placement.item)
        .filter(move |item| item.0 > row.0)
}
