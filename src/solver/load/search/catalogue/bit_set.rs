//! Sets of catalogue entries as plain slices of words, so that several can be intersected on the fly.

/// The entries that one word stands for.
pub const WORD_BITS: usize = u64::BITS as usize;

/// The length of a set over this many entries.
pub fn words_for(entries: usize) -> usize {
    entries.div_ceil(WORD_BITS)
}

/// The index of the word that holds an entry, and the entry's bit in it.
pub fn word_and_bit(entry: usize) -> (usize, u64) {
    (entry / WORD_BITS, 1 << (entry % WORD_BITS))
}

pub fn insert(set: &mut [u64], entry: usize) {
    let (word, bit) = word_and_bit(entry);
    set[word] |= bit;
}

/// Whether two sets have an entry in common.
pub fn intersects(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).any(|(a, b)| a & b != 0)
}
