//! Gathers the faces that must be held into as few airbags, timber braces and nets as will do.

use super::blockers::{Blocker, Contact, ROUNDING};
use super::forces::HeldBy;
use super::gaps::{Blocking, is_door};
use super::item::{Cause, Grip, Item, Kind, Pad, Shortfall};
use super::ratings::{
    AIRBAG_PRESSURE, BRACE_STRENGTH, MAX_AIRBAG_GAP, MAX_SIDE_BY_SIDE, MIN_AIRBAG_GAP,
    NET_STRENGTH, SLIDING_FRICTION_SHARE,
};
use super::stow::{Aboard, Bounds};
use crate::model::{Direction, X, Z};

/// The largest common airbag, as its shorter and its longer side.
const MAX_AIRBAG_SIDES: [f64; 2] = [1.25, 2.5];
/// A timber brace is no larger than a vehicle's section.
const MAX_BRACE_SIDES: [f64; 2] = [2.6, 3.0];
/// An airbag bulges to meet faces that stand back by up to this.
const MAX_UNEVENNESS: f64 = 0.15;
/// Pieces never share a load quite as planned, so an airbag is given only this share of what it holds.
const AIRBAG_LOAD_SHARE: f64 = 0.6;
/// One net covers a stretch of the load of this length.
const MAX_NET_LENGTH: f64 = 3.0;
/// A net across the load follows faces that are up to this far apart.
const MAX_DIVIDER_DEPTH: f64 = 0.8;
/// A net is shown and reported as this thick.
const NET_THICKNESS: f64 = 0.02;

/// Faces that one item may hold.
struct Group {
    kind: Kind,
    cause: Cause,
    bounds: Bounds,
    pads: Vec<Pad>,
    /// By direction.
    forces: [f64; 4],
}

pub fn items(blocking: &Blocking) -> (Vec<Item>, Vec<Shortfall>) {
    let mut faces = Vec::new();
    for &direction in Direction::ALL {
        add_faces(blocking, direction, &mut faces);
    }
    faces.sort_by(|a, b| {
        a.bounds
            .min
            .partial_cmp(&b.bounds.min)
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    let mut groups: Vec<Group> = Vec::new();
    // The faces come from the headboard on, so the groups before this one are out of their reach.
    let mut first_open = 0;
    for face in faces {
        let is_out_of_reach =
            |group: &Group| group.bounds.min[X] + MAX_NET_LENGTH < face.bounds.min[X];
        while groups.get(first_open).is_some_and(is_out_of_reach) {
            first_open += 1;
        }
        let mut open = groups[first_open..].iter_mut().rev();
        match open.find_map(|group| Some((group.joined_bounds(&face, blocking.aboard)?, group))) {
            Some((bounds, group)) => group.add(face, bounds),
            None => groups.push(face),
        }
    }
    let mut shortfalls = Vec::new();
    let items = groups
        .into_iter()
        .map(|group| group.into_item(&mut shortfalls))
        .collect();
    (items, shortfalls)
}

/// Adds a group for each single face that is held in a direction.
fn add_faces(blocking: &Blocking, direction: Direction, faces: &mut Vec<Group>) {
    let pushes = blocking.pushes(direction, SLIDING_FRICTION_SHARE);
    for step in blocking.aboard.back_to_front(direction) {
        match blocking.restraints[direction.index()][step] {
            HeldBy::Friction => {}
            HeldBy::Net(cause) => {
                let pad = Pad {
                    piece: step,
                    direction,
                    bounds: blocking.aboard.stow.pieces[step]
                        .bounds
                        .ahead(direction, NET_THICKNESS),
                    leans_on: Blocker::Nothing,
                };
                faces.push(Group::of_face(Kind::Net, cause, pad, pushes[step]));
            }
            HeldBy::Blockers => {
                let contacts = blocking.contacts[direction.index()][step];
                let is_filled = blocking.is_filled[direction.index()][step];
                let filler =
                    |contact, force| filler(blocking.aboard, step, direction, contact, force);
                if contacts[0] == contacts[1] && is_filled[0] {
                    faces.push(filler(contacts[0], pushes[step]));
                } else {
                    let filled = (0..2).filter(|&half| is_filled[half]);
                    faces.extend(filled.map(|half| filler(contacts[half], pushes[step] / 2.0)));
                }
            }
        }
    }
}

/// What fills the gap between a piece and one of its blockers.
fn filler(
    aboard: Aboard,
    step: usize,
    direction: Direction,
    contact: Contact,
    force: f64,
) -> Group {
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
    let takes_airbag =
        contact.room <= MAX_AIRBAG_GAP + ROUNDING && !is_door(direction, contact.blocker);
    let kind = if takes_airbag {
        Kind::Airbag
    } else {
        Kind::Brace
    };
    Group::of_face(kind, Cause::Gap(contact.gap), pad, force)
}

/// The most of a gap that is left above or beside each lower or narrower thing in it.
fn clear_of_others(aboard: Aboard, mut gap: Bounds, direction: Direction) -> Bounds {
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
            |a: &Bounds, b: &Bounds| face_area(a, direction).total_cmp(&face_area(b, direction));
        gap = parts.into_iter().max_by(by_area).unwrap_or(gap);
    }
    gap
}

fn face_area(bounds: &Bounds, direction: Direction) -> f64 {
    bounds.side(direction.across()) * bounds.side(Z)
}

impl Group {
    fn of_face(kind: Kind, cause: Cause, pad: Pad, force: f64) -> Self {
        let mut forces = [0.0; 4];
        forces[pad.direction.index()] = force;
        Self {
            kind,
            cause,
            bounds: pad.bounds,
            pads: vec![pad],
            forces,
        }
    }

    fn direction(&self) -> Direction {
        self.pads[0].direction
    }

    /// The room that one item for both would take, if there can be one.
    fn joined_bounds(&self, face: &Self, aboard: Aboard) -> Option<Bounds> {
        let direction = face.direction();
        let force = self.forces[direction.index()] + face.forces[direction.index()];
        if self.kind != face.kind || force > max_strength(self.kind) {
            return None;
        }
        let union = self.bounds.union(&face.bounds);
        if self.kind == Kind::Net {
            let is_flat = union.side(direction.axis()) <= MAX_DIVIDER_DEPTH;
            let suits = self.cause == Cause::OpenFace || (self.direction() == direction && is_flat);
            return (self.cause == face.cause && suits && union.side(X) <= MAX_NET_LENGTH)
                .then_some(union);
        }
        let axis = direction.axis();
        let width = self.bounds.overlap(&face.bounds, axis);
        let [shorter, longer] = if self.kind == Kind::Airbag {
            MAX_AIRBAG_SIDES
        } else {
            MAX_BRACE_SIDES
        };
        let sides = [direction.across(), Z].map(|axis| union.side(axis) - ROUNDING);
        let fits = self.direction().axis() == axis
            && width >= MIN_AIRBAG_GAP - ROUNDING
            && union.side(axis) - width <= MAX_UNEVENNESS
            && sides[0].min(sides[1]) <= shorter
            && sides[0].max(sides[1]) <= longer;
        let joined = union.spanning(axis, self.bounds.shared(&face.bounds, axis));
        let is_same_gap = joined.to_cuboid() == self.bounds.to_cuboid();
        (is_same_gap || (fits && aboard.within(joined).is_empty())).then_some(joined)
    }

    fn add(&mut self, face: Self, bounds: Bounds) {
        self.bounds = bounds;
        self.pads.extend(face.pads);
        for (force, more) in self.forces.iter_mut().zip(face.forces) {
            *force += more;
        }
    }

    fn into_item(self, shortfalls: &mut Vec<Shortfall>) -> Item {
        let force = self.forces.into_iter().fold(0.0, f64::max);
        let mut against: Vec<_> = self.pads.iter().map(|pad| pad.direction).collect();
        against.sort_unstable();
        against.dedup();
        let mut holds: Vec<_> = self.pads.iter().map(|pad| pad.piece).collect();
        holds.sort_unstable();
        holds.dedup();

        let airbag_strength = AIRBAG_PRESSURE * face_area(&self.bounds, self.direction());
        let (kind, strength_of_one) = match self.kind {
            Kind::Net => (Kind::Net, NET_STRENGTH),
            Kind::Airbag if force <= AIRBAG_LOAD_SHARE * airbag_strength => {
                (Kind::Airbag, airbag_strength)
            }
            _ => (Kind::Brace, BRACE_STRENGTH),
        };
        let count = ((force / strength_of_one).ceil() as u32).clamp(1, MAX_SIDE_BY_SIDE);
        let strength = strength_of_one * f64::from(count);
        if force > strength {
            shortfalls.push(Shortfall::TooHeavy {
                piece: self.pads[0].piece,
                direction: self.direction(),
                force,
                strength,
            });
        }
        let cause = match self.cause {
            Cause::Gap(_) => Cause::Gap(self.bounds.side(self.direction().axis())),
            other => other,
        };
        Item {
            kind,
            count,
            bounds: self.bounds,
            against,
            holds,
            cause,
            grip: Grip::Blocks {
                pads: self.pads,
                force,
                strength,
            },
        }
    }
}

fn max_strength(kind: Kind) -> f64 {
    let of_one = if kind == Kind::Net {
        NET_STRENGTH
    } else {
        BRACE_STRENGTH
    };
    of_one * f64::from(MAX_SIDE_BY_SIDE)
}
