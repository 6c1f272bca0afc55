//! Which blocks suit a room best: large, touching much, and leaving lengths that others can fill.

use super::catalogue::{Catalogue, Entry};
use super::grid::{Cells, Region, fits};
use super::rooms::Frame;
use super::tuning::Weights;
use crate::model::{X, Y, Z};

/// A face that a block in the room's corner could touch, in coordinates from that corner.
#[derive(Clone, Copy)]
struct Face {
    /// It is touched by a block at least this long on its axis.
    from_side: f32,
    low: [f32; 2],
    high: [f32; 2],
}

#[derive(Default)]
pub struct Scorer {
    faces: [Vec<Face>; 3],
    surveyed: bool,
    /// The score to beat.
    bar: f32,
    /// The most that a room is taken to add to a block's appeal.
    headroom: f32,
    /// The heights above the room's floor of the tops beside the corner.
    levels: Vec<f32>,
    /// Scores and entry indices, the best first.
    pub best: Vec<(f32, u32)>,
}

const ACROSS: [[usize; 2]; 3] = [[Y, Z], [X, Z], [X, Y]];

const LANES: usize = 8;

/// A room, and what is round it.
pub struct Query<'a> {
    pub catalogue: &'a Catalogue,
    pub frame: &'a Frame,
    pub room: &'a Region,
    pub solids: &'a [Region],
    pub weights: &'a Weights,
}

/// Which blocks may be considered.
pub struct Filter<'a, F> {
    pub sets: [&'a [u64]; 2],
    pub admits: F,
}

impl Scorer {
    /// Finds the `count` best blocks for `room`.
    #[inline]
    pub fn rank<F: Fn(&Entry) -> bool>(&mut self, query: &Query, filter: Filter<F>, count: usize) {
        let (catalogue, size) = (query.catalogue, query.room.size());
        let [xs, ys, zs] = [X, Y, Z].map(|axis| catalogue.fitting(axis, size[axis]));
        let [alive, phase] = filter.sets.map(|set| &set[..xs.len()]);
        let (mut batch, mut length) = ([0; LANES], 0);
        self.best.clear();
        (self.bar, self.surveyed) = (f32::NEG_INFINITY, false);
        for word in catalogue.first_word(size)..xs.len() {
            let mut bits = alive[word] & phase[word] & xs[word] & ys[word] & zs[word];
            while bits != 0 {
                let index = word as u32 * 64 + bits.trailing_zeros();
                bits &= bits - 1;
                batch[length] = index;
                length += usize::from(fits(catalogue.entries[index as usize].size, size));
                if length == LANES {
                    self.judge(query, &batch, &filter.admits, count);
                    length = 0;
                    if catalogue.entries[index as usize].appeal + self.headroom <= self.bar {
                        return;
                    }
                }
            }
        }
        if length > 0 {
            self.judge(query, &batch[..length], &filter.admits, count);
        }
    }

    /// Scores a batch side by side, in loops that the compiler turns into vector instructions.
    #[inline]
    fn judge(
        &mut self,
        query: &Query,
        batch: &[u32],
        admits: &impl Fn(&Entry) -> bool,
        count: usize,
    ) {
        if !self.surveyed {
            self.survey(query);
        }
        let (catalogue, weights, size) = (query.catalogue, query.weights, query.room.size());
        let (mut sides, mut usable, mut scores) =
            ([[1.0; LANES]; 3], [1.0; LANES], [f32::NEG_INFINITY; LANES]);
        let aloft = usize::from(query.room.min[Z] > 0);
        for (lane, &index) in batch.iter().enumerate().take(LANES) {
            let entry = &catalogue.entries[index as usize];
            [sides[X][lane], sides[Y][lane], sides[Z][lane]] = [
                entry.size[X] as f32,
                entry.size[Y] as f32,
                entry.size[Z] as f32,
            ];
            usable[lane] = usable_volume(catalogue, entry, size);
            scores[lane] = entry.appeal - entry.malus[aloft];
        }
        let (contact, mut level) = (self.contact(&sides), [0.0; LANES]);
        for &height in &self.levels {
            (0..LANES).for_each(|lane| {
                level[lane] = if sides[Z][lane] == height {
                    weights.level
                } else {
                    level[lane]
                }
            });
        }
        let inverse_volume = 1.0 / (size[X] as f32 * size[Y] as f32 * size[Z] as f32);
        for lane in 0..LANES {
            let [x, y, z] = [sides[X][lane], sides[Y][lane], sides[Z][lane]];
            let touching = contact[lane] / (2.0 * (x * y + x * z + y * z)) + 1e-3;
            scores[lane] += weights.contact * log2(touching)
                + weights.usable * log2(usable[lane] * inverse_volume)
                + level[lane];
        }
        for (&score, &index) in scores.iter().zip(batch) {
            if score > self.bar && admits(&catalogue.entries[index as usize]) {
                self.best.truncate(count - 1);
                self.best.insert(
                    self.best.partition_point(|other| other.0 >= score),
                    (score, index),
                );
                self.bar = self.best.get(count - 1).map_or(self.bar, |last| last.0);
            }
        }
    }

    fn survey(
        &mut self,
        &Query {
            frame,
            room,
            solids,
            weights,
            ..
        }: &Query,
    ) {
        let tolerance = weights.tolerance;
        (self.surveyed, self.headroom) = (true, -weights.patience);
        let (size, far) = (room.size(), frame.far_sides(room));
        let local = |region: &Region| {
            let ends = [X, Y, Z].map(|a| match far[a] {
                true => (room.max[a] - region.max[a], room.max[a] - region.min[a]),
                false => (region.min[a] - room.min[a], region.max[a] - room.min[a]),
            });
            Region {
                min: ends.map(|end| end.0),
                max: ends.map(|end| end.1),
            }
        };
        self.faces.iter_mut().for_each(Vec::clear);
        self.levels.clear();
        let (per_near_gap, per_far_gap) = (1.0 / tolerance, 1.0 / (1.0 + tolerance));
        let mut add = |axis: usize, region: &Region, gap_near: Option<i32>, start_far: i32| {
            let from_side = gap_near.map_or(start_far as f32 * per_far_gap, |gap| {
                gap as f32 * per_near_gap
            });
            if from_side <= size[axis] as f32 {
                let (low, high) = (
                    ACROSS[axis].map(|a| region.min[a].max(0) as f32),
                    ACROSS[axis].map(|a| region.max[a] as f32),
                );
                self.faces[axis].push(Face {
                    from_side,
                    low,
                    high,
                });
                if frame.gravity && axis != Z && gap_near == Some(0) {
                    self.levels.push(region.max[Z] as f32);
                }
            }
        };
        let walls = local(&Region::new([0; 3], frame.size));
        for axis in [X, Y, Z] {
            add(axis, &walls, Some(-walls.min[axis]), 0);
            add(axis, &walls, None, walls.max[axis]);
        }
        let reach = size.map(|side| (side as f32 * tolerance) as i32 + 1);
        let halo = Region {
            min: [X, Y, Z].map(|a| room.min[a] - reach[a]),
            max: [X, Y, Z].map(|a| room.max[a] + reach[a]),
        };
        for solid in solids
            .iter()
            .filter(|solid| solid.depth_in(&halo) > 0)
            .map(local)
        {
            let apart = [X, Y, Z].map(|a| solid.max[a] <= 0 || solid.min[a] >= size[a]);
            let axis = match apart {
                [true, false, false] => X,
                [false, true, false] => Y,
                [false, false, true] => Z,
                _ => continue,
            };
            add(
                axis,
                &solid,
                (solid.max[axis] <= 0).then(|| -solid.max[axis]),
                solid.min[axis],
            );
        }
    }

    #[inline]
    fn contact(&self, sides: &[[f32; LANES]; 3]) -> [f32; LANES] {
        let mut area = [0.0; LANES];
        for axis in [X, Y, Z] {
            let (along, us, vs) = (
                &sides[axis],
                &sides[ACROSS[axis][0]],
                &sides[ACROSS[axis][1]],
            );
            for face in &self.faces[axis] {
                for lane in 0..LANES {
                    let u = greater(lesser(face.high[0], us[lane]) - face.low[0], 0.0);
                    let v = greater(lesser(face.high[1], vs[lane]) - face.low[1], 0.0);
                    area[lane] += if along[lane] >= face.from_side {
                        u * v
                    } else {
                        0.0
                    };
                }
            }
        }
        area
    }
}

// Unlike `f32::min` and `max`, these need not mind NaN, and compile to one instruction.
#[inline]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline]
fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline]
fn usable_volume(catalogue: &Catalogue, entry: &Entry, room: Cells) -> f32 {
    let rest = |axis: usize| catalogue.fillable[axis].of(room[axis] - entry.size[axis]);
    let height = entry.size[Z] as f32 + lesser(rest(Z) as f32, entry.carries_height);
    (entry.size[X] + rest(X)) as f32 * (entry.size[Y] + rest(Y)) as f32 * height
}

/// Within 0.008 of the true value, and the same on every platform.
#[inline]
fn log2(value: f32) -> f32 {
    let bits = value.to_bits();
    let fraction = (bits & 0x7f_ffff) as i32 as f32 * (1.0 / 8_388_608.0);
    ((bits >> 23) as i32 - 127) as f32 + fraction + 0.3466 * fraction * (1.0 - fraction)
}
