//! The same cargo in less length.

use super::repack::Repack;
use crate::model::Length;
use crate::solver::load::bounds::least_length;
use crate::solver::load::objective::used_length;
use crate::solver::load::search::attempt::{Attempt, Purpose};
use crate::solver::load::search::beam_width::BeamWidth;
use crate::solver::load::search::context::Context;

/// After a failure, the stride is divided by this.
const STRIDE_DIVISOR: i64 = 3;
/// Once the stride is down to the load's length divided by this, a failure widens the beam instead.
const FINEST_STRIDE_DIVISOR: i64 = 500;
/// A wider beam starts with a stride of the load's length divided by this.
const RESTART_STRIDE_DIVISOR: i64 = 400;
/// The beam widens only as far as leaves time for this many attempts.
const ATTEMPTS_TO_PLAN: f64 = 3.0;
/// An exhaustive beam that fails ends the search only from this many attempts on, since they fill
/// from one end and from both in turn.
const MIN_ATTEMPTS: usize = 5;

/// Asks the beam for the cargo of one space in ever less length: by long strides, then by short
/// ones, then with a wider beam. It stops at the share `until` of the budget.
pub fn shorten(context: &mut Context, index: usize, until: f64) {
    let budget = context.budget;
    if budget.has_reached(until) {
        return;
    }
    let Some(mut repack) = Repack::new(context, index) else {
        return;
    };
    let prepared = repack.prepared;
    let lower_bound = least_length(prepared, &repack.stock);
    let mut length = used_length(prepared, &context.best.spaces[index].placements);
    // How much shorter the next attempt is to be.
    let mut stride = (length - lower_bound) / 2;
    let mut width = BeamWidth::GREEDY;
    let mut attempts: usize = 0;
    while length > lower_bound {
        let began = budget.share_spent();
        if budget.has_reached(until) {
            break;
        }
        let target = repack
            .reachable_length(length - stride.max(Length::TICK))
            .max(lower_bound);
        let is_smallest_gain = target >= repack.reachable_length(length - Length::TICK);
        attempts += 1;
        let attempt = Attempt {
            purpose: Purpose::WholeStock,
            width: width.get(),
            until,
            length: Some(target),
            from_both_ends: attempts.is_multiple_of(2),
            uses_every_access: attempts.is_multiple_of(3),
        };
        let Some(packed) = repack.pack(attempt, budget) else {
            break;
        };
        let new_length = used_length(prepared, &packed.placements);
        let has_all = !packed.placements.is_empty() && repack.is_complete(&packed.placements);
        if has_all && new_length < length {
            stride = (length - new_length).min((new_length - lower_bound) / 2);
            length = new_length;
            repack.adopt(context, packed.placements);
        } else if !is_smallest_gain && stride > length / FINEST_STRIDE_DIVISOR {
            stride = stride / STRIDE_DIVISOR;
        } else if is_smallest_gain && packed.is_exhaustive && attempts >= MIN_ATTEMPTS {
            break;
        } else {
            let now = budget.share_spent();
            let has_widened = width.widen(now - began, (until - now) / ATTEMPTS_TO_PLAN);
            if !has_widened {
                repack.perturb(context);
            }
            stride = if packed.is_exhaustive {
                Length::ZERO
            } else {
                length / RESTART_STRIDE_DIVISOR
            };
        }
    }
}
