//! Deals a few copies out afresh by branch and bound, which finds what no single exchange leads to.

use std::cmp::Reverse;

use super::bin::{Bin, Freedom};
use crate::model::Weight;

/// With more copies, single exchanges come close enough, and the search could not get far.
const MAX_UNITS: u64 = 60;
/// The search gives up after this many steps, with the best that it has found.
const MAX_NODES: usize = 300_000;

/// Leaves the bins as they are unless it finds a lighter heaviest one.
pub fn lighten_heaviest(bins: &mut Vec<Bin>) {
    let movable: Vec<_> = bins.iter().flat_map(Bin::movable).collect();
    let copy_count: u64 = movable.iter().map(|&(_, copies)| u64::from(copies)).sum();
    let is_like_for_like = bins.iter().any(|bin| bin.freedom == Freedom::LikeForLike);
    let Some(peak) = bins.iter().map(|bin| bin.weight).max() else {
        return;
    };
    if copy_count > MAX_UNITS || is_like_for_like {
        return;
    }
    let mut copies: Vec<_> = movable
        .iter()
        .flat_map(|&(lot, copies)| std::iter::repeat_n(lot, copies as usize))
        .collect();
    copies.sort_by_key(|&lot| (Reverse(bins[0].lot(lot).weight), lot));
    let mut emptied = bins.clone();
    for bin in &mut emptied {
        for (lot, copies) in bin.movable().collect::<Vec<_>>() {
            bin.remove(lot, copies);
        }
    }
    let mut search = Search {
        bins: emptied,
        best: bins,
        peak,
        nodes: 0,
    };
    search.deal(&copies);
}

struct Search<'s, 'a> {
    bins: Vec<Bin<'a>>,
    best: &'s mut Vec<Bin<'a>>,
    /// The weight of the heaviest bin of `best`.
    peak: Weight,
    nodes: usize,
}

impl Search<'_, '_> {
    /// Tries the next copy in each bin, the lightest first.
    fn deal(&mut self, copies: &[usize]) {
        self.nodes += 1;
        let heaviest = self
            .bins
            .iter()
            .map(|bin| bin.weight)
            .max()
            .unwrap_or_default();
        if heaviest >= self.peak || self.nodes > MAX_NODES {
            return;
        }
        let Some((&lot, rest)) = copies.split_first() else {
            self.peak = heaviest;
            self.best.clone_from(&self.bins);
            return;
        };
        let mut takers: Vec<_> = (0..self.bins.len())
            .filter(|&index| has_room(&self.bins[index], lot))
            .collect();
        takers.sort_by_key(|&index| self.bins[index].weight);
        // Two like bins that hold the same lead to the same.
        takers.dedup_by(|&mut a, &mut b| {
            let [a, b] = [&self.bins[a], &self.bins[b]];
            a.prepared.id == b.prepared.id && a.freedom == b.freedom && a.contents == b.contents
        });
        for index in takers {
            self.bins[index].add(lot, 1);
            self.deal(rest);
            self.bins[index].remove(lot, 1);
        }
    }
}

fn has_room(bin: &Bin, lot: usize) -> bool {
    bin.lot(lot).volume <= bin.volume_left()
        && bin.lot(lot).weight <= bin.payload_left()
        && bin.is_open_to(lot)
}
