//! The same cargo in the same length, with its centre of gravity nearer the middle.

use super::repack::Repack;
use crate::model::Placement;
use crate::rules::balance;
use crate::solver::load::objective::used_length;
use crate::solver::load::prepared_space::PreparedSpace;
use crate::solver::load::search::attempt::{Attempt, Purpose};
use crate::solver::load::search::context::Context;

/// Packs an unbalanced space again with a beam of this width, and keeps a better-balanced load.
pub fn rebalance(context: &mut Context, index: usize, width: usize) {
    let space = &context.best.spaces[index];
    let prepared = context.job.prepared(space);
    let imbalance_to_beat = imbalance(prepared, &space.placements);
    if imbalance_to_beat == 0 || context.budget.has_reached(context.deadline) {
        return;
    }
    let attempt = Attempt {
        purpose: Purpose::Balance,
        width,
        until: context.deadline,
        length: Some(used_length(prepared, &space.placements)),
        from_both_ends: true,
        uses_every_access: false,
    };
    let Some(repack) = Repack::new(context, index) else {
        return;
    };
    let Some(packed) = repack.pack(attempt, context.budget) else {
        return;
    };
    let placements = packed.placements;
    if repack.is_complete(&placements) && imbalance(prepared, &placements) < imbalance_to_beat {
        repack.adopt(context, placements);
    }
}

fn imbalance(prepared: &PreparedSpace, placements: &[Placement]) -> u32 {
    let whole_load = prepared.whole_load(placements);
    balance::imbalance(prepared.load, prepared.space, &whole_load)
}
