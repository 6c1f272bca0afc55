//! Chooses the pieces that a move takes out of a space.

use fastrand::Rng;

use crate::model::{X, Y, Z};
use crate::solver::load::search::grid::Region;
use crate::solver::load::search::gridded::{Batch, GriddedSpace};

/// The most neighbours that are chosen, besides what they carry.
const MAX_NEIGHBOURS: usize = 5;
/// The most pieces that are chosen from anywhere.
const MAX_SCATTERED: usize = 3;
/// One move in this many chooses from anywhere.
const SCATTERED_PERIOD: usize = 3;
/// In a space with more pieces, only the stretch round those taken out is searched for places.
const MAX_PIECES_SEARCHED: usize = 40;

pub struct Ruined {
    /// With what carries a piece ahead of it.
    pub kept: Vec<Batch>,
    pub removed: Vec<Batch>,
    /// Where to look for places.
    pub window: Region,
}

pub fn ruin(space: &GriddedSpace, pieces: &[Batch], random: &mut Rng) -> Ruined {
    let is_large = pieces.len() > MAX_PIECES_SEARCHED;
    let mut kept = pieces.to_vec();
    let mut removed = if pieces.is_empty() {
        Vec::new()
    } else if !is_large && random.usize(..SCATTERED_PERIOD) == 0 {
        take_scattered(&mut kept, random)
    } else {
        take_neighbours(&mut kept, random)
    };
    if space.prepared.load.support.has_gravity() || space.rules.has_rules() {
        take_what_they_carry(&mut kept, &mut removed);
    }
    let mut window = Region::at_origin(space.grid.size);
    if is_large {
        let regions = removed.iter().map(|piece| piece.region);
        let front = regions
            .clone()
            .map(|region| region.min[X])
            .min()
            .unwrap_or(0);
        let back = regions
            .clone()
            .map(|region| region.max[X])
            .max()
            .unwrap_or(0);
        let margin = regions.flat_map(|region| region.size()).max().unwrap_or(0);
        window = window.spanning(
            X,
            (front - margin).max(0),
            (back + margin).min(window.max[X]),
        );
    }
    Ruined {
        kept,
        removed,
        window,
    }
}

fn take_scattered(pieces: &mut Vec<Batch>, random: &mut Rng) -> Vec<Batch> {
    let count = random.usize(1..=MAX_SCATTERED).min(pieces.len());
    (0..count)
        .map(|_| pieces.swap_remove(random.usize(..pieces.len())))
        .collect()
}

/// Those nearest a point in some piece. Each axis counts by chance more or less, so that the group
/// may be a heap, a wall, a layer or a row.
fn take_neighbours(pieces: &mut Vec<Batch>, random: &mut Rng) -> Vec<Batch> {
    let count = random.usize(1..=MAX_NEIGHBOURS).min(pieces.len());
    let around = pieces[random.usize(..pieces.len())].region;
    let point = [X, Y, Z].map(|axis| random.i32(around.min[axis]..=around.max[axis]));
    let weights = [X, Y, Z].map(|_| random.f32());
    let distance = |piece: &Batch| {
        let Region { min, max } = piece.region;
        let along = |axis: usize| (min[axis] + max[axis] - 2 * point[axis]).abs() as f32;
        weights[X] * along(X) + weights[Y] * along(Y) + weights[Z] * along(Z)
    };
    let first_taken = pieces.len() - count;
    pieces.select_nth_unstable_by(first_taken, |a, b| distance(b).total_cmp(&distance(a)));
    pieces.split_off(first_taken)
}

/// Moves every piece that rests on a removed one over to those, from the floor up.
fn take_what_they_carry(kept: &mut Vec<Batch>, removed: &mut Vec<Batch>) {
    kept.sort_unstable_by_key(|piece| piece.region.min[Z]);
    kept.retain(|piece| {
        let is_carried = removed
            .iter()
            .any(|gone| piece.region.rests_on(&gone.region));
        if is_carried {
            removed.push(*piece);
        }
        !is_carried
    });
}
