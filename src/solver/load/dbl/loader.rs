//! One space being loaded piece by piece.

use std::ops::ControlFlow;

use super::positions::Positions;
use super::{indexed, naive, sweep};
use crate::model::{Cuboid, Finder, ItemId, Length, Placement, Point, Stop, Support, Weight, X, Z};
use crate::solver::budget::GoOn;
use crate::solver::gaps::{Gaps, rank};
use crate::solver::load::bearing::{Bearing, Stack};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::tops::Tops;

enum Lookup {
    Naive,
    Sweep,
    Indexed(Box<Gaps>),
}

pub struct Loader<'a> {
    prepared: &'a PreparedSpace<'a>,
    positions: Positions,
    lookup: Lookup,
    placements: Vec<Placement>,
    weight: Weight,
    /// How many of the placements already keep other stops away.
    fenced: usize,
}

impl<'a> Loader<'a> {
    /// An empty space that will be asked about `items` only.
    pub fn new(
        prepared: &'a PreparedSpace<'a>,
        finder: Finder,
        items: impl Iterator<Item = ItemId>,
    ) -> Self {
        let (room, support) = (prepared.space.size(), prepared.load.support);
        let least = items
            .flat_map(|item| prepared.poses(item))
            .fold(room, |least, pose| [0, 1, 2].map(|a| least[a].min(pose[a])));
        let lookup = match finder {
            Finder::Naive => Lookup::Naive,
            Finder::Sweep => Lookup::Sweep,
            Finder::Indexed => Lookup::Indexed(Box::new(Gaps::new(room, least))),
        };
        let bearing = prepared
            .limits_burdens
            .then(|| Bearing::new(&prepared.obstacles, support != Support::FULL));
        let positions = Positions {
            room,
            support,
            blockers: Vec::new(),
            tops: Tops::default(),
            bearing,
            minds_floor_only: true,
        };
        let mut loader = Self {
            prepared,
            positions,
            lookup,
            placements: Vec::new(),
            weight: Weight::ZERO,
            fenced: 0,
        };
        prepared
            .obstacles
            .iter()
            .for_each(|&obstacle| loader.add_solid(obstacle));
        loader
    }

    /// A loaded space, ready to take more of `rows`, which are all for one stop.
    pub fn around(
        prepared: &'a PreparedSpace<'a>,
        placements: &[Placement],
        rows: &[(ItemId, u32)],
    ) -> Self {
        let mut loader = Self::new(
            prepared,
            Finder::Indexed,
            rows.iter().map(|&(item, _)| item),
        );
        let mut upward = placements.to_vec();
        upward.sort_by_key(|placement| placement.body.min[Z]);
        if let Some(bearing) = &mut loader.positions.bearing {
            upward
                .iter()
                .for_each(|p| bearing.add(&Stack::of(prepared.load.cargo(p.item), 1, p.body)));
        }
        placements
            .iter()
            .for_each(|&placement| loader.record(placement));
        rows.first()
            .inspect(|(item, _)| loader.begin_stop(prepared.load.cargo(*item).handling.stop));
        loader
    }

    /// A loaded space in which only geometry and gravity count.
    pub fn without_rules(prepared: &'a PreparedSpace<'a>, placements: &[Placement]) -> Self {
        let mut loader = Self::new(
            prepared,
            Finder::Indexed,
            (0..prepared.load.cargo.len()).map(ItemId),
        );
        (loader.positions.bearing, loader.positions.minds_floor_only) = (None, false);
        placements
            .iter()
            .for_each(|placement| loader.add_solid(placement.body));
        loader
    }

    pub fn has_place_for(&self, item: ItemId) -> bool {
        self.find(item).is_some()
    }

    pub fn placed(&self) -> &[Placement] {
        &self.placements
    }

    pub fn into_placements(self) -> Vec<Placement> {
        self.placements
    }

    /// Keeps pieces for `stop` from behind and under cargo for later stops, and the reverse.
    pub fn begin_stop(&mut self, stop: Stop) {
        let stop_of =
            |placement: &Placement| self.prepared.load.cargo(placement.item).handling.stop;
        if self.placements[self.fenced..]
            .iter()
            .all(|placement| stop_of(placement) == stop)
        {
            return;
        }
        let others = self.placements[self.fenced..]
            .iter()
            .rev()
            .filter(|placement| stop_of(placement) != stop);
        let fence = |placement: &Placement, axis: usize| match stop_of(placement) > stop {
            true => placement
                .body
                .spanning(axis, Length::ZERO, placement.body.max[axis]),
            false => {
                placement
                    .body
                    .spanning(axis, placement.body.min[axis], self.positions.room[axis])
            }
        };
        let fences: Vec<_> = others
            .flat_map(|placement| [fence(placement, X), fence(placement, Z)])
            .collect();
        self.fenced = self.placements.len();
        fences.into_iter().for_each(|fence| self.block(fence));
    }

    pub fn place_in_order(&mut self, rows: &[(ItemId, u32)], go_on: &mut GoOn) {
        for &(item, count) in rows {
            for _ in 0..count {
                if !go_on(self.placements.len() as u64) {
                    return;
                }
                let Some(body) = self.can_carry(item).then(|| self.find(item)).flatten() else {
                    break;
                };
                self.place(Placement { item, body });
            }
        }
    }

    /// `rows` come with the larger pieces first.
    pub fn place_best_fits(&mut self, mut rows: Vec<(ItemId, u32)>, go_on: &mut GoOn) {
        if let Lookup::Indexed(gaps) = &mut self.lookup {
            gaps.each_mut(|gap| {
                gap.barren = false;
                ControlFlow::Continue(())
            });
        }
        while go_on(self.placements.len() as u64) {
            rows.retain(|&(item, count)| count > 0 && self.can_carry(item));
            let Some((row, body)) = self.best_fit(&rows) else {
                return;
            };
            rows[row].1 -= 1;
            self.place(Placement {
                item: rows[row].0,
                body,
            });
        }
    }

    fn best_fit(&mut self, rows: &[(ItemId, u32)]) -> Option<(usize, Cuboid)> {
        let Lookup::Indexed(gaps) = &mut self.lookup else {
            return None;
        };
        let mut best: Option<(usize, Cuboid)> = None;
        let objective = |(row, body): &(usize, Cuboid)| (rank(body.min), *row);
        gaps.each_mut(|gap| {
            let corner = rank(gap.body.min);
            if best.is_some_and(|best| objective(&best).0 < corner) {
                return ControlFlow::Break(());
            } else if gap.barren {
                return ControlFlow::Continue(());
            }
            let mut barren = true;
            for (row, &(item, _)) in rows.iter().enumerate() {
                if best.is_some_and(|best| objective(&best) <= (corner, row)) {
                    barren = false;
                    break;
                }
                for &pose in self.prepared.poses(item) {
                    if let Some(point) =
                        indexed::find_in(gap, &self.positions, self.prepared.load.cargo(item), pose)
                    {
                        barren = false;
                        best = best
                            .into_iter()
                            .chain([(row, Cuboid::new(point, pose))])
                            .min_by_key(objective);
                    }
                }
            }
            gap.barren = barren;
            ControlFlow::Continue(())
        });
        best
    }

    fn can_carry(&self, item: ItemId) -> bool {
        self.weight + self.prepared.load.cargo(item).weight <= self.prepared.payload
    }

    /// The pose with the least point; of equals, the one that the space prefers.
    fn find(&self, item: ItemId) -> Option<Cuboid> {
        let cargo = self.prepared.load.cargo(item);
        self.prepared
            .poses(item)
            .iter()
            .fold(None, |best: Option<Cuboid>, &pose| {
                let bound = best.map(|body| body.min);
                let point = match &self.lookup {
                    Lookup::Naive => naive::find(&self.positions, cargo, pose),
                    Lookup::Sweep => sweep::find(&self.positions, cargo, pose),
                    Lookup::Indexed(gaps) => {
                        indexed::find(gaps, &self.positions, cargo, pose, bound)
                    }
                };
                let improves = |point: &Point| bound.is_none_or(|bound| rank(*point) < rank(bound));
                point
                    .filter(improves)
                    .map(|point| Cuboid::new(point, pose))
                    .or(best)
            })
    }

    fn place(&mut self, placement: Placement) {
        if let Some(bearing) = &mut self.positions.bearing {
            bearing.add(&Stack::of(
                self.prepared.load.cargo(placement.item),
                1,
                placement.body,
            ));
        }
        self.record(placement);
    }

    fn record(&mut self, placement: Placement) {
        self.weight += self.prepared.load.cargo(placement.item).weight;
        self.placements.push(placement);
        self.add_solid(placement.body);
    }

    fn add_solid(&mut self, body: Cuboid) {
        if self.positions.support.has_gravity() {
            self.positions.tops.push(body);
        }
        self.block(body);
    }

    fn block(&mut self, region: Cuboid) {
        self.positions.blockers.push(region);
        if let Lookup::Indexed(gaps) = &mut self.lookup {
            let carried = |body: &Cuboid| self.positions.carried(body);
            gaps.remove(
                &region,
                self.positions.support.has_gravity().then_some(&carried),
            );
        }
    }
}
