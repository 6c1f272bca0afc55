//! Which blocks can still be made as the stock runs down.

use std::cmp::Reverse;

use super::bit_set;
use crate::solver::load::search::blocks::Block;

/// For each kind, the blocks that need it, so that a move updates only what it affects.
pub struct StockIndex {
    /// The length of a bit set.
    words: usize,
    /// For each kind, by falling count.
    needs: Vec<Vec<Need>>,
}

/// The blocks that take exactly `count` boxes of one kind.
struct Need {
    count: u32,
    /// A sparse bit set: the index and the bits of each word that is not zero.
    words: Vec<(u32, u64)>,
}

impl StockIndex {
    /// `blocks` are in the order of the catalogue.
    pub fn new(blocks: &[&Block], kinds: usize) -> Self {
        let mut needs: Vec<Vec<Need>> = (0..kinds).map(|_| Vec::new()).collect();
        for (index, block) in blocks.iter().enumerate() {
            for &(item, count) in &block.parts {
                find_or_insert(&mut needs[item.0], count).push(index);
            }
        }
        Self {
            words: bit_set::words_for(blocks.len()),
            needs,
        }
    }

    /// The bit set of the blocks that can be made from `counts` boxes of each kind.
    pub fn in_stock(&self, counts: &[u32]) -> Vec<u64> {
        let mut in_stock = vec![u64::MAX; self.words];
        for (kind, &count) in counts.iter().enumerate() {
            self.withdraw(&mut in_stock, kind, u32::MAX, count);
        }
        in_stock
    }

    /// Removes from `in_stock` the blocks that a kind's fall from `before` to `now` rules out.
    #[inline]
    pub fn withdraw(&self, in_stock: &mut [u64], kind: usize, before: u32, now: u32) {
        let newly_unmet = self.needs[kind]
            .iter()
            .skip_while(|need| need.count > before)
            .take_while(|need| need.count > now);
        for need in newly_unmet {
            for &(word, bits) in &need.words {
                in_stock[word as usize] &= !bits;
            }
        }
    }
}

impl Need {
    /// Adds an entry that comes after all those added so far.
    fn push(&mut self, entry: usize) {
        let (word, bit) = bit_set::word_and_bit(entry);
        match self.words.last_mut() {
            Some((last_word, bits)) if *last_word as usize == word => *bits |= bit,
            _ => self.words.push((word as u32, bit)),
        }
    }
}

fn find_or_insert(needs: &mut Vec<Need>, count: u32) -> &mut Need {
    match needs.binary_search_by_key(&Reverse(count), |need| Reverse(need.count)) {
        Ok(slot) => &mut needs[slot],
        Err(slot) => {
            let words = Vec::new();
            needs.insert(slot, Need { count, words });
            &mut needs[slot]
        }
    }
}
