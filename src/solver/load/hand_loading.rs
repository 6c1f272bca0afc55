//! What makes a load hard or risky to build by hand: heavy pieces high up, and thin walls.

use crate::model::{BoxTree, Cargo, Length, Load, Placement, Size, Weight, X, Y, Z};

/// One person should lift no more than this, and nobody should lift it above the shoulders.
const HEAVY: Weight = Weight::kg(25);
const SHOULDER_HEIGHT: Length = Length::mm(1500);
/// A wall tips at 0.2 g once it is this many times as high as it is deep.
const THIN_WALL: i64 = 5;
/// A lower one does no harm if it tips.
const LOW: Length = Length::mm(1200);
/// Along the vehicle it has neighbours on both sides sooner, and so may be thinner.
const THIN_WALL_ALONG: i64 = 8;
// What one piece costs, in items of securing.
const HEAVY_AND_HIGH: f64 = 0.14;
const IN_A_THIN_WALL: f64 = 0.15;

/// For a piece whose underside is at `base`, in a layer of its kind that has this depth and width.
pub fn of_piece(cargo: &Cargo, base: Length, pose: Size, [depth, width]: [Length; 2]) -> f64 {
    let top = base + pose[Z];
    let is_lifted_high = cargo.weight > HEAVY && cargo.built.is_none() && base > SHOULDER_HEIGHT;
    let is_thin = top > LOW
        && (top > depth * THIN_WALL || (base > Length::ZERO && top > width * THIN_WALL_ALONG));
    HEAVY_AND_HIGH * f64::from(is_lifted_high) + IN_A_THIN_WALL * f64::from(is_thin)
}

pub fn of_load(load: &Load, pieces: &[Placement]) -> f64 {
    let tree = BoxTree::new(pieces.iter().map(|piece| piece.body));
    let of = |piece: &Placement| {
        let pose = piece.body.size();
        // Looking this far each way finds enough of its kind to tell a thin layer from a thick one.
        let reach = piece.body.max[Z] / THIN_WALL;
        let extent = |axis: usize| {
            let body = piece.body;
            let line = body.spanning(axis, body.min[axis] - reach, body.max[axis] + reach);
            let near = tree.within(&line).into_iter().map(|other| &pieces[other]);
            let alike = near.filter(|other| other.item == piece.item && other.body.size() == pose);
            pose[axis] * alike.count() as i64
        };
        of_piece(
            load.cargo(piece.item),
            piece.body.min[Z],
            pose,
            [extent(X), extent(Y)],
        )
    };
    pieces.iter().map(of).sum()
}
