//! How long a grid must be for a space whose length is open.

use crate::model::{ItemId, Length, Volume, X, area};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

/// Even a poor load is taken to be at most this many times as long as a solid one.
const MAX_LOOSENESS: i64 = 20;
/// Keeps the length of a solid load within an `i64` when it is multiplied by [`MAX_LOOSENESS`].
const MAX_SOLID_LENGTH: Volume = 1 << 58;

/// The length of a closed space, or enough of an open one for the whole stock.
pub fn working_length(prepared: &PreparedSpace, stock: &Stock) -> Length {
    if let Some(length) = prepared.space.length {
        return length;
    }
    let obstacles_end = prepared
        .obstacles
        .iter()
        .map(|obstacle| obstacle.max[X])
        .max()
        .unwrap_or_default();
    single_file_length(prepared, stock).min(loose_length(prepared, stock)) + obstacles_end
}

/// The length of all pieces one behind the other.
fn single_file_length(prepared: &PreparedSpace, stock: &Stock) -> Length {
    stock
        .rows()
        .map(|(item, count)| longest_pose(prepared, item) * i64::from(count))
        .sum()
}

/// A generous length by volume, for a stock whose single file would need too large a grid.
fn loose_length(prepared: &PreparedSpace, stock: &Stock) -> Length {
    let section = area(prepared.space.width, prepared.space.height);
    let solid_length = (stock.volume(prepared.load) / section).min(MAX_SOLID_LENGTH);
    let longest_piece = stock
        .rows()
        .map(|(item, _)| longest_pose(prepared, item))
        .max()
        .unwrap_or_default();
    Length(solid_length as i64) * MAX_LOOSENESS + longest_piece
}

fn longest_pose(prepared: &PreparedSpace, item: ItemId) -> Length {
    let lengths = prepared.poses(item).iter().map(|pose| pose[X]);
    lengths.max().unwrap_or_default()
}
