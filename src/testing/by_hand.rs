//! Plans that are laid out by hand, for testing verdicts.

use std::sync::Arc;

use super::small_loads::cm;
use crate::check::check;
use crate::model::*;
use crate::rules::RuleId;

/// A row, and a position in cm. The piece stands as it is typed.
pub type Piece = (usize, [i64; 3]);

/// A plan with these pieces in as many spaces of the first kind. All else is left over.
pub fn plan_of(scene: Scene, spaces: &[&[Piece]]) -> Plan {
    let cargo = &scene.problem.as_load().expect("it is a load").cargo;
    let place =
        |&(row, at): &Piece| Placement::new(ItemId(row), Cuboid::new(at.map(cm), cargo[row].size));
    let loaded = spaces.iter().map(|pieces| LoadedSpace {
        space: SpaceId(0),
        placements: pieces.iter().map(place).collect(),
    });
    let layout = Layout::Load(loaded.collect());
    let mut unplaced = Vec::new();
    for (row, cargo) in cargo.iter().enumerate() {
        let placed = spaces
            .concat()
            .iter()
            .filter(|piece| piece.0 == row)
            .count();
        unplaced.push(Leftover {
            item: ItemId(row),
            quantity: cargo.item.quantity.saturating_sub(placed as u32),
            reason: Reason::NoRoom,
        });
    }
    Plan {
        unplaced,
        ..Plan::new(Arc::new(scene), layout)
    }
}

/// What the check says of one rule, when these pieces stand in one space.
pub fn verdict(rule: RuleId, scene: &Scene, pieces: &[Piece]) -> Vec<String> {
    messages(rule, &plan_of(scene.clone(), &[pieces]))
}

pub fn messages(rule: RuleId, plan: &Plan) -> Vec<String> {
    let findings = check(plan).findings.into_iter();
    findings
        .filter(|finding| finding.rule == rule)
        .map(|finding| finding.message.text(plan.scene.units))
        .collect()
}
