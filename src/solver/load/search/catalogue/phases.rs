//! The order of loading: later stops first, and within a stop perhaps higher priorities first.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::bit_set;
use crate::model::Stop;
use crate::solver::load::search::blocks::Block;
use crate::solver::load::search::goal::Goal;

/// Cargo of which all that fits is loaded before the next phase begins.
pub struct Phase {
    pub stop: Stop,
    /// The bit set of its blocks.
    pub members: Vec<u64>,
}

/// The phases in the order of loading. `blocks` are in the order of the catalogue.
pub fn of(blocks: &[&Block], goal: &Goal) -> Vec<Phase> {
    let mut phases = BTreeMap::new();
    for (index, block) in blocks.iter().enumerate() {
        let priority = if goal.by_priority { block.priority } else { 0 };
        let phase = phases
            .entry(Reverse((block.stop, priority)))
            .or_insert_with(|| Phase {
                stop: block.stop,
                members: vec![0; bit_set::words_for(blocks.len())],
            });
        bit_set::insert(&mut phase.members, index);
    }
    phases.into_values().collect()
}
