//! Accounts for the pieces that a plan does not place.

use crate::model::{ItemId, Leftover, Plan, Reason};

/// The plan with a leftover for each row that is not placed in full.
pub fn leftovers(mut plan: Plan, reason: impl Fn(ItemId) -> Reason) -> Plan {
    let mut unplaced = Vec::new();
    for ((id, item), placed) in plan.scene.problem.items().zip(plan.placed_counts()) {
        let quantity = item.quantity.saturating_sub(placed as u32);
        if quantity > 0 {
            unplaced.push(Leftover {
                item: id,
                quantity,
                reason: reason(id),
            });
        }
    }
    plan.unplaced = unplaced;
    plan
}
