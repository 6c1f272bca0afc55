//! The room that is left in a partly loaded space, for methods that load one stop after another.
//!
//! It is kept as [`free_cuboids`] within a [`container`], which also says in which order they are
//! filled.

mod container;
mod free_cuboids;

pub use container::Container;
pub use free_cuboids::FreeCuboids;

use super::grid::Region;
use crate::model::{X, Y, Z};

#[derive(Default)]
pub struct Room {
    pub free: FreeCuboids,
    /// The obstacles, and then the placed blocks.
    solids: Vec<Region>,
    /// What a new floor must stay clear of: the obstacles, the blocks that overhang, and the
    /// places that cargo of a later stop shuts in.
    keep_clear: Vec<Region>,
    /// The index in `solids` at which the blocks of the current stop begin.
    first_of_stop: usize,
    /// Whether a block may have empty room under it.
    has_gaps_below: bool,
}

impl Room {
    /// A space that holds only obstacles. With gravity, their tops are floors too.
    pub fn around(container: &Container, obstacles: &[Region]) -> Self {
        let size = container.size;
        let mut free = FreeCuboids::default();
        free.add_floor(container, Region::at_origin(size), &[]);
        for obstacle in obstacles {
            free.subtract(container, obstacle);
        }
        if container.has_gravity {
            for Region { min, max } in obstacles {
                let above = Region {
                    min: [min[X], min[Y], max[Z]],
                    max: [max[X].min(size[X]), max[Y].min(size[Y]), size[Z]],
                };
                free.add_floor(container, above, obstacles);
            }
        }
        Self {
            free,
            solids: obstacles.to_vec(),
            keep_clear: obstacles.to_vec(),
            first_of_stop: obstacles.len(),
            // Full support leaves no gap under a box, unless it stands on an obstacle off the floor.
            has_gaps_below: !container.has_gravity
                || obstacles.iter().any(|solid| solid.min[Z] > 0),
        }
    }

    /// Becomes a copy of `other`, keeping its own allocations.
    pub fn copy_from(&mut self, other: &Self) {
        self.free.copy_from(&other.free);
        self.solids.clone_from(&other.solids);
        self.keep_clear.clone_from(&other.keep_clear);
        self.first_of_stop = other.first_of_stop;
        self.has_gaps_below = other.has_gaps_below;
    }

    /// The obstacles and the placed blocks.
    pub fn solids(&self) -> &[Region] {
        &self.solids
    }

    /// Fills a region. `platform` is the length and width of its top that can be built on.
    #[inline]
    pub fn fill(&mut self, container: &Container, region: Region, platform: [i32; 2]) {
        self.free.subtract(container, &region);
        if container.has_gravity {
            let top = region.max[Z];
            let above = Region::new(
                [region.min[X], region.min[Y], top],
                [platform[X], platform[Y], container.size[Z] - top],
            );
            self.free.add_floor(container, above, &self.keep_clear);
        }
        self.solids.push(region);
    }

    /// A free cuboid, grown by up to `reach` over the edges of its floor that lie away from its
    /// anchor corner, as far as nothing is in the way.
    pub fn with_overhang(&self, container: &Container, mut free: Region, reach: i32) -> Region {
        let anchor_is_far = container.anchor_is_far(&free);
        for axis in [X, Y] {
            let mut grown = free;
            if anchor_is_far[axis] {
                grown.min[axis] = (free.min[axis] - reach).max(0);
            } else {
                grown.max[axis] = (free.max[axis] + reach).min(container.size[axis]);
            }
            for solid in self.solids.iter().chain(&self.keep_clear) {
                if !solid.overlaps(&grown) {
                    continue;
                }
                if anchor_is_far[axis] {
                    grown.min[axis] = solid.max[axis];
                } else {
                    grown.max[axis] = solid.min[axis];
                }
            }
            free = grown;
        }
        free
    }

    /// Notes that the block in this region reaches out over empty room.
    pub fn note_overhang(&mut self, region: Region) {
        self.keep_clear.push(region);
        self.has_gaps_below = true;
    }

    /// Keeps the cargo still to come, which is unloaded sooner, from going under the blocks of the
    /// current stop or, where it leaves by the rear, between them and the headboard.
    pub fn close_stop(&mut self, container: &Container, unloads_at_rear: bool) {
        let axes = [
            unloads_at_rear.then_some(X),
            self.has_gaps_below.then_some(Z),
        ];
        for solid in &self.solids[self.first_of_stop..] {
            for axis in axes.into_iter().flatten() {
                let shut_in = solid.spanning(axis, 0, solid.max[axis]);
                self.free.subtract(container, &shut_in);
                self.keep_clear.push(shut_in);
            }
        }
        self.first_of_stop = self.solids.len();
    }
}
