//! A fixed tree of cuboids that answers "what is in this region?".

use std::ops::{ControlFlow, Range};

use super::Cuboid;

const LEAF: usize = 8;

/// Each cuboid has a rank, and a query sees only those ranked below a bound.
pub struct BoxTree {
    entries: Vec<Entry>,
    /// A binary heap layout, from 1.
    nodes: Vec<Node>,
    slot_of: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Entry {
    body: Cuboid,
    rank: u32,
    index: usize,
}

#[derive(Clone, Copy, Default)]
struct Node {
    bounds: Cuboid,
    least_rank: u32,
}

impl BoxTree {
    /// Ranks each cuboid by its index.
    pub fn new(bodies: impl IntoIterator<Item = Cuboid>) -> Self {
        Self::ranked(bodies.into_iter().zip(0..))
    }

    pub fn ranked(bodies: impl IntoIterator<Item = (Cuboid, u32)>) -> Self {
        let entry = |(index, (body, rank))| Entry { body, rank, index };
        let entries: Vec<_> = bodies.into_iter().enumerate().map(entry).collect();
        let count = entries.len();
        let nodes = vec![Node::default(); 2 * count.div_ceil(LEAF).next_power_of_two()];
        let mut tree = Self {
            entries,
            nodes,
            slot_of: vec![0; count],
        };
        tree.build(1, 0..count);
        for (slot, entry) in tree.entries.iter().enumerate() {
            tree.slot_of[entry.index] = slot;
        }
        tree
    }

    fn build(&mut self, node: usize, slots: Range<usize>) {
        let entries = &mut self.entries[slots.clone()];
        let bounds = entries
            .iter()
            .map(|e| e.body)
            .reduce(|a, b| a.union(&b))
            .unwrap_or_default();
        self.nodes[node] = Node {
            bounds,
            least_rank: least_rank(entries),
        };
        if let Some((low, high)) = halves(&slots) {
            // Measured in boxes, so that long thin ones are not split along their length.
            let spread = |axis: usize| {
                let sides: f64 = entries.iter().map(|e| e.body.size()[axis].as_f64()).sum();
                bounds.size()[axis].as_f64() / sides
            };
            let spreads = [0, 1, 2].map(spread);
            let axis = (0..3)
                .max_by(|&a, &b| spreads[a].total_cmp(&spreads[b]))
                .unwrap_or(0);
            entries.select_nth_unstable_by_key(low.len(), |e| e.body.min[axis] + e.body.max[axis]);
            self.build(2 * node, low);
            self.build(2 * node + 1, high);
        }
    }

    /// The indices of all cuboids that overlap `region`.
    pub fn within(&self, region: &Cuboid) -> Vec<usize> {
        let mut found = Vec::new();
        let _ = self.walk(1, 0..self.entries.len(), region, u32::MAX, &mut |index| {
            found.push(index);
            ControlFlow::Continue(())
        });
        found
    }

    /// Some cuboid ranked below `rank` that overlaps `region`.
    pub fn any_below(&self, rank: u32, region: &Cuboid) -> Option<usize> {
        self.walk(
            1,
            0..self.entries.len(),
            region,
            rank,
            &mut ControlFlow::Break,
        )
        .break_value()
    }

    /// Hides a cuboid from later queries.
    pub fn remove(&mut self, index: usize) {
        let slot = self.slot_of[index];
        self.entries[slot].rank = u32::MAX;
        let (mut node, mut slots) = (1, 0..self.entries.len());
        while let Some((low, high)) = halves(&slots) {
            (node, slots) = if low.contains(&slot) {
                (2 * node, low)
            } else {
                (2 * node + 1, high)
            };
        }
        self.nodes[node].least_rank = least_rank(&self.entries[slots]);
        while node > 1 {
            let least = self.nodes[node]
                .least_rank
                .min(self.nodes[node ^ 1].least_rank);
            node /= 2;
            self.nodes[node].least_rank = least;
        }
    }

    fn walk(
        &self,
        node: usize,
        slots: Range<usize>,
        region: &Cuboid,
        rank: u32,
        visit: &mut impl FnMut(usize) -> ControlFlow<usize>,
    ) -> ControlFlow<usize> {
        if self.nodes[node].least_rank >= rank || !self.nodes[node].bounds.overlaps(region) {
            return ControlFlow::Continue(());
        }
        if let Some((low, high)) = halves(&slots) {
            self.walk(2 * node, low, region, rank, visit)?;
            return self.walk(2 * node + 1, high, region, rank, visit);
        }
        let hits = self.entries[slots]
            .iter()
            .filter(|e| e.rank < rank && e.body.overlaps(region));
        hits.map(|entry| entry.index).try_for_each(visit)
    }
}

fn least_rank(entries: &[Entry]) -> u32 {
    entries
        .iter()
        .map(|entry| entry.rank)
        .min()
        .unwrap_or(u32::MAX)
}

fn halves(slots: &Range<usize>) -> Option<(Range<usize>, Range<usize>)> {
    let middle = slots.start + slots.len() / 2;
    (slots.len() > LEAF).then_some((slots.start..middle, middle..slots.end))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Length;

    #[test]
    fn answers_as_a_scan_does() {
        let mut random = fastrand::Rng::with_seed(7);
        let mut cuboid = || {
            let min = [(); 3].map(|()| Length(random.i64(0..20)));
            Cuboid::new(min, [(); 3].map(|()| Length(random.i64(1..7))))
        };
        for count in 0..150 {
            let bodies: Vec<_> = (0..count).map(|_| cuboid()).collect();
            let mut tree = BoxTree::new(bodies.iter().copied());
            (0..count).step_by(3).for_each(|index| tree.remove(index));
            let region = cuboid();
            let expected: Vec<_> = (0..count)
                .filter(|&i| i % 3 != 0 && bodies[i].overlaps(&region))
                .collect();
            let mut found = tree.within(&region);
            found.sort_unstable();
            assert_eq!(found, expected);
            assert_eq!(
                tree.any_below(40, &region).is_some(),
                expected.iter().any(|&i| i < 40)
            );
        }
    }
}
