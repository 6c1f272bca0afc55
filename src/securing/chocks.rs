//! What keeps lying cylinders from rolling: a cradle for each coil, and wedges for each row of others.
//!
//! A piece in the hollow between two others needs none. Neither keeps a piece from sliding, which is
//! left to the other gear.

use std::collections::BTreeMap;

use super::bounds::Bounds;
use super::item::{Cause, Grip, Item, Kind};
use super::shortfall::Shortfall;
use super::stow::{Piece, Stow};
use crate::model::{Gear, Packaging, Z, crosswise};

/// A wedge is this share of the diameter high and deep.
const WEDGE_SHARE: f64 = 0.25;
/// A row has two wedges on each side, each this share of its length from an end, and this long in metres.
const WEDGE_INSET: f64 = 0.2;
const WEDGE_LENGTH: f64 = 0.15;
/// Neighbours that are no further apart than this, in metres, hold each other.
const MAX_PLAY: f64 = 0.02;

/// It cannot be done without timber.
pub fn plan(stow: &Stow) -> (Vec<Item>, Vec<Shortfall>) {
    let rows = rows(stow);
    if !stow.kit.has(Gear::Timber) {
        let rolls = |row: &Vec<usize>| Shortfall::Rolls { piece: row[0] };
        return (Vec::new(), rows.iter().map(rolls).collect());
    }
    (
        rows.into_iter().map(|row| item_for(stow, row)).collect(),
        Vec::new(),
    )
}

/// The steps of the pieces that lie side by side and are unloaded together, each from one side to the other.
fn rows(stow: &Stow) -> Vec<Vec<usize>> {
    let mut levels: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (step, piece) in stow.pieces.iter().enumerate() {
        if let Some(across) = piece.rolls_along().filter(|_| !piece.lies_in_a_hollow) {
            let corner = piece.bounds.to_cuboid().min;
            let key = (across, corner[crosswise(across)], corner[Z], piece.stop);
            levels.entry(key).or_default().push(step);
        }
    }
    let mut rows = Vec::new();
    for ((across, ..), mut steps) in levels {
        let piece = |step: &usize| &stow.pieces[*step];
        steps.sort_by(|a, b| piece(a).bounds.min[across].total_cmp(&piece(b).bounds.min[across]));
        let are_neighbours = |a: &usize, b: &usize| {
            let is_wedged_apart = piece(a)
                .carried
                .iter()
                .any(|upper| piece(b).carried.contains(upper) && piece(upper).lies_in_a_hollow);
            let gap = piece(b).bounds.min[across] - piece(a).bounds.max[across];
            !is_coil(piece(a)) && !is_coil(piece(b)) && (gap <= MAX_PLAY || is_wedged_apart)
        };
        rows.extend(steps.chunk_by(are_neighbours).map(Vec::from));
    }
    rows
}

fn is_coil(piece: &Piece) -> bool {
    piece.packaging == Packaging::Coil
}

fn item_for(stow: &Stow, row: Vec<usize>) -> Item {
    let [first, last] = [row[0], row[row.len() - 1]].map(|step| &stow.pieces[step]);
    let across = first.rolls_along().unwrap_or_default();
    let along = crosswise(across);
    let beside = |piece: &Piece, is_far_side: bool| {
        let Bounds { min, max } = piece.bounds;
        let depth = WEDGE_SHARE * piece.bounds.side(Z);
        let ends = if is_far_side {
            [max[across] - depth, max[across]]
        } else {
            [min[across], min[across] + depth]
        };
        piece
            .bounds
            .spanning(across, ends)
            .spanning(Z, [min[Z], min[Z] + depth])
    };
    let sides = [beside(first, false), beside(last, true)];
    let (kind, wedges) = if is_coil(first) {
        (Kind::Cradle, sides.to_vec())
    } else {
        let pair = |side: &Bounds| {
            let half = WEDGE_LENGTH.min(WEDGE_INSET * side.side(along)) / 2.0;
            [WEDGE_INSET, 1.0 - WEDGE_INSET].map(|share| {
                let middle = side.min[along] + share * side.side(along);
                side.spanning(along, [middle - half, middle + half])
            })
        };
        (Kind::Chock, sides.iter().flat_map(pair).collect())
    };
    let bounds = wedges.iter().fold(wedges[0], |all, one| all.union(one));
    let count = if kind == Kind::Cradle {
        1
    } else {
        wedges.len() as u32
    };
    let item = Item::new(kind, bounds, row, Cause::Rolls, Grip::Wedges(wedges));
    Item { count, ..item }.also_against(first.rolling_directions())
}
