//! Straps, chains and nets that hold cargo by their pull: direct, spring and loop lashings.
//!
//! Each holds no more than the weaker of itself and what its lashing points have to spare, and only with
//! the part of its pull that points against the movement.

use glam::DVec3;

use super::bounds::{Bounds, ROUNDING};
use super::fillers::{Face, extent, hold_of, item_for};
use super::item::{Item, Kind, Line, Method, Point};
use super::kit::PointLoads;
use super::ratings::{NET_STRENGTH, SLIDING_FRICTION_SHARE};
use super::stow::{Aboard, by_direction};
use crate::model::{DAN_PER_KG, Direction, X, Y, Z};

/// A piece of this weight is taken to have eyes to lash to, unless it is lower or longer than this, as a bundle is.
const MIN_DIRECT_WEIGHT: f64 = 3000.0 * DAN_PER_KG;
const MIN_DIRECT_HEIGHT: f64 = 0.8;
const MAX_DIRECT_LENGTH: f64 = 8.0;
/// A lashing takes hold at this share of the height, and no higher above the floor than this.
const HOLD_SHARE: f64 = 2.0 / 3.0;
const MAX_EYE_HEIGHT: f64 = 1.4;
/// Lashing points are used from the first to the second of these distances along the floor.
const REACH: [f64; 2] = [0.25, 4.0];
/// A lashing that pulls against a movement with less than this share would go slack.
const MIN_PULL_SHARE: f64 = 0.1;
const MAX_DIRECT_PAIRS: usize = 8;
const MAX_SPRINGS: usize = 5;
const MAX_LOOPS: usize = 6;
/// An end has a spring lashing for each stretch of this height, and a side a loop for each of this length.
const HEIGHT_PER_SPRING: f64 = 1.3;
const LENGTH_PER_LOOP: f64 = 1.5;
/// The ties of a net pull at a slant, and so hold this share of their strength.
const NET_TIE_SHARE: f64 = 0.85;
/// A net looks for other lashing points than those that have less than this to spare.
const MIN_NET_TIE: f64 = 300.0;
/// A lashing's way is tested for cargo at this many points.
const SAMPLES: u32 = 12;

pub fn takes_direct(aboard: Aboard, step: usize) -> bool {
    let piece = &aboard.stow.pieces[step];
    piece.has_lashing_eyes
        && piece.weight >= MIN_DIRECT_WEIGHT
        && piece.is_on_floor()
        && piece.bounds.side(Z) >= MIN_DIRECT_HEIGHT
        && piece.bounds.side(X) <= MAX_DIRECT_LENGTH
}

/// By EN 12195-1, the share of a direct lashing's pull that holds in a direction: cos α cos β + 0.75 μ sin α.
pub fn direct_share([eye, anchor]: [Point; 2], direction: Direction, friction: f64) -> f64 {
    let pull = (DVec3::from(anchor) - DVec3::from(eye)).normalize_or_zero();
    let against = -direction.sign() * pull[direction.axis()];
    if against < MIN_PULL_SHARE {
        return 0.0;
    }
    against - SLIDING_FRICTION_SHARE * friction * pull.z
}

/// Lays lashings, and books their pull on the lashing points.
pub struct Lasher<'a> {
    pub aboard: Aboard<'a>,
    pub points: &'a mut PointLoads,
}

/// Lashings that are being tried for some faces.
struct Trial {
    points: PointLoads,
    lines: Vec<Line>,
    /// By direction.
    strengths: [f64; 4],
}

impl Trial {
    fn add(&mut self, line: Line, strengths: [f64; 4]) {
        self.points.add(&line);
        self.lines.push(line);
        for (sum, own) in self.strengths.iter_mut().zip(strengths) {
            *sum += own;
        }
    }

    fn holds(&self, forces: [f64; 4]) -> bool {
        let is_enough = |index: usize| self.strengths[index] >= forces[index];
        !self.lines.is_empty() && (0..forces.len()).all(is_enough)
    }
}

fn only(direction: Direction, value: f64) -> [f64; 4] {
    by_direction(|own| if own == direction { value } else { 0.0 })
}

impl Lasher<'_> {
    fn trial(&self) -> Trial {
        Trial {
            points: self.points.clone(),
            lines: Vec::new(),
            strengths: [0.0; 4],
        }
    }

    /// The item for a trial, if it holds the faces.
    fn accept(
        &mut self,
        trial: Trial,
        kind: Kind,
        method: Option<Method>,
        faces: &[Face],
    ) -> Option<Item> {
        if !trial.holds(hold_of(faces).forces) {
            return None;
        }
        *self.points = trial.points;
        let bounds = trial
            .lines
            .iter()
            .map(Line::bounds)
            .reduce(|a, b| a.union(&b))?;
        Some(Item {
            method,
            count: trial.lines.len() as u32,
            lines: trial.lines,
            ..item_for(kind, bounds, faces, trial.strengths)
        })
    }

    /// Chains for heavy units, and else straps.
    fn kind_for(&self, faces: &[Face]) -> Option<Kind> {
        let is_heavy =
            |face: &Face| self.aboard.stow.pieces[face.pad.piece].weight >= MIN_DIRECT_WEIGHT;
        self.aboard
            .stow
            .kit
            .lashing_kind(faces.iter().all(is_heavy))
    }

    /// Pairs of lashings from the corners of one piece, each the pair that does the most good.
    pub fn direct(&mut self, faces: &[Face]) -> Option<Item> {
        let kind = self.kind_for(faces)?;
        let stow = self.aboard.stow;
        let step = faces[0].pad.piece;
        let friction = stow.pieces[step].friction;
        let mut forces = hold_of(faces).forces;
        for face in faces {
            // A piece that only tips still needs a lashing that way.
            let force = &mut forces[face.pad.direction.index()];
            *force = force.max(1.0);
        }
        let pairs = self.direct_pairs(step);
        let mut trial = self.trial();
        while !trial.holds(forces) && trial.lines.len() < 2 * MAX_DIRECT_PAIRS {
            let lay = |ends: [Point; 2]| {
                let shares = by_direction(|direction| direct_share(ends, direction, friction));
                let mut taut = Direction::ALL.to_vec();
                taut.retain(|direction| shares[direction.index()] > 0.0);
                let pull = stow
                    .kit
                    .capacity(kind)
                    .min(trial.points.spare(&stow.kit, ends[1], &taut));
                let line = Line {
                    path: ends.into(),
                    anchors: vec![ends[1]],
                    pulls: shares.map(|share| if share > 0.0 { pull } else { 0.0 }),
                };
                (line, shares.map(|share| share * pull))
            };
            let gain = |[(_, left), (_, right)]: &[(Line, [f64; 4]); 2]| {
                let lacking = |index: usize| (forces[index] - trial.strengths[index]).max(0.0);
                (0..forces.len())
                    .map(|index| lacking(index).min(left[index] + right[index]))
                    .sum::<f64>()
            };
            let laid = pairs.iter().map(|pair| pair.map(lay));
            let best = laid.max_by(|a, b| gain(a).total_cmp(&gain(b)))?;
            if gain(&best) <= 0.0 {
                return None;
            }
            for (line, strengths) in best {
                trial.add(line, strengths);
            }
        }
        self.accept(trial, kind, Some(Method::Direct), faces)
    }

    /// The ways from the two corners at an end of a piece to a pair of lashing points, straight or crossed.
    fn direct_pairs(&self, step: usize) -> Vec<[[Point; 2]; 2]> {
        let stow = self.aboard.stow;
        let (body, width) = (stow.pieces[step].bounds, stow.room.max[Y]);
        let z = (HOLD_SHARE * body.max[Z]).min(MAX_EYE_HEIGHT);
        let mut pairs = Vec::new();
        for x in [body.min[X], body.max[X]] {
            for anchor in stow.kit.points_between([x - REACH[1], x + REACH[1]], x) {
                for [one, other] in [[0.0, width], [width, 0.0]] {
                    let left = [[x, body.min[Y], z], [anchor, one, 0.0]];
                    let right = [[x, body.max[Y], z], [anchor, other, 0.0]];
                    if self.is_clear(left) && self.is_clear(right) {
                        pairs.push([left, right]);
                    }
                }
            }
        }
        pairs
    }

    /// Whether a straight way passes through no piece and no obstacle.
    fn is_clear(&self, [from, to]: [Point; 2]) -> bool {
        (1..SAMPLES).all(|index| {
            let at = DVec3::from(from).lerp(to.into(), f64::from(index) / f64::from(SAMPLES));
            let near = Bounds {
                min: (at - ROUNDING).into(),
                max: (at + ROUNDING).into(),
            };
            let is_inside = |index: usize| {
                let body = self.aboard.stow.bounds(index);
                [X, Y, Z]
                    .iter()
                    .all(|&axis| body.overlap(&near, axis) > 1.5 * ROUNDING)
            };
            !self.aboard.within(near).into_iter().any(is_inside)
        })
    }

    /// Lashings across the `plane` of an end, and from there back along both sides of the load.
    pub fn spring(&mut self, faces: &[Face], plane: Bounds) -> Option<Item> {
        let kind = self.kind_for(faces)?;
        let stow = self.aboard.stow;
        let direction = faces[0].pad.direction;
        let (x, width) = (plane.min[X], stow.room.max[Y]);
        let levels = ((plane.side(Z) / HEIGHT_PER_SPRING).ceil() as usize).min(MAX_SPRINGS);
        let behind = |distance: f64| x - direction.sign() * distance;
        // A leg that is twice as long as it is high pulls nearly level, and is still short.
        let anchors = stow
            .kit
            .points_between(REACH.map(behind), behind(2.0 * plane.middle(Z)));
        let force = hold_of(faces).forces;
        let mut trial = self.trial();
        for (index, &anchor) in anchors.iter().cycle().take(MAX_SPRINGS).enumerate() {
            if index >= levels && trial.holds(force) {
                break;
            }
            let z = plane.min[Z]
                + plane.side(Z) * ((index % levels) as f64 + HOLD_SHARE) / levels as f64;
            if !self.is_clear([[x, 0.0, z], [x, width, z]]) {
                return None;
            }
            let beside = stow.room.spanning(X, [x, anchor]).spanning(Z, [0.0, z]);
            let outline = self.outline(beside).unwrap_or(plane);
            let [left, right] = [[anchor, 0.0, 0.0], [anchor, width, 0.0]];
            let [left_corner, right_corner] = [outline.min[Y], outline.max[Y]].map(|y| [x, y, z]);
            let spare = [left, right].map(|at| trial.points.spare(&stow.kit, at, &[direction]));
            // It leaves the other levels their share of a lashing point that they must use too.
            let sharers = levels.saturating_sub(index).div_ceil(anchors.len()).max(1);
            let pull = (spare[0].min(spare[1]) / sharers as f64).min(stow.kit.capacity(kind));
            let shares = [[left_corner, left], [right_corner, right]]
                .map(|leg| direct_share(leg, direction, 0.0));
            let strength = pull * (shares[0] + shares[1]);
            if strength > 0.0 {
                let line = Line {
                    path: vec![left, left_corner, right_corner, right],
                    anchors: vec![left, right],
                    pulls: only(direction, pull),
                };
                trial.add(line, only(direction, strength));
            }
        }
        self.accept(trial, kind, Some(Method::Spring), faces)
    }

    /// The box round the pieces that reach into a region.
    fn outline(&self, region: Bounds) -> Option<Bounds> {
        let found = self.aboard.within(region).into_iter();
        let pieces = found.filter_map(|index| self.aboard.stow.pieces.get(index));
        pieces.map(|piece| piece.bounds).reduce(|a, b| a.union(&b))
    }

    /// Lashings from the far side over the cargo, down its open side, and back under it.
    pub fn loops(&mut self, faces: &[Face]) -> Option<Item> {
        let kind = self.kind_for(faces)?;
        let stow = self.aboard.stow;
        let direction = faces[0].pad.direction;
        let side = extent(faces);
        let [near, far] = [
            faces[0].pad.bounds.back(direction),
            stow.room.back(direction),
        ]
        .map(|at| direction.sign() * at);
        let force = hold_of(faces).forces;
        let least = ((side.side(X) / LENGTH_PER_LOOP).ceil() as usize).min(MAX_LOOPS);
        let mut trial = self.trial();
        for index in 0..MAX_LOOPS {
            if index >= least && trial.holds(force) {
                break;
            }
            let x = side.min[X] + side.side(X) * ((index % least) as f64 + 0.5) / least as f64;
            // Both of its ends are on one lashing point.
            let pull_at = |anchor: f64| {
                let spare = trial
                    .points
                    .spare(&stow.kit, [anchor, far, 0.0], &[direction]);
                stow.kit.capacity(kind).min(spare / 2.0)
            };
            let mut anchors = stow
                .kit
                .points_between([x - LENGTH_PER_LOOP, x + LENGTH_PER_LOOP], x)
                .into_iter();
            let anchor = anchors.find(|&anchor| pull_at(anchor) > 1.0)?;
            let pull = pull_at(anchor);
            let section = stow
                .room
                .spanning(X, [x - ROUNDING, x + ROUNDING])
                .spanning(Y, [near, far]);
            let outline = self.outline(section).unwrap_or(side).union(&side);
            let hook = [anchor, far, 0.0];
            let over = [
                x,
                direction.sign() * outline.back(direction),
                outline.max[Z],
            ];
            let under = [x, near, side.min[Z]];
            let shares = [over, under].map(|corner| direct_share([corner, hook], direction, 0.0));
            let line = Line {
                path: vec![hook, over, [x, near, outline.max[Z]], under, hook],
                anchors: vec![hook; 2],
                pulls: only(direction, pull),
            };
            trial.add(line, only(direction, pull * (shares[0] + shares[1])));
        }
        self.accept(trial, kind, Some(Method::Loop), faces)
    }

    /// A net that takes this room at one end of the load, tied to four lashing points behind that end.
    pub fn net(&mut self, faces: &[Face], room: Bounds, end: Direction) -> Option<Item> {
        let kit = &self.aboard.stow.kit;
        let face = end.sign() * room.front(end);
        let behind = |distance: f64| face - end.sign() * distance;
        let mut places =
            kit.points_between(REACH.map(behind), behind(room.side(X).max(room.side(Z))));
        let is_taken = |x: &f64| {
            let spare = |y: f64| self.points.spare(kit, [*x, y, 0.0], Direction::ALL);
            spare(room.min[Y]).min(spare(room.max[Y])) < MIN_NET_TIE
        };
        places.sort_by_key(is_taken);
        let roof = self.aboard.stow.room.max[Z];
        let levels = match places[..] {
            [x, ..] if kit.has_roof_points => vec![[x, 0.0], [x, roof]],
            _ => places.drain(..).take(2).map(|x| [x, 0.0]).collect(),
        };
        let mut trial = self.trial();
        for ([x, z], height) in levels.into_iter().zip([0.0, room.max[Z]]) {
            for y in [room.min[Y], room.max[Y]] {
                let anchor = [x, y, z];
                let spare = trial.points.spare(kit, anchor, Direction::ALL);
                let pull = spare.min(NET_STRENGTH / 4.0 / NET_TIE_SHARE);
                let line = Line {
                    path: vec![[face, y, height], anchor],
                    anchors: vec![anchor],
                    pulls: [pull; 4],
                };
                // Sideways, only the ties on the far side hold.
                let share = |direction: Direction| if direction.axis() == X { 1.0 } else { 0.5 };
                trial.add(
                    line,
                    by_direction(|direction| NET_TIE_SHARE * share(direction) * pull),
                );
            }
        }
        Some(Item {
            count: 1,
            bounds: room,
            ..self.accept(trial, Kind::Net, None, faces)?
        })
    }
}
