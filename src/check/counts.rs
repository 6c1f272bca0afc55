//! Every piece is accounted for, and no more spaces are used than there are.

use super::{Finding, Rule};
use crate::model::{Plan, shortened};

pub fn check(plan: &Plan) -> Vec<Finding> {
    let mut messages = Vec::new();
    let placed = plan.placed_counts();
    let mut left = vec![0; placed.len()];
    for leftover in &plan.unplaced {
        left[leftover.item.0] += u64::from(leftover.quantity);
    }
    for (id, item) in plan.scene.problem.items() {
        let (placed, left, quantity) = (placed[id.0], left[id.0], item.quantity);
        if placed + left != u64::from(quantity) {
            let name = shortened(&item.name, 40);
            messages.push(format!(
                "{name} has {placed} placed and {left} left over, but there are {quantity}"
            ));
        }
    }
    if let Some((load, spaces)) = plan.as_load() {
        for (index, space) in load.spaces.iter().enumerate() {
            let used = spaces
                .iter()
                .filter(|loaded| loaded.space.0 == index)
                .count();
            if let Some(count) = space.count.filter(|&count| used > count as usize) {
                let name = shortened(&space.name, 40);
                messages.push(format!(
                    "{name} is used {used} times, but its count is {count}"
                ));
            }
        }
    }
    messages
        .into_iter()
        .map(|message| Finding::new(Rule::Count, message))
        .collect()
}
