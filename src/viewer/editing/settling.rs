//! Where a dropped piece goes from the tops of the boxes round the others: into a nest, or into a hollow.

use crate::model::{Length, Load, ORIGIN, Placement, Point, Posed, Section, Z, crosswise};

/// A cylinder that is no further than this share of its diameter off another's middle stays on its crown.
const CROWN_SHARE: f64 = 0.15;

/// How far a piece moves from where it was dropped.
pub fn shift(load: &Load, piece: &Placement, others: &[Placement]) -> Point {
    let piece = load.posed(piece);
    let others: Vec<_> = others.iter().map(|other| load.posed(other)).collect();
    let takes_it_in = |&lower: &Posed| piece.could_nest_in(lower) && piece.rests_on(lower);
    if others.iter().any(takes_it_in) {
        return [
            Length::ZERO,
            Length::ZERO,
            Length::ZERO - piece.cargo.nesting,
        ];
    }
    into_a_hollow(piece, &others).unwrap_or(ORIGIN)
}

/// `None` unless it is a cylinder that has a hollow within half its diameter.
fn into_a_hollow(piece: Posed, others: &[Posed]) -> Option<Point> {
    let across = piece.rolls_along()?;
    let own = Section::of(&piece.body, across);
    let is_abreast = |other: &&Posed| {
        piece.lies_parallel_to(**other) && piece.body.overlaps_on(&other.body, crosswise(across))
    };
    let abreast = others
        .iter()
        .filter(is_abreast)
        .map(|other| Section::of(&other.body, across));
    let aside = |at: f64| (at - own.centre[0]).abs();
    let near: Vec<_> = abreast
        .filter(|other| aside(other.centre[0]) < other.radius + 2.0 * own.radius)
        .collect();
    let highest = near.iter().max_by(|a, b| a.top().total_cmp(&b.top()))?;
    let is_on_crown = |lower: &Section| {
        lower.top() == highest.top() && aside(lower.centre[0]) <= CROWN_SHARE * 2.0 * own.radius
    };
    if near.iter().any(is_on_crown) {
        return None;
    }
    let hollows = near.iter().flat_map(|one| {
        near.iter()
            .filter_map(|other| one.hollow_beside(*other, own.radius))
    });
    let shifts = hollows.filter(|&at| aside(at) <= own.radius).map(|at| {
        let side = Length((at - own.radius).round() as i64);
        let mut shift = ORIGIN;
        shift[across] = side - piece.body.min[across];
        shift[Z] = Section::resting_level(&near, piece.body.size()[Z], side) - piece.body.min[Z];
        shift
    });
    let is_free = |&shift: &Point| {
        let moved = Posed {
            body: piece.body.shifted(shift),
            ..piece
        };
        !others.iter().any(|&other| moved.collides_with(other))
    };
    shifts.filter(is_free).min_by_key(|shift| shift[Z])
}
