//! A bounding volume hierarchy: a fixed tree of cuboids that finds those overlapping a region.

use std::ops::{ControlFlow, Range};

use super::{Cuboid, X, Y, Z};

/// A node with at most this many cuboids is not split, since scanning so few is as fast.
const LEAF_SIZE: usize = 8;
/// The rank of a removed cuboid. It is below no bound, so no query sees it.
const REMOVED: u32 = u32::MAX;
/// The index of the root. Node `n` has the children `2n` and `2n + 1`, as in a binary heap.
const ROOT: usize = 1;

/// A spatial index of cuboids, which are known by their index in the order given.
///
/// Each cuboid also has a rank, such as its step in the loading order, and a query can be limited
/// to those ranked below a bound. Cuboids can be removed, but not added.
pub struct BoxTree {
    /// Ordered so that the entries under each node are next to each other.
    entries: Vec<Entry>,
    nodes: Vec<Node>,
    /// For each cuboid's index, its position in `entries`.
    slot_of: Vec<usize>,
}

/// One cuboid in the tree.
#[derive(Clone, Copy)]
struct Entry {
    body: Cuboid,
    rank: u32,
    index: usize,
}

/// A summary of the entries under a node, by which a query can skip them all.
#[derive(Clone, Copy, Default)]
struct Node {
    bounds: Cuboid,
    least_rank: u32,
}

/// A node's index, with the positions of the entries under it.
struct Subtree {
    node: usize,
    slots: Range<usize>,
}

impl Subtree {
    /// The two halves, or `None` for a leaf.
    fn children(&self) -> Option<(Self, Self)> {
        if self.slots.len() <= LEAF_SIZE {
            return None;
        }
        let middle = self.slots.start + self.slots.len() / 2;
        let low = Self {
            node: 2 * self.node,
            slots: self.slots.start..middle,
        };
        let high = Self {
            node: 2 * self.node + 1,
            slots: middle..self.slots.end,
        };
        Some((low, high))
    }
}

impl BoxTree {
    /// Ranks each cuboid by its index.
    pub fn new(bodies: impl IntoIterator<Item = Cuboid>) -> Self {
        Self::ranked(bodies.into_iter().zip(0..))
    }

    /// Takes each cuboid with its rank.
    pub fn ranked(bodies: impl IntoIterator<Item = (Cuboid, u32)>) -> Self {
        let entries: Vec<_> = bodies
            .into_iter()
            .enumerate()
            .map(|(index, (body, rank))| Entry { body, rank, index })
            .collect();
        let max_leaves = entries.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut tree = Self {
            nodes: vec![Node::default(); 2 * max_leaves],
            slot_of: vec![0; entries.len()],
            entries,
        };
        tree.build(tree.root());
        for (slot, entry) in tree.entries.iter().enumerate() {
            tree.slot_of[entry.index] = slot;
        }
        tree
    }

    fn root(&self) -> Subtree {
        Subtree {
            node: ROOT,
            slots: 0..self.entries.len(),
        }
    }

    /// Fills in a node and those below it, splitting their entries at the median centre.
    fn build(&mut self, subtree: Subtree) {
        let entries = &mut self.entries[subtree.slots.clone()];
        let bounds = entries
            .iter()
            .map(|entry| entry.body)
            .reduce(|bounds, body| bounds.union(&body))
            .unwrap_or_default();
        self.nodes[subtree.node] = Node {
            bounds,
            least_rank: least_rank(entries),
        };
        if let Some((low, high)) = subtree.children() {
            let axis = split_axis(entries, &bounds);
            let twice_the_centre = |entry: &Entry| entry.body.min[axis] + entry.body.max[axis];
            entries.select_nth_unstable_by_key(low.slots.len(), twice_the_centre);
            self.build(low);
            self.build(high);
        }
    }

    /// The indices of all cuboids that overlap `region`.
    pub fn within(&self, region: &Cuboid) -> Vec<usize> {
        let mut found = Vec::new();
        let _ = self.search(self.root(), region, REMOVED, &mut |index| {
            found.push(index);
            ControlFlow::Continue(())
        });
        found
    }

    /// The index of some cuboid ranked below `rank` that overlaps `region`.
    pub fn any_below(&self, rank: u32, region: &Cuboid) -> Option<usize> {
        self.search(self.root(), region, rank, &mut ControlFlow::Break)
            .break_value()
    }

    /// Hides a cuboid from later queries.
    pub fn remove(&mut self, index: usize) {
        let slot = self.slot_of[index];
        self.entries[slot].rank = REMOVED;

        let leaf = self.leaf_of(slot);
        self.nodes[leaf.node].least_rank = least_rank(&self.entries[leaf.slots]);
        let mut node = leaf.node;
        while node > ROOT {
            node /= 2;
            let low_rank = self.nodes[2 * node].least_rank;
            let high_rank = self.nodes[2 * node + 1].least_rank;
            self.nodes[node].least_rank = low_rank.min(high_rank);
        }
    }

    fn leaf_of(&self, slot: usize) -> Subtree {
        let mut subtree = self.root();
        while let Some((low, high)) = subtree.children() {
            subtree = if low.slots.contains(&slot) { low } else { high };
        }
        subtree
    }

    /// Calls `visit` with each cuboid ranked below `rank` that overlaps `region`, until it breaks.
    fn search(
        &self,
        subtree: Subtree,
        region: &Cuboid,
        rank: u32,
        visit: &mut impl FnMut(usize) -> ControlFlow<usize>,
    ) -> ControlFlow<usize> {
        let node = &self.nodes[subtree.node];
        if node.least_rank >= rank || !node.bounds.overlaps(region) {
            return ControlFlow::Continue(());
        }
        if let Some((low, high)) = subtree.children() {
            self.search(low, region, rank, visit)?;
            return self.search(high, region, rank, visit);
        }
        for entry in &self.entries[subtree.slots] {
            if entry.rank < rank && entry.body.overlaps(region) {
                visit(entry.index)?;
            }
        }
        ControlFlow::Continue(())
    }
}

fn least_rank(entries: &[Entry]) -> u32 {
    let ranks = entries.iter().map(|entry| entry.rank);
    ranks.min().unwrap_or(REMOVED)
}

/// The axis on which the entries are spread the most.
///
/// The spread is relative to their own sides, so that long thin cuboids that lie side by side are
/// not split along their length, which would not separate them.
fn split_axis(entries: &[Entry], bounds: &Cuboid) -> usize {
    let spreads = [X, Y, Z].map(|axis| {
        let sides = entries.iter().map(|entry| entry.body.size()[axis].as_f64());
        bounds.size()[axis].as_f64() / sides.sum::<f64>()
    });
    [X, Y, Z]
        .into_iter()
        .max_by(|&a, &b| spreads[a].total_cmp(&spreads[b]))
        .unwrap_or(X)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::model::Length;

    fn random_cuboid(random: &mut Rng) -> Cuboid {
        let min = std::array::from_fn(|_| Length(random.i64(0..20)));
        let size = std::array::from_fn(|_| Length(random.i64(1..7)));
        Cuboid::new(min, size)
    }

    #[test]
    fn answers_as_a_scan_does() {
        const RANK_BOUND: u32 = 40;
        let is_removed = |index: usize| index.is_multiple_of(3);
        let random = &mut Rng::with_seed(7);
        for count in 0..150 {
            let bodies: Vec<_> = (0..count).map(|_| random_cuboid(random)).collect();
            let mut tree = BoxTree::new(bodies.iter().copied());
            for index in (0..count).filter(|&index| is_removed(index)) {
                tree.remove(index);
            }
            let region = random_cuboid(random);
            let expected: Vec<_> = (0..count)
                .filter(|&index| !is_removed(index) && bodies[index].overlaps(&region))
                .collect();

            let mut found = tree.within(&region);
            found.sort_unstable();
            assert_eq!(found, expected);
            assert_eq!(
                tree.any_below(RANK_BOUND, &region).is_some(),
                expected.iter().any(|&index| index < RANK_BOUND as usize)
            );
        }
    }
}
