//! Gathers the gaps that must be filled into as few airbags, fillers and timber braces as will do.

use super::blockers::{Contact, is_door};
use super::bounds::{Bounds, ROUNDING};
use super::item::{Blocker, Cause, Grip, Hold, Item, Kind, Pad};
use super::ratings::{
    AIRBAG_PRESSURE, BRACE_STRENGTH, FILLER_PRESSURE, MAX_AIRBAG_GAP, MAX_AIRBAG_SIDES, MAX_BRACES,
    MAX_LONG_SPAN, MIN_AIRBAG_GAP,
};
use super::shortfall::Shortfall;
use super::stow::Aboard;
use crate::model::{Direction, Gear, X, Z};

/// Filler and timber are no larger than a vehicle's section.
const MAX_OTHER_SIDES: [f64; 2] = [2.6, 3.0];
/// An airbag bulges, and timber is packed, to meet faces that stand back by up to this.
const MAX_UNEVENNESS: f64 = 0.15;
/// Pieces never share a load quite as planned, so an airbag or filler is given only this share of what it holds.
const LOAD_SHARE: f64 = 0.6;

/// One face of a piece that must be held.
#[derive(Clone, Copy)]
pub struct Face {
    pub pad: Pad,
    pub force: f64,
    pub cause: Cause,
}

impl Face {
    /// With the room between a piece and one of its blockers.
    pub fn of_gap(
        aboard: Aboard,
        step: usize,
        direction: Direction,
        contact: Contact,
        force: f64,
    ) -> Self {
        let stow = aboard.stow;
        let own = stow.pieces[step].bounds;
        let other = match contact.blocker {
            Blocker::Piece(next) => &stow.pieces[next].bounds,
            Blocker::Obstacle(index) => &stow.obstacles[index],
            Blocker::Wall | Blocker::Nothing => &stow.room,
        };
        let across = direction.across();
        let gap = own
            .ahead(direction, contact.room)
            .spanning(across, own.shared(other, across))
            .spanning(Z, own.shared(other, Z));
        let pad = Pad {
            piece: step,
            direction,
            bounds: clear_of_others(aboard, gap, direction),
            leans_on: contact.blocker,
        };
        let cause = Cause::Gap(contact.gap);
        Self { pad, force, cause }
    }
}

/// What some faces ask of the one item that holds them. It has yet to be given its strengths.
pub fn hold_of(faces: &[Face]) -> Hold {
    let mut forces = [0.0; 4];
    for face in faces {
        forces[face.pad.direction.index()] += face.force;
    }
    Hold {
        pads: faces.iter().map(|face| face.pad).collect(),
        forces,
        strengths: [0.0; 4],
    }
}

/// The box round some faces.
pub fn extent(faces: &[Face]) -> Bounds {
    let all = faces.iter().map(|face| face.pad.bounds);
    all.reduce(|a, b| a.union(&b)).unwrap_or_default()
}

/// The item that holds some faces.
pub fn item_for(kind: Kind, bounds: Bounds, faces: &[Face], strengths: [f64; 4]) -> Item {
    let hold = Hold {
        strengths,
        ..hold_of(faces)
    };
    let holds = faces.iter().map(|face| face.pad.piece).collect();
    Item::new(kind, bounds, holds, faces[0].cause, Grip::Blocks(hold))
        .also_against(faces.iter().map(|face| face.pad.direction))
}

/// What is said of faces that nothing holds.
pub fn unheld(faces: &[Face]) -> Shortfall {
    let Face { pad, cause, .. } = faces[0];
    match cause {
        Cause::WeakWall(load) => Shortfall::WeakWall(load),
        _ => Shortfall::Unheld {
            piece: pad.piece,
            directions: vec![pad.direction],
            force: hold_of(faces).forces[pad.direction.index()],
        },
    }
}

/// The most of a gap that is left above or beside each lower or narrower thing in it.
pub fn clear_of_others(aboard: Aboard, mut gap: Bounds, direction: Direction) -> Bounds {
    let across = direction.across();
    for index in aboard.within(gap) {
        let other = aboard.stow.bounds(index);
        if gap.overlap(other, across).min(gap.overlap(other, Z)) <= 0.0 {
            continue;
        }
        let mut parts = Vec::new();
        for axis in [across, Z] {
            if other.max[axis] < gap.max[axis] {
                parts.push(gap.spanning(axis, [other.max[axis], gap.max[axis]]));
            }
            if other.min[axis] > gap.min[axis] {
                parts.push(gap.spanning(axis, [gap.min[axis], other.min[axis]]));
            }
        }
        let by_area =
            |a: &Bounds, b: &Bounds| a.face_area(direction).total_cmp(&b.face_area(direction));
        gap = parts.into_iter().max_by(by_area).unwrap_or(gap);
    }
    gap
}

/// Faces that look into one gap.
pub struct Gap {
    pub bounds: Bounds,
    pub faces: Vec<Face>,
    takes_airbag: bool,
}

impl Gap {
    /// Joins the faces whose gaps one item can fill.
    pub fn all(aboard: Aboard, mut faces: Vec<Face>) -> Vec<Self> {
        faces.sort_by(|a, b| {
            let order = a.pad.bounds.min.partial_cmp(&b.pad.bounds.min);
            order.unwrap_or(std::cmp::Ordering::Equal)
        });
        let mut gaps: Vec<Self> = Vec::new();
        // The faces come from the headboard on, so the gaps before this one are out of their reach.
        let mut first_open = 0;
        for face in faces {
            let new = Self::of_face(aboard, face);
            let is_out_of_reach =
                |gap: &Self| gap.bounds.min[X] + MAX_LONG_SPAN < new.bounds.min[X];
            while gaps.get(first_open).is_some_and(is_out_of_reach) {
                first_open += 1;
            }
            let mut open = gaps[first_open..].iter_mut().rev();
            match open.find_map(|gap| Some((gap.joined_bounds(&new, aboard)?, gap))) {
                Some((bounds, gap)) => {
                    gap.bounds = bounds;
                    gap.faces.push(face);
                }
                None => gaps.push(new),
            }
        }
        gaps
    }

    fn of_face(aboard: Aboard, face: Face) -> Self {
        let pad = face.pad;
        let widths = MIN_AIRBAG_GAP - ROUNDING..=MAX_AIRBAG_GAP + ROUNDING;
        Self {
            bounds: pad.bounds,
            faces: vec![face],
            takes_airbag: aboard.stow.kit.has(Gear::Airbag)
                && widths.contains(&pad.bounds.side(pad.direction.axis()))
                && !is_door(pad.direction, pad.leans_on),
        }
    }

    fn direction(&self) -> Direction {
        self.faces[0].pad.direction
    }

    /// The room that one item for both would take, if there can be one.
    fn joined_bounds(&self, new: &Self, aboard: Aboard) -> Option<Bounds> {
        let direction = new.direction();
        let axis = direction.axis();
        let width = self.bounds.overlap(&new.bounds, axis);
        if self.takes_airbag != new.takes_airbag || self.direction().axis() != axis || width <= 0.0
        {
            return None;
        }
        let [shorter, longer] = if self.takes_airbag {
            MAX_AIRBAG_SIDES
        } else {
            MAX_OTHER_SIDES
        };
        let union = self.bounds.union(&new.bounds);
        let sides = [direction.across(), Z].map(|axis| union.side(axis) - ROUNDING);
        let force = || hold_of(&self.faces).forces[direction.index()] + new.faces[0].force;
        let fits = (width >= MIN_AIRBAG_GAP - ROUNDING || !self.takes_airbag)
            && union.side(axis) - width <= MAX_UNEVENNESS.min(width.max(MIN_AIRBAG_GAP) * 3.0)
            && sides[0].min(sides[1]) <= shorter
            && sides[0].max(sides[1]) <= longer
            && force() <= BRACE_STRENGTH * f64::from(MAX_BRACES);
        let joined = union.spanning(axis, self.bounds.shared(&new.bounds, axis));
        let is_same_gap = joined.to_cuboid() == self.bounds.to_cuboid();
        (is_same_gap || (fits && aboard.within(joined).is_empty())).then_some(joined)
    }

    /// An airbag if one will do. Else timber suits units, and filler suits cartons and narrow gaps.
    pub fn filled(&self, aboard: Aboard) -> Result<Item, Shortfall> {
        let stow = aboard.stow;
        let width = self.bounds.side(self.direction().axis());
        let has_units = self
            .faces
            .iter()
            .any(|face| stow.pieces[face.pad.piece].is_unit);
        let kinds = if has_units && width >= MIN_AIRBAG_GAP {
            [Kind::Airbag, Kind::Brace, Kind::Filler]
        } else {
            [Kind::Airbag, Kind::Filler, Kind::Brace]
        };
        let item = kinds
            .into_iter()
            .find_map(|kind| self.filled_with(aboard, kind));
        let mut item = item.ok_or_else(|| unheld(&self.faces))?;
        item.cause = Cause::Gap(width);
        Ok(item)
    }

    fn filled_with(&self, aboard: Aboard, kind: Kind) -> Option<Item> {
        let kit = &aboard.stow.kit;
        let force = hold_of(&self.faces).forces.into_iter().fold(0.0, f64::max);
        let area = self.bounds.face_area(self.direction());
        let (bounds, is_borne) = lowered(aboard, self.bounds);
        let braces = ((force / BRACE_STRENGTH).ceil() as u32).clamp(1, MAX_BRACES);
        let (bounds, count, strength, share) = match kind {
            Kind::Airbag if self.takes_airbag => {
                (self.bounds, 1, AIRBAG_PRESSURE * area, LOAD_SHARE)
            }
            Kind::Filler if kit.has(Gear::Filler) => {
                (bounds, 1, FILLER_PRESSURE * area, LOAD_SHARE)
            }
            Kind::Brace if kit.has(Gear::Timber) && is_borne => {
                (bounds, braces, BRACE_STRENGTH * f64::from(braces), 1.0)
            }
            _ => return None,
        };
        let item = item_for(kind, bounds, &self.faces, [strength; 4]);
        (force <= share * strength).then_some(Item { count, ..item })
    }
}

/// Some room with all that is free under it, and whether timber can stand there: on the floor, on a
/// fixture, or on units that may be stacked on.
pub fn lowered(aboard: Aboard, room: Bounds) -> (Bounds, bool) {
    let stow = aboard.stow;
    let under = aboard.within(room.spanning(Z, [0.0, room.min[Z]]));
    let top_of = |&index: &usize| stow.bounds(index).max[Z].min(room.min[Z]);
    let base = under.iter().map(top_of).fold(0.0, f64::max);
    let bears = |&index: &usize| {
        let piece = stow.pieces.get(index);
        piece.is_none_or(|piece| piece.is_unit && piece.is_stackable)
    };
    let is_borne = under
        .iter()
        .filter(|index| top_of(index) >= base - ROUNDING)
        .all(bears);
    (room.spanning(Z, [base, room.max[Z]]), is_borne)
}
