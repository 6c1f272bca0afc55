//! Holds the faces that have nothing to lean on, each with the first gear that suits it.
//!
//! A heavy piece gets direct lashings. An open end gets a net, or bars, or else a spring lashing, and an open
//! side a loop lashing.

use super::bounds::{Bounds, ROUNDING};
use super::fillers::{Face, Gap, clear_of_others, extent, hold_of, item_for, lowered, unheld};
use super::item::{BAR_SIDE, Cause, Grip, Item, Kind};
use super::kit::PointLoads;
use super::lashings::{self, Lasher};
use super::ratings::MAX_PLAY;
use super::shortfall::Shortfall;
use super::stow::Aboard;
use crate::model::{Direction, Gear, X, Y, Z};

/// A net is drawn over this much of the load's length.
const MAX_NET_LENGTH: f64 = 2.6;
/// A lower net would slip off, and one that is nearer to the headboard could not be fitted.
const MIN_NET_HEIGHT: f64 = 0.5;
const MIN_ROOM_FOR_NET: f64 = 0.3;
/// Bars and lashings also hold faces that stand back by up to this, if the hollows can be packed.
const MAX_HOLLOW: f64 = 1.3;
/// One set of loop lashings holds this much of a side.
const MAX_SIDE_LENGTH: f64 = 2.5;
/// Bars lie at least the first of these apart, and at most the second.
const BAR_PITCHES: [f64; 2] = [0.25, 0.9];
const MAX_BARS: u32 = 4;
/// Sliding cargo hits a bar with a knock, so it is given only this share of what it holds.
const BAR_LOAD_SHARE: f64 = 0.75;
/// Before a step in the load it is given less. In braking the cargo under it closes up, and all behind then leans on the bar.
const BAR_LOAD_SHARE_AT_A_STEP: f64 = 0.35;

/// The items for these faces, and what is said of the rest.
pub fn hold(
    aboard: Aboard,
    mut faces: Vec<Face>,
    points: &mut PointLoads,
) -> Vec<Result<Item, Shortfall>> {
    let mut lasher = Lasher { aboard, points };
    let mut found = Vec::new();
    let mut heavy: Vec<_> = faces.iter().map(|face| face.pad.piece).collect();
    heavy.retain(|&step| lashings::takes_direct(aboard, step));
    heavy.sort_unstable();
    heavy.dedup();
    for step in heavy {
        let is_own = |face: &Face| face.pad.piece == step;
        found.extend(take_if_held(&mut faces, is_own, |own| lasher.direct(own)).map(Ok));
    }
    // What no net can hold has the first choice of lashing points.
    let is_shut_in = |face: &mut Face| !is_open(face) && face.pad.direction.axis() == Y;
    let shut_in: Vec<_> = faces.extract_if(.., is_shut_in).collect();
    found.extend(bars_or_lashings(&mut lasher, &shut_in));
    for end in [Direction::Back, Direction::Forward] {
        found.extend(net(&mut lasher, &mut faces, end).map(Ok));
    }
    found.extend(bars_or_lashings(&mut lasher, &faces));
    found
}

/// Whether nothing at all stands before a face.
fn is_open(face: &Face) -> bool {
    matches!(face.cause, Cause::OpenFace | Cause::GapsAddUp)
}

fn bars_or_lashings(lasher: &mut Lasher, faces: &[Face]) -> Vec<Result<Item, Shortfall>> {
    let aboard = lasher.aboard;
    let mut found = Vec::new();
    for &direction in Direction::ALL {
        for group in groups(aboard, faces, direction) {
            let plane = plane_of(aboard, &group);
            let item = match direction.axis() {
                X => bars(aboard, &group, plane).or_else(|| lasher.spring(&group, plane)),
                _ => lasher.loops(&group),
            };
            if let Some(item) = &item {
                found.extend(packing(aboard, &group, plane, item).into_iter().map(Ok));
            }
            found.push(item.ok_or_else(|| unheld(&group)));
        }
    }
    found
}

/// Offers some of the faces to a means, and takes them off the list if it holds them.
fn take_if_held(
    faces: &mut Vec<Face>,
    is_offered: impl Fn(&Face) -> bool,
    means: impl FnOnce(&[Face]) -> Option<Item>,
) -> Option<Item> {
    let offered: Vec<_> = faces.iter().copied().filter(&is_offered).collect();
    offered.first()?;
    let item = means(&offered)?;
    faces.retain(|face| !is_offered(face));
    Some(item)
}

/// A net over one end of the load, unless bars are all that it needs.
fn net(lasher: &mut Lasher, faces: &mut Vec<Face>, end: Direction) -> Option<Item> {
    let aboard = lasher.aboard;
    let stow = aboard.stow;
    let fronts = aboard
        .top_down()
        .map(|step| stow.pieces[step].bounds.front(end));
    let load_end = fronts.reduce(f64::max)?;
    let has_room = end == Direction::Back || stow.room.front(end) - load_end >= MIN_ROOM_FOR_NET;
    if !stow.kit.has(Gear::Net) || !has_room {
        return None;
    }
    let is_under_net = |face: &Face| {
        is_open(face)
            && face.pad.direction != end.opposite()
            && face.pad.bounds.back(end) >= load_end - MAX_NET_LENGTH
    };
    take_if_held(faces, is_under_net, |own| {
        let is_unit = |face: &Face| stow.pieces[face.pad.piece].is_unit;
        let suits_bars = stow.kit.has(Gear::Bar) && own.iter().all(is_unit);
        let covered = extent(own);
        let closes_end = own.iter().any(|face| face.pad.direction == end);
        if suits_bars || !closes_end || covered.max[Z] < MIN_NET_HEIGHT {
            return None;
        }
        let section = covered.spanning(Y, [0.0, stow.room.max[Y]]);
        lasher.net(own, section.spanning(Z, [0.0, covered.max[Z]]), end)
    })
}

/// The faces of one direction, in groups that one item can hold.
fn groups(aboard: Aboard, faces: &[Face], direction: Direction) -> Vec<Vec<Face>> {
    let mut own: Vec<_> = faces
        .iter()
        .filter(|face| face.pad.direction == direction)
        .collect();
    let reach = |face: &Face| face.pad.bounds.back(direction);
    own.sort_by(|a, b| reach(b).total_cmp(&reach(a)));
    let can_pack = aboard.stow.kit.packing_kind().is_some();
    let max_depth = if can_pack { MAX_HOLLOW } else { MAX_PLAY };
    let mut groups: Vec<(Bounds, Vec<Face>)> = Vec::new();
    for &face in own {
        let takes = |(bounds, group): &&mut (Bounds, Vec<Face>)| {
            let depth = reach(&group[0]) - reach(&face);
            let hollow = aboard.stow.pieces[face.pad.piece]
                .bounds
                .ahead(direction, depth);
            depth <= max_depth
                && (direction.axis() == X
                    || bounds.union(&face.pad.bounds).side(X) <= MAX_SIDE_LENGTH)
                && matches!(face.cause, Cause::WeakWall(_))
                    == matches!(group[0].cause, Cause::WeakWall(_))
                && (depth <= MAX_PLAY
                    || aboard
                        .within(clear_of_others(aboard, hollow, direction))
                        .is_empty())
        };
        match groups.iter_mut().find(takes) {
            Some((bounds, group)) => {
                *bounds = bounds.union(&face.pad.bounds);
                group.push(face);
            }
            None => groups.push((face.pad.bounds, vec![face])),
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}

/// Where an item lies across a group, as wide and as high as all its faces. That is at the leading face, or
/// else past the pieces beside it that stand further out, if the hollow can be packed.
fn plane_of(aboard: Aboard, group: &[Face]) -> Bounds {
    let direction = group[0].pad.direction;
    let plane_at =
        |reach: f64| extent(group).spanning(direction.axis(), [direction.sign() * reach; 2]);
    let leading = group[0].pad.bounds.back(direction);
    if direction.axis() != X || aboard.stow.kit.packing_kind().is_none() {
        return plane_at(leading);
    }
    let mut reach = leading;
    while reach - leading <= MAX_HOLLOW {
        let section = plane_at(reach).spanning(Y, [0.0, aboard.stow.room.max[Y]]);
        let cut = aboard
            .within(section.ahead(direction, 2.0 * ROUNDING))
            .into_iter()
            .map(|index| aboard.stow.bounds(index));
        let cut = cut.filter(|body| {
            body.back(direction) < reach - ROUNDING && body.overlap(&section, Z) > ROUNDING
        });
        match cut
            .map(|body| body.front(direction))
            .filter(|&front| front > reach + ROUNDING)
            .reduce(f64::max)
        {
            Some(further) => reach = further,
            None => break,
        }
    }
    let is_hollow = |face: &Face| {
        let body = aboard.stow.pieces[face.pad.piece].bounds;
        let hollow = body.ahead(direction, reach - body.front(direction));
        aboard
            .within(clear_of_others(aboard, hollow, direction))
            .is_empty()
    };
    let can_pack = reach - leading <= MAX_HOLLOW && group.iter().all(is_hollow);
    plane_at(if can_pack { reach } else { leading })
}

/// Bars from side to side, if there is room for them and enough of them hold.
fn bars(aboard: Aboard, group: &[Face], plane: Bounds) -> Option<Item> {
    let stow = aboard.stow;
    let direction = group[0].pad.direction;
    let across = plane.spanning(Y, [0.0, stow.room.max[Y]]);
    let bounds = across.ahead(direction, BAR_SIDE);
    let is_inside = bounds.front(direction) <= stow.room.front(direction) + ROUNDING;
    if !stow.kit.has(Gear::Bar) || !is_inside || !aboard.within(bounds).is_empty() {
        return None;
    }
    let [least_pitch, most_pitch] = BAR_PITCHES;
    let is_stacked = |face: &Face| !stow.pieces[face.pad.piece].is_on_floor();
    let is_at_a_step = direction == Direction::Forward && group.iter().all(is_stacked);
    let share = if is_at_a_step {
        BAR_LOAD_SHARE_AT_A_STEP
    } else {
        BAR_LOAD_SHARE
    };
    let by_force = hold_of(group).forces[direction.index()] / (share * stow.kit.bar_strength);
    let count = by_force.max(bounds.side(Z) / most_pitch).ceil().max(1.0) as u32;
    let room_for = ((bounds.side(Z) / least_pitch) as u32).clamp(1, MAX_BARS);
    let strengths = [stow.kit.bar_strength * f64::from(count); 4];
    (count <= room_for).then(|| Item {
        count,
        ..item_for(Kind::Bar, bounds, group, strengths)
    })
}

/// What fills the hollows between an item and the faces that stand back from it.
fn packing(aboard: Aboard, group: &[Face], plane: Bounds, item: &Item) -> Vec<Item> {
    let direction = group[0].pad.direction;
    let hollow = |face: &Face| {
        let body = aboard.stow.pieces[face.pad.piece].bounds;
        let depth = plane.front(direction) - body.front(direction);
        let mut face = *face;
        face.pad.bounds = clear_of_others(aboard, body.ahead(direction, depth), direction);
        (depth > MAX_PLAY).then_some(face)
    };
    let gaps = Gap::all(aboard, group.iter().filter_map(hollow).collect());
    let packed = |gap: Gap| {
        let kind = aboard.stow.kit.packing_kind()?;
        let (bounds, _) = lowered(aboard, gap.bounds);
        Some(Item::new(
            kind,
            bounds,
            item.holds.clone(),
            Cause::Hollow,
            Grip::Bears,
        ))
    };
    gaps.into_iter().filter_map(packed).collect()
}
