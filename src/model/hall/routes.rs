//! The routes that forklifts drive from the docks along the aisles.

use super::floor_plan::{Dock, Hall};
use crate::model::{FlatPoint, Length, Rect, X, Y};

/// An aisle serves a dock, a rack bay or a zone across a gap of up to this much.
pub const MAX_GAP_TO_AISLE: Length = Length::mm(500);

/// The points that a forklift passes, starting at a dock. It is never empty.
type Path = Vec<FlatPoint>;

/// Where a rack bay or a zone opens onto an aisle.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    /// An index into the hall's aisles.
    aisle: usize,
    /// The axis on which a forklift moves from the aisle into the location.
    pub axis: usize,
    /// Whether the aisle lies on the side where that axis is greater.
    pub from_high: bool,
    /// From the nearest dock, along the aisles.
    pub distance: Length,
    /// Whether the aisle is too narrow for the hall's forklifts to turn in.
    pub is_cramped: bool,
}

/// The distances from each dock are worked out for at most this many, spread evenly over all.
const MAX_MEASURED_DOCKS: usize = 8;

/// The ways from the docks to each aisle.
pub struct Routes<'a> {
    /// These decide from which side a place is entered.
    from_any_dock: Paths<'a>,
    /// An aisle that several docks open onto is entered by the first in the paths above, so these give distances.
    from_each_dock: Vec<Paths<'a>>,
    turning_room: Length,
}

impl<'a> Routes<'a> {
    pub fn new(hall: &'a Hall) -> Self {
        let every = hall.docks.len().div_ceil(MAX_MEASURED_DOCKS).max(1);
        let measured = hall
            .docks
            .iter()
            .step_by(every)
            .filter(|_| hall.docks.len() > 1);
        Self {
            turning_room: hall.forklifts.least_turning_room(),
            from_any_dock: Paths::new(&hall.docks, &hall.aisles),
            from_each_dock: measured
                .map(|&dock| Paths::new(&[dock], &hall.aisles))
                .collect(),
        }
    }

    /// Whether a dock leads to the aisle with this index.
    pub fn reaches(&self, aisle: usize) -> bool {
        self.from_any_dock.paths[aisle].is_some()
    }

    /// The approach to `floor` that is nearest to a dock, among those that enter on one of `axes`.
    pub fn approach(&self, floor: &Rect, axes: &[usize]) -> Option<Approach> {
        let mut approach = self.from_any_dock.approach(floor, axes)?;
        let across = self.from_any_dock.aisles[approach.aisle].size()[approach.axis];
        approach.is_cramped = across < self.turning_room;
        for paths in &self.from_each_dock {
            if let Some(path) = paths.path_through(approach.aisle, floor) {
                approach.distance = approach.distance.min(path_length(&path));
            }
        }
        Some(approach)
    }
}

/// The shortest route from some docks to each aisle.
struct Paths<'a> {
    aisles: &'a [Rect],
    /// For each aisle, a path that ends in it, or `None` if it is cut off from those docks.
    paths: Vec<Option<Path>>,
}

impl<'a> Paths<'a> {
    /// Runs Dijkstra's algorithm on the aisles, from all the docks at once.
    fn new(docks: &[Dock], aisles: &'a [Rect]) -> Self {
        let paths = aisles
            .iter()
            .map(|aisle| path_from_dock(docks, aisle))
            .collect();
        let mut routes = Self { aisles, paths };
        let mut unvisited: Vec<usize> = (0..aisles.len()).collect();
        while let Some((slot, path)) = routes.nearest_of(&unvisited) {
            let visited = &aisles[unvisited.swap_remove(slot)];
            for &other in &unvisited {
                if let Some(point) = junction(visited, &aisles[other]) {
                    routes.keep_if_shorter(other, continued(&path, visited, point));
                }
            }
        }
        routes
    }

    /// The aisle with the shortest known path: its position in `aisles`, and that path.
    fn nearest_of(&self, aisles: &[usize]) -> Option<(usize, Path)> {
        let (slot, path) = aisles
            .iter()
            .enumerate()
            .filter_map(|(slot, &aisle)| Some((slot, self.paths[aisle].as_ref()?)))
            .min_by_key(|(_, path)| path_length(path))?;
        Some((slot, path.clone()))
    }

    fn keep_if_shorter(&mut self, aisle: usize, path: Path) {
        let is_shorter = self.paths[aisle]
            .as_ref()
            .is_none_or(|known| path_length(&path) < path_length(known));
        if is_shorter {
            self.paths[aisle] = Some(path);
        }
    }

    fn approach(&self, floor: &Rect, axes: &[usize]) -> Option<Approach> {
        let mut approaches = Vec::new();
        for aisle in 0..self.aisles.len() {
            for &axis in axes {
                approaches.extend(self.approach_from(aisle, floor, axis));
            }
        }
        approaches
            .into_iter()
            .min_by_key(|approach| approach.distance)
    }

    /// `None` unless the aisle leads to a dock, and runs close by a whole side of `floor`.
    fn approach_from(&self, aisle: usize, floor: &Rect, axis: usize) -> Option<Approach> {
        let bounds = &self.aisles[aisle];
        let from_high = bounds.min[axis] >= floor.max[axis];
        let gap = if from_high {
            bounds.min[axis] - floor.max[axis]
        } else {
            floor.min[axis] - bounds.max[axis]
        };
        let is_close = (Length::ZERO..=MAX_GAP_TO_AISLE).contains(&gap);
        let side = 1 - axis;
        let spans_side = bounds.min[side] <= floor.min[side] && floor.max[side] <= bounds.max[side];
        if !is_close || !spans_side {
            return None;
        }
        Some(Approach {
            aisle,
            axis,
            from_high,
            is_cramped: false,
            distance: path_length(&self.path_through(aisle, floor)?),
        })
    }

    /// The points passed from a dock to the middle of `floor`.
    fn path_through(&self, aisle: usize, floor: &Rect) -> Option<Path> {
        let to_aisle = self.paths[aisle].as_ref()?;
        Some(continued(to_aisle, &self.aisles[aisle], middle(floor)))
    }
}

impl Dock {
    pub fn opens_onto(self, aisle: &Rect) -> bool {
        path_from_dock(&[self], aisle).is_some()
    }
}

/// The path into `aisle` from the first dock that opens onto it, if any does.
fn path_from_dock(docks: &[Dock], aisle: &Rect) -> Option<Path> {
    docks.iter().find_map(|dock| {
        let surroundings = Rect {
            min: dock.position.map(|at| at - MAX_GAP_TO_AISLE),
            max: dock.position.map(|at| at + MAX_GAP_TO_AISLE),
        };
        Some(vec![dock.position, junction(aisle, &surroundings)?])
    })
}

/// The middle of the area or the edge that two rectangles share. A shared corner is no junction.
fn junction(first: &Rect, second: &Rect) -> Option<FlatPoint> {
    let shared = Rect {
        min: [X, Y].map(|axis| first.min[axis].max(second.min[axis])),
        max: [X, Y].map(|axis| first.max[axis].min(second.max[axis])),
    };
    let is_touching = shared.min[X] <= shared.max[X] && shared.min[Y] <= shared.max[Y];
    let is_corner = shared.min == shared.max;
    (is_touching && !is_corner).then(|| middle(&shared))
}

/// A path that ends in `aisle`, continued along the aisle's centre line and then to `target`.
fn continued(path: &[FlatPoint], aisle: &Rect, target: FlatPoint) -> Path {
    let size = aisle.size();
    let across = if size[Y] < size[X] { Y } else { X };
    let on_centre_line = |mut point: FlatPoint| {
        point[across] = middle(aisle)[across];
        point
    };
    let entry = path[path.len() - 1];
    let onward = [on_centre_line(entry), on_centre_line(target), target];
    [path, &onward].concat()
}

/// Measured as the Manhattan distance from each point to the next.
fn path_length(path: &[FlatPoint]) -> Length {
    let leg_length = |leg: &[FlatPoint]| {
        let [along_x, along_y] = [X, Y].map(|axis| (leg[1][axis] - leg[0][axis]).0.abs());
        Length(along_x + along_y)
    };
    path.windows(2).map(leg_length).sum()
}

fn middle(rect: &Rect) -> FlatPoint {
    [X, Y].map(|axis| (rect.min[axis] + rect.max[axis]) / 2)
}
