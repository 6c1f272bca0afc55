//! The ways from the docks along the aisles.

use super::{Dock, Hall};
use crate::model::{FlatPoint, Length, Rect, X, Y};

/// An aisle this near counts as adjoining.
const REACH: Length = Length::mm(500);

/// Where a rack bay or a zone opens onto an aisle.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    aisle: usize,
    /// The axis from the aisle into the place.
    pub axis: usize,
    /// Whether the aisle lies on the high side.
    pub from_high: bool,
    /// From the nearest dock, along the aisles.
    pub distance: Length,
}

/// The shortest way from a dock to each aisle.
pub struct Routes<'a> {
    aisles: &'a [Rect],
    /// The points passed, the last of them in the aisle.
    paths: Vec<Option<Vec<FlatPoint>>>,
}

fn walked(path: &[FlatPoint]) -> Length {
    path.windows(2)
        .map(|leg| Length((leg[1][X] - leg[0][X]).0.abs() + (leg[1][Y] - leg[0][Y]).0.abs()))
        .sum()
}

impl<'a> Routes<'a> {
    pub fn new(hall: &'a Hall) -> Self {
        let aisles = &hall.aisles[..];
        let meeting = |a: &Rect, b: &Rect| {
            let [low, high] = [
                [X, Y].map(|i| a.min[i].max(b.min[i])),
                [X, Y].map(|i| a.max[i].min(b.max[i])),
            ];
            (low[X] <= high[X] && low[Y] <= high[Y] && low != high)
                .then(|| [X, Y].map(|i| (low[i] + high[i]) / 2))
        };
        let door = |dock: &Dock| Rect::new(dock.position.map(|at| at - REACH), [REACH * 2; 2]);
        let from_dock = |aisle: &Rect| {
            hall.docks
                .iter()
                .find_map(|dock| Some(vec![dock.position, meeting(aisle, &door(dock))?]))
        };
        let mut paths: Vec<_> = aisles.iter().map(from_dock).collect();
        let mut waiting: Vec<_> = (0..aisles.len()).collect();
        while let Some((slot, path)) = waiting
            .iter()
            .enumerate()
            .filter_map(|(slot, &aisle)| Some((slot, paths[aisle].clone()?)))
            .min_by_key(|(_, path)| walked(path))
        {
            let own = &aisles[waiting.swap_remove(slot)];
            for (other, point) in waiting
                .iter()
                .filter_map(|&other| Some((other, meeting(own, &aisles[other])?)))
            {
                let longer = Self::along(path.clone(), own, point);
                if paths[other]
                    .as_ref()
                    .is_none_or(|known| walked(&longer) < walked(known))
                {
                    paths[other] = Some(longer);
                }
            }
        }
        Self { aisles, paths }
    }

    /// Goes on to `point` by the aisle's middle line.
    fn along(mut path: Vec<FlatPoint>, aisle: &Rect, point: FlatPoint) -> Vec<FlatPoint> {
        let across = usize::from(aisle.size()[Y] < aisle.size()[X]);
        for mut on_line in [path[path.len() - 1], point] {
            on_line[across] = (aisle.min[across] + aisle.max[across]) / 2;
            path.push(on_line);
        }
        path.push(point);
        path
    }

    /// The nearest aisle that runs along a whole side of `floor`, on one of `axes`.
    pub fn approach(&self, floor: &Rect, axes: &[usize]) -> Option<Approach> {
        let sides = axes.iter().flat_map(|&axis| [(axis, false), (axis, true)]);
        let options = (0..self.aisles.len()).flat_map(|aisle| {
            sides
                .clone()
                .map(move |(axis, from_high)| (aisle, axis, from_high))
        });
        let approaches = options.filter_map(|(aisle, axis, from_high)| {
            let way = &self.aisles[aisle];
            let gap = if from_high {
                way.min[axis] - floor.max[axis]
            } else {
                floor.min[axis] - way.max[axis]
            };
            let adjoins = (Length::ZERO..=REACH).contains(&gap)
                && way.min[1 - axis] <= floor.min[1 - axis]
                && floor.max[1 - axis] <= way.max[1 - axis];
            let approach = adjoins.then_some(Approach {
                aisle,
                axis,
                from_high,
                distance: Length::ZERO,
            })?;
            Some(Approach {
                distance: walked(&self.path(&approach, floor)?),
                ..approach
            })
        });
        approaches.min_by_key(|approach| approach.distance)
    }

    /// From a dock to the middle of `floor`.
    pub fn path(&self, approach: &Approach, floor: &Rect) -> Option<Vec<FlatPoint>> {
        let middle = [X, Y].map(|axis| (floor.min[axis] + floor.max[axis]) / 2);
        Some(Self::along(
            self.paths[approach.aisle].clone()?,
            &self.aisles[approach.aisle],
            middle,
        ))
    }
}
