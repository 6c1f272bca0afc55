//! The places in which a piece might stand among others.
//!
//! A place lies on the floor of a maximal free cuboid. There it is against a side, flush with an
//! edge of what carries it, or as far out over that edge as the support allows.

use crate::model::{Area, ItemId, X, Y, Z};
use crate::solver::load::search::grid::{Cells, Region, fits};
use crate::solver::load::search::gridded::GriddedSpace;
use crate::solver::load::search::room::FreeCuboids;

/// What a new piece may touch.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub space: &'a GriddedSpace<'a>,
    /// Pieces and obstacles. An obstacle has no kind.
    pub near: &'a [(Region, Option<ItemId>)],
}

impl Surroundings<'_> {
    /// Calls `visit` with each place in which enough of the piece's base is carried.
    pub fn visit_supported(
        self,
        free_cuboids: &FreeCuboids,
        item: ItemId,
        tries_middle: bool,
        visit: &mut impl FnMut(Region),
    ) {
        let support = self.space.prepared.load.support;
        let poses = self.space.poses(item);
        let mut carriers = Vec::new();
        let mut starts = [Vec::new(), Vec::new()];
        for free in free_cuboids.regions() {
            if !poses.iter().any(|&pose| fits(pose, free.size())) {
                continue;
            }
            let needs_carriers = support.has_gravity() && free.min[Z] > 0;
            carriers.clear();
            if needs_carriers {
                let solids = self.near.iter().map(|&(region, _)| region);
                carriers.extend(solids.filter(|solid| free.rests_on(solid)));
            }
            for &pose in poses.iter().filter(|&&pose| fits(pose, free.size())) {
                let needed = support.needed(pose[X] as Area * pose[Y] as Area) as i64;
                let is_carried = |region: &Region| {
                    let areas = carriers.iter().map(|carrier| carrier.shared_base(region));
                    !needs_carriers || areas.sum::<i64>() >= needed
                };
                if !is_carried(&free) {
                    continue;
                }
                for axis in [X, Y] {
                    let middle = tries_middle && axis == Y;
                    self.list_starts(&free, &carriers, pose, axis, middle, &mut starts[axis]);
                }
                for &x in &starts[X] {
                    for &y in &starts[Y] {
                        let region = Region::new([x, y, free.min[Z]], pose);
                        if is_carried(&region) {
                            visit(region);
                        }
                        if !support.has_gravity() && pose[Z] < free.size()[Z] {
                            visit(Region::new([x, y, free.max[Z] - pose[Z]], pose));
                        }
                    }
                }
            }
        }
    }

    /// Where on one level axis a piece might begin in a free cuboid.
    fn list_starts(
        self,
        free: &Region,
        carriers: &[Region],
        pose: Cells,
        axis: usize,
        tries_middle: bool,
        starts: &mut Vec<i32>,
    ) {
        let side = pose[axis];
        let (first, last) = (free.min[axis], free.max[axis] - side);
        let support = self.space.prepared.load.support;
        let overhang = (f64::from(side) * (1.0 - support.share())) as i32;
        starts.clear();
        let mut add = |start: i32| {
            let start = start.clamp(first, last);
            if !starts.contains(&start) {
                starts.push(start);
            }
        };
        add(first);
        add(last);
        if tries_middle {
            add((self.space.grid.size[axis] - side) / 2);
        }
        for carrier in carriers {
            let (near_edge, far_edge) = (carrier.min[axis], carrier.max[axis] - side);
            for start in [
                near_edge,
                far_edge,
                near_edge - overhang,
                far_edge + overhang,
            ] {
                add(start);
            }
        }
    }
}
