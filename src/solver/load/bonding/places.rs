//! Finds the best place for one case on a pallet.

use fastrand::Rng;

use super::draft::Draft;
use crate::model::{Area, Cuboid, ItemId, Length, Placement, Size, X, Y, Z};

// What a place gains or loses, each as the metres of height that it is worth.
/// For a top that is level with a neighbour's, so that a later case can bridge the two.
const LEVEL_TOP: f64 = 0.2;
/// For all four sides against neighbours or along the edge of the pallet.
const SNUG_SIDES: f64 = 0.5;
/// For resting on more than one case.
const BRIDGING: f64 = 0.2;
/// For a base that is not carried at all.
const OVERHANGING: f64 = 0.4;
/// For a centre of gravity that is a whole side off the middle.
const OFF_BALANCE: f64 = 0.5;
/// That counts half when this many such cases are on the pallet, and not at all for the first.
const CASES_BEFORE_BALANCE: f64 = 5.0;
/// For each metre of its own height, so that a case lies flat if it may.
const OWN_HEIGHT: f64 = 0.3;
/// The most that chance adds.
const NOISE: f64 = 0.05;
/// Level tops count as neighbours across a gap of up to this share of the case's shorter side.
const BRIDGEABLE_GAP: f64 = 0.25;

#[derive(Clone, Copy)]
pub struct Place {
    pub piece: Placement,
    /// Less is better.
    pub cost: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Firmness {
    /// The case, and every tower that it joins, stays up.
    Firm,
    Any,
}

/// Keeps its lists from one case to the next, so as not to allocate them each time.
#[derive(Default)]
pub struct Finder {
    /// The heights at which there is something to stand on, and how much.
    levels: Vec<(Length, Area)>,
    /// What has its top at the level in hand, and what reaches into the room over it.
    carriers: Vec<Cuboid>,
    neighbours: Vec<Cuboid>,
    /// Those of the carriers, and of what is in the way, that lie abreast of the place in hand.
    carriers_abreast: Vec<Cuboid>,
    obstacles_abreast: Vec<Cuboid>,
    /// The coordinates to try, along and across.
    starts: [Vec<Length>; 2],
}

impl Finder {
    /// The best place that costs less than `to_beat`.
    pub fn best_place(
        &mut self,
        draft: &Draft,
        item: ItemId,
        mut to_beat: f64,
        firmness: Firmness,
        random: &mut Rng,
    ) -> Option<Place> {
        let prepared = draft.prepared;
        if prepared.load.cargo(item).weight > draft.spare_payload {
            return None;
        }
        self.list_levels(draft);
        let mut best = None;
        for index in 0..self.levels.len() {
            let (level, free_area) = self.levels[index];
            if level.metres() - LEVEL_TOP - SNUG_SIDES - BRIDGING >= to_beat {
                break;
            }
            for &pose in prepared.poses(item) {
                let needed = prepared.load.support.share() * pose[X].as_f64() * pose[Y].as_f64();
                if level + pose[Z] > prepared.space.height || (free_area as f64) < needed {
                    continue;
                }
                self.survey(draft, level, pose);
                for index in 0..self.starts[X].len() {
                    let x = self.starts[X][index];
                    let at_the_edge = Cuboid::new([x, Length::ZERO, level], pose);
                    if self.narrow_to(at_the_edge, prepared.space.width) < needed {
                        continue;
                    }
                    for &y in &self.starts[Y] {
                        let piece = Placement::new(item, Cuboid::new([x, y, level], pose));
                        let Some(cost) = self.cost(draft, &piece, needed) else {
                            continue;
                        };
                        let cost = cost + NOISE * random.f64();
                        if cost < to_beat
                            && (firmness == Firmness::Any || draft.would_stay_up(&piece))
                            && draft.rules.allows(&piece.into())
                        {
                            to_beat = cost;
                            best = Some(Place { piece, cost });
                        }
                    }
                }
            }
        }
        best
    }

    fn list_levels(&mut self, draft: &Draft) {
        self.levels.clear();
        self.levels.push((Length::ZERO, draft.free_deck));
        for case in draft.cases.iter().filter(|case| case.free_top > 0) {
            let top = case.piece.body.max[Z];
            match self.levels.iter_mut().find(|(level, _)| *level == top) {
                Some((_, free_area)) => *free_area += case.free_top,
                None => self.levels.push((top, case.free_top)),
            }
        }
        self.levels.sort_unstable();
    }

    /// Lists what matters to a case at one level, and the coordinates that are worth trying.
    fn survey(&mut self, draft: &Draft, level: Length, pose: Size) {
        let prepared = draft.prepared;
        let room = prepared.space.room();
        self.carriers.clear();
        if level == Length::ZERO {
            self.carriers.push(room);
        }
        let cases = || draft.cases.iter();
        let with_room = cases().filter(|case| case.piece.body.max[Z] == level && case.free_top > 0);
        self.carriers.extend(with_room.map(|case| case.piece.body));

        // The base may stand out over its carriers by the share that need not be carried.
        let mut reach = self
            .carriers
            .iter()
            .fold(self.carriers[0], |all, one| all.union(one));
        for axis in [X, Y] {
            let beyond =
                Length((pose[axis].as_f64() * (1.0 - prepared.load.support.share())) as i64);
            reach = reach.spanning(axis, reach.min[axis] - beyond, reach.max[axis] + beyond);
        }
        let reach = reach
            .intersection(&room)
            .spanning(Z, level, level + pose[Z] + Length::TICK);
        let surroundings = reach.widened(Length::TICK);
        let solids = cases()
            .map(|case| &case.piece.body)
            .chain(&prepared.obstacles);
        self.neighbours.clear();
        self.neighbours
            .extend(solids.filter(|solid| solid.overlaps(&surroundings)));

        for axis in [X, Y] {
            let (side, starts) = (pose[axis], &mut self.starts[axis]);
            starts.clear();
            starts.extend([Length::ZERO, room.max[axis] - side]);
            starts.extend(
                self.carriers
                    .iter()
                    .flat_map(|own| [own.min[axis], own.max[axis] - side]),
            );
            starts.extend(
                self.neighbours
                    .iter()
                    .flat_map(|own| [own.max[axis], own.min[axis] - side]),
            );
            starts.retain(|&start| start >= reach.min[axis] && start + side <= reach.max[axis]);
            starts.sort_unstable();
            starts.dedup();
        }
    }

    /// Keeps what matters to a body as it moves across the pallet, and gives the most area that could carry it.
    fn narrow_to(&mut self, body: Cuboid, width: Length) -> f64 {
        let strip = body.spanning(Y, Length::ZERO, width);
        let is_abreast =
            |other: &&Cuboid| other.min[X] < strip.max[X] && strip.min[X] < other.max[X];
        self.carriers_abreast.clear();
        self.carriers_abreast
            .extend(self.carriers.iter().filter(is_abreast));
        // A case that touched one above would come to carry it.
        let with_headroom = strip.spanning(Z, strip.min[Z], strip.max[Z] + Length::TICK);
        let is_in_the_way = |other: &&Cuboid| other.overlaps(&with_headroom);
        self.obstacles_abreast.clear();
        self.obstacles_abreast
            .extend(self.neighbours.iter().filter(is_in_the_way));
        let carried = |carrier: &Cuboid| {
            let [along, across] = [X, Y].map(|axis| shared_length(carrier, &strip, axis));
            along * across.min(body.size()[Y].as_f64())
        };
        self.carriers_abreast.iter().map(carried).sum()
    }

    /// `None` if the place is taken, or less than the area `needed` is carried.
    fn cost(&self, draft: &Draft, piece: &Placement, needed: f64) -> Option<f64> {
        let body = &piece.body;
        let is_in_the_way =
            |other: &Cuboid| other.min[Y] < body.max[Y] && body.min[Y] < other.max[Y];
        if self.obstacles_abreast.iter().any(is_in_the_way) {
            return None;
        }
        let shared = |other: &Cuboid, axis: usize| shared_length(body, other, axis);
        let (mut carried, mut carriers) = (0.0, 0);
        for carrier in &self.carriers_abreast {
            let contact = shared(carrier, X).max(0.0) * shared(carrier, Y).max(0.0);
            carried += contact;
            carriers += u32::from(contact > 0.0);
        }
        if carried < needed {
            return None;
        }

        let size = body.size().map(Length::as_f64);
        let room = draft.prepared.space.size();
        let widest_gap = BRIDGEABLE_GAP * size[X].min(size[Y]);
        let (mut snug_length, mut has_level_top) = (0.0, false);
        for (axis, other_axis) in [(X, Y), (Y, X)] {
            let edges =
                u8::from(body.min[axis] == Length::ZERO) + u8::from(body.max[axis] == room[axis]);
            snug_length += f64::from(edges) * size[other_axis];
            for other in &self.neighbours {
                let (gap, abreast) = (-shared(other, axis), shared(other, other_axis));
                if abreast > 0.0 && gap == 0.0 {
                    snug_length += abreast * shared(other, Z).max(0.0) / size[Z];
                }
                has_level_top |= abreast > 0.0 && gap <= widest_gap && other.max[Z] == body.max[Z];
            }
        }
        let centre = (draft.mass + draft.mass_of(piece)).centre();
        let off_balance: f64 = [X, Y]
            .map(|axis| (centre[axis] / room[axis].as_f64() - 0.5).abs())
            .iter()
            .sum();
        let settled = draft.mass.weight
            / (draft.mass.weight + CASES_BEFORE_BALANCE * draft.goods.weight(piece.item));
        Some(
            body.min[Z].metres() + OWN_HEIGHT * body.size()[Z].metres()
                - LEVEL_TOP * f64::from(has_level_top)
                - SNUG_SIDES * snug_length / (2.0 * (size[X] + size[Y]))
                - BRIDGING * f64::from(carriers > 1)
                + OVERHANGING * (1.0 - carried / (size[X] * size[Y]))
                + OFF_BALANCE * off_balance * settled,
        )
    }
}

/// How far two bodies overlap on one axis. A gap between them is negative.
fn shared_length(one: &Cuboid, other: &Cuboid, axis: usize) -> f64 {
    (one.max[axis].min(other.max[axis]) - one.min[axis].max(other.min[axis])).as_f64()
}
