//! A B-tree of gaps, in deepest-bottom-left order of their least corners.
//!
//! Each node has a summary of the gaps below it, so that a query can skip most of the tree.

use std::ops::ControlFlow;

use super::gap::{Gap, rank};
use crate::model::{Area, Cuboid, Length, Size, X, Y, Z, fits_in};

/// A node with more gaps or children than these is split. Small nodes have tight summaries, and
/// are quick to summarise again after a change.
const MAX_GAPS_PER_LEAF: usize = 24;
const MAX_CHILDREN: usize = 12;

/// Measures in which a gap must be at least as large as a piece to hold it.
#[derive(Clone, Copy, Default)]
pub struct Capacity {
    size: Size,
    shortest_side: Length,
    volume: f64,
    supported_area: Area,
}

impl Capacity {
    pub fn new(size: Size, supported_area: Area) -> Self {
        Self {
            size,
            shortest_side: size[X].min(size[Y]).min(size[Z]),
            volume: size[X].as_f64() * size[Y].as_f64() * size[Z].as_f64(),
            supported_area,
        }
    }

    /// The greater of the two in each measure.
    fn max(self, other: Self) -> Self {
        Self {
            size: [X, Y, Z].map(|axis| self.size[axis].max(other.size[axis])),
            shortest_side: self.shortest_side.max(other.shortest_side),
            volume: self.volume.max(other.volume),
            supported_area: self.supported_area.max(other.supported_area),
        }
    }

    fn is_at_least(&self, needed: &Self) -> bool {
        self.volume >= needed.volume
            && self.shortest_side >= needed.shortest_side
            && self.supported_area >= needed.supported_area
            && fits_in(needed.size, self.size)
    }
}

/// What a node knows about all the gaps below it.
#[derive(Clone, Copy, Default)]
struct Summary {
    /// The rank of the first gap.
    first_rank: [Length; 3],
    /// It contains every gap.
    bounds: Cuboid,
    /// No gap exceeds it in any measure.
    capacity: Capacity,
}

impl Summary {
    fn of(gap: &Gap) -> Self {
        Self {
            first_rank: rank(gap.body.min),
            bounds: gap.body,
            capacity: Capacity::new(gap.body.size(), gap.carried),
        }
    }

    /// The summary of these gaps together with some that come after the first of them.
    fn followed_by(self, later: Self) -> Self {
        Self {
            first_rank: self.first_rank,
            bounds: self.bounds.union(&later.bounds),
            capacity: self.capacity.max(later.capacity),
        }
    }
}

/// A tree or subtree. A leaf has only gaps, and any other node only children.
#[derive(Default)]
pub struct Tree {
    summary: Summary,
    gaps: Vec<Gap>,
    children: Vec<Tree>,
}

impl Tree {
    fn new(gaps: Vec<Gap>, children: Vec<Tree>) -> Self {
        let mut tree = Self {
            summary: Summary::default(),
            gaps,
            children,
        };
        tree.summarise();
        tree
    }

    fn is_empty(&self) -> bool {
        self.gaps.is_empty() && self.children.is_empty()
    }

    fn summarise(&mut self) {
        let of_gaps = self.gaps.iter().map(Summary::of);
        let of_children = self.children.iter().map(|child| child.summary);
        self.summary = of_gaps
            .chain(of_children)
            .reduce(Summary::followed_by)
            .unwrap_or_default();
    }

    /// Visits, in order, the gaps that are large enough. Some may have too little support.
    pub fn visit_large_enough(
        &self,
        needed: &Capacity,
        visit: &mut impl FnMut(&Gap) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for gap in &self.gaps {
            if fits_in(needed.size, gap.body.size()) {
                visit(gap)?;
            }
        }
        for child in &self.children {
            if child.summary.capacity.is_at_least(needed) {
                child.visit_large_enough(needed, visit)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Visits every gap in order. The summaries are not updated.
    pub fn visit_mut(
        &mut self,
        visit: &mut impl FnMut(&mut Gap) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        for gap in &mut self.gaps {
            visit(gap)?;
        }
        for child in &mut self.children {
            child.visit_mut(visit)?;
        }
        ControlFlow::Continue(())
    }

    /// Of the gaps that overlap `region`, removes those that `keep` refuses. It may also change a
    /// gap's support. Returns whether any gap was removed or had its support changed.
    pub fn retain_in(&mut self, region: &Cuboid, keep: &mut impl FnMut(&mut Gap) -> bool) -> bool {
        let mut changed = false;
        self.gaps.retain_mut(|gap| {
            let support_before = gap.carried;
            let stays = !gap.body.overlaps(region) || keep(gap);
            changed |= !stays || gap.carried != support_before;
            stays
        });
        for child in &mut self.children {
            if child.summary.bounds.overlaps(region) {
                changed |= child.retain_in(region, keep);
            }
        }
        if changed {
            self.children.retain(|child| !child.is_empty());
            self.summarise();
        }
        changed
    }

    /// Adds a gap after any of the same rank.
    pub fn insert(&mut self, gap: Gap) {
        if let Some(upper_half) = self.insert_and_split(gap) {
            let lower_half = std::mem::take(self);
            *self = Self::new(Vec::new(), vec![lower_half, upper_half]);
        }
    }

    /// Adds a gap. If that makes this node too large, splits off its upper half and returns it.
    fn insert_and_split(&mut self, gap: Gap) -> Option<Self> {
        let added = Summary::of(&gap);
        let gap_rank = added.first_rank;
        self.summary = if self.is_empty() {
            added
        } else if gap_rank < self.summary.first_rank {
            added.followed_by(self.summary)
        } else {
            self.summary.followed_by(added)
        };

        if self.children.is_empty() {
            let index = self
                .gaps
                .partition_point(|other| rank(other.body.min) <= gap_rank);
            self.gaps.insert(index, gap);
        } else {
            let index = self
                .children
                .partition_point(|child| child.summary.first_rank <= gap_rank)
                .saturating_sub(1);
            if let Some(upper_half) = self.children[index].insert_and_split(gap) {
                self.children.insert(index + 1, upper_half);
            }
        }

        if self.gaps.len() > MAX_GAPS_PER_LEAF || self.children.len() > MAX_CHILDREN {
            Some(self.split_off_upper_half())
        } else {
            None
        }
    }

    fn split_off_upper_half(&mut self) -> Self {
        let gaps = self.gaps.split_off(self.gaps.len() / 2);
        let children = self.children.split_off(self.children.len() / 2);
        self.summarise();
        Self::new(gaps, children)
    }
}
