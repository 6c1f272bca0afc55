//! One space being loaded piece by piece.

use std::ops::ControlFlow;

use super::positions::Positions;
use super::{indexed, naive, sweep};
use crate::model::{
    Access, Cuboid, Finder, ItemId, Length, Placement, Size, Stop, Weight, X, Y, Z,
    weight_and_centre,
};
use crate::rules::{PartialLoad, stops, support};
use crate::solver::budget::KeepGoing;
use crate::solver::gaps::{Gaps, rank};
use crate::solver::load::prepared_space::PreparedSpace;

pub struct Loader<'a> {
    prepared: &'a PreparedSpace<'a>,
    finder: Finder,
    /// No piece that it will be asked about is smaller on any axis.
    least_size: Size,
    positions: Positions<'a>,
    /// Kept only for the indexed finder.
    gaps: Option<Gaps>,
    /// Without the pins.
    placements: Vec<Placement>,
    payload_left: Weight,
    /// The stop that is being loaded.
    stop: Option<Stop>,
    /// The placements before this index have barred their regions for that stop.
    first_of_stop: usize,
}

/// The best piece that best-fit has met so far.
#[derive(Clone, Copy)]
struct Fit {
    /// Its index in the rows on offer.
    row: usize,
    body: Cuboid,
}

impl Fit {
    /// The least is the best.
    fn order(self) -> ([Length; 3], usize) {
        (rank(self.body.min), self.row)
    }
}

impl<'a> Loader<'a> {
    /// A space that holds its pins and `placements`, and will be asked about `items` only.
    pub fn new(
        prepared: &'a PreparedSpace<'a>,
        finder: Finder,
        items: impl Iterator<Item = ItemId>,
        placements: &[Placement],
    ) -> Self {
        // With the rear alone, stops are kept by barring regions, which is far quicker than asking
        // about each position.
        let kept_anyway: &[_] = if prepared.space.access == Access::REAR {
            &[stops::ID]
        } else {
            &[]
        };
        let rules = prepared.partial_load(placements, |rules| rules.without(kept_anyway));
        Self::with_rules(prepared, finder, items, placements, rules)
    }

    /// A loaded space in which only geometry and gravity count.
    pub fn without_rules(prepared: &'a PreparedSpace<'a>, placements: &[Placement]) -> Self {
        let rules = prepared.partial_load(placements, |rules| rules.only(support::ID));
        let items = (0..prepared.load.cargo.len()).map(ItemId);
        Self::with_rules(prepared, Finder::Indexed, items, placements, rules)
    }

    fn with_rules(
        prepared: &'a PreparedSpace<'a>,
        finder: Finder,
        items: impl Iterator<Item = ItemId>,
        placements: &[Placement],
        rules: PartialLoad<'a>,
    ) -> Self {
        let mut least_size = prepared.space.size();
        for pose in items.flat_map(|item| prepared.poses(item)) {
            least_size = [X, Y, Z].map(|axis| least_size[axis].min(pose[axis]));
        }
        let (weight, _) = weight_and_centre(prepared.load, placements);
        let mut loader = Self {
            prepared,
            finder,
            least_size,
            positions: Positions::new(prepared, rules),
            gaps: None,
            placements: placements.to_vec(),
            payload_left: prepared.payload - weight,
            stop: None,
            first_of_stop: 0,
        };
        loader.block_only_solids();
        loader
    }

    pub fn placed(&self) -> &[Placement] {
        &self.placements
    }

    pub fn into_placements(self) -> Vec<Placement> {
        self.placements
    }

    /// Bars the regions in which cargo for `stop` would be shut in, or would shut other cargo in.
    /// Stops must be begun from the last to the first.
    pub fn begin_stop(&mut self, stop: Stop) {
        let previous = self.stop.replace(stop);
        if previous == Some(stop) {
            return;
        }
        // What a pin barred to a later stop may be open to this one.
        if previous.is_some() && self.prepared.has_pins() {
            self.block_only_solids();
        }
        let bars_along = self.prepared.space.access == Access::REAR;
        let standing = self.prepared.pins.iter();
        let regions: Vec<_> = standing
            .chain(&self.placements[self.first_of_stop..])
            // The latest pieces bar the most, which leaves little for the others to cut.
            .rev()
            .filter_map(|piece| {
                let its_stop = self.prepared.load.cargo(piece.item).handling.stop;
                stops::barred_regions(piece.body, its_stop, stop, self.positions.room)
            })
            .flat_map(|[along, upright]| bars_along.then_some(along).into_iter().chain([upright]))
            .collect();
        self.first_of_stop = self.placements.len();
        for region in regions {
            self.block(region);
        }
    }

    /// Places the pieces of each row in turn, until one of them finds no place.
    pub fn place_in_order(&mut self, rows: &[(ItemId, u32)], keep_going: &mut KeepGoing) {
        for &(item, count) in rows {
            for _ in 0..count {
                if !keep_going(self.placements.len() as u64) {
                    return;
                }
                let Some(placement) = self.next_placement(item) else {
                    break;
                };
                self.place(placement);
            }
        }
    }

    /// Always places the piece that has the least point. `rows` come with the larger pieces first.
    pub fn place_best_fits(&mut self, mut rows: Vec<(ItemId, u32)>, keep_going: &mut KeepGoing) {
        if let Some(gaps) = &mut self.gaps {
            // A gap that took nothing of the rows before may take one of these.
            gaps.each_mut(|gap| {
                gap.barren = false;
                ControlFlow::Continue(())
            });
        }
        while keep_going(self.placements.len() as u64) {
            rows.retain(|&(item, count)| count > 0 && self.can_carry(item));
            let Some(Fit { row, body }) = self.best_fit(&rows) else {
                return;
            };
            let (item, count) = &mut rows[row];
            *count -= 1;
            self.place(Placement::new(*item, body));
        }
    }

    /// Where one more piece of a row would go, if the payload and the room allow one.
    pub fn next_placement(&self, item: ItemId) -> Option<Placement> {
        if !self.can_carry(item) {
            return None;
        }
        let body = self.find(item)?;
        Some(Placement::new(item, body))
    }

    /// Whether a piece has a place, whatever it weighs.
    pub fn has_place_for(&self, item: ItemId) -> bool {
        self.find(item).is_some()
    }

    pub fn place(&mut self, placement: Placement) {
        self.positions.rules.add(placement.into());
        self.payload_left -= self.prepared.load.cargo(placement.item).weight;
        self.placements.push(placement);
        self.block(placement.body);
    }

    fn can_carry(&self, item: ItemId) -> bool {
        self.prepared.load.cargo(item).weight <= self.payload_left
    }

    /// The pose with the least point; of equals, the one that the space prefers.
    fn find(&self, item: ItemId) -> Option<Cuboid> {
        let positions = &self.positions;
        let mut best: Option<Cuboid> = None;
        for &pose in self.prepared.poses(item) {
            let bound = best.map(|body| body.min);
            let found = match (&self.gaps, self.finder) {
                (Some(gaps), _) => indexed::find(gaps, positions, item, pose, bound),
                (None, Finder::Sweep) => sweep::find(positions, item, pose),
                (None, _) => naive::find(positions, item, pose),
            };
            if let Some(point) = found
                && bound.is_none_or(|bound| rank(point) < rank(bound))
            {
                best = Some(Cuboid::new(point, pose));
            }
        }
        best
    }

    fn best_fit(&mut self, rows: &[(ItemId, u32)]) -> Option<Fit> {
        let mut best: Option<Fit> = None;
        self.gaps.as_mut()?.each_mut(|gap| {
            let corner = rank(gap.body.min);
            if best.is_some_and(|best| rank(best.body.min) < corner) {
                return ControlFlow::Break(());
            }
            if gap.barren {
                return ControlFlow::Continue(());
            }
            gap.barren = true;
            for (row, &(item, _)) in rows.iter().enumerate() {
                if best.is_some_and(|best| best.order() <= (corner, row)) {
                    // The remaining rows cannot win, but they may fit.
                    gap.barren = false;
                    break;
                }
                for &pose in self.prepared.poses(item) {
                    let Some(point) = indexed::find_in(gap, &self.positions, item, pose) else {
                        continue;
                    };
                    gap.barren = false;
                    let body = Cuboid::new(point, pose);
                    let fit = Fit { row, body };
                    if best.is_none_or(|best| fit.order() < best.order()) {
                        best = Some(fit);
                    }
                }
            }
            ControlFlow::Continue(())
        });
        best
    }

    /// Starts the blockers afresh with the obstacles and the pieces, and no barred region.
    fn block_only_solids(&mut self) {
        let room = self.positions.room;
        self.positions.blockers.clear();
        self.gaps = (self.finder == Finder::Indexed).then(|| Gaps::new(room, self.least_size));
        self.first_of_stop = 0;
        for &obstacle in &self.prepared.obstacles {
            self.block(obstacle);
        }
        for step in 0..self.placements.len() {
            self.block(self.placements[step].body);
        }
    }

    fn block(&mut self, region: Cuboid) {
        self.positions.blockers.push(region);
        if let Some(gaps) = &mut self.gaps {
            let solid_floor = |gap: &Cuboid| self.positions.solid_floor(gap);
            gaps.remove(
                &region,
                self.positions.has_gravity().then_some(&solid_floor),
            );
        }
    }
}
