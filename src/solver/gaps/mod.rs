//! The empty room of a space, as its maximal empty cuboids, which are called gaps here.
//!
//! A piece fits at a position exactly when some gap contains it there. [`Gaps`] cuts the gaps up
//! as pieces are placed, and `tree` keeps them in deepest-bottom-left order, so that the first
//! one that holds a piece is found without looking at most of the others.

mod gap;
mod tree;

use std::cmp::Reverse;
use std::ops::ControlFlow;

pub use gap::{Gap, rank};
use tree::{Capacity, Tree};

use crate::model::{Area, Cuboid, Length, ORIGIN, Size, X, Y, Z, fits_in};

/// Gives the area of a cuboid's floor that is supported. It is `None` when there is no gravity.
pub type Carried<'a> = Option<&'a dyn Fn(&Cuboid) -> Area>;

/// All the gaps of one space.
pub struct Gaps {
    tree: Tree,
    /// A new gap that is smaller than this on any axis can hold no piece, and is dropped.
    pub least: Size,
}

impl Gaps {
    /// An empty space of size `room`, which is one gap.
    pub fn new(room: Size, least: Size) -> Self {
        let whole = Cuboid::new(ORIGIN, room);
        let mut tree = Tree::default();
        tree.insert(Gap::new(whole, whole.base_area()));
        Self { tree, least }
    }

    /// Visits, in order, the gaps that are large enough for `size`, until `visit` breaks.
    /// It skips many, but not all, of those with less support than `supported_area`.
    pub fn holding(
        &self,
        size: Size,
        supported_area: Area,
        mut visit: impl FnMut(&Gap) -> ControlFlow<()>,
    ) {
        let needed = Capacity::new(size, supported_area);
        let _ = self.tree.visit_large_enough(&needed, &mut visit);
    }

    /// Visits every gap in order, until `visit` breaks. It may change only `barren`.
    pub fn each_mut(&mut self, mut visit: impl FnMut(&mut Gap) -> ControlFlow<()>) {
        let _ = self.tree.visit_mut(&mut visit);
    }

    /// Takes `occupied` out of the empty room.
    pub fn remove(&mut self, occupied: &Cuboid, supported_area: Carried) {
        let mut remainders = Vec::new();
        let mut neighbours = Vec::new();
        self.tree.retain_in(&grown_by_a_tick(occupied), &mut |gap| {
            if gap.body.overlaps(occupied) {
                let parts = parts_around(gap.body, occupied);
                remainders.extend(parts.filter(|part| fits_in(self.least, part.size())));
                return false;
            }
            // The gap only touches what was placed, which may now support a piece in it.
            neighbours.push(gap.body);
            gap.barren = false;
            if let Some(supported_area) = supported_area
                && gap.body.min[Z] == occupied.max[Z]
            {
                gap.carried = supported_area(&gap.body);
            }
            true
        });
        self.insert_maximal(remainders, neighbours, supported_area);
    }

    /// Makes a gap of each remainder that lies within no other, and within none of the gaps `kept`.
    fn insert_maximal(
        &mut self,
        mut remainders: Vec<Cuboid>,
        mut kept: Vec<Cuboid>,
        supported_area: Carried,
    ) {
        // The largest first, so that a remainder can lie only within one that is already kept.
        remainders.sort_unstable_by_key(|body| Reverse(body.size().into_iter().sum::<Length>()));
        for body in remainders {
            if kept.iter().any(|other| other.contains(&body)) {
                continue;
            }
            kept.push(body);
            let support = supported_area.map_or(0, |supported_area| supported_area(&body));
            self.tree.insert(Gap::new(body, support));
        }
    }
}

/// Whatever overlaps or touches `body` overlaps this.
fn grown_by_a_tick(body: &Cuboid) -> Cuboid {
    Cuboid {
        min: body.min.map(|at| at - Length::TICK),
        max: body.max.map(|at| at + Length::TICK),
    }
}

/// The largest parts of `body` on each of the six sides of `occupied`. Some may have no extent.
fn parts_around(body: Cuboid, occupied: &Cuboid) -> impl Iterator<Item = Cuboid> {
    [X, Y, Z].into_iter().flat_map(move |axis| {
        [
            body.spanning(axis, body.min[axis], occupied.min[axis]),
            body.spanning(axis, occupied.max[axis], body.max[axis]),
        ]
    })
}
