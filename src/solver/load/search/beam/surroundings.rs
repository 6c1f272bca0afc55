//! The walls and solids that a block in the anchor corner of a free cuboid could touch.
//!
//! Coordinates here start at that corner and run into the cuboid, so a block spans from zero to its
//! size whichever corner it is.

use super::lanes::{LANES, Lanes, greater, lesser};
use crate::model::{X, Y, Z};
use crate::solver::load::search::grid::{Cells, Region};
use crate::solver::load::search::room::Container;

/// For each axis, the two that span a face across it.
const ACROSS: [[usize; 2]; 3] = [[Y, Z], [X, Z], [X, Y]];

/// A rectangle across one axis, on a wall or a solid.
#[derive(Clone, Copy)]
struct Face {
    /// It counts as touched by a block at least this long on that axis.
    min_side: f32,
    /// Its ends on the other two axes.
    low: [f32; 2],
    high: [f32; 2],
}

/// What is round one free cuboid.
#[derive(Default)]
pub struct Surroundings {
    /// The faces across each axis.
    faces: [Vec<Face>; 3],
    /// The heights of the tops right beside the corner. They are gathered only with gravity.
    top_heights: Vec<f32>,
}

/// What decides whether a face is within reach.
struct Reach {
    /// The size of the free cuboid, and so of the largest block.
    size: Cells,
    /// The least side that touches a face behind the corner, for each cell of the gap.
    side_per_gap: f32,
    /// The least side that touches a face beyond the cuboid, for each cell of its distance.
    side_per_distance: f32,
    has_gravity: bool,
}

impl Surroundings {
    /// Gathers the faces round `free`. A block touches one across a gap of `tolerance` times its side.
    pub fn survey(
        &mut self,
        container: &Container,
        free: &Region,
        anchor_is_far: [bool; 3],
        solids: &[Region],
        tolerance: f32,
    ) {
        for faces in &mut self.faces {
            faces.clear();
        }
        self.top_heights.clear();
        let size = free.size();
        let reach = Reach {
            size,
            side_per_gap: 1.0 / tolerance,
            side_per_distance: 1.0 / (1.0 + tolerance),
            has_gravity: container.has_gravity,
        };
        let walls = from_anchor(&Region::at_origin(container.size), free, anchor_is_far);
        for axis in [X, Y, Z] {
            self.add_near(&reach, axis, &walls, -walls.min[axis]);
            self.add_far(&reach, axis, &walls, walls.max[axis]);
        }
        let margin = size.map(|side| (side as f32 * tolerance) as i32 + 1);
        let vicinity = Region {
            min: [X, Y, Z].map(|axis| free.min[axis] - margin[axis]),
            max: [X, Y, Z].map(|axis| free.max[axis] + margin[axis]),
        };
        for solid in solids.iter().filter(|solid| solid.overlaps(&vicinity)) {
            let solid = from_anchor(solid, free, anchor_is_far);
            let Some(axis) = facing_axis(&solid, size) else {
                continue;
            };
            if solid.max[axis] <= 0 {
                self.add_near(&reach, axis, &solid, -solid.max[axis]);
            } else {
                self.add_far(&reach, axis, &solid, solid.min[axis]);
            }
        }
    }

    /// Adds a face of `region` that lies `gap` behind the corner.
    #[inline]
    fn add_near(&mut self, reach: &Reach, axis: usize, region: &Region, gap: i32) {
        self.add_face(reach, axis, region, gap as f32 * reach.side_per_gap);
        if reach.has_gravity && axis != Z && gap == 0 {
            self.top_heights.push(region.max[Z] as f32);
        }
    }

    /// Adds a face of `region` that lies `distance` ahead of the corner.
    #[inline]
    fn add_far(&mut self, reach: &Reach, axis: usize, region: &Region, distance: i32) {
        let min_side = distance as f32 * reach.side_per_distance;
        self.add_face(reach, axis, region, min_side);
    }

    #[inline]
    fn add_face(&mut self, reach: &Reach, axis: usize, region: &Region, min_side: f32) {
        if min_side <= reach.size[axis] as f32 {
            self.faces[axis].push(Face {
                min_side,
                low: ACROSS[axis].map(|across| region.min[across].max(0) as f32),
                high: ACROSS[axis].map(|across| region.max[across] as f32),
            });
        }
    }

    /// The area with which each block of a batch touches something. `sides` has a row for each axis.
    #[inline]
    pub fn contact_areas(&self, sides: &[Lanes; 3]) -> Lanes {
        let mut areas = [0.0; LANES];
        for axis in [X, Y, Z] {
            let depths = &sides[axis];
            let widths = &sides[ACROSS[axis][0]];
            let heights = &sides[ACROSS[axis][1]];
            for face in &self.faces[axis] {
                for lane in 0..LANES {
                    let width = greater(lesser(face.high[0], widths[lane]) - face.low[0], 0.0);
                    let height = greater(lesser(face.high[1], heights[lane]) - face.low[1], 0.0);
                    areas[lane] += if depths[lane] >= face.min_side {
                        width * height
                    } else {
                        0.0
                    };
                }
            }
        }
        areas
    }

    /// `bonus` for each block of a batch whose top is level with a neighbour's, and zero for others.
    #[inline]
    pub fn level_bonuses(&self, heights: &Lanes, bonus: f32) -> Lanes {
        let mut bonuses = [0.0; LANES];
        for &top in &self.top_heights {
            for lane in 0..LANES {
                // Writing every lane, changed or not, lets the loop be vectorised.
                bonuses[lane] = if heights[lane] == top {
                    bonus
                } else {
                    bonuses[lane]
                };
            }
        }
        bonuses
    }
}

/// A region in coordinates that start at the anchor corner of `free` and run into it.
#[inline]
fn from_anchor(region: &Region, free: &Region, anchor_is_far: [bool; 3]) -> Region {
    let ends = [X, Y, Z].map(|axis| {
        if anchor_is_far[axis] {
            let corner = free.max[axis];
            (corner - region.max[axis], corner - region.min[axis])
        } else {
            let corner = free.min[axis];
            (region.min[axis] - corner, region.max[axis] - corner)
        }
    });
    Region {
        min: ends.map(|(min, _)| min),
        max: ends.map(|(_, max)| max),
    }
}

/// The axis along which a solid faces a free cuboid of this size. `None` when it lies off an edge
/// or a corner.
#[inline]
fn facing_axis(solid: &Region, size: Cells) -> Option<usize> {
    let is_apart = [X, Y, Z].map(|axis| solid.max[axis] <= 0 || solid.min[axis] >= size[axis]);
    match is_apart {
        [true, false, false] => Some(X),
        [false, true, false] => Some(Y),
        [false, false, true] => Some(Z),
        _ => None,
    }
}
