//! The way of one strap over the load, and how hard it presses on each piece.
//!
//! As in EN 12195-1, a row of equal height that stands close together is one block, over which the
//! strap's force is spread. Where all must be lashed, a lower piece is packed up to the height of its row.

use super::bounds::{Bounds, ROUNDING};
use super::fillers::clear_of_others;
use super::item::{Line, Press};
use super::ratings::MAX_PLAY;
use super::stacks::Stack;
use super::stow::Aboard;
use crate::model::{Direction, Packaging, X, Y, Z};

/// Tops that differ in height by less than this are level under a strap.
const LEVEL_TOLERANCE: f64 = 0.02;
/// A row is packed level if a piece would get less than this share of the force that its weight is due.
const MIN_FAIR_SHARE: f64 = 0.4;
/// A strap over a coil that lies across stays within this share of its diameter from its crown.
const CROWN_SHARE: f64 = 0.25;
/// Higher packing would itself fall over.
const MAX_PACKING_HEIGHT: f64 = 1.3;

pub struct TopOver {
    pub press: Press,
    pub line: Line,
    /// The pieces that it presses, and those under them.
    pub holds: Vec<usize>,
    /// What must be packed for it: on lower pieces, and between those that it would pull together.
    pub hollows: Vec<Bounds>,
}

/// A piece that has nothing on it where the strap crosses.
struct Top {
    step: usize,
    /// With any packing.
    bounds: Bounds,
    /// That of its stack, if it may be strapped.
    weight: Option<f64>,
}

impl TopOver {
    /// A taut strap over `x`, from the lashing points at `anchor`. `None` if it would cut into a
    /// carton, slip off a coil, run over an obstacle, or pull two stacks toward each other.
    pub fn at(aboard: Aboard, x: f64, anchor: f64, tension: f64) -> Option<Self> {
        let stow = aboard.stow;
        let mut crossed = aboard.across(x);
        crossed.sort_by(|&a, &b| stow.bounds(a).min[Y].total_cmp(&stow.bounds(b).min[Y]));
        let mut obstacles: Vec<_> = crossed
            .extract_if(.., |index| *index >= stow.pieces.len())
            .map(|index| *stow.bounds(index))
            .collect();
        // A step in the deck is no obstacle to a strap, which starts from its edges.
        let width = stow.room.max[Y];
        let is_step = |own: &mut Bounds| own.min[Z] <= 0.0 && own.side(Y) >= width - ROUNDING;
        let steps = obstacles.extract_if(.., is_step);
        let deck = steps.map(|step| step.max[Z]).fold(0.0, f64::max);
        let is_top = |&&step: &&usize| {
            !aboard
                .carried_by(step)
                .any(|upper| crossed.contains(&upper))
        };
        let top = |&step: &usize| Top {
            step,
            bounds: *stow.bounds(step),
            weight: Stack::under(aboard, step).map(|stack| stack.weight(aboard)),
        };
        let mut tops: Vec<_> = crossed.iter().filter(is_top).map(top).collect();
        let slips_off = |top: &Top| {
            let coil = &stow.pieces[top.step];
            coil.packaging == Packaging::Coil
                && coil.rolls_along() == Some(X)
                && (x - top.bounds.middle(X)).abs() > CROWN_SHARE * top.bounds.side(X)
        };
        if tops.iter().any(slips_off) {
            return None;
        }
        // The strap may also bend round the edge of a piece that carries a narrower one.
        let shoulders: Vec<_> = crossed
            .iter()
            .filter(|step| !is_top(step))
            .map(top)
            .collect();
        let lay = |tops: &[Top]| {
            let bodies = crossed.iter().map(|&step| stow.bounds(step));
            let bodies = bodies
                .chain(&obstacles)
                .chain(tops.iter().map(|top| &top.bounds));
            laid(
                &taut_path(bodies, width, deck),
                [tops, &shoulders],
                [x, anchor],
                tension,
            )
        };
        let (mut press, mut line) = lay(&tops)?;
        let mut hollows = gaps_across(aboard, &crossed);
        let may_pack = stow.kit.must_lash && stow.kit.packing_kind().is_some();
        if !may_pack && !hollows.is_empty() {
            return None;
        }
        if may_pack && !is_fair(&press, &tops) {
            hollows.extend(pack_level(aboard, &mut tops));
            (press, line) = lay(&tops)?;
        }
        let mut holds: Vec<_> = press.forces.iter().map(|&(top, _)| top).collect();
        let mut next = 0;
        while let Some(&upper) = holds.get(next) {
            for carrier in &stow.pieces[upper].carriers {
                if crossed.contains(&carrier.piece) && !holds.contains(&carrier.piece) {
                    holds.push(carrier.piece);
                }
            }
            next += 1;
        }
        Some(Self {
            press,
            line,
            holds,
            hollows,
        })
    }
}

/// The strap along a path of corners as y and z.
fn laid(
    path: &[[f64; 2]],
    [tops, shoulders]: [&[Top]; 2],
    [x, anchor]: [f64; 2],
    tension: f64,
) -> Option<(Press, Line)> {
    let sines: Vec<_> = path
        .array_windows()
        .map(|&[from, to]| sine(from, to))
        .collect();
    let [left, right] = [*sines.first()?, -*sines.last()?];
    let [first, second, .., last] = *path else {
        return None;
    };
    let rise = second[1].min(path[path.len() - 2][1]) - first[1];
    // Where the legs differ, both count as the flatter one. A leg that also slants along the floor presses less.
    let leg = rise / left.min(right);
    let slant = leg / leg.hypot(x - anchor);
    let pull = tension * slant * 2.0 * left.min(right) / (left + right);
    let mut press = Press {
        x,
        forces: Vec::new(),
        angle: (slant * left.min(right)).asin().to_degrees(),
    };
    for (&corner, &[rise, next_rise]) in path[1..].iter().zip(sines.array_windows()) {
        let shares_of = |row| shares_of_row(row, path, corner);
        let shares = shares_of(tops).or_else(|| shares_of(shoulders))?;
        // A corner is pressed down by the tension times the change in the sine of the slope.
        for (top, share) in shares {
            let force = pull * (rise - next_rise) * share;
            match press.forces.iter_mut().find(|(step, _)| *step == top) {
                Some((_, so_far)) => *so_far += force,
                None => press.forces.push((top, force)),
            }
        }
    }
    let [start, end] = [first, last].map(|[y, _]| [anchor, y, 0.0]);
    let over_the_load = path[1..path.len() - 1].iter().map(|&[y, z]| [x, y, z]);
    let line = Line {
        path: [start]
            .into_iter()
            .chain(over_the_load)
            .chain([end])
            .collect(),
        anchors: vec![start, end],
        pulls: [tension; 4],
    };
    Some((press, line))
}

/// The level tops that stand close together at a corner of a strap's path, each with its stack's share
/// of their weight. One that the strap passes above has none. `None` unless all may be strapped. `tops` run from left to right.
fn shares_of_row(tops: &[Top], path: &[[f64; 2]], [y, z]: [f64; 2]) -> Option<Vec<(usize, f64)>> {
    let is_level = |top: &&Top| (z - top.bounds.max[Z]).abs() <= LEVEL_TOLERANCE;
    let level: Vec<_> = tops.iter().filter(is_level).collect();
    let is_close = |a: &&Top, b: &&Top| b.bounds.min[Y] - a.bounds.max[Y] <= MAX_PLAY;
    let has_corner = |top: &&Top| (top.bounds.min[Y]..=top.bounds.max[Y]).contains(&y);
    let row = level
        .chunk_by(is_close)
        .find(|row| row.iter().any(has_corner))?;
    let is_touched = |top: &&&Top| {
        let over_it = height_at(path, top.bounds.middle(Y)) - top.bounds.max[Z];
        has_corner(top) || over_it <= LEVEL_TOLERANCE
    };
    let row: Vec<_> = row.iter().filter(is_touched).collect();
    let whole = row.iter().map(|top| top.weight).sum::<Option<f64>>()?;
    row.iter()
        .map(|top| Some((top.step, top.weight? / whole)))
        .collect()
}

fn is_fair(press: &Press, tops: &[Top]) -> bool {
    let force: f64 = press.forces.iter().map(|&(_, force)| force).sum();
    let weight: f64 = tops.iter().filter_map(|top| top.weight).sum();
    let due = |top: &Top| force * top.weight.unwrap_or(0.0) / weight;
    tops.iter()
        .all(|top| press.force_on(top.step) >= MIN_FAIR_SHARE * due(top))
}

/// Raises the lower tops to the highest, and gives the room that the packing takes.
fn pack_level(aboard: Aboard, tops: &mut [Top]) -> Vec<Bounds> {
    let level = tops.iter().map(|top| top.bounds.max[Z]).fold(0.0, f64::max);
    let mut hollows = Vec::new();
    for top in tops {
        let hollow = top.bounds.spanning(Z, [top.bounds.max[Z], level]);
        let heights = LEVEL_TOLERANCE..=MAX_PACKING_HEIGHT;
        if heights.contains(&hollow.side(Z)) && aboard.within(hollow).is_empty() {
            top.bounds.max[Z] = level;
            hollows.push(hollow);
        }
    }
    hollows
}

/// The wide gaps between the pieces on the floor. `crossed` runs from left to right.
fn gaps_across(aboard: Aboard, crossed: &[usize]) -> Vec<Bounds> {
    let pieces = crossed.iter().map(|&step| &aboard.stow.pieces[step]);
    let on_floor: Vec<_> = pieces.filter(|piece| piece.is_on_floor()).collect();
    let gaps = on_floor.array_windows().filter_map(|[left, right]| {
        let (left, right) = (left.bounds, right.bounds);
        let gap = left
            .spanning(X, left.shared(&right, X))
            .spanning(Z, left.shared(&right, Z));
        let is_wide = right.min[Y] - left.max[Y] > MAX_PLAY;
        is_wide.then(|| gap.spanning(Y, [left.max[Y], right.min[Y]]))
    });
    // A staggered drum may reach into the gap.
    let gaps = gaps.map(|gap| clear_of_others(aboard, gap, Direction::Left));
    gaps.filter(|&gap| aboard.within(gap).is_empty()).collect()
}

/// The upper hull of some bodies, seen from the door, between the two edges of a deck at some height.
fn taut_path<'a>(bodies: impl Iterator<Item = &'a Bounds>, width: f64, deck: f64) -> Vec<[f64; 2]> {
    let mut corners: Vec<_> = bodies
        .flat_map(|body| [[body.min[Y], body.max[Z]], [body.max[Y], body.max[Z]]])
        .collect();
    corners.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let mut path = vec![[0.0, deck]];
    for next in corners.into_iter().chain([[width, deck]]) {
        while let [.., before, last] = path[..] {
            let turn = (last[0] - before[0]) * (next[1] - last[1])
                - (last[1] - before[1]) * (next[0] - last[0]);
            if turn < -ROUNDING {
                break;
            }
            path.pop();
        }
        path.push(next);
    }
    path
}

/// How high a strap lies at a place across the deck.
fn height_at(path: &[[f64; 2]], y: f64) -> f64 {
    let mut stretches = path.array_windows();
    let over = stretches.find(|[from, to]| from[0] <= y && y < to[0]);
    over.map_or(0.0, |[from, to]| {
        from[1] + (to[1] - from[1]) * (y - from[0]) / (to[0] - from[0])
    })
}

/// The sine of the angle at which a stretch of strap rises.
fn sine(from: [f64; 2], to: [f64; 2]) -> f64 {
    (to[1] - from[1]) / (to[0] - from[0]).hypot(to[1] - from[1])
}
