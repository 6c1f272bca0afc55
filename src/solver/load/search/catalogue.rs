//! The blocks in order of appeal, with bit sets that say at once which fit and which are in stock.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::blocks::{Block, Blocks, platform_area};
use super::grid::{Cells, cell_volume};
use super::tuning::Tuning;
use crate::model::{Stop, X, Y, Z};
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::stock::Stock;

const MAX_SIZE_CLASSES: i32 = 256;
const MAX_TABLE_ENTRIES: i32 = 4096;
/// Sums are worked out up to this many cells; a longer stretch counts as wholly usable.
const LONGEST_SUM: i32 = 1 << 18;

/// What the search is after.
pub struct Aim {
    /// What a cell of each kind is worth; the search maximises the sum.
    pub worth: Vec<f64>,
    /// How strongly light cargo is preferred, for when the payload runs out first.
    pub lightness: f64,
    /// Whether each priority is loaded before the next.
    pub by_priority: bool,
    pub tuning: Tuning,
}

/// What scoring a block needs, kept small.
#[derive(Clone, Copy)]
pub struct Entry {
    pub size: Cells,
    /// The part of the score that is the same anywhere, as a power of two, at its greatest.
    pub appeal: f32,
    /// Taken off on the floor, and above it.
    pub malus: [f32; 2],
    /// How high its top can be built on with cargo of the mean density.
    pub carries_height: f32,
    pub block: u32,
}

/// Cargo that is loaded before the next begins.
pub struct Phase {
    pub stop: Stop,
    pub members: Vec<u64>,
}

/// The blocks that take exactly `count` of one kind, as words of a bit set.
struct Need {
    count: u32,
    words: Vec<(u32, u64)>,
}

pub struct Catalogue {
    pub entries: Vec<Entry>,
    pub worth: Vec<f64>,
    pub phases: Vec<Phase>,
    pub tuning: Tuning,
    /// The least side of any block on each axis.
    pub least: Cells,
    words: usize,
    /// For each word of a bit set, the least bounding volume of a block in it or before it.
    least_volumes: Vec<f64>,
    /// For each kind, by falling count.
    needs: Vec<Vec<Need>>,
    fit: [FitSets; 3],
    pub fillable: [Fillable; 3],
}

impl Catalogue {
    pub fn new(blocks: &Blocks, prepared: &PreparedSpace, stock: &Stock, aim: &Aim) -> Self {
        let cell = blocks.grid.cell.as_f64().powi(3);
        let mean_density =
            stock.weight(prepared.load).as_f64() / (stock.volume(prepared.load) as f64 / cell);
        let each: Vec<_> = prepared
            .load
            .cargo
            .iter()
            .zip(&aim.worth)
            .map(|(cargo, worth)| cargo.volume() as f64 / cell * worth)
            .collect();
        let worth_of = |block: &Block| {
            block
                .parts
                .iter()
                .map(|&(item, count)| each[item.0] * f64::from(count))
                .sum::<f64>()
        };
        let gravity = prepared.load.support.has_gravity();
        let mut entries: Vec<_> = blocks
            .list
            .iter()
            .enumerate()
            .map(|(index, block)| entry(index, block, worth_of(block), mean_density, gravity, aim))
            .collect();
        entries.sort_by(|a, b| b.appeal.total_cmp(&a.appeal));
        let sorted: Vec<_> = entries
            .iter()
            .map(|entry| &blocks.list[entry.block as usize])
            .collect();
        let room = blocks.grid.room;
        Self {
            worth: sorted.iter().map(|block| worth_of(block)).collect(),
            phases: phases(&sorted, aim.by_priority),
            tuning: aim.tuning,
            least: [X, Y, Z].map(|axis| {
                entries
                    .iter()
                    .map(|entry| entry.size[axis])
                    .min()
                    .unwrap_or(i32::MAX)
            }),
            words: entries.len().div_ceil(64),
            least_volumes: (entries.chunks(64))
                .scan(f64::MAX, |least, word| {
                    *least = word
                        .iter()
                        .map(|entry| cell_volume(entry.size))
                        .fold(*least, f64::min);
                    Some(*least)
                })
                .collect(),
            needs: needs(&sorted, prepared.load.cargo.len()),
            fit: [X, Y, Z].map(|axis| FitSets::new(&entries, axis, room[axis])),
            fillable: [X, Y, Z].map(|axis| Fillable::new(blocks, axis)),
            entries,
        }
    }

    /// The blocks that can be made from `counts`.
    pub fn in_stock(&self, counts: &[u32]) -> Vec<u64> {
        let mut alive = vec![u64::MAX; self.words];
        counts
            .iter()
            .enumerate()
            .for_each(|(kind, &count)| self.withdraw(&mut alive, kind, u32::MAX, count));
        alive
    }

    /// Strikes out the blocks that a kind's fall from `before` to `now` rules out.
    #[inline]
    pub fn withdraw(&self, alive: &mut [u64], kind: usize, before: u32, now: u32) {
        for need in self.needs[kind]
            .iter()
            .skip_while(|need| need.count > before)
            .take_while(|need| need.count > now)
        {
            need.words
                .iter()
                .for_each(|&(word, bits)| alive[word as usize] &= !bits);
        }
    }

    /// No block in an earlier word fits a room of this size.
    #[inline]
    pub fn first_word(&self, room: Cells) -> usize {
        self.least_volumes
            .partition_point(|&least| least > cell_volume(room))
    }

    /// All blocks of at most `side` on an axis, and perhaps a few that are slightly longer.
    #[inline]
    pub fn fitting(&self, axis: usize, side: i32) -> &[u64] {
        let class = (side >> self.fit[axis].shift) as usize;
        &self.fit[axis].sets[class * self.words..][..self.words]
    }
}

fn entry(
    index: usize,
    block: &Block,
    worth: f64,
    mean_density: f64,
    gravity: bool,
    aim: &Aim,
) -> Entry {
    let tuning = &aim.tuning;
    let [length, width, _] = block.size.map(|side| side as f32);
    let density = match mean_density {
        0.0 => 0.0,
        _ => (block.weight.as_f64() / block.volume / mean_density)
            .clamp(1.0 / 16.0, 16.0)
            .log2() as f32,
    };
    let heavy = density * tuning.heavy_low;
    let platform = platform_area(block) as f32 / (length * width);
    let platform = if gravity && platform > 0.0 {
        tuning.platform * platform.log2()
    } else {
        0.0
    };
    let solidity = (block.volume / cell_volume(block.size)).log2() as f32;
    Entry {
        size: block.size,
        appeal: worth.log2() as f32 - tuning.boxes * (block.boxes as f32).log2()
            + platform
            + solidity
            + heavy.abs()
            - aim.lightness as f32 * density,
        malus: [heavy.abs() - heavy, heavy.abs() + heavy],
        carries_height: if block.strength > 0.0 {
            (block.strength / mean_density) as f32
        } else {
            0.0
        },
        block: index as u32,
    }
}

fn phases(sorted: &[&Block], by_priority: bool) -> Vec<Phase> {
    let mut phases = BTreeMap::new();
    for (index, block) in sorted.iter().enumerate() {
        let (stop, priority) = block.tier;
        let members = phases.entry(Reverse((stop, if by_priority { priority } else { 0 })));
        members.or_insert_with(|| vec![0u64; sorted.len().div_ceil(64)])[index / 64] |=
            1 << (index % 64);
    }
    phases
        .into_iter()
        .map(|(Reverse((stop, _)), members)| Phase { stop, members })
        .collect()
}

fn needs(sorted: &[&Block], kinds: usize) -> Vec<Vec<Need>> {
    let mut needs: Vec<Vec<Need>> = (0..kinds).map(|_| Vec::new()).collect();
    for (index, block) in sorted.iter().enumerate() {
        let (word, bit) = ((index / 64) as u32, 1 << (index % 64));
        for &(item, count) in &block.parts {
            let list = &mut needs[item.0];
            let slot = list
                .binary_search_by_key(&Reverse(count), |need| Reverse(need.count))
                .unwrap_or_else(|slot| {
                    list.insert(
                        slot,
                        Need {
                            count,
                            words: Vec::new(),
                        },
                    );
                    slot
                });
            match list[slot].words.last_mut() {
                Some(last) if last.0 == word => last.1 |= bit,
                _ => list[slot].words.push((word, bit)),
            }
        }
    }
    needs
}

/// The least shift that brings `length` under `most`.
fn shift_under(length: i32, most: i32) -> u32 {
    (0..31).find(|shift| length >> shift < most).unwrap_or(31)
}

struct FitSets {
    shift: u32,
    sets: Vec<u64>,
}

impl FitSets {
    fn new(entries: &[Entry], axis: usize, room: i32) -> Self {
        let (shift, words) = (
            shift_under(room, MAX_SIZE_CLASSES),
            entries.len().div_ceil(64),
        );
        let mut sets = vec![0; ((room >> shift) as usize + 1) * words];
        for (index, entry) in entries.iter().enumerate() {
            sets[(entry.size[axis] >> shift) as usize * words + index / 64] |= 1 << (index % 64);
        }
        (words..sets.len()).for_each(|word| sets[word] |= sets[word - words]);
        Self { shift, sets }
    }
}

/// How much of a length a row of boxes can fill.
pub struct Fillable {
    shift: u32,
    longest: Vec<i32>,
}

impl Fillable {
    fn new(blocks: &Blocks, axis: usize) -> Self {
        let length = blocks.grid.room[axis].min(LONGEST_SUM) as usize;
        let mut sides: Vec<_> = blocks
            .list
            .iter()
            .filter(|block| block.boxes == 1)
            .map(|block| block.size[axis] as usize)
            .collect();
        sides.sort_unstable();
        let mut reached = vec![false; length + 1];
        reached[0] = true;
        // The shortest sides already reach nearly every long sum.
        let mut new_sides = 0;
        for side in sides.into_iter().filter(|&side| side <= length) {
            if !reached[side] && new_sides * length < 1 << 21 {
                new_sides += 1;
                (side..=length).for_each(|sum| reached[sum] |= reached[sum - side]);
            }
            reached[side] = true;
        }
        let shift = shift_under(length as i32, MAX_TABLE_ENTRIES);
        let mut longest = vec![0; (length >> shift) + 1];
        let mut last = 0;
        for (sum, &reached) in reached.iter().enumerate() {
            last = if reached { sum as i32 } else { last };
            longest[sum >> shift] = last;
        }
        Self { shift, longest }
    }

    #[inline]
    pub fn of(&self, length: i32) -> i32 {
        self.longest
            .get((length >> self.shift) as usize)
            .map_or(length, |&longest| longest.min(length))
    }
}
