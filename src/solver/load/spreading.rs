//! Whether a load is worth arranging again for the road. The search asks too, so as to leave time for that.

use super::full_walls;
use super::objective::fill;
use super::prepared_space::PreparedSpace;
use super::stock::Stock;
use crate::model::{Journeys, Length, Placement, Weight, Z, extent};

/// A fuller space has too little floor to spare.
const MAX_FILL: f64 = 0.65;
/// Nor can a fuller one than this be built in walls of a good shape.
const MAX_FILL_FOR_FULL_WALLS: f64 = 0.86;

/// Cargo with no weight is an ideal problem, and so is an open length: both are to be short.
pub fn needs_securing(prepared: &PreparedSpace, placements: &[Placement]) -> bool {
    let (weight, _) = prepared.weight_and_centre(placements);
    prepared.load.journeys_of(&prepared.space) != Journeys::NONE
        && prepared.space.length.is_some()
        && weight > Weight::ZERO
}

/// Whether there is room to spare for walls of a good shape, and nothing is in their way.
pub fn suits_full_walls(prepared: &PreparedSpace, placements: &[Placement]) -> bool {
    fill(prepared, placements) < MAX_FILL_FOR_FULL_WALLS
        && full_walls::are_possible(prepared, &Stock::of(prepared.load, placements))
        && is_all_inside(prepared, placements)
}

/// Whether it is a part load that stands higher than it must.
pub fn could_be_lower(prepared: &PreparedSpace, placements: &[Placement]) -> bool {
    solid_height(prepared, placements) < MAX_FILL * prepared.space.height.as_f64()
        && is_all_inside(prepared, placements)
        && lowest_roof(prepared, placements) < extent(placements, Z).1
}

/// In ticks: how high the cargo would stand if it filled the floor solidly.
pub fn solid_height(prepared: &PreparedSpace, placements: &[Placement]) -> f64 {
    let room_taken = |piece: &Placement| prepared.load.cargo(piece.item).room_taken() as f64;
    placements.iter().map(room_taken).sum::<f64>() / prepared.space.room().base_area() as f64
}

/// The height of the tallest piece when it lies as low as it may, or of the highest pin.
pub fn lowest_roof(prepared: &PreparedSpace, placements: &[Placement]) -> Length {
    let lowest_pose =
        |piece: &Placement| prepared.poses(piece.item).iter().map(|pose| pose[Z]).min();
    let tallest = placements
        .iter()
        .filter_map(lowest_pose)
        .max()
        .unwrap_or_default();
    tallest.max(extent(&prepared.pins, Z).1)
}

/// Cargo that stands out is left as it is.
pub fn is_all_inside(prepared: &PreparedSpace, placements: &[Placement]) -> bool {
    let room = prepared.space.room();
    prepared
        .whole_load(placements)
        .iter()
        .all(|piece| room.contains(&piece.body))
}
