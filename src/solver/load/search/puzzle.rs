//! A few pieces that may just fit one space: try every way, from the floor up.
//!
//! The lowest, deepest, leftmost empty cell is either covered by a piece or given up. A space that
//! the pieces fill exactly allows no giving up, which leaves little to try.

use super::Search;
use super::grid::{Cells, Grid, Region, cell_volume};
use crate::check::stowed_soundly;
use crate::model::{ItemId, LoadedSpace, Placement, X, Y, Z};
use crate::solver::budget::Budget;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::{finish, objective};

const MAX_PIECES: u64 = 16;
/// The share of the budget that it may take.
const SHARE: f64 = 0.3;
/// Steps that it takes even from the smallest budget in work, so that small loads are right.
const LEAST_STEPS: usize = 200_000;

pub fn try_small(search: &mut Search) {
    let job = search.job;
    let until = search.budget.spent() + SHARE;
    for prepared in job.spaces.iter().filter(|prepared| {
        prepared.space.count != Some(0) && !prepared.is_too_small_for(&job.stock)
    }) {
        let best = &search.best.spaces;
        let could_win = best.len() > 1
            || search.best.objective.leaves_cargo()
            || prepared.space.cost < objective::cost(job, best);
        let grid = prepared
            .space
            .length
            .and_then(|length| Grid::new(prepared, &job.stock, length));
        let Some(grid) = grid.filter(|_| could_win && job.stock.pieces() <= MAX_PIECES) else {
            continue;
        };
        let poses = |item| {
            prepared
                .poses(item)
                .iter()
                .map(|&pose| grid.cells(pose))
                .collect()
        };
        let mut puzzle = Puzzle {
            prepared,
            grid,
            budget: search.budget,
            until,
            kinds: job
                .stock
                .rows()
                .map(|(item, left)| Kind {
                    item,
                    left,
                    poses: poses(item),
                })
                .collect(),
            taken: prepared
                .obstacles
                .iter()
                .map(|obstacle| grid.region(obstacle))
                .collect(),
            placed: Vec::new(),
            steps: 0,
            out_of_time: false,
        };
        let slack =
            cell_volume(grid.room) - job.stock.volume(job.load) as f64 / grid.cell.as_f64().powi(3);
        let tolerance = cell_volume(grid.room) * 1e-12;
        // Solutions that give up few cells are found soonest.
        let solved = (0..=8).find_map(|gaps| puzzle.extend(slack + tolerance, gaps));
        if let Some(placements) = solved {
            search.best.offer(vec![LoadedSpace {
                space: prepared.id,
                placements,
            }]);
        }
    }
}

struct Kind {
    item: ItemId,
    left: u32,
    poses: Vec<Cells>,
}

struct Puzzle<'a> {
    prepared: &'a PreparedSpace<'a>,
    grid: Grid,
    budget: &'a Budget<'a>,
    until: f64,
    kinds: Vec<Kind>,
    /// Obstacles, pieces and cells given up.
    taken: Vec<Region>,
    placed: Vec<(ItemId, Region)>,
    steps: usize,
    out_of_time: bool,
}

impl Puzzle<'_> {
    /// `slack` is the volume that may still be given up, and `gaps` how often by choice.
    fn extend(&mut self, slack: f64, gaps: u32) -> Option<Vec<Placement>> {
        if self.kinds.iter().all(|kind| kind.left == 0) {
            return self.finished();
        }
        self.steps += 1;
        if self.steps.is_multiple_of(256) {
            self.budget.charge(64);
            let owed = self.budget.counts_work() && self.steps < LEAST_STEPS;
            self.out_of_time |= self.budget.spent() >= self.until && !owed;
        }
        let corner = self.first_empty().filter(|_| !self.out_of_time)?;
        let mut any_fits = false;
        for kind in 0..self.kinds.len() {
            for pose in 0..self.kinds[kind].poses.len() {
                let region = Region::new(corner, self.kinds[kind].poses[pose]);
                if self.kinds[kind].left == 0 || !self.may_take(&region) {
                    continue;
                }
                any_fits = true;
                self.kinds[kind].left -= 1;
                self.placed.push((self.kinds[kind].item, region));
                let solved = self.with_taken(region, slack, gaps);
                self.placed.pop();
                self.kinds[kind].left += 1;
                if solved.is_some() {
                    return solved;
                }
            }
        }
        let gap = self.cell_at(corner);
        let (slack, gaps) = (
            slack - cell_volume(gap.size()),
            gaps.checked_sub(u32::from(any_fits))?,
        );
        (slack >= 0.0 && self.taken.len() < 200)
            .then(|| self.with_taken(gap, slack, gaps))
            .flatten()
    }

    fn with_taken(&mut self, region: Region, slack: f64, gaps: u32) -> Option<Vec<Placement>> {
        self.taken.push(region);
        let solved = self.extend(slack, gaps);
        self.taken.pop();
        solved
    }

    fn may_take(&self, region: &Region) -> bool {
        let is_free = Region::new([0; 3], self.grid.room).contains(region)
            && self.taken.iter().all(|other| other.depth_in(region) <= 0);
        is_free && (region.min[Z] == 0 || self.is_carried(region))
    }

    fn is_carried(&self, region: &Region) -> bool {
        let body = self.grid.body(*region);
        let solids = self
            .placed
            .iter()
            .map(|(_, other)| self.grid.body(*other))
            .chain(self.prepared.obstacles.iter().copied());
        let carried: u128 = solids
            .filter(|other| other.max[Z] == body.min[Z])
            .map(|other| other.shared_base(&body))
            .sum();
        carried >= self.prepared.load.support.needed(body.base_area())
    }

    /// The least empty point by z, x and y.
    fn first_empty(&self) -> Option<Cells> {
        let level = self.taken[self.prepared.obstacles.len()..]
            .last()
            .map_or(0, |last| last.min[Z]);
        let mut point = [0, 0, level];
        // Nothing can be empty before the first end of what covers this row and this level.
        let mut next = self.grid.room;
        while point[Z] < self.grid.room[Z] {
            let cell = Region::new(point, [1; 3]);
            let Some(cover) = self.taken.iter().find(|other| other.contains(&cell)) else {
                return Some(point);
            };
            (point[Y], next[X], next[Z]) = (
                cover.max[Y],
                next[X].min(cover.max[X]),
                next[Z].min(cover.max[Z]),
            );
            if point[Y] >= self.grid.room[Y] {
                (point[Y], point[X], next[X]) = (0, next[X], self.grid.room[X]);
            }
            if point[X] >= self.grid.room[X] {
                (point[X], point[Z], next[Z]) = (0, next[Z], self.grid.room[Z]);
            }
        }
        None
    }

    /// The empty cell from `corner` to the next face of anything taken.
    fn cell_at(&self, corner: Cells) -> Region {
        let faces = |axis: usize| {
            self.taken
                .iter()
                .flat_map(move |other| [other.min[axis], other.max[axis]])
        };
        let next = |axis: usize| {
            faces(axis)
                .filter(|&at| at > corner[axis])
                .fold(self.grid.room[axis], i32::min)
        };
        Region {
            min: corner,
            max: [X, Y, Z].map(next),
        }
    }

    fn finished(&self) -> Option<Vec<Placement>> {
        let placements: Vec<_> = self
            .placed
            .iter()
            .map(|&(item, region)| Placement {
                item,
                body: self.grid.body(region),
            })
            .collect();
        let tidied = stowed_soundly(self.prepared.load, self.prepared.space, &placements)
            .then(|| finish::tidy(self.prepared, placements))?;
        (tidied.len() == self.placed.len()).then_some(tidied)
    }
}
