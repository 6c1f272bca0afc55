//! The indexed finder: the maximal empty cuboids, in deepest-bottom-left order of their corners.
//!
//! They are kept in short runs, each with bounds that let a search pass it over whole.

use super::ground::{Ground, rank};
use crate::model::{Area, Cargo, Cuboid, Length, ORIGIN, Point, Size, X, Y, Z, area, fits_in};

const RUN: usize = 48;

#[derive(Clone, Copy)]
pub struct Gap {
    pub body: Cuboid,
    /// How much of its floor is solid; kept only with gravity.
    carried: Area,
    /// Best-fit found no piece for it.
    pub barren: bool,
}

/// Measures that a gap must reach to hold a piece.
#[derive(Clone, Copy, Default)]
struct Capacity {
    size: Size,
    shortest_side: Length,
    volume: f64,
    carried: Area,
}

impl Capacity {
    fn of(size: Size, carried: Area) -> Self {
        let volume = size.iter().map(|side| side.as_f64()).product();
        Self { size, shortest_side: size[X].min(size[Y]).min(size[Z]), volume, carried }
    }

    fn max(self, other: Self) -> Self {
        Self {
            size: [X, Y, Z].map(|axis| self.size[axis].max(other.size[axis])),
            shortest_side: self.shortest_side.max(other.shortest_side),
            volume: self.volume.max(other.volume),
            carried: self.carried.max(other.carried),
        }
    }

    fn reaches(&self, need: &Self) -> bool {
        self.volume >= need.volume
            && self.shortest_side >= need.shortest_side
            && self.carried >= need.carried
            && fits_in(need.size, self.size)
    }
}

#[derive(Default)]
struct Run {
    gaps: Vec<Gap>,
    bounds: Cuboid,
    capacity: Capacity,
}

impl Run {
    fn new(gaps: Vec<Gap>) -> Self {
        let bounds = gaps.iter().map(|gap| gap.body).reduce(|a, b| a.union(&b)).unwrap_or_default();
        let capacities = gaps.iter().map(|gap| Capacity::of(gap.body.size(), gap.carried));
        Self { bounds, capacity: capacities.fold(Capacity::default(), Capacity::max), gaps }
    }
}

pub struct Gaps {
    runs: Vec<Run>,
    /// A gap smaller than this on any axis holds no piece, and is dropped.
    least: Size,
}

impl Gaps {
    pub fn new(room: Size, least: Size) -> Self {
        let body = Cuboid::new(ORIGIN, room);
        Self { runs: vec![Run::new(vec![Gap { body, carried: body.base_area(), barren: false }])], least }
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut Gap> {
        self.runs.iter_mut().flat_map(|run| &mut run.gaps)
    }

    /// The least point for a piece, if it ranks before `bound`.
    pub fn find(&self, ground: &Ground, cargo: &Cargo, size: Size, bound: Option<Point>) -> Option<Point> {
        let need = Capacity::of(size, ground.support.needed(area(size[X], size[Y])));
        let mut best = bound;
        for gap in self.runs.iter().filter(|run| run.capacity.reaches(&need)).flat_map(|run| &run.gaps) {
            if best.is_some_and(|best| rank(best) <= rank(gap.body.min)) {
                break;
            }
            best = gap.find(ground, cargo, size).into_iter().chain(best).min_by_key(|&point| rank(point));
        }
        best.filter(|_| best != bound)
    }

    /// Takes `cut` out of the empty room. If it is solid, `ground` already has it.
    pub fn remove(&mut self, cut: &Cuboid, ground: &Ground) {
        let halo = Cuboid { min: cut.min.map(|at| at - Length::TICK), max: cut.max.map(|at| at + Length::TICK) };
        let (mut pieces, mut neighbours) = (Vec::new(), Vec::new());
        for run in self.runs.iter_mut().filter(|run| run.bounds.overlaps(&halo)) {
            let mut changed = false;
            run.gaps.retain_mut(|gap| {
                if !gap.body.overlaps(&halo) {
                    return true;
                }
                let is_cut = gap.body.overlaps(cut);
                let is_raised = ground.support.has_gravity() && gap.body.min[Z] == cut.max[Z];
                changed |= is_cut || is_raised;
                gap.barren = false;
                if is_cut {
                    pieces.extend(sides(gap.body, cut).filter(|piece| fits_in(self.least, piece.size())));
                } else {
                    neighbours.push(gap.body);
                }
                if is_raised {
                    gap.carried = ground.carried(&gap.body);
                }
                !is_cut
            });
            if changed {
                *run = Run::new(std::mem::take(&mut run.gaps));
            }
        }
        self.runs.retain(|run| !run.gaps.is_empty());
        // The largest first, so that a piece can lie only within one already kept.
        pieces.sort_by_cached_key(|piece| {
            std::cmp::Reverse(piece.size().map(|side| i128::from(side.0)).iter().sum::<i128>())
        });
        for body in pieces {
            if !neighbours.iter().any(|other| other.contains(&body)) {
                neighbours.push(body);
                let carried = if ground.support.has_gravity() { ground.carried(&body) } else { 0 };
                self.insert(Gap { body, carried, barren: false });
            }
        }
    }

    fn insert(&mut self, gap: Gap) {
        let precedes = |other: &Gap| rank(other.body.min) <= rank(gap.body.min);
        let index = self.runs.partition_point(|run| precedes(&run.gaps[0])).saturating_sub(1);
        let Some(run) = self.runs.get_mut(index) else { return self.runs.push(Run::new(vec![gap])) };
        run.gaps.insert(run.gaps.partition_point(precedes), gap);
        run.bounds = run.bounds.union(&gap.body);
        run.capacity = run.capacity.max(Capacity::of(gap.body.size(), gap.carried));
        if run.gaps.len() > RUN {
            let upper = Run::new(run.gaps.split_off(RUN / 2));
            *run = Run::new(std::mem::take(&mut run.gaps));
            self.runs.insert(index + 1, upper);
        }
    }
}

/// The largest parts of `body` on each of the six sides of `cut`; some may have no extent.
fn sides(body: Cuboid, cut: &Cuboid) -> impl Iterator<Item = Cuboid> {
    [X, Y, Z].into_iter().flat_map(move |axis| {
        [body.spanning(axis, body.min[axis], cut.min[axis]), body.spanning(axis, cut.max[axis], body.max[axis])]
    })
}

impl Gap {
    /// The least point on this gap's floor at which a piece may stand.
    pub fn find(&self, ground: &Ground, cargo: &Cargo, size: Size) -> Option<Point> {
        let room = &self.body;
        if !fits_in(size, room.size()) || self.carried < ground.support.needed(area(size[X], size[Y])) {
            return None;
        }
        if ground.admits(cargo, &Cuboid::new(room.min, size)) {
            return Some(room.min);
        }
        let anchors = |axis: usize| {
            let edges = ground.tops.under(room).map(|(_, below)| below.min[axis].max(room.min[axis]));
            let mut anchors: Vec<_> =
                edges.chain([room.min[axis]]).filter(|&at| at + size[axis] <= room.max[axis]).collect();
            anchors.sort_unstable();
            anchors.dedup();
            anchors
        };
        let ys = anchors(Y);
        let mut points = anchors(X).into_iter().flat_map(|x| ys.iter().map(move |&y| [x, y, room.min[Z]]));
        points.find(|&point| ground.admits(cargo, &Cuboid::new(point, size)))
    }
}
